#include "check/store.h"

#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

struct stored {
    const uint8_t *bytes;
    uint32_t length;
    state_id parent;
};

static bool holds(const struct stored *stored, const uint8_t *bytes, size_t length) {
    return stored->length == length && memcmp(stored->bytes, bytes, length) == 0;
}

static state_id *find(const struct store *store, const uint8_t *bytes, size_t length) {
    size_t mask = store->table_size - 1, i = hash_bytes(bytes, length, 0) & mask;
    while (store->table[i] && !holds(&store->states[store->table[i] - 1], bytes, length))
        i = (i + 1) & mask;
    return &store->table[i];
}

static void grow(struct store *store) {
    store->capacity = store->capacity ? 2 * store->capacity : 256;
    store->states = checked_realloc(store->states, store->capacity, sizeof(struct stored));
    store->table_size = 2 * store->capacity;
    store->table = checked_realloc(store->table, store->table_size, sizeof(state_id));
    memset(store->table, 0, store->table_size * sizeof(state_id));
    for (state_id id = 0; id < store->count; id++)
        *find(store, store->states[id].bytes, store->states[id].length) = id + 1;
}

state_id store_add(struct store *store, const struct state *state, state_id parent) {
    if (store->count == store->capacity)
        grow(store);
    state_pack(&store->arena, state, &store->scratch);
    size_t length = store->scratch.count;
    state_id *slot = find(store, store->scratch.items, length);
    if (!*slot) {
        const uint8_t *bytes =
            memcpy(arena_alloc(&store->arena, length, 1), store->scratch.items, length);
        store->states[store->count++] = (struct stored){bytes, (uint32_t)length, parent};
        store->bytes += length + 2 * sizeof(struct stored);
        *slot = (state_id)store->count;
    }
    return *slot - 1;
}

void store_load(const struct store *store, struct arena *arena, state_id id, struct state *state) {
    state_unpack(arena, state, store->states[id].bytes);
}

void store_free(struct store *store) {
    arena_free(&store->arena);
    free(store->states);
    free(store->table);
    *store = (struct store){0};
}

struct trace_step trace_step_of(struct arena *arena, const struct state *before,
                                const struct successor *successor) {
    return (struct trace_step){successor->point, successor->move, successor->linearised, before,
                               state_clone(arena, successor->state)};
}

struct trace_step trace_step_between(struct arena *arena, const struct state *before,
                                     const struct state *after) {
    struct successors next = {.arena = arena, .bound = SIZE_MAX, .calls = SIZE_MAX};
    packed_state wanted = {0}, packed = {0};
    state_pack(arena, after, &wanted);
    for (size_t t = 0; t < before->model->threads.count; t++) {
        successors_of(&next, before, t);
        for (size_t i = 0; i < next.count; i++) {
            state_pack(arena, next.items[i].state, &packed);
            if (packed.count == wanted.count &&
                memcmp(packed.items, wanted.items, packed.count) == 0)
                return trace_step_of(arena, before, &next.items[i]);
        }
    }
    abort();
}

struct trace store_trace(const struct store *store, struct arena *arena, const struct model *model,
                         state_id id) {
    LIST(state_id) path = {0};
    for (; id; id = store->states[id].parent)
        PUSH(arena, path, id);
    struct state *state = state_new(arena, model);
    store_load(store, arena, 0, state);
    struct trace trace = {.last = state};
    while (path.count--) {
        id = path.items[path.count];
        state = state_new(arena, model);
        store_load(store, arena, id, state);
        PUSH(arena, trace.steps, trace_step_between(arena, trace.last, state));
        trace.last = state;
    }
    return trace;
}
