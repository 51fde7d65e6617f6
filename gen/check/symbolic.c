#include "check/symbolic.h"

#include <string.h>

/* The timestamp of any operation that is present. */
static term any_stamp(const struct logic *z, const struct sym_timeline *timeline) {
    term stamp = timeline->ops[0].stamp;
    for (size_t i = 1; i < timeline->slots; i++)
        stamp = l_if(z, l_and(z, timeline->ops[i].present, l_fresh_truth(z)),
                     timeline->ops[i].stamp, stamp);
    return stamp;
}

static term between(const struct logic *z, int64_t low, term a, size_t high) {
    return l_and(z, l_at_most(z, l_number(z, low), a), l_at_most(z, a, l_number(z, (int64_t)high)));
}

/* Returns what makes it well-formed. Fields that nothing reads of a variable are constants. */
static term new_timeline(const struct sym_state *state, size_t x, size_t slots) {
    const struct logic *z = state->z;
    const struct variable *variable = state->model->locations.items[x];
    struct sym_timeline *line = &state->timelines[x];
    *line = (struct sym_timeline){NEW_ARRAY(z->arena, slots, struct sym_op), slots, l_number(z, 0)};
    term all = z->yes;
    for (size_t i = 0; i < slots; i++) {
        struct sym_op *op = &line->ops[i];
        op->present = i ? l_and(z, op[-1].present, l_fresh_truth(z)) : z->yes;
        op->stamp = l_number(z, 2 * (int64_t)i);
        op->value = l_fresh_number(z);
        op->releasing = l_fresh_truth(z);
        op->covered = l_fresh_truth(z);
        op->kind = variable->spec ? l_fresh_number(z) : l_number(z, i ? KIND_WRITE : KIND_INITIAL);
        op->source = variable->spec ? l_fresh_number(z) : l_number(z, 0);
        op->author = variable->spec || state->model->library ? l_fresh_number(z) : l_number(z, 0);
        /* Author 0 stands for all threads that the model does not have. */
        all = l_and3(z, all, between(z, 0, op->author, state->model->threads.count),
                     between(z, 0, op->source, 2 * i));
        line->latest = l_if(z, op->present, op->stamp, line->latest);
    }
    for (size_t i = 0; i < slots; i++)
        all = l_and(
            z, all,
            l_implies(z, line->ops[i].covered, i + 1 < slots ? line->ops[i + 1].present : z->no));
    return l_and(z, all, rules_of(variable)->sym_well_formed(z, line));
}

struct sym_state *sym_state_new(const struct logic *z, const struct model *model,
                                size_t operations) {
    struct sym_state *state = NEW(z->arena, struct sym_state);
    size_t threads = model->threads.count, locations = model->locations.count;
    *state =
        (struct sym_state){.z = z,
                           .model = model,
                           .well_formed = z->yes,
                           .operations = operations,
                           .pcs = NEW_ARRAY(z->arena, threads, term),
                           .slots = NEW_ARRAY(z->arena, model->slots, struct sym_value),
                           .timelines = NEW_ARRAY(z->arena, locations, struct sym_timeline),
                           .views = NEW_ARRAY(z->arena, threads + locations * operations, term *)};
    for (size_t t = 0; t < threads; t++) {
        state->pcs[t] = l_fresh_number(z);
        state->well_formed =
            l_and(z, state->well_formed,
                  between(z, 1, state->pcs[t], model->threads.items[t]->points.count));
    }
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        for (size_t slot = reg->first; slot < reg->first + reg->size; slot++) {
            term is_empty = reg->may_be_empty ? l_fresh_truth(z) : z->no;
            term value = reg->type == TYPE_BOOL
                             ? l_fresh_truth(z)
                             : l_if(z, is_empty, l_number(z, 0), l_fresh_number(z));
            state->slots[slot] = (struct sym_value){value, is_empty};
        }
        if (reg_is_counter(reg))
            state->well_formed =
                l_and(z, state->well_formed,
                      between(z, 0, state->slots[reg->first].value, reg->heap->size));
    }
    for (size_t x = 0; x < locations; x++)
        state->well_formed =
            l_and(z, state->well_formed,
                  new_timeline(state, x,
                               model->locations.items[x]->heap ? sym_field_operations(operations)
                                                               : operations));
    return state;
}

static term free_view(const struct sym_state *state, size_t row, size_t y) {
    if (!state->views[row])
        state->views[row] = NEW_ARRAY(state->z->arena, state->model->locations.count, term);
    if (!state->views[row][y])
        state->views[row][y] = any_stamp(state->z, &state->timelines[y]);
    return state->views[row][y];
}

/* The stepping thread's view of y after this move on x. */
static term advance(const struct sym_state *before, size_t thread, size_t x,
                    const struct sym_move *move, size_t y) {
    const struct logic *z = before->z;
    if (x == y)
        return l_if(z, move->inserts, move->op.stamp, move->source);
    term own = sym_tview(before, thread, y), view = own;
    const struct sym_timeline *line = &before->timelines[x];
    for (size_t i = 0; move->acquires != z->no && same_side(before->model, x, y) && i < line->slots;
         i++) {
        term joins = l_and3(z, move->acquires, l_equal(z, move->source, line->ops[i].stamp),
                            line->ops[i].releasing);
        view = l_if(z, joins, l_max(z, own, sym_mview(before, x, i, y)), view);
    }
    return view;
}

term sym_tview(const struct sym_state *state, size_t thread, size_t y) {
    if (!state->before)
        return free_view(state, thread, y);
    term view = sym_tview(state->before, thread, y);
    const struct variable *variable = state->step->access.place.variable;
    for (size_t i = 0; variable && thread == state->step->thread->index && i < variable->size; i++)
        if (state->accessed[i] != state->z->no)
            view = l_if(state->z, state->accessed[i],
                        advance(state->before, thread, variable->first + i, &state->moves[i], y),
                        view);
    return view;
}

term sym_mview(const struct sym_state *state, size_t x, size_t slot, size_t y) {
    if (x == y)
        return state->timelines[x].ops[slot].stamp;
    if (!state->before)
        return free_view(state, state->model->threads.count + x * state->operations + slot, y);
    return slot < state->before->timelines[x].slots
               ? sym_mview(state->before, x, slot, y)
               : sym_tview(state, state->step->thread->index, y);
}

term sym_at(const struct sym_state *state, const struct point *point) {
    return l_is(state->z, state->pcs[point->thread->index], (int64_t)point->index + 1);
}

static void *duplicate(struct arena *arena, const void *items, size_t count, size_t size) {
    return memcpy(arena_alloc(arena, count + 1, size), items, count * size);
}

/* The new operation gets one more slot. */
static void extend(const struct logic *z, struct sym_timeline *line, const struct sym_move *move,
                   term accessed, term author) {
    term inserts = l_and(z, accessed, move->inserts);
    if (inserts == z->no)
        return;
    line->ops = duplicate(z->arena, line->ops, line->slots, sizeof(struct sym_op));
    for (struct sym_op *op = line->ops; op < line->ops + line->slots; op++)
        op->covered = l_or(z, op->covered,
                           l_and3(z, inserts, move->covers, l_equal(z, op->stamp, move->source)));
    struct sym_op *added = &line->ops[line->slots++];
    *added = move->op;
    added->present = inserts;
    added->author = author;
    added->source = move->source;
    added->covered = z->no;
    line->latest = l_if(z, inserts, l_max(z, line->latest, added->stamp), line->latest);
}

static void assign(const struct sym_state *state, size_t slot, term condition,
                   struct sym_value value) {
    struct sym_value *old = &state->slots[slot];
    *old = (struct sym_value){l_if(state->z, condition, value.value, old->value),
                              l_if(state->z, condition, value.is_empty, old->is_empty)};
}

static void access_memory(struct sym_state *state, const struct access *access, size_t thread) {
    const struct logic *z = state->z;
    const struct sym_state *before = state->before;
    const struct variable *variable = access->place.variable;
    struct sym_request request = {
        .access = access,
        .author = l_number(z, (int64_t)thread + 1),
        .choice = l_fresh_truth(z),
        .value = access->value ? sym_eval(before, access->value).value : NULL,
        .expected = access->expected ? sym_eval(before, access->expected).value : NULL};
    state->accessed = sym_select(before, access->place.index, variable->size);
    state->moves = NEW_ARRAY(z->arena, variable->size, struct sym_move);
    for (size_t i = 0; i < variable->size; i++) {
        size_t x = variable->first + i;
        term accessed = state->accessed[i];
        if (accessed == z->no)
            continue;
        request.timeline = &before->timelines[x];
        request.view = sym_tview(before, thread, x);
        request.pick = any_stamp(z, request.timeline);
        request.after = any_stamp(z, request.timeline);
        struct sym_move move = state->moves[i] = rules_of(variable)->sym_move(z, &request);
        state->possible = l_and(z, state->possible, l_implies(z, accessed, move.possible));
        extend(z, &state->timelines[x], &move, accessed, request.author);
        if (access->old)
            assign(state, access->old->first, accessed,
                   (struct sym_value){sym_op_at(z, request.timeline, move.source).value, z->no});
        if (access->into)
            assign(state, access->into->first, accessed, move.result);
    }
}

struct sym_state *sym_step(const struct sym_state *before, const struct point *step) {
    const struct logic *z = before->z;
    const struct model *model = before->model;
    struct sym_state *state = NEW(z->arena, struct sym_state);
    *state = (struct sym_state){
        .z = z,
        .model = model,
        .before = before,
        .step = step,
        .possible = step->jumps.count ? sym_at(before, step) : z->yes,
        .pcs = duplicate(z->arena, before->pcs, model->threads.count, sizeof(term)),
        .slots = duplicate(z->arena, before->slots, model->slots, sizeof(struct sym_value)),
        .timelines = duplicate(z->arena, before->timelines, model->locations.count,
                               sizeof(struct sym_timeline))};
    const struct heap *heap = step->allocates;
    if (heap)
        state->possible =
            l_and(z, state->possible,
                  between(z, 0, state->slots[heap->counter->first].value, heap->size - 1));
    if (step->access.kind != ACCESS_NONE)
        access_memory(state, &step->access, step->thread->index);
    for (size_t i = 0; i < step->assignments.count; i++) {
        const struct assignment *a = &step->assignments.items[i];
        term condition = a->condition ? sym_eval(state, a->condition).value : z->yes;
        const term *selected = sym_select(state, a->index, a->reg->size);
        struct sym_value value = sym_eval(state, a->value);
        for (size_t j = 0; j < a->reg->size; j++)
            assign(state, a->reg->first + j, l_and(z, condition, selected[j]), value);
    }
    term pc = state->pcs[step->thread->index];
    for (size_t i = step->jumps.count; i-- > 0;) {
        const struct jump *jump = &step->jumps.items[i];
        term target = l_number(z, (int64_t)jump->target + 1);
        pc = jump->condition ? l_if(z, sym_eval(state, jump->condition).value, target, pc) : target;
    }
    state->pcs[step->thread->index] = pc;
    return state;
}

const struct sym_state *sym_forget(const struct sym_state *state, const struct reg *reg) {
    struct sym_state *copy = duplicate(state->z->arena, state, 1, sizeof *state);
    copy->slots =
        duplicate(state->z->arena, state->slots, state->model->slots, sizeof(struct sym_value));
    copy->slots[reg->first].value = l_fresh_number(state->z);
    return copy;
}

struct decoder {
    const struct logic *z;
    Z3_model model;
    bool too_large;
};

static int64_t decode(struct decoder *d, term a) {
    int64_t value = 0;
    d->too_large |= !logic_value(d->z, d->model, a, &value) || value == VALUE_EMPTY;
    return value;
}

/* A view that no formula has asked for is left at the initial operation. */
static void decode_view(struct decoder *d, const term *row, position *view, size_t locations) {
    for (size_t y = 0; row && y < locations; y++)
        view[y] = (position)(row[y] ? decode(d, row[y]) / 2 : 0);
}

struct state *sym_decode(const struct sym_state *state, Z3_model model) {
    struct decoder d = {state->z, model, false};
    struct arena *arena = state->z->arena;
    struct state *out = state_new(arena, state->model);
    size_t threads = state->model->threads.count;
    for (size_t x = 0; x < out->locations; x++) {
        const struct sym_timeline *line = &state->timelines[x];
        for (size_t i = 0; i < line->slots && decode(&d, line->ops[i].present); i++) {
            const struct sym_op *op = &line->ops[i];
            if (i)
                state_insert(arena, out, x, i, (struct op){0});
            out->ops[out->starts[x] + i] =
                (struct op){.value = decode(&d, op->value),
                            .source = (position)(decode(&d, op->source) / 2),
                            .kind = (uint8_t)decode(&d, op->kind),
                            .author = (uint8_t)decode(&d, op->author),
                            .releasing = decode(&d, op->releasing),
                            .covered = decode(&d, op->covered)};
            if (!has_view(state->model, &out->ops[out->starts[x] + i]))
                continue;
            position *view = state_mview(out, x, i);
            decode_view(&d, state->views[threads + x * state->operations + i], view,
                        out->locations);
            view[x] = (position)i;
        }
    }
    for (size_t t = 0; t < threads; t++) {
        out->pcs[t] = (position)(decode(&d, state->pcs[t]) - 1);
        decode_view(&d, state->views[t], state_tview(out, t), out->locations);
    }
    for (size_t i = 0; i < state->model->slots; i++)
        out->slots[i] =
            decode(&d, state->slots[i].is_empty) ? VALUE_EMPTY : decode(&d, state->slots[i].value);
    return d.too_large ? NULL : out;
}
