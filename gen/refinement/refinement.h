/* Deciding trace refinement, up to stuttering, for one client.
 *
 * The search pairs each concrete state with the set of all abstract states that can explain the
 * trace so far, in the sense of state_refines in Refinement.thy. It fails when that set is empty.
 */
#ifndef RARIFY_REFINEMENT_REFINEMENT_H
#define RARIFY_REFINEMENT_REFINEMENT_H

#include "search/explore.h"

enum mismatch_kind {
    MISMATCH_NONE,
    MISMATCH_FAULT,    /* the concrete step is an error */
    MISMATCH_PROTOCOL, /* the client breaks the object's protocol */
    MISMATCH_BLOCKED,  /* the call returns, but no abstract execution lets it happen */
    MISMATCH_RESULT,   /* it returns what no abstract call does */
    MISMATCH_VIEW,     /* a thread can observe more than in any abstract execution */
};

struct refinement {
    enum mismatch_kind mismatch;
    struct trace trace;        /* the shortest concrete one; it ends with the step to blame */
    const struct point *point; /* that step */
    struct fault fault;        /* of a fault or a broken protocol, which the trace stops before */
    const struct state *abstract; /* the abstract state that comes closest */
    size_t location;              /* of a view */
    size_t pairs;                 /* of a concrete state and a set */
    size_t expanded, depth, bytes, bound;
    bool cut, full;
    enum stop stopped;
    bool *returned; /* by the serial of a call: whether it ever did */
};

/* `concrete` is `abstract`, lowered again and linked with a library for this object of it. */
struct refinement refinement_check(const struct model *abstract, const struct model *concrete,
                                   const struct variable *object, struct limits limits);

#endif
