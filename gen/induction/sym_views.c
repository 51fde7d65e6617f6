/* The views of a symbolic state, in terms of those before its step. This mirrors memory.c. */
#include "induction/symbolic.h"

term sym_any_stamp(const struct logic *z, const struct sym_timeline *timeline) {
    term stamp = timeline->ops[0].stamp;
    for (size_t i = 1; i < timeline->slots; i++)
        stamp = l_if(z, l_and(z, timeline->ops[i].present, l_fresh_truth(z)),
                     timeline->ops[i].stamp, stamp);
    return stamp;
}

static bool is_mark(const struct sym_state *state, size_t y) {
    return y > sym_clock(state->model);
}

static bool is_abstract(const struct sym_state *state, size_t y) {
    return y < sym_clock(state->model) && state->model->locations.items[y]->is_abstract;
}

static term blank(const struct sym_state *state, size_t y) {
    return is_mark(state, y) ? state->z->no : l_number(state->z, 0);
}

static term joined(const struct sym_state *state, size_t y, term a, term b) {
    return (is_mark(state, y) ? l_or : l_max)(state->z, a, b);
}

static term common(const struct sym_state *state, size_t y, term a, term b) {
    const struct logic *z = state->z;
    return is_mark(state, y) ? l_and(z, a, b) : l_if(z, l_at_most(z, a, b), a, b);
}

static term any_front(const struct sym_state *state, size_t y) {
    if (is_mark(state, y))
        return l_fresh_truth(state->z);
    return y == sym_clock(state->model) ? l_fresh_number(state->z)
                                        : sym_any_stamp(state->z, &state->timelines[y]);
}

static term *cell(const struct sym_state *state, term **row, size_t y) {
    if (!*row)
        *row = NEW_ARRAY(state->z->arena, sym_mark(state->model, sym_bits(state->model)), term);
    return *row + y;
}

static term free_view(const struct sym_state *state, size_t row, size_t y) {
    size_t threads = state->model->threads.count;
    term *front = cell(state, &state->views[row], y);
    if (*front)
        return *front;
    *front = any_front(state, y);
    if (row / threads == HOLDER_RELEASED)
        *front = common(state, y, *front, free_view(state, row % threads, y));
    return *front;
}

static term new_clock(const struct sym_state *state, size_t row) {
    return l_between(state->z, 0, free_view(state, row, sym_clock(state->model)), SYM_NEVER - 1);
}

term sym_new_clocks(const struct sym_state *state) {
    term all = state->z->yes;
    for (size_t row = 0; row < THREAD_ROWS * state->model->threads.count; row++)
        all = l_and(state->z, all, new_clock(state, row));
    for (size_t x = 0; x < state->model->locations.count; x++)
        for (size_t i = 0; !is_abstract(state, x) && i < state->timelines[x].slots; i++)
            all = l_and(state->z, all, new_clock(state, sym_write_row(state, x, i)));
    return all;
}

/* A view from before the step does not have the mark that the step leaves. */
static term outdated(const struct sym_state *after, size_t y, term view) {
    if (!after->marked || !is_mark(after, y))
        return view;
    return l_and(after->z, view, l_not(after->z, after->marked[y - sym_mark(after->model, 0)]));
}

/* The view of y joined, if `when`, with that of the operation on x which the move meets, or with
 * those of its partners. */
static term gather(const struct sym_state *before, size_t x, const struct sym_move *move, term when,
                   term view, size_t y) {
    const struct logic *z = before->z;
    const struct sym_timeline *line = &before->timelines[x];
    term result = view;
    if (when == z->no || is_abstract(before, x) != is_abstract(before, y))
        return view;
    for (size_t i = 0; i < line->slots; i++) {
        term meets =
            move->partners ? move->partners[i] : l_equal(z, move->source, line->ops[i].stamp);
        term joins = l_and3(z, when, meets,
                            always_releases(before->model, x) ? z->yes : line->ops[i].releasing);
        term carried = sym_mview(before, x, i, y);
        result = l_if(z, joins, joined(before, y, move->partners ? result : view, carried), result);
    }
    return result;
}

static term thread_row(const struct sym_state *state, size_t thread, enum holder row, size_t y);

/* A read that acquires, or its own location, adds nothing to what is left to acquire. */
static term after_access(const struct sym_state *after, enum holder row, size_t y) {
    const struct logic *z = after->z;
    const struct access *access = &after->step->access;
    const struct variable *variable = access->place.variable;
    term old = thread_row(after->before, after->step->thread->index, row, y), view = old;
    bool gathers = row == HOLDER_ACQUIRABLE && !access->method && access->kind != ACCESS_STORE &&
                   !(access->order & ORDER_PLAIN);
    for (size_t i = 0; (!row || gathers) && i < variable->size; i++) {
        const struct sym_move *move = &after->moves[i];
        size_t x = variable->first + i;
        if (after->accessed[i] == z->no || (row && x == y))
            continue;
        view = l_if(z, after->accessed[i],
                    x == y ? l_if(z, move->inserts, move->op.stamp, move->source)
                           : gather(after->before, x, move,
                                    row ? l_not(z, move->acquires) : move->acquires, old, y),
                    view);
    }
    if (row || !after->marked || !is_mark(after, y))
        return outdated(after, y, view);
    return l_or(z, view, after->marked[y - sym_mark(after->model, 0)]);
}

/* Nothing asks for the fence views of a library's abstract side. */
static term after_fence(const struct sym_state *after, enum holder row, size_t y) {
    size_t thread = after->step->thread->index;
    enum order order = after->step->access.order;
    if (row == HOLDER_RELEASED && order & ORDER_RELEASE)
        return after_fence(after, HOLDER_THREAD, y);
    if (!row && after->instant && y == sym_clock(after->model))
        return after->instant;
    return !row && order & ORDER_ACQUIRE && !is_abstract(after, y)
               ? sym_held(after->before, thread, HOLDER_ACQUIRABLE, y)
               : thread_row(after->before, thread, row, y);
}

static term after_growth(const struct sym_state *after, enum holder row, size_t y) {
    term old = thread_row(after->before, after->step->thread->index, row, y);
    if (row == HOLDER_RELEASED)
        return old;
    term *front = cell(after, &after->grown[row], y);
    if (!*front)
        *front = joined(after, y, old, any_front(after, y));
    return *front;
}

static term thread_row(const struct sym_state *state, size_t thread, enum holder row, size_t y) {
    if (!state->before)
        return free_view(state, sym_thread_row(state->model, thread, row), y);
    const struct access *access = &state->step->access;
    if (thread != state->step->thread->index || !(access->kind || access->is_fence || state->grown))
        return outdated(state, y, thread_row(state->before, thread, row, y));
    return (state->grown       ? after_growth
            : access->is_fence ? after_fence
                               : after_access)(state, row, y);
}

term sym_held(const struct sym_state *state, size_t thread, enum holder holder, size_t y) {
    term view = thread_row(state, thread, holder, y);
    return holder == HOLDER_ACQUIRABLE ? joined(state, y, sym_tview(state, thread, y), view) : view;
}

term sym_tview(const struct sym_state *state, size_t thread, size_t y) {
    return thread_row(state, thread, HOLDER_THREAD, y);
}

/* Of the operation that the step adds to x. */
static term new_view(const struct sym_state *after, size_t x, size_t y) {
    const struct access *access = &after->step->access;
    size_t thread = after->step->thread->index;
    if (!always_releases(after->model, x))
        return sym_tview(after, thread, y);
    if (access->order & ORDER_PLAIN)
        return blank(after, y);
    bool releases = access->order & ORDER_RELEASE;
    term own = thread_row(after, thread, releases ? HOLDER_THREAD : HOLDER_RELEASED, y);
    if (access->kind == ACCESS_STORE || (releases && access->order & ORDER_ACQUIRE))
        return own;
    term source = after->moves[sym_element(after, x)].source;
    return joined(after, y, own, outdated(after, y, sym_carried(after->before, x, source, y)));
}

term sym_mview(const struct sym_state *state, size_t x, size_t slot, size_t y) {
    if (x == y)
        return state->timelines[x].ops[slot].stamp;
    if (!state->before)
        return free_view(state, sym_write_row(state, x, slot), y);
    return slot < state->before->timelines[x].slots
               ? outdated(state, y, sym_mview(state->before, x, slot, y))
               : new_view(state, x, y);
}

static term shown_view(const struct sym_state *state, size_t x, size_t slot, size_t y) {
    term view = sym_mview(state, x, slot, y);
    return state->model->library || x == y || always_releases(state->model, x)
               ? view
               : l_if(state->z, state->timelines[x].ops[slot].releasing, view, blank(state, y));
}

term sym_carried(const struct sym_state *state, size_t x, term stamp, size_t y) {
    const struct logic *z = state->z;
    const struct sym_timeline *line = &state->timelines[x];
    term view = shown_view(state, x, 0, y);
    for (size_t i = 1; i < line->slots; i++)
        view = l_if(z, l_and(z, line->ops[i].present, l_equal(z, stamp, line->ops[i].stamp)),
                    shown_view(state, x, i, y), view);
    return view;
}
