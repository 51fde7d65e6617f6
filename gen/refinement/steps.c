#include "refinement/steps.h"

#include "refinement/inner.h"
#include "semantics/limits.h"

static position last_of(const struct state *state, size_t x) {
    return (position)(state_timeline(state, x).length - 1);
}

/* Only its head is set, since the rest is large. */
static void start_event(struct event *event, enum event_kind kind, size_t thread) {
    memset(event, 0, offsetof(struct event, by_thread));
    event->kind = (uint8_t)kind;
    event->thread = (uint8_t)thread;
}

static void tell(struct stepper *s, struct pair *pair, enum event_kind kind, size_t thread) {
    struct event event;
    start_event(&event, kind, thread);
    if (s->scene->heeds_fronts)
        pair->set = observe(&s->observer, pair->set, &event);
}

const char *limit_of_call(const struct scene *scene, const struct state *state,
                          struct action call) {
    return limit_broken(scene->trial->library->library,
                        (struct call_request){scene->roles[call.step->serial].call->method,
                                              call.step->thread->id, call.argument,
                                              (size_t)state->slots[scene->items],
                                              (size_t)state->slots[scene->insertions]});
}

static void start_call(struct event *event, enum event_kind kind, const struct scene *scene,
                       struct action call) {
    start_event(event, kind, call.step->thread->index);
    event->method = (uint8_t)(scene->roles[call.step->serial].call->method -
                              scene->trial->object->spec->methods);
    event->value = call.argument;
}

bool keeps_requirements(struct stepper *s, struct pair pair, struct action call) {
    const struct scene *scene = s->scene;
    struct event event;
    if (!scene->canon || !scene->canon->traits->has_protocol || !scene->brief.shape)
        return true;
    start_call(&event, EVENT_PROPOSE, scene, call);
    return observe(&s->observer, pair.set, &event)->outlook.count;
}

/* Returns its number from 1, or 0 if none is free. */
static uint8_t issue_token(struct stepper *s, struct pair *pair, size_t thread) {
    uint64_t spare = ~pair->set->outlook.tokens & lowest_bits(s->scene->tokens);
    if (!spare)
        return 0;
    size_t token = (size_t)__builtin_ctzll(spare), x = s->scene->first_token + token;
    position at = last_of(pair->state, x) + 1;
    state_insert(s->arena, pair->state, x, at, (struct op){0});
    state_tview(pair->state, thread)[x] = at;
    pair->state->forgotten[x] = 0;
    return (uint8_t)(token + 1);
}

static void count_call(const struct scene *scene, int64_t *slots, const struct point *step) {
    const struct call_limits *limits = &scene->trial->library->library->limits;
    const struct pattern *pattern = scene->brief.pattern;
    const struct method *method = scene->roles[step->serial].call->method;
    if (scene->brief.shape)
        slots[scene->menus[step->thread->index].left]--;
    if (!method->arity)
        return;
    slots[scene->insertions] += limits->insertions ? 1
                                : pattern          ? (int64_t)pattern_uses(pattern, method)
                                                   : 0;
    slots[scene->items] += limits->items != 0;
}

static uint64_t seen_by(const struct scene *scene, const struct pair *pair, size_t thread) {
    uint64_t seen = 0;
    for (uint64_t rest = pair->set->outlook.tokens; rest; rest &= rest - 1) {
        size_t x = scene->first_token + (size_t)__builtin_ctzll(rest);
        seen |= state_tview(pair->state, thread)[x] == last_of(pair->state, x) ? rest & -rest : 0;
    }
    return seen;
}

static bool note_call(struct stepper *s, struct pair *pair, struct action action) {
    const struct scene *scene = s->scene;
    const struct access *call = scene->roles[action.step->serial].call;
    const struct method *method = call->method;
    struct event event;
    start_call(&event, EVENT_CALL, scene, action);
    event.order = (uint8_t)(method->always_ordered ? method->order : call->order);
    if (method->arity) {
        struct invocation passed = arguments_unpacked(method, action.argument);
        memcpy(pair->state->slots + scene->arguments, passed.arguments,
               method->arity * sizeof(int64_t));
    }
    if (event.order & ORDER_RELEASE) {
        if (scene->gathers[event.method])
            event.by_thread[event.count++] = seen_by(scene, pair, event.thread);
        event.token = issue_token(s, pair, event.thread);
        if (!event.token)
            return false;
    }
    count_call(scene, pair->state->slots, action.step);
    pair->set = observe(&s->observer, pair->set, &event);
    return true;
}

/* A token that is no longer needed counts as seen by all. */
static void withdraw_tokens(const struct scene *scene, struct state *state, uint64_t tokens) {
    for (; tokens; tokens &= tokens - 1) {
        size_t x = scene->first_token + (size_t)__builtin_ctzll(tokens);
        for (size_t t = 0; t < state->model->threads.count; t++)
            state_tview(state, t)[x] = last_of(state, x);
    }
}

static void note_return(struct stepper *s, struct pair *pair, const struct point *step) {
    const struct scene *scene = s->scene;
    const struct access *call = scene->roles[step->serial].call;
    const struct outlook *before = &pair->set->outlook;
    int64_t *slots = pair->state->slots;
    struct event event;
    start_event(&event, EVENT_RETURN, step->thread->index);
    event.has_value = call->into && call->method->yield == YIELDS_ITEM;
    event.value = event.has_value ? slots[call->into->first] : 0;
    slots[scene->items] -= slots[scene->items] && event.has_value && event.value != VALUE_EMPTY;
    for (uint64_t rest = before->acquiring; rest; rest >>= 1, event.count++)
        event.by_thread[event.count] = rest & 1 ? seen_by(scene, pair, event.count) : 0;
    pair->set = observe(&s->observer, pair->set, &event);
    withdraw_tokens(scene, pair->state, before->tokens & ~pair->set->outlook.tokens);
}

static bool guesses_hold(struct stepper *s, const struct state *state, size_t thread,
                         const struct move *move) {
    size_t x = move->location;
    if (s->scene->plan->race_free[x] && state_tview(state, thread)[x] < last_of(state, x))
        s->wrong_guess = x;
    else if (move->at && s->scene->frozen[x] && !is_hidden(s->scene, state, x))
        s->wrong_guess = state->locations + x;
    return s->wrong_guess == SIZE_MAX;
}

static void note_cells(const struct scene *scene, int64_t *slots, const struct point *step,
                       const struct move *move) {
    const struct role *role = &scene->roles[step->serial];
    size_t bit =
        step->allocates ? role->heap_bit + (size_t)slots[step->allocates->counter->first] : NO_CELL;
    if (bit < NO_CELL - 1)
        slots[scene->hidden] |= (int64_t)1 << bit;
    if (role->publishes && move->at && (uint64_t)move->op.value < COUNT_OF(scene->at_address))
        slots[scene->hidden] &= (int64_t)~scene->at_address[move->op.value];
}

static void note_own_step(struct stepper *s, struct pair *pair, const struct point *step,
                          const struct move *move) {
    enum order fence = step->access.is_fence ? step->access.order : ORDER_RELAXED;
    if (step->access.kind == ACCESS_NONE && !fence)
        return;
    if (fence & ORDER_ACQUIRE ||
        (move->acquires && state_timeline(pair->state, move->location).ops[move->source].releasing))
        tell(s, pair, EVENT_ACQUIRE, step->thread->index);
    if (fence & ORDER_RELEASE || (move->at && move->op.releasing))
        tell(s, pair, EVENT_RELEASE, step->thread->index);
    if (s->scene->brief.shape)
        pair->state->slots[s->scene->baton]++;
}

bool take_step(struct stepper *s, struct pair *pair, struct action action,
               const struct move *move) {
    const struct point *step = action.step;
    const struct role *role = &s->scene->roles[step->serial];
    struct state *state = pair->state;
    size_t thread = step->thread->index;
    struct fault fault = {0};
    if (step->access.kind != ACCESS_NONE && !guesses_hold(s, state, thread, move))
        return false;
    if (role->call && !step->call && !note_call(s, pair, action))
        return false;
    step_apply(s->arena, state, step, move, &fault);
    if (step->call && step->access.method && s->scene->plan->forgets)
        inner_forget(state, move->location);
    for (size_t i = 0; role->call && !step->call && i < role->call->method->arity; i++)
        state->slots[s->scene->arguments + i] = 0;
    if (fault.message || state->race.has_happened)
        return false;
    if (move->covers && move->source && s->scene->blind[move->location])
        state_remove(state, move->location, move->source);
    if (role->call)
        reach_note(s->reach, step, move->at, state);
    if (role->call && role->returns)
        note_return(s, pair, step);
    else if (role->call)
        note_cells(s->scene, state->slots, step, move);
    else
        note_own_step(s, pair, step, move);
    return pair->set->outlook.count;
}

const struct explanations *without_ended(struct stepper *s, struct pair pair, size_t thread) {
    if (point_is_end(state_point(pair.state, thread)))
        tell(s, &pair, EVENT_END, thread);
    return pair.set;
}

const struct explanations *reordered(struct stepper *s, const struct explanations *set,
                                     const uint8_t *order) {
    struct event event;
    bool moved = false;
    start_event(&event, EVENT_REORDER, 0);
    for (; event.count < s->scene->plan->model->threads.count; event.count++) {
        event.by_thread[event.count] = order[event.count];
        moved |= order[event.count] != event.count;
    }
    return moved ? observe(&s->observer, set, &event) : set;
}
