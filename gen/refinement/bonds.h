/* A definition's synchronisations, taken apart so that an earlier operation can be summed up by the
 * few values that they read of it: its marks. */
#ifndef RARIFY_REFINEMENT_BONDS_H
#define RARIFY_REFINEMENT_BONDS_H

#include "refinement/traits.h"

struct bond {
    const struct method *method; /* that acquires */
    const struct synchronisation *written;
    expr_list own;   /* the conjuncts of its condition that read only `that` */
    expr_list marks; /* the largest such parts of the other conjuncts */
    expr_list rest;  /* those others, with the marks as the states of `that` */
};
typedef LIST(struct bond) bond_list;

bond_list bonds_of(struct arena *arena, const struct definition *definition);

#endif
