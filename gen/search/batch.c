#include "search/batch.h"

#include <stdlib.h>

enum { BATCH_BYTES = 1 << 20 }; /* so that large states do not make a batch outgrow the store */

struct expander *batch_worker(struct batch *batch, size_t worker) {
    if (!batch->workers[worker])
        batch->workers[worker] = expander_new(batch->plan);
    return batch->workers[worker];
}

static bool note_arrival(void *context, struct packed state) {
    struct chunk *chunk = context;
    const struct batch *batch = chunk->batch;
    struct arrival arrival = {.hash = store_hash(state), .length = (uint32_t)state.length};
    arrival.known = store_find(batch->store, state, arrival.hash);
    if (arrival.known == NO_STATE)
        text_add_bytes(&chunk->bytes, (const char *)state.bytes, state.length);
    if (arrival.known == NO_STATE || batch->plan->search.check_termination)
        PUSH(&chunk->arena, chunk->arrivals, arrival);
    return true;
}

static void expand_chunk(void *context, size_t worker, size_t task) {
    struct batch *batch = context;
    struct expander *e = batch_worker(batch, worker);
    struct chunk *chunk = &batch->chunks[task];
    size_t first = batch->first + task * CHUNK_STATES;
    size_t end = first + CHUNK_STATES < batch->end ? first + CHUNK_STATES : batch->end;
    chunk->batch = batch;
    chunk->bytes.arena = &chunk->arena;
    chunk->expansions.count = chunk->arrivals.count = chunk->bytes.length = 0;
    chunk->race = SIZE_MAX;
    chunk->given_up = budget_spent();
    e->emit = note_arrival;
    e->context = chunk;
    bool going = !chunk->given_up;
    for (size_t id = first; going && id < end; id++) {
        size_t before = chunk->arrivals.count;
        going = expand(e, store_get(batch->store, (state_id)id));
        chunk->race = e->race;
        PUSH(&chunk->arena, chunk->expansions,
             ((struct expansion){e->ended, chunk->arrivals.count - before, e->cut, e->full,
                                 e->failure.kind}));
    }
}

void batch_expand(struct batch *batch, size_t first) {
    const struct store *store = batch->store;
    size_t chunks = BATCH_BYTES / CHUNK_STATES / (store_get(store, (state_id)first).length + 1) + 1;
    size_t end = first + (chunks < MAX_CHUNKS ? chunks : MAX_CHUNKS) * CHUNK_STATES;
    batch->first = first;
    batch->end = end < store->count ? end : store->count;
    batch->chunk_count = (batch->end - first + CHUNK_STATES - 1) / CHUNK_STATES;
    if (batch->chunk_count > batch->chunk_capacity) {
        batch->chunks = checked_realloc(batch->chunks, batch->chunk_count, sizeof(struct chunk));
        while (batch->chunk_capacity < batch->chunk_count)
            batch->chunks[batch->chunk_capacity++] = (struct chunk){0};
    }
    parallel_for(batch->plan->search.jobs, batch->chunk_count, expand_chunk, batch);
}

void batch_free(struct batch *batch) {
    for (size_t i = 0; i < batch->chunk_capacity; i++)
        arena_free(&batch->chunks[i].arena);
    free(batch->chunks);
    for (size_t i = 0; i < MAX_JOBS; i++)
        if (batch->workers[i])
            expander_free(batch->workers[i]);
}
