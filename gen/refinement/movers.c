#include "refinement/movers.h"

#include "semantics/races.h"

static const struct prospect *ahead_of(const struct scene *scene, const struct state *state,
                                       size_t thread) {
    return &scene->plan->threads[thread].prospects[state->pcs[thread]];
}

bool can_wait(const struct scene *scene, const struct state *state, const struct point *step,
              const struct move *move) {
    const struct access *access = &step->access;
    const struct role *role = &scene->roles[step->serial];
    if (!scene->fuses || role->returns || role->is_counted || access->method)
        return false;
    if (step->allocates)
        return step->call && scene->brief.flow->addresses_are_opaque;
    return !move->at || (access->kind == ACCESS_STORE && !(access->order & ORDER_RELEASE) &&
                         !access->is_followed && is_hidden(scene, state, move->location));
}

/* Otherwise an acquire may be what lets an abstract call happen, before another thread's return. */
static bool is_alone(const struct state *state, size_t thread) {
    for (size_t t = 0; t < state->model->threads.count; t++)
        if (t != thread && !point_is_end(state_point(state, t)))
            return false;
    return true;
}

static bool is_undisturbed(const struct scene *scene, const struct state *state, size_t thread) {
    const struct access *access = &state_point(state, thread)->access;
    size_t x = step_location(state, access, &(struct fault){0});
    if (access_may_acquire(access) && !is_alone(state, thread))
        return false;
    if (access->kind == ACCESS_LOAD && scene->frozen[x])
        return true;
    for (size_t t = 0; t < state->model->threads.count; t++)
        if (t != thread && use_bytes(ahead_of(scene, state, t)->uses)[x] & USE_WRITE)
            return false;
    return access->kind == ACCESS_LOAD || scene->plan->writes_commute;
}

bool can_go_first(const struct scene *scene, const struct state *state, size_t thread) {
    const struct point *step = state_point(state, thread);
    if (!scene->fuses || point_is_end(step) || step->allocates ||
        scene->roles[step->serial].is_counted)
        return false;
    if (step->access.method)
        return step->call && step->access.method->lets_go && scene->plan->writes_commute;
    if (!step->call && (scene->brief.shape || scene->roles[step->serial].call ||
                        step->access.order & ORDER_ACQ_REL))
        return false;
    if (step->access.is_fence && step->access.order & ORDER_ACQUIRE)
        return is_alone(state, thread);
    if (step->access.kind == ACCESS_NONE || step->access.kind == ACCESS_STORE)
        return step->access.kind == ACCESS_NONE || scene->plan->writes_commute;
    return step->call && is_undisturbed(scene, state, thread);
}

static bool same_slots(const slot_list *slots, const struct state *a, const struct state *b) {
    for (size_t i = 0; i < slots->count; i++)
        if (a->slots[slots->items[i]] != b->slots[slots->items[i]])
            return false;
    return true;
}

/* Of a race-free location, only the last write will be read. Whether there is a new one still
 * decides whether a race is noticed. */
static bool same_writes(const struct scene *scene, size_t known, struct timeline a,
                        struct timeline b, size_t x) {
    if (a.length == known || b.length == known)
        return a.length == b.length;
    if (scene->plan->race_free[x])
        return a.ops[a.length - 1].value == b.ops[b.length - 1].value;
    for (size_t i = known; i < a.length && a.length == b.length; i++)
        if (a.ops[i].value != b.ops[i].value)
            return false;
    return a.length == b.length;
}

/* A row that has seen less allows more, and more races. */
static bool is_behind(const struct state *state, const position *low, const position *high) {
    const struct row_layout *layout = &state->model->layout;
    for (size_t i = 0; i < layout->views * state->locations; i++)
        if (low[i] > high[i])
            return false;
    for (size_t i = layout->races.bits; i < layout->races.bits + layout->races.words; i++)
        if (low[i] & ~high[i])
            return false;
    return !layout->sc.run || low[layout->sc.run] == high[layout->sc.run];
}

/* With fences, races or SC, even a read may change any row. Timelines differ only in hidden cells,
 * and are compared from their ends. */
static bool all_rows_behind(const struct state *a, const struct state *b) {
    const struct row_layout *layout = &a->model->layout;
    for (size_t row = 0; row < layout->rows; row++)
        if (row && row == layout->races.live
                ? !is_behind(a, state_tview(b, row), state_tview(a, row))
                : !is_behind(a, state_tview(a, row), state_tview(b, row)))
            return false;
    for (size_t x = 0; x < a->locations; x++)
        for (size_t i = state_timeline(a, x).length, j = state_timeline(b, x).length;
             i-- > 0 && j-- > 0;)
            if (!is_behind(a, state_mview(a, x, i), state_mview(b, x, j)))
                return false;
    return true;
}

bool dominates(const struct scene *scene, const struct state *root, size_t thread,
               struct pair first, struct pair second) {
    const struct state *a = first.state, *b = second.state;
    const position *low = state_tview(a, thread), *high = state_tview(b, thread);
    if (first.set != second.set || !same_slots(&ahead_of(scene, a, thread)->live, a, b) ||
        !same_slots(&scene->plan->ghosts, a, b))
        return false;
    for (size_t x = 0; x < a->locations; x++)
        if (low[x] > high[x])
            return false;
    for (size_t x = 0; a->slots[scene->hidden] && x < scene->first_token; x++)
        if (is_hidden(scene, a, x) && !same_writes(scene, state_timeline(root, x).length,
                                                   state_timeline(a, x), state_timeline(b, x), x))
            return false;
    return a->model->layout.is_simple || all_rows_behind(a, b);
}

static bool same_row(const struct state *state, size_t a, size_t b) {
    return !memcmp(state_tview(state, a), state_tview(state, b), state->stride * sizeof(position));
}

static bool may_race(const struct state *state, size_t thread) {
    const struct row_layout *layout = &state->model->layout;
    for (size_t i = 0; i < layout->races.per_thread; i++)
        if (row_has_bit(layout, state_tview(state, layout->races.live),
                        thread * layout->races.per_thread + i))
            return true;
    return false;
}

/* An object may treat it differently for that, as a lock does its holder. */
static bool has_called(const struct state *state, size_t thread) {
    for (size_t x = 0; x < state->locations; x++) {
        struct timeline line = state_timeline(state, x);
        for (size_t i = 0; state->model->locations.items[x]->spec && i < line.length; i++)
            if (line.ops[i].author == thread + 1)
                return true;
    }
    return false;
}

bool stand_alike(const struct scene *scene, const struct state *state, size_t a, size_t b) {
    const slot_list *mine = &ahead_of(scene, state, a)->live,
                    *other = &ahead_of(scene, state, b)->live;
    const struct row_layout *layout = &state->model->layout;
    struct thread_rows first = layout->threads[a], second = layout->threads[b];
    bool alike = state->pcs[a] == state->pcs[b] && !layout->heads;
    for (size_t i = 0; alike && i < mine->count; i++)
        alike = state->slots[mine->items[i]] == state->slots[other->items[i]];
    return alike && same_row(state, a, b) && same_row(state, first.acquirable, second.acquirable) &&
           same_row(state, first.released, second.released) &&
           same_row(state, first.gained, second.gained) && !may_race(state, a) &&
           !may_race(state, b) && !has_called(state, a) && !has_called(state, b);
}
