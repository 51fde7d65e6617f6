/* What a search is asked to do, and what it may spend. */
#ifndef RARIFY_SEARCH_SEARCH_H
#define RARIFY_SEARCH_SEARCH_H

#include "base/budget.h"
#include "model/model.h"

enum { DEFAULT_BOUND = 64, DEFAULT_MAX_STATES = 5000000, DEFAULT_MAX_MEBIBYTES = 2048 };

struct limits {
    size_t states, mebibytes;
};

enum reduction {
    REDUCE_WRITES = 1,    /* forget operations and views that nothing can observe any more */
    REDUCE_REGISTERS = 2, /* forget registers that nothing will read */
    REDUCE_ORDER = 4,     /* take steps that commute in one order only */
    REDUCE_SYMMETRY = 8,  /* sort identical threads */
    REDUCE_ALL = 15,
};

struct search {
    bool check_claims;      /* assertions, invariants, the postcondition, and misuse of objects */
    bool check_termination; /* that every thread can always still finish */
    bool wants_longest;     /* the lengths of the longest timelines must be exact */
    claim_list observed;    /* without check_claims: what the caller evaluates in final states */
    size_t calls;           /* of a library: by all its threads together */
    unsigned reductions;    /* with none, every reachable state is stored whole */
    size_t jobs;            /* how many cores it may use */
    struct limits limits;
};

/* The limit on timelines: the model's own, or one that no program without loops reaches. */
size_t search_bound(const struct model *model);

/* Why a search of this size must stop, if it must. This also shows its progress. */
enum stop search_must_stop(struct limits limits, size_t states, size_t waiting, size_t bytes);

#endif
