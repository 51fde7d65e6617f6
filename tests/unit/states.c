#include "states.h"

#include "model/users.h"
#include "semantics/container.h"
#include "semantics/defined.h"
#include "semantics/instants.h"
#include "semantics/races.h"
#include "support.h"

enum { VALUES = 3, RANKS = 5 };

static struct op random_op(const struct variable *variable, size_t at) {
    struct op op = {.value = (int64_t)random_below(VALUES),
                    .kind = at ? KIND_WRITE : KIND_INITIAL,
                    .releasing = random_below(2),
                    .covered = random_below(3) == 0};
    if (!variable->spec)
        return op;
    op.author = (uint8_t)random_below(3);
    op.source = (position)random_below(at + 1);
    op.kind = (uint8_t)(at ? 1 + random_below(3) : 0);
    if (same(variable->spec->name, "lock")) {
        op.value = (int64_t)at;
        op.kind = (uint8_t)(at ? 2 - at % 2 : 0);
        op.releasing = op.kind == 2;
    } else if (op.kind != KIND_PUT) {
        op.releasing = false;
    }
    op.covered = false;
    return op;
}

/* Usually consistent, so that it is often well-formed; with `noise`, one field is then changed. */
static void random_timeline(const struct variable *variable, struct op *ops, size_t length,
                            bool noise) {
    for (size_t i = 0; i < length; i++) {
        ops[i] = random_op(variable, i);
        if (variable->spec && same(variable->spec->name, "lock")) {
            ops[i].covered = i % 2 == 0 && i + 1 < length;
        } else if (variable->spec && ops[i].kind == KIND_TAKE) {
            ops[ops[i].source].covered = true;
            ops[i].value = ops[ops[i].source].value;
        }
    }
    struct op *op = &ops[random_below(length)];
    switch (noise ? random_below(4) : 4) {
    case 0:
        op->covered = !op->covered;
        break;
    case 1:
        op->releasing = !op->releasing;
        break;
    case 2:
        op->value++;
        break;
    default:
        break;
    }
}

static struct invocation random_call(const struct model *model, const struct definition *definition,
                                     size_t author) {
    struct invocation call = {.method =
                                  &definition->spec.methods[random_below(definition->method_count)],
                              .caller = author ? model->threads.items[author - 1]->id : 0};
    for (size_t i = 0; i < call.method->arity; i++)
        call.arguments[i] = (int64_t)random_below(VALUES);
    return call;
}

/* With `noise`, some calls are not allowed or have a wrong result. */
static void random_history(const struct model *model, const struct definition *definition,
                           struct op *ops, size_t length, bool noise) {
    const struct datum *state = eval_initial_state(&test_arena, definition);
    struct fault ignored = {0};
    for (size_t i = 1; i < length;) {
        size_t author = random_below(model->threads.count + 1);
        struct invocation call = random_call(model, definition, author);
        if (!noise && !defined_allows(&test_arena, state, &call, &ignored))
            continue;
        call.result = noise && !random_below(3)
                          ? (int64_t)random_below(2)
                          : defined_result(&test_arena, state, &call, &ignored);
        state = eval_next_state(&test_arena, state, &call, &ignored);
        ops[i] = invocation_op(&call);
        ops[i].author = (uint8_t)author;
        ops[i++].releasing = random_below(4);
    }
}

/* Of the instants of the state in hand, one in this many is set. With few, each guard decides. */
static size_t sparseness;

static size_t random_rank(void) {
    return random_below(sparseness) ? 0 : random_below(RANKS);
}

static void random_view(const struct state *state, position *view) {
    const struct row_layout *layout = &state->model->layout;
    for (size_t y = 0; y < state->locations; y++) {
        size_t length = state_timeline(state, y).length;
        view[y] = (position)(random_below(2) ? length - 1 : random_below(length));
    }
    for (size_t bit = 0; bit < sym_bits(state->model); bit++)
        if (row_has_bit(layout, state_tview(state, layout->races.live), bit) && random_below(4))
            row_set_bit(layout, view, bit);
    if (layout->clock)
        view[layout->clock] = instant_cell(random_rank(), false);
}

static void random_marks(struct state *state) {
    const struct model *model = state->model;
    const struct race_layout *races = &model->layout.races;
    for (size_t bit = 0; bit < sym_bits(model); bit++) {
        size_t owner = races->owners[bit % races->per_thread];
        unsigned kinds =
            user_kinds(model, model->locations.items[owner / RACE_KINDS], bit / races->per_thread);
        if (kinds >> owner % RACE_KINDS & 1 && random_below(3))
            row_set_bit(&model->layout, state_tview(state, races->live), bit);
    }
}

static void random_operation_rows(struct state *state, size_t x, bool noise) {
    const struct model *model = state->model;
    size_t floors[INSTANT_KINDS] = {0};
    for (size_t i = 0; i < state_timeline(state, x).length; i++) {
        struct op *op = &state->ops[state->starts[x] + i];
        position *row = state_mview(state, x, i);
        if (op->releasing || (model->library && !always_releases(model, x)))
            random_view(state, row);
        if (has_view(model, op))
            row[x] = (position)i;
        if (model->layout.clock && model->locations.items[x]->is_abstract)
            row[model->layout.clock] = 0;
        if (has_authors(model) && !definition_of(model->locations.items[x]))
            op->author = (uint8_t)random_below(model->threads.count + 1);
        for (unsigned kind = INSTANT_KINDS; has_instants(model, x) && kind--;) {
            size_t rank = random_rank();
            if (instant_is_ceiling(kind) && !noise && rank <= floors[kind - FENCE_AFTER])
                rank = 0;
            floors[kind] = rank > floors[kind] ? rank : floors[kind];
            row[instant_offset(&model->layout, kind)] = instant_cell(rank, false);
        }
    }
}

/* What has been gathered has the thread's last fence, since assertions cannot tell if it has not.
 */
static void random_fence_views(struct state *state, size_t t) {
    const struct row_layout *layout = &state->model->layout;
    position *own = state_tview(state, t),
             *later = state_tview(state, layout->threads[t].acquirable),
             *released = state_tview(state, layout->threads[t].released);
    random_view(state, later);
    random_view(state, released);
    for (size_t i = 0; i < state->stride; i++)
        if (i >= layout->races.bits && i < layout->races.bits + layout->races.words)
            released[i] &= own[i];
        else if (released[i] > own[i])
            released[i] = own[i];
    if (!layout->clock)
        return;
    if (later[layout->clock] < own[layout->clock])
        later[layout->clock] = own[layout->clock];
    own[instant_offset(layout, SC_BEFORE)] = instant_cell(random_rank(), false);
}

static position *row_number(const struct state *state, size_t row) {
    size_t rows = state_rows(state, false);
    return row < rows ? state_tview(state, row) : state_mview(state, 0, row - rows);
}

/* The ranks that views of the clock have are those of fences. */
static void flag_fences(struct state *state) {
    size_t clock = state->model->layout.clock,
           rows = state_rows(state, false) + state_rows(state, true);
    bool is_of_fence[RANKS] = {0};
    for (size_t row = 0; row < rows; row++)
        is_of_fence[instant_of_row(state, row_number(state, row))] = true;
    for (size_t row = 0; row < rows; row++)
        for (position *cell = row_number(state, row) + clock;
             cell < row_number(state, row) + state->stride; cell++)
            *cell = instant_cell(*cell / 2, *cell && is_of_fence[*cell / 2]);
}

struct state *random_state(const struct model *model, size_t suspect) {
    struct state *state = state_new(&test_arena, model);
    for (size_t x = 0; x < state->locations; x++) {
        const struct variable *variable = model->locations.items[x];
        size_t length =
            1 + random_below(variable->heap ? usual_room(true, OPERATIONS) : OPERATIONS);
        for (size_t i = 1; i < length; i++)
            state_insert(&test_arena, state, x, i, (struct op){0});
        struct op *ops = state->ops + state->starts[x];
        do
            if (definition_of(variable))
                random_history(model, definition_of(variable), ops, length, x == suspect);
            else
                random_timeline(variable, ops, length, x == suspect);
        while (x != suspect &&
               (ops[length - 1].covered ||
                !rules_of(variable)->well_formed(variable->spec, state_timeline(state, x))));
    }
    sparseness = 2 + random_below(8);
    random_marks(state);
    for (size_t x = 0; x < state->locations; x++)
        random_operation_rows(state, x, x == suspect && model->layout.clock && random_below(2));
    for (size_t t = 0; t < model->threads.count; t++) {
        random_view(state, state_tview(state, t));
        if (model->layout.topics & TOPIC_FENCE_VIEWS)
            random_fence_views(state, t);
    }
    if (model->layout.clock)
        flag_fences(state);
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        for (size_t j = 0; j < reg->size; j++)
            state->slots[reg->first + j] =
                reg->may_be_empty && !random_below(4)
                    ? VALUE_EMPTY
                    : (int64_t)random_below(reg->type == TYPE_BOOL ? 2 : VALUES);
    }
    return state;
}
