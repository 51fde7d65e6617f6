#include "semantics/sc.h"

#include <string.h>

static size_t reach_size(const struct state *state) {
    return state->model->layout.sc.parts * state->locations;
}

/* Where a reach has its view for fences. That for accesses comes first. */
static size_t fences_part(const struct state *state) {
    return reach_size(state) - state->locations;
}

static void extend(const struct state *state, position *to, const position *from) {
    for (size_t i = 0, size = reach_size(state); i < size; i++)
        to[i] = from[i] > to[i] ? from[i] : to[i];
}

static position greater(position a, position b) {
    return a > b ? a : b;
}

/* The offset in the row of the operation that an SC access meets, of what precedes it; or 0. */
static size_t inherited(const struct sc_layout *sc, const struct move *move) {
    return move->at ? sc->after : sc->located[move->location] ? 0 : sc->written;
}

static bool closes_cycle(const struct state *state, const struct point *point,
                         const struct move *move) {
    const struct sc_layout *sc = &state->model->layout.sc;
    size_t x = move->location;
    const position *own = state_tview(state, point->thread->index),
                   *met = state_mview(state, x, move->source);
    const position *acquired = move->acquires ? met : own;
    size_t fenced = sc->fenced + fences_part(state) + x;
    if (sc->fenced && greater(own[fenced], acquired[fenced]) > move->source)
        return true;
    if (!move_is_sc(&point->access, move))
        return false;
    position reach = own[sc->after + x];
    if (own[sc->run] != x + 1)
        reach = greater(reach, own[sc->passed + x]);
    if (sc->located[x])
        reach = greater(reach, greater(own[sc->located[x] + x], acquired[sc->located[x] + x]));
    if (inherited(sc, move))
        reach = greater(reach, met[inherited(sc, move) + x]);
    return reach > move->source;
}

void sc_filter(const struct state *state, const struct point *point, move_list *moves) {
    size_t kept = 0;
    for (size_t i = 0; i < moves->count; i++)
        if (!closes_cycle(state, point, &moves->items[i]))
            moves->items[kept++] = moves->items[i];
    moves->count = kept;
}

void sc_turn_to(struct state *state, size_t thread, size_t location) {
    const struct sc_layout *sc = &state->model->layout.sc;
    position *own = state_tview(state, thread);
    if (own[sc->run] && own[sc->run] == location + 1)
        return;
    extend(state, own + sc->passed, own + sc->after);
    memcpy(own + sc->after, own + sc->passed, reach_size(state) * sizeof(position));
    own[sc->run] = (position)(location + 1);
}

/* The access goes before the write at `next`, so whatever that write's successors precede now also
 * follows the fences, and the access itself if it is SC. Neither reaches that far. */
static void go_before(struct state *state, size_t x, position next, const position *fences,
                      const position *access) {
    size_t size = reach_size(state), end = state->model->layout.views * state->locations;
    for (int of_operations = 0; of_operations < 2; of_operations++) {
        position *row = of_operations ? state->mviews : state->tviews;
        for (size_t i = state_rows(state, of_operations); i--; row += state->stride)
            for (position *reach = row + state->locations; reach < row + end; reach += size)
                if (access && reach[x] >= next)
                    extend(state, reach, access);
                else if (fences && reach[fences_part(state) + x] >= next)
                    extend(state, reach, fences);
    }
}

static void reach_to(const struct state *state, position *reach, const struct move *move,
                     bool for_accesses) {
    position *views[] = {reach + fences_part(state),
                         for_accesses ? reach : reach + fences_part(state)};
    for (size_t i = 0; i < COUNT_OF(views); i++)
        views[i][move->location] =
            greater(views[i][move->location], move->at ? move->at : move->source);
}

/* Returns the reach of the access. */
static const position *order_access(struct state *state, position *own, const struct move *move) {
    const struct sc_layout *sc = &state->model->layout.sc;
    size_t x = move->location;
    position *reach = own + sc->after;
    if (sc->fenced)
        extend(state, reach, own + sc->fenced);
    if (inherited(sc, move))
        extend(state, reach, state_mview(state, x, move->source) + inherited(sc, move));
    if (move->at)
        reach_to(state, reach, move, true);
    if (sc->located[x]) {
        extend(state, reach, own + sc->located[x]);
        extend(state, own + sc->located[x], reach);
    }
    if (move->at && sc->written && !sc->located[x])
        extend(state, state_mview(state, x, move->at) + sc->written, reach);
    return reach;
}

static void note_fences(struct state *state, position *own, const struct move *move) {
    const struct sc_layout *sc = &state->model->layout.sc;
    position *met = state_mview(state, move->location, move->source);
    position *op = move->at ? state_mview(state, move->location, move->at) : met;
    extend(state, own + sc->owed, met + (move->at ? sc->after : sc->prior));
    reach_to(state, own + sc->owed, move, move->at);
    extend(state, op + sc->after, own + sc->fenced);
    extend(state, op + sc->after_fences, own + sc->fenced);
    if (!move->at)
        return;
    extend(state, op + sc->after_fences, met + sc->after_fences);
    reach_to(state, op + sc->after_fences, move, false);
    extend(state, op + sc->prior, op + sc->after_fences);
}

void sc_access(struct state *state, const struct point *point, const struct move *move) {
    const struct sc_layout *sc = &state->model->layout.sc;
    size_t x = move->location;
    position at = move->at ? move->at : move->source;
    position *own = state_tview(state, point->thread->index), *op = state_mview(state, x, at);
    const position *reach =
        move_is_sc(&point->access, move) ? order_access(state, own, move) : NULL;
    if (sc->fenced)
        note_fences(state, own, move);
    if (move->at) {
        extend(state, op + sc->after, state_mview(state, x, move->source) + sc->after);
        reach_to(state, op + sc->after, move, true);
    }
    if (reach)
        extend(state, op + sc->after, reach);
    if (reach && sc->owed)
        extend(state, own + sc->owed, reach);
    if (at + 1U < state_timeline(state, x).length && (reach || sc->fenced))
        go_before(state, x, (position)(at + 1), sc->fenced ? own + sc->fenced : NULL, reach);
}

void sc_fence(struct state *state, size_t thread) {
    const struct sc_layout *sc = &state->model->layout.sc;
    position *own = state_tview(state, thread);
    extend(state, own + sc->fenced, own + sc->owed);
}
