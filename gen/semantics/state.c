#include "semantics/state.h"

#include <string.h>

static size_t op_count(const struct state *state) {
    return state->starts[state->locations];
}

/* `pcs`, `forgotten` and `tviews` are one block. */
static size_t position_count(const struct model *model) {
    return model->threads.count + model->locations.count +
           model->layout.rows * model->layout.stride;
}

/* Keeps the operations that it has. */
static void reserve(struct arena *arena, struct state *state, size_t count) {
    if (state->ops && count <= state->capacity)
        return;
    struct state old = *state;
    state->capacity = count + count / 2;
    state->ops = NEW_ARRAY(arena, state->capacity, struct op);
    state->mviews = NEW_ARRAY(arena, state->capacity * state->stride, position);
    if (old.ops) {
        memcpy(state->ops, old.ops, old.capacity * sizeof(struct op));
        memcpy(state->mviews, old.mviews, old.capacity * state->stride * sizeof(position));
    }
}

struct state *state_new(struct arena *arena, const struct model *model) {
    struct state *state = NEW(arena, struct state);
    state->model = model;
    state->locations = model->locations.count;
    state->stride = model->layout.stride;
    state->pcs = NEW_ARRAY(arena, position_count(model), position);
    state->forgotten = state->pcs + model->threads.count;
    state->tviews = state->forgotten + state->locations;
    state->slots = NEW_ARRAY(arena, model->slots, int64_t);
    state->starts = NEW_ARRAY(arena, state->locations + 1, size_t);
    reserve(arena, state, state->locations);
    for (size_t x = 0; x < state->locations; x++) {
        const struct variable *variable = model->locations.items[x];
        state->ops[x].value = variable->initial[x - variable->first];
        state->starts[x + 1] = x + 1;
    }
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        memcpy(state->slots + reg->first, reg->initial, reg->size * sizeof(int64_t));
    }
    return state;
}

void state_copy(struct arena *arena, struct state *to, const struct state *from) {
    size_t count = op_count(from);
    reserve(arena, to, count);
    to->race = from->race;
    memcpy(to->pcs, from->pcs, position_count(from->model) * sizeof(position));
    memcpy(to->slots, from->slots, from->model->slots * sizeof(int64_t));
    memcpy(to->starts, from->starts, (from->locations + 1) * sizeof(size_t));
    memcpy(to->ops, from->ops, count * sizeof(struct op));
    memcpy(to->mviews, from->mviews, count * from->stride * sizeof(position));
}

void state_blank(struct arena *arena, struct state *state) {
    size_t count = op_count(state);
    reserve(arena, state, count);
    memset(state->slots, 0, state->model->slots * sizeof(int64_t));
    memset(state->tviews, 0, state->model->layout.rows * state->stride * sizeof(position));
    memset(state->ops, 0, count * sizeof(struct op));
    memset(state->mviews, 0, count * state->stride * sizeof(position));
}

struct state *state_clone(struct arena *arena, const struct state *state) {
    struct state *clone = state_new(arena, state->model);
    state_copy(arena, clone, state);
    return clone;
}

bool state_finished(const struct state *state) {
    for (size_t t = 0; t < state->model->threads.count; t++)
        if (!point_is_end(state_point(state, t)))
            return false;
    return true;
}

/* Adds to each view of the location that is at `from` or beyond. */
static void shift(struct state *state, size_t location, size_t from, int by) {
    for (size_t v = 0; v < state->model->layout.views; v++)
        for (int of_operations = 0; of_operations < 2; of_operations++) {
            position *view =
                (of_operations ? state->mviews : state->tviews) + v * state->locations + location;
            for (size_t i = state_rows(state, of_operations); i--; view += state->stride)
                *view = (position)(*view + (*view >= from ? by : 0));
        }
}

void state_insert(struct arena *arena, struct state *state, size_t location, size_t at,
                  struct op op) {
    size_t width = state->stride, count = op_count(state), index = state->starts[location] + at;
    reserve(arena, state, count + 1);
    if (index < state->starts[location + 1]) {
        shift(state, location, at, 1);
        for (size_t i = index; i < state->starts[location + 1]; i++)
            if (state->ops[i].source >= at)
                state->ops[i].source++;
    }
    position *view = state->mviews + index * width;
    memmove(state->ops + index + 1, state->ops + index, (count - index) * sizeof(struct op));
    memmove(view + width, view, (count - index) * width * sizeof(position));
    memset(view, 0, width * sizeof(position));
    state->ops[index] = op;
    for (size_t x = location + 1; x <= state->locations; x++)
        state->starts[x]++;
}

static void take_out(struct state *state, size_t location, size_t at) {
    size_t width = state->stride, count = op_count(state) - 1, index = state->starts[location] + at;
    position *view = state->mviews + index * width;
    memmove(state->ops + index, state->ops + index + 1, (count - index) * sizeof(struct op));
    memmove(view, view + width, (count - index) * width * sizeof(position));
    for (size_t x = location + 1; x <= state->locations; x++)
        state->starts[x]--;
    state->forgotten[location]++;
}

void state_remove(struct state *state, size_t location, size_t at) {
    take_out(state, location, at);
    shift(state, location, at + 1, -1);
}

void state_forget(struct state *state, size_t location, size_t at) {
    take_out(state, location, at);
    shift(state, location, at, -1);
    for (size_t i = state->starts[location]; i < state->starts[location + 1]; i++)
        if (state->ops[i].source >= at)
            state->ops[i].source--;
}
