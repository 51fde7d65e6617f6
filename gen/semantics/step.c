#include "semantics/step.h"

#include <string.h>

static void jump(struct state *state, size_t thread, const jump_list *jumps, struct fault *fault) {
    const struct jump *next = jumps->items;
    while (next->condition && !eval(state, next->condition, fault))
        next++;
    state->pcs[thread] = (position)next->target;
}

struct state *step_start(struct arena *arena, const struct model *model, struct fault *fault) {
    struct state *state = state_new(arena, model);
    for (size_t t = 0; t < model->threads.count; t++)
        jump(state, t, &model->threads.items[t]->entry, fault);
    return state;
}

void step_moves(struct arena *arena, const struct state *state, const struct point *point,
                move_list *moves, struct fault *fault) {
    size_t thread = point->thread->index;
    const struct access *access = &point->access;
    moves->count = 0;
    if (access->kind == ACCESS_NONE) {
        if (!point_is_end(point))
            PUSH(arena, *moves, (struct move){0});
        return;
    }
    const struct variable *variable = access->place.variable;
    size_t location = step_location(state, access, fault);
    struct request request = {.arena = arena,
                              .access = access,
                              .author = thread + 1,
                              .timeline = state_timeline(state, location),
                              .view = state_tview(state, thread)[location]};
    if (access->expected)
        request.expected = eval_number(state, access->expected, fault);
    if (access->value)
        request.value = eval_number(state, access->value, fault);
    rules_of(variable)->moves(&request, moves);
    fault_note(fault, request.fault, point->span);
    for (size_t i = 0; i < moves->count; i++)
        moves->items[i].location = location;
}

static void carry(struct state *state, const struct move *move, const position *view) {
    position *carried = state_mview(state, move->location, move->at);
    state->ops[state->starts[move->location] + move->at].releasing = true;
    for (size_t y = 0; y < state->locations; y++)
        carried[y] = view[y] > carried[y] ? view[y] : carried[y];
    carried[move->location] = move->at;
}

/* A new operation releases its thread's view, and that of the head of each release sequence that
 * the memory model puts it in. */
static void release_views(struct state *state, size_t thread, const struct move *move) {
    const struct model *model = state->model;
    size_t x = move->location, bytes = state->locations * sizeof(position);
    if (has_view(model, &move->op))
        memcpy(state_mview(state, x, move->at), state_tview(state, thread), bytes);
    size_t row = model->heads ? model->head_rows[thread * state->locations + x] : 0;
    if (row && move->op.releasing)
        memcpy(state_tview(state, row), state_tview(state, thread), bytes);
    else if (row && state_tview(state, row)[x])
        carry(state, move, state_tview(state, row));
    if (move->covers && model->memory->updates_continue && !model->locations.items[x]->spec &&
        state_timeline(state, x).ops[move->source].releasing)
        carry(state, move, state_mview(state, x, move->source));
}

static void change_memory(struct arena *arena, struct state *state, size_t thread,
                          const struct move *move) {
    size_t x = move->location;
    struct op *source = &state->ops[state->starts[x] + move->source];
    position *view = state_tview(state, thread);
    if (move->acquires && source->releasing) {
        const position *released = state_mview(state, x, move->source);
        for (size_t y = 0; y < state->locations; y++)
            if (released[y] > view[y] && same_side(state->model, x, y))
                view[y] = released[y];
    }
    if (!move->at) {
        view[x] = move->source;
        return;
    }
    source->covered |= move->covers;
    struct op op = move->op;
    if (state->model->library)
        op.author = (uint8_t)(thread + 1);
    state_insert(arena, state, x, move->at, op);
    view[x] = move->at;
    release_views(state, thread, move);
}

void step_apply(struct arena *arena, struct state *state, const struct point *point,
                const struct move *move, struct fault *fault) {
    size_t thread = point->thread->index;
    const struct access *access = &point->access;
    if (access->old)
        state->slots[access->old->first] =
            state_timeline(state, move->location).ops[move->source].value;
    if (access->into)
        state->slots[access->into->first] = move->result;
    if (access->kind != ACCESS_NONE)
        change_memory(arena, state, thread, move);
    for (size_t i = 0; i < point->assignments.count; i++) {
        const struct assignment *a = &point->assignments.items[i];
        if (a->condition && !eval(state, a->condition, fault))
            continue;
        size_t slot =
            a->reg->first + eval_index(state, a->index, a->reg->size, a->reg->heap, fault);
        state->slots[slot] = eval(state, a->value, fault);
    }
    if (point->jumps.count)
        jump(state, thread, &point->jumps, fault);
}
