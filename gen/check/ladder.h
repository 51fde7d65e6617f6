/* The sizes of client that a library's check tries by default, each when the last is done.
 *
 * The object's own list comes first. Then it is always the cheapest size that is one call larger
 * than one that was done, for as long as that is likely to fit in the budget. */
#ifndef RARIFY_CHECK_LADDER_H
#define RARIFY_CHECK_LADDER_H

#include "check/verdict.h"

enum { DEFAULT_BUDGET = 50, WORK_OF_BUDGET_UNIT = 25000000 };

struct rung {
    struct shape shape;
    size_t work;    /* that it may take; afterwards, that it took */
    bool is_listed; /* by the object */
};

struct ladder {
    struct arena *arena;
    const struct model *library;
    size_t round;               /* the calls by which a thread grows */
    const struct shape *listed; /* the next of the object's */
    size_t budget, spent;
    size_t allowance; /* of each size that the object lists; one that it requires gets more */
    LIST(struct rung) done;
    size_t most_calls; /* that are worth trying, in a heap or a bound that has cut a search */
    uint32_t closed;   /* a bit for each number of threads that goes no deeper */
};

/* The calls of a round: two if each thread holds and lets go, and otherwise one. The traits are
 * NULL for a built-in object. */
size_t round_of(const struct model *library, const struct traits *traits);

/* The budget is in its units. With none, only the object's list is tried. */
struct ladder ladder_new(struct arena *arena, const struct model *library,
                         const struct traits *traits, size_t budget);
bool ladder_next(struct ladder *ladder, struct rung *rung);

/* Takes what came of that rung. Returns whether it counts as covered. */
bool ladder_note(struct ladder *ladder, struct rung rung, size_t work,
                 const struct coverage *coverage);

#endif
