/* Breadth-first search through every execution, so that a failure has a shortest trace.
 * Spin loops end because their states repeat. */
#ifndef RARIFY_CHECK_EXPLORE_H
#define RARIFY_CHECK_EXPLORE_H

#include "check/store.h"

enum { DEFAULT_BOUND = 64, DEFAULT_MAX_STATES = 5000000, MAX_SEARCH_MEBIBYTES = 2048 };

struct search {
    bool check_claims;      /* assertions, invariants, the postcondition, and misuse of objects */
    bool check_termination; /* that every thread can always still finish */
    size_t max_states;
    size_t calls; /* of a library: by all its threads together */
};

enum failure_kind {
    FAILURE_NONE,
    FAILURE_ASSERTION,
    FAILURE_INVARIANT,
    FAILURE_POST,
    FAILURE_FAULT,    /* in the last state's claims, or in the next step of `point` */
    FAILURE_DEADLOCK, /* no thread can move */
    FAILURE_STUCK,    /* the thread of `point` can never finish */
};

struct failure {
    enum failure_kind kind;
    struct trace trace;
    const struct point *point;
    const struct claim *claim;
    struct fault fault;
};

struct exploration {
    const struct model *model;
    struct store store;
    struct failure failure;
    LIST(state_id) finals;
    bool *reached;  /* by a point's serial */
    size_t bound;   /* in force: the model's, or the default */
    size_t longest; /* timeline seen */
    bool cut;       /* by the bound */
    bool full;      /* it was cut by the size of a heap */
    bool exhausted; /* the limit on states or on memory stopped the search */
};

/* The result lives in the model's arena, except for its store, which the caller frees. */
struct exploration *explore(const struct model *model, struct search search);

/* The limit on timelines: the model's own, or one that no program without loops reaches. */
size_t explore_bound(const struct model *model);

/* Whether something other than the model's own bound cut the search. */
bool exploration_inconclusive(const struct exploration *x);

#endif
