/* The symbolic state after a step. */
#include "induction/sym_defined.h"

#include <string.h>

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
    line->history = move->history;
    line->latest = l_if(z, inserts, l_max(z, line->latest, added->stamp), line->latest);
}

static void assign(const struct sym_state *state, size_t slot, term condition,
                   struct sym_value value) {
    state->slots[slot] = sym_value_if(state->z, condition, value, state->slots[slot]);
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
        request.pick = sym_any_stamp(z, request.timeline);
        request.after = sym_any_stamp(z, request.timeline);
        struct sym_move move = definition_of(variable)
                                   ? sym_defined_move(before, state->step, x, &request)
                                   : rules_of(variable)->sym_move(z, &request);
        move.op.releasing = always_releases(state->model, x) ? z->yes : move.op.releasing;
        state->moves[i] = move;
        state->possible = l_and(z, state->possible, l_implies(z, accessed, move.possible));
        extend(z, &state->timelines[x], &move, accessed, request.author);
        if (access->old)
            assign(state, access->old->first, accessed,
                   (struct sym_value){sym_op_at(z, request.timeline, move.source).value, z->no});
        if (access->into)
            assign(state, access->into->first, accessed, move.result);
    }
    sym_leave_mark(state);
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
        .made = before->made,
        .possible = step->jumps.count ? sym_at(before, step) : z->yes,
        .pcs = duplicate(z->arena, before->pcs, model->threads.count, sizeof(term)),
        .slots = duplicate(z->arena, before->slots, model->slots, sizeof(struct sym_value)),
        .timelines = duplicate(z->arena, before->timelines, model->locations.count,
                               sizeof(struct sym_timeline))};
    const struct heap *heap = step->allocates;
    if (heap)
        state->possible =
            l_and(z, state->possible,
                  l_between(z, 0, state->slots[heap->counter->first].value, heap->size - 1));
    if (step->access.kind != ACCESS_NONE)
        access_memory(state, &step->access, step->thread->index);
    if (model->layout.clock)
        state->possible = l_and(z, state->possible, sym_choose_instant(state));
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

struct sym_state *sym_growth(const struct sym_state *before, const struct point *step) {
    const struct logic *z = before->z;
    struct sym_state *state = sym_step(before, step);
    state->grown = NEW_ARRAY(z->arena, HOLDER_RELEASED, term *);
    if (state->model->layout.clock) {
        term last =
            sym_held(state, step->thread->index, HOLDER_ACQUIRABLE, sym_clock(state->model));
        state->possible = l_and(z, state->possible, l_less(z, last, l_number(z, SYM_NEVER)));
    }
    return state;
}

const struct sym_state *sym_forget(const struct sym_state *state, const struct reg *reg) {
    struct sym_state *copy = duplicate(state->z->arena, state, 1, sizeof *state);
    copy->slots =
        duplicate(state->z->arena, state->slots, state->model->slots, sizeof(struct sym_value));
    copy->slots[reg->first].value = l_fresh_number(state->z);
    return copy;
}
