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

/* Only predecessors are stored, so the step between two states is found by trying all. */
static void identify(struct arena *arena, struct trace_step *step, const struct stored *target) {
    struct state *next = state_new(arena, step->before->model);
    struct fault ignored = {0};
    move_list moves = {0};
    packed_state packed = {0};
    for (step->thread = 0; step->thread < next->model->threads.count; step->thread++) {
        step_moves(arena, step->before, step->thread, &moves, &ignored);
        for (size_t i = 0; i < moves.count; i++) {
            step->move = moves.items[i];
            state_copy(arena, next, step->before);
            step_apply(arena, next, step->thread, &step->move, &ignored);
            state_pack(arena, next, &packed);
            if (holds(target, packed.items, packed.count))
                return;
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
        struct trace_step step = {.before = trace.last, .after = state};
        identify(arena, &step, &store->states[id]);
        PUSH(arena, trace.steps, step);
        trace.last = state;
    }
    return trace;
}
