/* Where a library's arguments and addresses can flow, and whether it ever looks at them. */
#ifndef RARIFY_REFINEMENT_FLOW_H
#define RARIFY_REFINEMENT_FLOW_H

#include "model/library.h"
#include "refinement/traits.h"

struct flow {
    const struct traits
        *traits; /* of its definition, or NULL; only data is then an argument here */

    /* No step depends on an argument, and no positive result is anything but one. So distinct
     * positive arguments stand for all. */
    bool copies_arguments;
    number_list landmarks; /* constants that it relates to what it computes from an argument */

    /* Addresses are only copied, followed and tested for equality. So their order is invisible, and
     * a thread can reach only the cells that it has allocated or been told of. */
    bool addresses_are_opaque;
    bool *publishes; /* by a point's index: it may write an address */
    bool has_heap;   /* it has one, or an inner library has */
};

/* The library is generic. By the location of each of its objects, `inner` has the flow of the
 * library that stands in for it, or NULL. The result lives in the arena. */
const struct flow *flow_of(struct arena *arena, const struct model *library,
                           const struct flow *const *inner);

#endif
