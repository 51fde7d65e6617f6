/* Expanding many states at once, on all the cores.
 *
 * Workers only read the store. The caller then adds what they found in the order of the states, so
 * the search numbers its states as a sequential one would, whatever the timing. */
#ifndef RARIFY_SEARCH_BATCH_H
#define RARIFY_SEARCH_BATCH_H

#include "base/parallel.h"
#include "search/expand.h"

enum { CHUNK_STATES = 64, MAX_CHUNKS = 128 };

/* What came of expanding one state. */
struct expansion {
    uint64_t ended; /* a bit for each thread at its end */
    size_t arrivals;
    bool cut, full, failed;
};

/* A successor. One that the store already has is listed only if termination is checked. */
struct arrival {
    uint64_t hash;
    state_id known; /* NO_STATE if its bytes are in the chunk */
    uint32_t length;
};

/* Consecutive states, up to the first that fails or races. */
struct chunk {
    struct arena arena;
    const struct batch *batch;
    LIST(struct expansion) expansions;
    LIST(struct arrival) arrivals;
    struct text bytes;
    size_t race;    /* a location, or SIZE_MAX */
    bool given_up;  /* the run's budget is spent */
    char apart[64]; /* from the next chunk, in the cache */
};

/* Start from {.plan = ..., .store = ...}. */
struct batch {
    const struct plan *plan;
    const struct store *store;
    size_t first, end; /* the states */
    struct chunk *chunks;
    size_t chunk_count, chunk_capacity;
    struct expander *workers[MAX_JOBS]; /* made when they are needed */
};

/* Expands some of the states from this one on. How many does not depend on the number of cores. */
void batch_expand(struct batch *batch, size_t first);

struct expander *batch_worker(struct batch *batch, size_t worker);
void batch_free(struct batch *batch);

#endif
