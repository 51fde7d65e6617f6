/* Strengthening an outline until it is inductive, or finding one for a model that has none. */
#ifndef RARIFY_INDUCTION_REPAIR_H
#define RARIFY_INDUCTION_REPAIR_H

#include "induction/induction.h"

enum repair_result {
    REPAIR_NOT_SOUGHT,
    REPAIR_FOUND,
    REPAIR_NONE,      /* among the candidates */
    REPAIR_TOO_LARGE, /* there are too many of them */
    REPAIR_TIMED_OUT,
    REPAIR_UNDECIDED, /* by Z3 */
    REPAIR_STOPPED,   /* by a limit on the search or on the run */
};

struct addition {
    const struct point *point;
    expr_list conjuncts;
};

struct repair {
    enum repair_result result;
    enum stop stopped;
    struct induction_limits limits;
    LIST(struct addition) additions;
};

/* The exploration is this model's, has no reductions, and found no failure. A repair that is found
 * has been added to the model's assertions, and has passed induction_check. No conjunct of it can
 * be left out. */
struct repair repair_outline(struct model *model, const struct exploration *x,
                             struct induction_limits limits, unsigned seconds);

#endif
