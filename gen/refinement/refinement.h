/* Trace refinement, up to stuttering: what a search is given, and what it finds. */
#ifndef RARIFY_REFINEMENT_REFINEMENT_H
#define RARIFY_REFINEMENT_REFINEMENT_H

#include "refinement/reach.h"
#include "search/trace.h"

/* One client, on the object and on the library. */
struct trial {
    const struct model *abstract;
    struct model *concrete;        /* `abstract`, lowered again and linked for this object of it */
    const struct variable *object; /* of `concrete` */
    const struct model *library;   /* generic */
    struct search search;
    size_t work;         /* that the search may do, or 0 for any amount */
    bool is_general;     /* a call that would break a limit or the protocol is left out */
    size_t most_calls;   /* of a general client, by all threads together; 0 for all that it has */
    struct reach *reach; /* what the search reaches is added to this */
};

enum mismatch_kind {
    MISMATCH_NONE,
    MISMATCH_FAULT,    /* the concrete step is an error */
    MISMATCH_PROTOCOL, /* the client breaks the object's protocol, or a limit of the library */
    MISMATCH_BLOCKED,  /* the call returns, but no abstract execution lets it happen */
    MISMATCH_RESULT,   /* it returns what no abstract call does */
    MISMATCH_VIEW,     /* a thread can observe more than in any abstract execution */
    MISMATCH_RACE,     /* the last step races, on a location of the library */
    MISMATCH_HANG,     /* a call never returns, although the object would let it */
};

struct refinement {
    enum mismatch_kind mismatch;
    struct trace trace;        /* the concrete one; it ends with the step to blame */
    const struct point *point; /* that step */
    struct fault fault;        /* of a fault or a broken protocol, which the trace stops before */
    const struct state *abstract; /* the abstract state that comes closest */
    size_t location;              /* of a view */
    size_t pairs;                 /* of a concrete state and a set */
    size_t expanded, depth, bytes, bound;
    size_t work; /* in units that depend neither on timing nor on the cores */
    bool cut, full;
    enum stop stopped;
    const struct source *fault_source;    /* set if the fault is in a definition */
    size_t calls_met[MAX_CLIENT_THREADS]; /* by the plain search: how many each thread came to */
};

/* A step of an execution: its thread's index, and which of the step's moves it takes. */
struct turn {
    size_t thread, move;
};
typedef LIST(struct turn) schedule;

/* The call that the point stands for in the abstract client, or NULL if it is none on the object.
 */
static inline const struct access *trial_call(const struct trial *trial,
                                              const struct point *point) {
    const struct point *call = point->call ? point->call : point;
    const struct access *access = &trial->abstract->points.items[call->serial]->access;
    return access->method && access->place.variable->first == trial->object->first ? access : NULL;
}

#endif
