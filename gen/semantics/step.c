#include "semantics/step.h"

#include "semantics/instants.h"
#include "semantics/memory.h"
#include "semantics/sc.h"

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

static void choose_instants(struct arena *arena, const struct state *state,
                            const struct point *point, move_list *moves, struct fault *fault) {
    if (state->model->layout.clock && !instants_choose(arena, state, point, moves))
        fault_note(fault, "there are too many instants to tell apart", point->span);
}

static void call_moves(const struct state *state, const struct point *point, struct request request,
                       move_list *moves, struct fault *fault) {
    const expr_list *given = &point->access.arguments;
    int64_t arguments[MAX_ARITY] = {request.value};
    for (size_t i = 1; i < given->count; i++)
        arguments[i] = eval_number(state, given->items[i], fault);
    request.arguments = arguments;
    request.caller = point->thread->id;
    rules_of(point->access.place.variable)->moves(&request, moves);
    fault->inexact |= request.is_inexact;
    if (!request.is_breach)
        fault_note(fault, request.fault, point->span);
    else if (!fault->message)
        *fault = (struct fault){.message = request.fault, .span = point->span, .is_breach = true};
}

void step_moves(struct arena *arena, const struct state *state, const struct point *point,
                move_list *moves, struct fault *fault) {
    size_t thread = point->thread->index;
    const struct access *access = &point->access;
    moves->count = 0;
    if (access->kind == ACCESS_NONE) {
        if (!point_is_end(point))
            PUSH(arena, *moves, (struct move){0});
        if (access->is_fence)
            choose_instants(arena, state, point, moves, fault);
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
    if (definition_of(variable)) {
        call_moves(state, point, request, moves, fault);
    } else {
        rules_of(variable)->moves(&request, moves);
        fault_note(fault, request.fault, point->span);
    }
    for (size_t i = 0; i < moves->count; i++)
        moves->items[i].location = location;
    if (state->model->layout.sc.parts && !access->method)
        sc_filter(state, point, moves);
    choose_instants(arena, state, point, moves, fault);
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
        memory_access(arena, state, point, move);
    else if (access->is_fence)
        memory_fence(state, point, move);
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
