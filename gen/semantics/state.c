#include "semantics/state.h"

#include "semantics/object.h"

#include <string.h>

static size_t op_count(const struct state *state) {
    return state->starts[state->locations];
}

static size_t view_rows(const struct model *model) {
    return model->threads.count + model->heads;
}

/* Keeps the operations that it has. */
static void reserve(struct arena *arena, struct state *state, size_t count) {
    if (state->ops && count <= state->capacity)
        return;
    struct state old = *state;
    state->capacity = count + count / 2;
    state->ops = NEW_ARRAY(arena, state->capacity, struct op);
    state->mviews = NEW_ARRAY(arena, state->capacity * state->locations, position);
    if (old.ops) {
        memcpy(state->ops, old.ops, old.capacity * sizeof(struct op));
        memcpy(state->mviews, old.mviews, old.capacity * state->locations * sizeof(position));
    }
}

struct state *state_new(struct arena *arena, const struct model *model) {
    struct state *state = NEW(arena, struct state);
    state->model = model;
    state->locations = model->locations.count;
    state->pcs = NEW_ARRAY(arena, model->threads.count, position);
    state->slots = NEW_ARRAY(arena, model->slots, int64_t);
    state->tviews = NEW_ARRAY(arena, view_rows(model) * state->locations, position);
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
    size_t threads = from->model->threads.count, count = op_count(from);
    reserve(arena, to, count);
    memcpy(to->pcs, from->pcs, threads * sizeof(position));
    memcpy(to->slots, from->slots, from->model->slots * sizeof(int64_t));
    memcpy(to->tviews, from->tviews, view_rows(from->model) * from->locations * sizeof(position));
    memcpy(to->starts, from->starts, (from->locations + 1) * sizeof(size_t));
    memcpy(to->ops, from->ops, count * sizeof(struct op));
    memcpy(to->mviews, from->mviews, count * from->locations * sizeof(position));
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

static void shift(position *views, size_t count, size_t stride, size_t at) {
    for (size_t i = 0; i < count; i++)
        if (views[i * stride] >= at)
            views[i * stride]++;
}

void state_insert(struct arena *arena, struct state *state, size_t location, size_t at,
                  struct op op) {
    size_t width = state->locations, count = op_count(state), index = state->starts[location] + at;
    reserve(arena, state, count + 1);
    if (index < state->starts[location + 1]) {
        shift(state->tviews + location, view_rows(state->model), width, at);
        shift(state->mviews + location, count, width, at);
        for (size_t i = index; i < state->starts[location + 1]; i++)
            if (state->ops[i].source >= at)
                state->ops[i].source++;
    }
    position *view = state->mviews + index * width;
    memmove(state->ops + index + 1, state->ops + index, (count - index) * sizeof(struct op));
    memmove(view + width, view, (count - index) * width * sizeof(position));
    memset(view, 0, width * sizeof(position));
    state->ops[index] = op;
    for (size_t x = location + 1; x <= width; x++)
        state->starts[x]++;
}

static bool view_exists(const struct state *state, const position *view) {
    for (size_t x = 0; x < state->locations; x++)
        if (view[x] >= state_timeline(state, x).length)
            return false;
    return true;
}

bool state_well_formed(const struct state *state) {
    const struct model *model = state->model;
    for (size_t t = 0; t < model->threads.count; t++)
        if (state->pcs[t] >= model->threads.items[t]->points.count ||
            !view_exists(state, state_tview(state, t)))
            return false;
    for (size_t x = 0; x < state->locations; x++) {
        struct timeline line = state_timeline(state, x);
        const struct object_spec *spec = model->locations.items[x]->spec;
        if (line.ops[line.length - 1].covered || (spec && !spec->rules->well_formed(line)))
            return false;
        for (size_t i = 0; i < line.length; i++) {
            const position *view = state_mview(state, x, i);
            if (has_view(model, &line.ops[i]) && (view[x] != i || !view_exists(state, view)))
                return false;
        }
    }
    return true;
}

/* The packed form is a sequence of variable-length numbers. */

enum { RELEASING = 1, COVERED = 2, KIND_SHIFT = 2, LONGEST_NUMBER = 10 };

static uint8_t *put(uint8_t *out, uint64_t number) {
    for (; number >= 0x80; number >>= 7)
        *out++ = (uint8_t)(number | 0x80);
    *out++ = (uint8_t)number;
    return out;
}

static uint64_t get(const uint8_t **in) {
    uint64_t number = 0;
    for (unsigned bits = 0;; bits += 7) {
        uint8_t byte = *(*in)++;
        number |= (uint64_t)(byte & 0x7F) << bits;
        if (byte < 0x80)
            return number;
    }
}

/* Small values of either sign, and `empty`, take one byte. */
static uint8_t *put_value(uint8_t *out, int64_t value) {
    return put(out, ((uint64_t)value << 1 ^ (value < 0 ? UINT64_MAX : 0)) + 1);
}

static int64_t get_value(const uint8_t **in) {
    uint64_t number = get(in) - 1;
    return (int64_t)(number >> 1 ^ (number & 1 ? UINT64_MAX : 0));
}

static uint8_t *put_positions(uint8_t *out, const position *positions, size_t count) {
    for (size_t i = 0; i < count; i++)
        out = put(out, positions[i]);
    return out;
}

static void get_positions(const uint8_t **in, position *positions, size_t count) {
    for (size_t i = 0; i < count; i++)
        positions[i] = (position)get(in);
}

void state_pack(struct arena *arena, const struct state *state, packed_state *packed) {
    const struct model *model = state->model;
    size_t width = state->locations, threads = model->threads.count;
    size_t numbers = (view_rows(model) + op_count(state) + 1) * (width + 4) + model->slots;
    if (packed->capacity < numbers * LONGEST_NUMBER) {
        packed->capacity = 2 * numbers * LONGEST_NUMBER;
        packed->items = NEW_ARRAY(arena, packed->capacity, uint8_t);
    }
    uint8_t *out = put_positions(packed->items, state->pcs, threads);
    out = put_positions(out, state->tviews, view_rows(model) * width);
    for (size_t i = 0; i < model->slots; i++)
        out = put_value(out, state->slots[i]);
    for (size_t x = 0; x < width; x++) {
        struct timeline line = state_timeline(state, x);
        out = put(out, line.length);
        for (size_t i = 0; i < line.length; i++) {
            const struct op *op = &line.ops[i];
            out = put(out, (unsigned)op->kind << KIND_SHIFT | (op->releasing ? RELEASING : 0) |
                               (op->covered ? COVERED : 0));
            out = put_value(out, op->value);
            if (model->library || model->locations.items[x]->spec)
                out = put(put(out, op->source), op->author);
            if (has_view(model, op))
                out = put_positions(out, state_mview(state, x, i), width);
        }
    }
    packed->count = (size_t)(out - packed->items);
}

void state_unpack(struct arena *arena, struct state *state, const uint8_t *bytes) {
    const struct model *model = state->model;
    size_t width = state->locations;
    get_positions(&bytes, state->pcs, model->threads.count);
    get_positions(&bytes, state->tviews, view_rows(model) * width);
    for (size_t i = 0; i < model->slots; i++)
        state->slots[i] = get_value(&bytes);
    for (size_t x = 0; x < width; x++) {
        size_t length = get(&bytes);
        state->starts[x + 1] = state->starts[x] + length;
        reserve(arena, state, state->starts[x + 1]);
        for (size_t i = 0; i < length; i++) {
            uint64_t flags = get(&bytes);
            struct op *op = &state->ops[state->starts[x] + i];
            *op = (struct op){.value = get_value(&bytes),
                              .kind = (uint8_t)(flags >> KIND_SHIFT),
                              .releasing = flags & RELEASING,
                              .covered = flags & COVERED};
            if (model->library || model->locations.items[x]->spec) {
                op->source = (position)get(&bytes);
                op->author = (uint8_t)get(&bytes);
            }
            if (has_view(model, op))
                get_positions(&bytes, state_mview(state, x, i), width);
            else
                memset(state_mview(state, x, i), 0, width * sizeof(position));
        }
    }
}
