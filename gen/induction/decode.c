#include "induction/decode.h"

#include "semantics/instants.h"
#include "semantics/races.h"

#include <stdlib.h>

/* One that is neither 0 nor never, and where its rank goes. */
struct instant {
    int64_t value;
    bool is_of_fence;
    position *cell;
};

struct decoder {
    const struct logic *z;
    const struct sym_state *state;
    Z3_model model;
    bool too_large;
    LIST(struct instant) instants;
};

static int64_t decode(struct decoder *d, term a) {
    int64_t value = 0;
    d->too_large |= !logic_value(d->z, d->model, a, &value) || value == VALUE_EMPTY;
    return value;
}

/* Returns whether it is such a one. */
static bool decode_instant(struct decoder *d, term instant, bool is_of_fence, position *cell) {
    struct instant found = {instant ? decode(d, instant) : 0, is_of_fence, NULL};
    if (!found.value || found.value == SYM_NEVER)
        return false;
    found.cell = cell;
    PUSH(d->z->arena, d->instants, found);
    return true;
}

/* What no formula has asked for is left as it is. Returns whether the view has anything. */
static bool decode_view(struct decoder *d, const term *columns, position *row) {
    const struct model *model = d->state->model;
    if (!columns)
        return false;
    bool has_any = decode_instant(d, columns[sym_clock(model)], true, row + model->layout.clock);
    for (size_t y = 0; y < model->locations.count; y++)
        if (columns[y]) {
            row[y] = (position)(decode(d, columns[y]) / 2);
            has_any |= row[y] != 0;
        }
    for (size_t bit = 0; bit < sym_bits(model); bit++) {
        term has = columns[sym_mark(model, bit)];
        if (has && decode(d, has) && decode(d, d->state->made[bit])) {
            row_set_bit(&model->layout, row, bit);
            has_any = true;
        }
    }
    return has_any;
}

static void decode_own_instants(struct decoder *d, size_t symbolic_row, position *row) {
    const term *instants = d->state->instants ? d->state->instants[symbolic_row] : NULL;
    for (unsigned kind = 0; instants && kind < INSTANT_KINDS; kind++)
        decode_instant(d, instants[kind], false,
                       row + instant_offset(&d->state->model->layout, kind));
}

static struct invocation decode_call(struct decoder *d, const struct method *method,
                                     const struct sym_call *call) {
    struct invocation decoded = {.method = method, .caller = decode(d, call->caller)};
    for (size_t i = 0; i < method->arity; i++)
        decoded.arguments[i] = decode(d, call->arguments[i]);
    return decoded;
}

/* The value of an operation of a defined object, which is present and not the initial one. */
static int64_t decode_entry(struct decoder *d, const struct sym_timeline *line, size_t slot) {
    const struct sym_entry *entry = &line->history->entries[slot];
    struct invocation call = decode_call(
        d, method_of_kind(line->history->definition, (int)decode(d, line->ops[slot].kind)),
        &entry->call);
    call.result = decode(d, entry->result.is_empty) ? VALUE_EMPTY : decode(d, entry->result.value);
    return invocation_op(&call).value;
}

static void decode_timeline(struct decoder *d, struct state *out, size_t x) {
    const struct sym_timeline *line = &d->state->timelines[x];
    for (size_t i = 0; i < line->slots && decode(d, line->ops[i].present); i++) {
        const struct sym_op *op = &line->ops[i];
        if (i)
            state_insert(d->z->arena, out, x, i, (struct op){0});
        int64_t value = line->history && i ? decode_entry(d, line, i) : decode(d, op->value);
        out->ops[out->starts[x] + i] = (struct op){.value = value,
                                                   .source = (position)(decode(d, op->source) / 2),
                                                   .kind = (uint8_t)decode(d, op->kind),
                                                   .author = (uint8_t)decode(d, op->author),
                                                   .releasing = decode(d, op->releasing),
                                                   .covered = decode(d, op->covered)};
    }
}

static void decode_operation_row(struct decoder *d, struct state *out, size_t x, size_t at) {
    struct op *op = &out->ops[out->starts[x] + at];
    position *row = state_mview(out, x, at);
    size_t symbolic_row = sym_write_row(d->state, x, at);
    if (always_releases(out->model, x))
        op->releasing = decode_view(d, d->state->views[symbolic_row], row);
    else if (has_view(out->model, op))
        decode_view(d, d->state->views[symbolic_row], row);
    if (has_view(out->model, op))
        row[x] = (position)at;
    decode_own_instants(d, symbolic_row, row);
}

/* Where the concrete state has a thread's row, if it does. */
static position *row_of(const struct state *state, size_t thread, enum holder holder) {
    struct thread_rows rows = state->model->layout.threads[thread];
    return state_tview(state, !holder                       ? thread
                              : holder == HOLDER_ACQUIRABLE ? rows.acquirable
                                                            : rows.released);
}

/* The rows come last, since until then they move. */
static struct state *decode_state(struct decoder *d) {
    const struct sym_state *state = d->state;
    const struct model *model = state->model;
    struct state *out = state_new(state->z->arena, model);
    for (size_t x = 0; x < out->locations; x++)
        decode_timeline(d, out, x);
    for (size_t x = 0; x < out->locations; x++)
        for (size_t at = 0; at < state_timeline(out, x).length; at++)
            decode_operation_row(d, out, x, at);
    for (size_t t = 0; t < model->threads.count; t++) {
        out->pcs[t] = (position)(decode(d, state->pcs[t]) - 1);
        for (enum holder holder = HOLDER_THREAD; holder <= HOLDER_RELEASED; holder++)
            decode_view(d, state->views[sym_thread_row(model, t, holder)], row_of(out, t, holder));
        decode_own_instants(d, t, state_tview(out, t));
    }
    for (size_t bit = 0; bit < sym_bits(model); bit++)
        if (decode(d, state->made[bit]))
            row_set_bit(&model->layout, state_tview(out, model->layout.races.live), bit);
    for (size_t i = 0; i < model->slots; i++)
        out->slots[i] =
            decode(d, state->slots[i].is_empty) ? VALUE_EMPTY : decode(d, state->slots[i].value);
    return out;
}

/* Among equal ones, those of fences come first. */
static int compare_instants(const void *a, const void *b) {
    const struct instant *x = a, *y = b;
    return x->value != y->value ? (x->value > y->value) - (x->value < y->value)
                                : y->is_of_fence - x->is_of_fence;
}

/* Returns whether everything fitted. */
static bool finish(struct decoder *d) {
    SORT(d->instants, compare_instants);
    const struct instant *first = NULL;
    for (size_t i = 0, rank = 0; i < d->instants.count; i++) {
        if (!first || first->value != d->instants.items[i].value) {
            first = &d->instants.items[i];
            d->too_large |= ++rank == INSTANT_NEVER;
        }
        *d->instants.items[i].cell = instant_cell(rank, first->is_of_fence);
    }
    return !d->too_large;
}

struct state *sym_decode(const struct sym_state *state, Z3_model model) {
    struct decoder d = {.z = state->z, .state = state, .model = model};
    struct state *out = decode_state(&d);
    return finish(&d) ? out : NULL;
}

/* A view of the clock that is decoded twice takes the later rank, which is the grown one. */
struct state *sym_decode_growth(const struct sym_state *grown, Z3_model model,
                                struct state **after) {
    struct decoder d = {.z = grown->z, .state = grown->before, .model = model};
    struct state *before = decode_state(&d);
    *after = decode_state(&d);
    for (enum holder holder = HOLDER_THREAD; holder < HOLDER_RELEASED; holder++)
        decode_view(&d, grown->grown[holder], row_of(*after, grown->step->thread->index, holder));
    return finish(&d) ? before : NULL;
}

static struct datum decode_datum(struct decoder *d, enum type type, struct sym_datum symbolic) {
    struct datum datum = {.number = type <= TYPE_BOOL ? decode(d, symbolic.value) : 0};
    for (size_t i = 0; i < symbolic.room; i++)
        if (type == TYPE_SET && decode(d, symbolic.present[i]))
            datum = datum_insert(d->z->arena, datum, decode(d, symbolic.items[i]));
        else if (type == TYPE_SEQUENCE && (int64_t)i < decode(d, symbolic.value))
            datum = datum_put(d->z->arena, datum, i, decode(d, symbolic.items[i]));
    return datum;
}

const struct datum *sym_decode_object(const struct logic *z, const struct definition *definition,
                                      const struct sym_datum *state, Z3_model model) {
    struct decoder d = {.z = z, .model = model};
    struct datum *decoded = NEW_ARRAY(z->arena, definition->states.count, struct datum);
    for (size_t s = 0; s < definition->states.count; s++)
        decoded[s] = decode_datum(&d, definition->states.items[s]->type, state[s]);
    return d.too_large ? NULL : decoded;
}

bool sym_decode_call(const struct logic *z, const struct method *method,
                     const struct sym_call *call, Z3_model model, struct invocation *decoded) {
    struct decoder d = {.z = z, .model = model};
    *decoded = decode_call(&d, method, call);
    return !d.too_large;
}
