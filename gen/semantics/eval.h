/* The value of an expression in a state. */
#ifndef RARIFY_SEMANTICS_EVAL_H
#define RARIFY_SEMANTICS_EVAL_H

#include "semantics/datum.h"
#include "semantics/invocation.h"

/* The first thing that went wrong. Evaluation goes on with the value that Isabelle would use. */
struct fault {
    const char *message; /* NULL if nothing did */
    struct span span;
    bool inexact;   /* the result may differ from Isabelle's */
    bool is_breach; /* a call breaks a defined object's protocol; any other fault replaces this */
};

extern const char index_out_of_range[];

void fault_note(struct fault *fault, const char *message, struct span span);

int64_t eval(const struct state *state, const struct expr *expr, struct fault *fault);
int64_t eval_number(const struct state *state, const struct expr *expr, struct fault *fault);

/* Of an expression that reads nothing but its outermost bound variable. */
int64_t eval_at(int64_t bound, const struct expr *expr, struct fault *fault);

/* The index at which a step reaches an array of this size. The expression and the heap may be NULL.
 */
size_t eval_index(const struct state *state, const struct expr *index, size_t size,
                  const struct heap *heap, struct fault *fault);

/* The part of a false expression that is to blame: this looks inside conjunctions, defines and
 * the conclusions of implications. */
const struct expr *eval_false_conjunct(const struct state *state, const struct expr *expr);

/* The first of the claims that is false, or NULL. */
const struct claim *eval_false_claim(const struct state *state, const claim_list *claims,
                                     struct fault *fault);

/* What an expression of a definition reads. An invariant needs only the first two. */
struct frame {
    struct arena *arena; /* for sets and sequences */
    const struct datum *state;
    const struct invocation *call;
    const struct invocation *that;
    const struct datum *that_state;
};

struct datum eval_in_frame(const struct frame *frame, const struct expr *expr, struct fault *fault);
struct datum eval_alternatives(const struct frame *frame, const alternative_list *list,
                               struct datum otherwise, struct fault *fault);

/* States of a defined object: at the start, after a call, and after each operation of a timeline.
 */
const struct datum *eval_initial_state(struct arena *arena, const struct definition *definition);
const struct datum *eval_next_state(struct arena *arena, const struct datum *state,
                                    const struct invocation *call, struct fault *fault);
const struct datum *const *eval_states(struct arena *arena, const struct definition *definition,
                                       struct timeline timeline, struct fault *fault);

#endif
