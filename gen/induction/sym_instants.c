/* The instants of a symbolic state. This mirrors instants.c. */
#include "induction/symbolic.h"

#include "semantics/instants.h"

static term new_instant(const struct sym_state *state, size_t row, unsigned kind) {
    const struct logic *z = state->z;
    if (!state->instants[row])
        state->instants[row] = NEW_ARRAY(z->arena, INSTANT_KINDS, term);
    term instant = state->instants[row][kind] = l_fresh_number(z);
    return instant_is_ceiling(kind) ? l_between(z, 1, instant, SYM_NEVER)
                                    : l_between(z, 0, instant, SYM_NEVER - 1);
}

static term new_timeline(const struct sym_state *state, size_t x) {
    const struct logic *z = state->z;
    const struct sym_timeline *line = &state->timelines[x];
    term all = z->yes;
    for (size_t u = 0; u < line->slots; u++) {
        for (unsigned kind = 0; kind < INSTANT_KINDS; kind++)
            all = l_and(z, all, new_instant(state, sym_write_row(state, x, u), kind));
        for (size_t w = 0; w < u; w++) {
            const term *early = state->instants[sym_write_row(state, x, w)],
                       *late = state->instants[sym_write_row(state, x, u)];
            all = l_and(z, all,
                        l_implies(z, line->ops[u].present,
                                  l_and(z, l_less(z, early[FENCE_BEFORE], late[FENCE_AFTER]),
                                        l_less(z, early[SC_BEFORE], late[SC_AFTER]))));
        }
    }
    return all;
}

term sym_new_instants(struct sym_state *state) {
    const struct model *model = state->model;
    term all = state->z->yes;
    state->instants =
        NEW_ARRAY(state->z->arena, sym_write_row(state, model->locations.count, 0), term *);
    for (size_t t = 0; t < model->threads.count; t++)
        all = l_and(state->z, all, new_instant(state, t, SC_BEFORE));
    for (size_t x = 0; x < model->locations.count; x++)
        if (has_instants(model, x))
            all = l_and(state->z, all, new_timeline(state, x));
    return all;
}

/* An access at one location. */
struct event {
    const struct sym_move *move;
    term is_sc;
    term fence;   /* the last that happens before it */
    term instant; /* its own if it is SC, and else that one */
};

static struct event event_at(const struct sym_state *after, size_t element) {
    const struct logic *z = after->z;
    const struct access *access = &after->step->access;
    struct event e = {.move = &after->moves[element],
                      .is_sc = l_truth(z, access->order & ORDER_SC),
                      .fence =
                          sym_tview(after, after->step->thread->index, sym_clock(after->model))};
    if (access->kind == ACCESS_CAS)
        e.is_sc = l_if(z, e.move->inserts, e.is_sc, l_truth(z, access->failure_order & ORDER_SC));
    e.instant = after->instant ? l_if(z, e.is_sc, after->instant, e.fence) : e.fence;
    return e;
}

static term last_sc(const struct sym_state *state, size_t thread) {
    if (!state->before)
        return state->instants[thread][SC_BEFORE];
    const struct logic *z = state->z;
    const struct variable *variable = state->step->access.place.variable;
    term last = last_sc(state->before, thread);
    if (!state->instant || thread != state->step->thread->index)
        return last;
    for (size_t i = 0; variable && i < variable->size; i++)
        if (state->accessed[i] != z->no)
            last = l_if(z, l_and(z, state->accessed[i], event_at(state, i).is_sc), state->instant,
                        last);
    return variable ? last : state->instant;
}

term sym_thread_instant(const struct sym_state *state, size_t thread, unsigned kind) {
    term fence = sym_tview(state, thread, sym_clock(state->model));
    return kind == SC_BEFORE ? l_max(state->z, fence, last_sc(state, thread)) : fence;
}

static term is_own_write(const struct sym_state *after, size_t x, size_t slot) {
    const struct logic *z = after->z;
    const struct sym_op *op = &after->timelines[x].ops[slot];
    return l_and3(z, l_truth(z, slot), op->present,
                  l_is(z, op->author, (int64_t)after->step->thread->index + 1));
}

static term of_new_write(const struct logic *z, struct event e, unsigned kind) {
    switch (kind) {
    case SC_BEFORE:
        return e.instant;
    case FENCE_AFTER:
        return l_number(z, SYM_NEVER);
    case SC_AFTER:
    case SC_WRITTEN:
        return l_if(z, e.is_sc, e.instant, l_number(z, kind == SC_AFTER ? SYM_NEVER : 0));
    default:
        return e.fence;
    }
}

term sym_write_instant(const struct sym_state *state, size_t x, size_t slot, unsigned kind) {
    if (!state->before)
        return state->instants[sym_write_row(state, x, slot)][kind];
    const struct logic *z = state->z;
    size_t element = sym_element(state, x);
    if (slot == state->before->timelines[x].slots)
        return of_new_write(z, event_at(state, element), kind);
    term old = sym_write_instant(state->before, x, slot, kind),
         stamp = state->timelines[x].ops[slot].stamp;
    if (state->instant && state->step->access.is_fence && instant_is_ceiling(kind)) {
        term precedes = kind == SC_AFTER
                            ? is_own_write(state, x, slot)
                            : l_at_most(z, stamp, sym_tview(state, state->step->thread->index, x));
        return l_if(z, l_and(z, precedes, l_less(z, state->instant, old)), state->instant, old);
    }
    if (element == SIZE_MAX || kind > SC_BEFORE)
        return old;
    struct event e = event_at(state, element);
    term reads = l_and3(z, state->accessed[element], l_not(z, e.move->inserts),
                        l_equal(z, e.move->source, stamp));
    return l_if(z, reads, l_max(z, old, kind == SC_BEFORE ? e.instant : e.fence), old);
}

static term access_is_allowed(const struct sym_state *after, size_t x, struct event e) {
    const struct logic *z = after->z;
    const struct sym_state *before = after->before;
    const struct sym_timeline *line = &before->timelines[x];
    term all = z->yes,
         if_sc = l_and(z, l_less(z, e.fence, e.instant),
                       l_less(z, last_sc(before, after->step->thread->index), e.instant));
    for (size_t u = 0; u < line->slots; u++) {
        term is_later = l_less(z, e.move->source, line->ops[u].stamp);
        term is_read = l_and(z, l_truth(z, after->step->access.kind != ACCESS_STORE),
                             l_equal(z, e.move->source, line->ops[u].stamp));
        all = l_and(
            z, all,
            l_implies(z, l_and(z, line->ops[u].present, is_later),
                      l_and(z, l_less(z, e.fence, sym_write_instant(before, x, u, FENCE_AFTER)),
                            l_less(z, e.instant, sym_write_instant(before, x, u, SC_AFTER)))));
        if_sc = l_and3(z, if_sc,
                       l_implies(z, is_read,
                                 l_less(z, sym_write_instant(before, x, u, SC_WRITTEN), e.instant)),
                       l_implies(z, l_and(z, e.move->inserts, l_not(z, is_later)),
                                 l_less(z, sym_write_instant(before, x, u, SC_BEFORE), e.instant)));
    }
    return l_and(z, all, l_implies(z, e.is_sc, if_sc));
}

static term fence_follows(const struct sym_state *after, size_t x) {
    const struct logic *z = after->z;
    const struct sym_timeline *line = &after->timelines[x];
    term all = z->yes, precedes_own = z->no,
         front = sym_tview(after, after->step->thread->index, x);
    for (size_t u = line->slots; u--;) {
        const term conditions[INSTANT_KINDS] = {
            [FENCE_BEFORE] = l_less(z, line->ops[u].stamp, front),
            [FENCE_WRITTEN] = l_at_most(z, line->ops[u].stamp, front),
            [SC_BEFORE] = precedes_own};
        for (unsigned kind = 0; kind < INSTANT_KINDS; kind++)
            if (conditions[kind])
                all = l_and(z, all,
                            l_implies(z, conditions[kind],
                                      l_less(z, sym_write_instant(after->before, x, u, kind),
                                             after->instant)));
        precedes_own = l_or(z, precedes_own, is_own_write(after, x, u));
    }
    return all;
}

/* A fence is never the second of two steps. It shares its instant with none that a view has. */
static term fence_is_allowed(const struct sym_state *after) {
    const struct logic *z = after->z;
    const struct sym_state *before = after->before;
    size_t thread = after->step->thread->index, clock = sym_clock(after->model);
    term all = l_and(z, l_less(z, last_sc(before, thread), after->instant),
                     l_less(z, sym_held(before, thread, HOLDER_ACQUIRABLE, clock), after->instant));
    for (size_t row = 0; row < sym_write_row(before, clock, 0); row++)
        if (before->views[row] && before->views[row][clock])
            all = l_and(z, all, l_not(z, l_equal(z, before->views[row][clock], after->instant)));
    for (size_t x = 0; x < clock; x++)
        if (has_instants(after->model, x))
            all = l_and(z, all, fence_follows(after, x));
    return all;
}

term sym_choose_instant(struct sym_state *after) {
    const struct logic *z = after->z;
    const struct access *access = &after->step->access;
    const struct variable *variable = access->place.variable;
    term all = z->yes;
    if ((access->order | access->failure_order) & ORDER_SC) {
        after->instant = l_fresh_number(z);
        all = l_between(z, 1, after->instant, SYM_NEVER - 1);
    }
    if (access->is_fence && after->instant)
        return l_and(z, all, fence_is_allowed(after));
    for (size_t i = 0; variable && i < variable->size; i++)
        if (after->accessed[i] != z->no && has_instants(after->model, variable->first + i))
            all =
                l_and(z, all,
                      l_implies(z, after->accessed[i],
                                access_is_allowed(after, variable->first + i, event_at(after, i))));
    return all;
}
