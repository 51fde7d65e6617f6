/* Strengthening an outline until it is inductive, or finding one for a model that has none. */
#ifndef RARIFY_CHECK_REPAIR_H
#define RARIFY_CHECK_REPAIR_H

#include "check/induction.h"

enum repair_result { REPAIR_FOUND, REPAIR_NONE, REPAIR_GAVE_UP };

struct addition {
    const struct point *point;
    expr_list conjuncts;
};

struct repair {
    enum repair_result result;
    LIST(struct addition) additions;
};

/* The exploration is this model's, has no reductions, and found no failure. A repair that is found
 * has been added to the model's assertions, and has passed induction_check. No conjunct of it can
 * be left out. */
struct repair repair_outline(struct model *model, const struct exploration *x,
                             struct induction_limits limits, unsigned seconds);

#endif
