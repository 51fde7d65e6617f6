#include "states.h"

#include "semantics/container.h"
#include "semantics/eval.h"
#include "semantics/instants.h"
#include "semantics/races.h"
#include "support.h"

#include <stdlib.h>

struct ranked {
    size_t rank;
    term instant;
};

struct matcher {
    const struct logic *z;
    const struct state *state;
    const struct move *move;
    term all;
    LIST(struct ranked) instants;
};

static void require(struct matcher *m, term a, term b) {
    m->all = l_and(m->z, m->all, l_equal(m->z, a, b));
}

static term stamp(const struct matcher *m, size_t x, size_t at) {
    size_t inserted = m->move && m->move->at && m->move->location == x ? m->move->at : SIZE_MAX;
    return l_number(m->z, 2 * (int64_t)at - (at < inserted ? 0 : at == inserted ? 1 : 2));
}

static void require_rank(struct matcher *m, term instant, size_t rank) {
    PUSH(&test_arena, m->instants, ((struct ranked){rank, instant}));
}

static int compare_ranks(const void *a, const void *b) {
    return (int)((const struct ranked *)a)->rank - (int)((const struct ranked *)b)->rank;
}

/* Only the order of the instants is given. */
static void require_order(struct matcher *m) {
    require_rank(m, l_number(m->z, 0), 0);
    require_rank(m, l_number(m->z, SYM_NEVER), INSTANT_NEVER);
    SORT(m->instants, compare_ranks);
    for (const struct ranked *r = m->instants.items + 1; r < m->instants.items + m->instants.count;
         r++)
        m->all = l_and(m->z, m->all,
                       (r[-1].rank == r->rank ? l_equal : l_less)(m->z, r[-1].instant, r->instant));
}

/* One column of a view. Nothing can tell whether a view has a mark that was never made. */
static void require_column(struct matcher *m, term front, struct holding view, size_t y) {
    const struct model *model = m->state->model;
    const struct row_layout *layout = &model->layout;
    size_t bit = y - sym_mark(model, 0);
    if (y < sym_clock(model))
        require(m, front, stamp(m, y, holding_front(view, y)));
    else if (y == sym_clock(model))
        require_rank(m, front, holding_front(view, layout->clock) / 2);
    else if (row_has_bit(layout, state_tview(m->state, layout->races.live), bit))
        require(m, front, l_truth(m->z, holding_has_bit(layout, view, bit)));
}

static bool has_column(const struct model *model, size_t y, bool is_abstract) {
    if (y < sym_clock(model))
        return model->locations.items[y]->is_abstract == is_abstract;
    return !is_abstract && (y > sym_clock(model) || model->layout.clock);
}

static void require_operation_row(struct matcher *m, const struct sym_state *symbolic, size_t x,
                                  size_t slot, size_t at) {
    const struct model *model = m->state->model;
    const position *row = state_mview(m->state, x, at);
    bool has_any =
        always_releases(model, x) || has_view(model, &state_timeline(m->state, x).ops[at]);
    for (size_t y = 0; has_any && y < sym_mark(model, sym_bits(model)); y++)
        if (y != x && has_column(model, y, model->locations.items[x]->is_abstract))
            require_column(m, sym_mview(symbolic, x, slot, y), (struct holding){row, row}, y);
    for (unsigned kind = 0; has_instants(model, x) && kind < INSTANT_KINDS; kind++)
        require_rank(m, sym_write_instant(symbolic, x, slot, kind),
                     instant_of_write(m->state, x, at, kind));
}

static void require_thread_rows(struct matcher *m, const struct sym_state *symbolic, size_t t) {
    const struct model *model = m->state->model;
    enum holder last = model->layout.topics & TOPIC_FENCE_VIEWS ? HOLDER_RELEASED : HOLDER_THREAD;
    for (enum holder holder = HOLDER_THREAD; holder <= last; holder++)
        for (size_t y = 0; y < sym_mark(model, sym_bits(model)); y++)
            if (has_column(model, y, false) || (!holder && has_column(model, y, true)))
                require_column(m, sym_held(symbolic, t, holder, y),
                               state_holding(m->state, t, holder), y);
    if (model->layout.clock)
        require_rank(m, sym_thread_instant(symbolic, t, SC_BEFORE),
                     instant_of_thread(m->state, t, SC_BEFORE));
}

static void require_datum(struct matcher *m, enum type type, struct sym_datum symbolic,
                          struct datum datum) {
    const struct logic *z = m->z;
    require(m, symbolic.value,
            type == TYPE_BOOL
                ? l_truth(z, datum.number)
                : l_number(z, type == TYPE_INT ? datum.number : (int64_t)datum.count));
    for (size_t i = 0; i < datum.count; i++)
        if (type == TYPE_SET)
            require(m, sym_has(z, symbolic, l_number(z, datum.items[i])), z->yes);
        else
            require(m, sym_item(z, symbolic, l_number(z, (int64_t)i)), l_number(z, datum.items[i]));
}

/* The call of a defined object, and the state after it. */
static void require_entry(struct matcher *m, const struct sym_history *history, size_t slot,
                          struct timeline timeline, size_t at) {
    const struct logic *z = m->z;
    const struct definition *definition = history->definition;
    const struct sym_entry *entry = &history->entries[slot];
    struct invocation call = invocation_of(definition, &timeline.ops[at]);
    const struct datum *after =
        eval_states(&test_arena, definition, timeline, &(struct fault){0})[at];
    require(m, entry->result.is_empty, l_truth(z, call.result == VALUE_EMPTY));
    require(m, entry->result.value, l_number(z, call.result == VALUE_EMPTY ? 0 : call.result));
    if (definition->reads_callers)
        require(m, entry->call.caller, l_number(z, call.caller));
    for (size_t i = 0; at && i < call.method->arity; i++)
        require(m, entry->call.arguments[i], l_number(z, call.arguments[i]));
    for (size_t s = 0; s < definition->states.count; s++) {
        require_datum(m, definition->states.items[s]->type, entry->after[s], after[s]);
        if (at + 1 == timeline.length)
            require_datum(m, definition->states.items[s]->type, history->last[s], after[s]);
    }
}

static void require_timeline(struct matcher *m, const struct sym_state *symbolic, size_t x) {
    const struct logic *z = m->z;
    const struct sym_timeline *line = &symbolic->timelines[x];
    struct timeline timeline = state_timeline(m->state, x);
    size_t inserted = m->move && m->move->at && m->move->location == x ? m->move->at : SIZE_MAX;
    for (size_t slot = 0; slot < line->slots; slot++) {
        const struct sym_op *op = &line->ops[slot];
        size_t at = slot == OPERATIONS ? inserted : slot + (slot >= inserted);
        require(m, op->present, l_truth(z, at < timeline.length));
        if (at >= timeline.length)
            continue;
        const struct op *concrete = &timeline.ops[at];
        require(m, op->stamp, stamp(m, x, at));
        require(m, op->kind, l_number(z, concrete->kind));
        if (line->history)
            require_entry(m, line->history, slot, timeline, at);
        else
            require(m, op->value, l_number(z, concrete->value));
        require(m, op->releasing,
                l_truth(z, always_releases(m->state->model, x) ? at > 0 : concrete->releasing));
        require(m, op->covered, l_truth(z, concrete->covered));
        const struct object_spec *spec = m->state->model->locations.items[x]->spec;
        if (has_authors(m->state->model) ||
            (spec && same(spec->name, "lock") && concrete->kind == 1))
            require(m, op->author, l_number(z, concrete->author));
        if (spec && spec->matches_operations && concrete->kind == KIND_TAKE)
            require(m, op->source, stamp(m, x, concrete->source));
        require_operation_row(m, symbolic, x, slot, at);
    }
}

term equals(const struct sym_state *symbolic, const struct state *state, const struct move *move) {
    const struct logic *z = symbolic->z;
    const struct model *model = state->model;
    struct matcher m = {z, state, move, z->yes, {0}};
    for (size_t t = 0; t < model->threads.count; t++) {
        m.all = l_and(z, m.all, sym_at(symbolic, state_point(state, t)));
        require_thread_rows(&m, symbolic, t);
    }
    for (size_t bit = 0; bit < sym_bits(model); bit++)
        require(&m, symbolic->made[bit],
                l_truth(z, row_has_bit(&model->layout, state_tview(state, model->layout.races.live),
                                       bit)));
    require(&m, sym_races(symbolic), l_truth(z, state->race.has_happened));
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        for (size_t slot = reg->first; slot < reg->first + reg->size; slot++) {
            int64_t value = state->slots[slot];
            require(&m, symbolic->slots[slot].is_empty, l_truth(z, value == VALUE_EMPTY));
            require(&m, symbolic->slots[slot].value,
                    reg->type == TYPE_BOOL ? l_truth(z, value)
                                           : l_number(z, value == VALUE_EMPTY ? 0 : value));
        }
    }
    for (size_t x = 0; x < state->locations; x++)
        require_timeline(&m, symbolic, x);
    require_order(&m);
    return m.all;
}
