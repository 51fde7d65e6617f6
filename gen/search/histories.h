/* The sequential histories of a definition, as far as a fixed amount of work goes. */
#ifndef RARIFY_SEARCH_HISTORIES_H
#define RARIFY_SEARCH_HISTORIES_H

#include "base/budget.h"
#include "semantics/defined.h"

typedef LIST(struct moment) moment_list;

/* A <synchronises> that has no partner in any history of this many calls, or SIZE_MAX. */
struct lonely {
    const struct synchronisation *synchronisation;
    size_t calls;
};

struct histories {
    /* Every history of up to `calls` calls was tried, by the threads 1 to `callers`, with these
     * values as arguments. */
    size_t calls, callers, states;
    LIST(int64_t) values; /* none if no method has an argument */
    bool is_exhaustive;   /* longer ones lead to no new state */
    bool is_sampled;      /* a method with many arguments got only some lists of those values */
    enum stop stopped;

    /* A history whose last state breaks an invariant, or which ends in a fault; or else none. The
     * last moment has no state if its call has the fault. */
    moment_list failure;
    const struct claim *broken;
    struct fault fault;

    /* What none of them had. Both are empty after a failure or a stop. */
    LIST(const struct method *) uncalled;
    LIST(struct lonely) lonely;
};

static inline size_t histories_length(const struct histories *h) {
    return h->is_exhaustive ? SIZE_MAX : h->calls;
}

/* The result lives in the arena, and does not depend on timing unless it is stopped. */
const struct histories *histories_search(struct arena *arena, const struct definition *definition);

/* "up to 5 calls, by 3 threads, with arguments from {0, 1}". With SIZE_MAX it is "any length". */
const char *histories_bound(struct arena *arena, const struct histories *h, size_t calls);

#endif
