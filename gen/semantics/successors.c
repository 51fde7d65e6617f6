#include "semantics/successors.h"

#include "semantics/limits.h"

/* A library's callers write to the client's variable this often. */
enum { CLIENT_WRITES = 1 };

const char cannot_linearise[] = "this step linearises, but the abstract call cannot happen";
const char wrong_answer[] = "the method returns something other than the abstract call did";

static struct successor *add(struct successors *s, const struct state *from,
                             const struct point *point, const struct move *move) {
    if (s->count == s->pool.count)
        PUSH(s->arena, s->pool, ((struct successor){.state = state_new(s->arena, from->model)}));
    s->items = s->pool.items;
    struct successor *next = &s->items[s->count++];
    *next = (struct successor){next->state, point, *move, false};
    state_copy(s->arena, next->state, from);
    return next;
}

static void blame(struct successors *s, const struct point *point) {
    if (s->fault.message && !s->culprit)
        s->culprit = point;
}

static void take(struct successors *s, const struct state *state, const struct point *point) {
    const struct heap *heap = point->allocates;
    if (heap && state->slots[heap->counter->first] >= (int64_t)heap->size) {
        s->full = true;
        return;
    }
    step_moves(s->arena, state, point, &s->moves, &s->fault);
    s->waits = s->fault.message && !s->moves.count;
    for (size_t i = 0; i < s->moves.count; i++) {
        const struct move *move = &s->moves.items[i];
        if (move->at && state_length(state, move->location) >= s->bound)
            s->cut = true;
        else
            step_apply(s->arena, add(s, state, point, move)->state, point, move, &s->fault);
    }
    if (point->access.method && point->access.method->defined)
        s->waits = s->fault.is_breach;
    blame(s, point);
}

/* The abstract call at the end of its timeline, or the client's step on the abstract side. */
static const struct move *twin_move(struct successors *s, const struct state *state,
                                    const struct point *twin, const struct move *mirrored) {
    struct fault fault = {0};
    step_moves(s->arena, state, twin, &s->twin_moves, &fault);
    for (size_t i = 0; i < s->twin_moves.count; i++) {
        const struct move *move = &s->twin_moves.items[i];
        if (mirrored ? move->source != mirrored->source
                     : move->at != state_timeline(state, move->location).length)
            continue;
        fault_note(&s->fault, fault.message, fault.span);
        s->fault.inexact |= fault.inexact;
        return move;
    }
    return NULL;
}

/* So that no earlier place for the abstract call is tried. */
static void look_at_end(struct state *state, const struct point *twin) {
    size_t x = place_location(&twin->access.place);
    state_tview(state, twin->thread->index)[x] = (position)(state_timeline(state, x).length - 1);
}

static void follow_with_twin(struct successors *s, const struct transition *transition,
                             size_t first) {
    size_t thread = transition->point->thread->index;
    bool mirrored = transition->kind == TRANSITION_CLIENT;
    for (size_t i = first; i < s->count; i++) {
        struct successor *next = &s->items[i];
        next->linearised =
            !mirrored && !transition->point->is_past && state_point(next->state, thread)->is_past;
        if (!mirrored && !next->linearised)
            continue;
        if (!mirrored && transition->point->method->defined)
            look_at_end(next->state, transition->twin);
        const struct move *move =
            twin_move(s, next->state, transition->twin, mirrored ? &next->move : NULL);
        if (move) {
            step_apply(s->arena, next->state, transition->twin, move, &s->fault);
            continue;
        }
        if (!mirrored)
            fault_note(&s->fault, cannot_linearise, transition->point->span);
        struct successor dropped = *next;
        s->items[i--] = s->items[--s->count];
        s->items[s->count] = dropped;
    }
}

/* There is no successor if the call would break the protocol. */
static void start_call(struct successors *s, const struct state *state,
                       const struct transition *transition, const int64_t *arguments) {
    const struct point *point = transition->point;
    const struct library *library = state->model->library;
    const reg_list *givens = &library->threads[point->thread->index].givens;
    const struct expr *protocol =
        library_method(library, point->thread->index, point->method)->protocol;
    if (point->method->guarded && !protocol && !twin_move(s, state, transition->twin, NULL))
        return;
    struct state *next = add(s, state, point, &(struct move){0})->state;
    for (size_t i = 0; i < givens->count; i++)
        next->slots[givens->items[i]->first] = arguments[i];
    if (protocol && !eval(next, protocol, &(struct fault){0}))
        s->count--;
    else
        step_apply(s->arena, next, point, &(struct move){0}, &s->fault);
}

static void add_transition(struct successors *s, const struct state *state,
                           const struct transition *transition, const int64_t *arguments) {
    const struct point *point = transition->point;
    const struct library_thread *mine = &state->model->library->threads[point->thread->index];
    size_t first = s->count;
    if (state->pcs[point->thread->index] != point->index)
        return;
    if (transition->kind == TRANSITION_CALL)
        start_call(s, state, transition, arguments);
    else
        take(s, state, point);
    if (transition->kind != TRANSITION_CALL && transition->twin)
        follow_with_twin(s, transition, first);
    if (transition->kind == TRANSITION_RETURN && point->method->yield == YIELDS_ITEM &&
        state->slots[mine->result->first] != state->slots[mine->promised->first])
        fault_note(&s->fault, wrong_answer, point->span);
    blame(s, point);
}

static void reset(struct successors *s) {
    s->count = 0;
    s->cut = s->full = s->waits = false;
    s->fault = (struct fault){0};
    s->culprit = NULL;
}

void successors_by(struct successors *s, const struct state *state,
                   const struct transition *transition, const int64_t *arguments) {
    reset(s);
    add_transition(s, state, transition, arguments);
}

/* How many calls the thread has started. */
static size_t calls_by(const struct state *state, size_t thread) {
    struct timeline made = state_timeline(state, state->model->library->abstract->first);
    size_t calls = state_point(state, thread)->method && !state_point(state, thread)->is_past;
    for (size_t i = 1; i < made.length; i++)
        calls += made.ops[i].author == thread + 1;
    return calls;
}

/* Interchangeable threads make their first calls in order. */
static bool within_budget(const struct successors *s, const struct state *state,
                          const struct transition *transition, size_t calls) {
    const struct library *library = state->model->library;
    size_t thread = transition->point->thread->index;
    if (transition->kind == TRANSITION_CLIENT && transition->point->access.kind == ACCESS_STORE)
        return s->calls == SIZE_MAX ||
               state_timeline(state, library->client->first).length <= CLIENT_WRITES;
    return transition->kind != TRANSITION_CALL ||
           (calls < s->calls && (!thread || s->in_any_order || calls_by(state, thread - 1)));
}

/* The search passes a new item to a built-in object, and each example to a defined one. */
static void add_calls(struct successors *s, const struct state *state,
                      const struct transition *transition, size_t calls) {
    const struct library *library = state->model->library;
    const struct method *method = transition->point->method;
    int64_t arguments[MAX_ARITY] = {0};
    for (size_t n = 0; n < examples_count(&library->examples, method); n++) {
        if (method->defined)
            examples_fill(&library->examples, method, n, arguments);
        else if (method->arity)
            arguments[0] = limits_argument(&library->limits, calls);
        if (limits_allow(state, transition->point, arguments[0]))
            add_transition(s, state, transition, arguments);
    }
}

void successors_of(struct successors *s, const struct state *state, size_t thread) {
    const struct library *library = state->model->library;
    reset(s);
    if (!library) {
        take(s, state, state_point(state, thread));
        return;
    }
    size_t calls = 0;
    for (size_t t = 0; t < state->model->threads.count; t++)
        calls += calls_by(state, t);
    for (size_t i = 0; i < library->threads[thread].transitions.count; i++) {
        const struct transition *transition = &library->threads[thread].transitions.items[i];
        if (state->pcs[thread] != transition->point->index ||
            !transition_is_searched(state->model, transition) ||
            !within_budget(s, state, transition, calls))
            continue;
        if (transition->kind == TRANSITION_CALL)
            add_calls(s, state, transition, calls);
        else
            add_transition(s, state, transition, NULL);
    }
}
