/* Building Z3 terms. Constants are folded, so a formula that a step cannot affect stays the very
 * same term. Terms live as long as their logic. */
#ifndef RARIFY_SEMANTICS_LOGIC_H
#define RARIFY_SEMANTICS_LOGIC_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <z3.h>

typedef Z3_ast term;

struct logic {
    struct arena *arena;
    Z3_context z3;
    Z3_sort integer, boolean;
    term yes, no;
};

struct logic *logic_new(struct arena *arena);
void logic_free(struct logic *z);

term l_number(const struct logic *z, int64_t value);
term l_truth(const struct logic *z, bool value);
term l_fresh_number(const struct logic *z);
term l_fresh_truth(const struct logic *z);

term l_not(const struct logic *z, term a);
term l_and(const struct logic *z, term a, term b);
term l_and3(const struct logic *z, term a, term b, term c);
term l_or(const struct logic *z, term a, term b);
term l_implies(const struct logic *z, term a, term b);
term l_if(const struct logic *z, term condition, term a, term b);

term l_equal(const struct logic *z, term a, term b);
term l_is(const struct logic *z, term a, int64_t value);
term l_less(const struct logic *z, term a, term b);
term l_at_most(const struct logic *z, term a, term b);
term l_between(const struct logic *z, int64_t low, term a, size_t high);
term l_add(const struct logic *z, term a, term b);
term l_max(const struct logic *z, term a, term b);
term l_as_number(const struct logic *z, term truth); /* 1 or 0 */

/* Whether the term is a 64-bit number. */
bool l_known(const struct logic *z, term a, int64_t *value);

/* The value of a term in a Z3 model. Returns false if it is not a 64-bit number or a truth. */
bool logic_value(const struct logic *z, Z3_model model, term a, int64_t *value);
bool logic_holds(const struct logic *z, Z3_model model, term a);

#endif
