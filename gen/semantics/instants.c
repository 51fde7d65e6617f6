#include "semantics/instants.h"

#include "model/library.h"

#include <string.h>

enum { WORD_BITS = 64 };

static size_t greater(size_t a, size_t b) {
    return a > b ? a : b;
}

static size_t lesser(size_t a, size_t b) {
    return a < b ? a : b;
}

bool has_instants(const struct model *model, size_t location) {
    const struct variable *variable = model->locations.items[location];
    return model->layout.clock && !variable->spec && !variable->is_abstract &&
           !(model->library && variable == model->library->client);
}

static position *cell_of(const struct state *state, position *row, unsigned kind) {
    return row + instant_offset(&state->model->layout, kind);
}

size_t instant_of_row(const struct state *state, const position *row) {
    return row[state->model->layout.clock] / 2;
}

size_t instant_of_write(const struct state *state, size_t location, size_t at, unsigned kind) {
    size_t rank = *cell_of(state, state_mview(state, location, at), kind) / 2;
    return !rank && instant_is_ceiling(kind) ? INSTANT_NEVER : rank;
}

size_t instant_of_thread(const struct state *state, size_t thread, unsigned kind) {
    position *own = state_tview(state, thread);
    return greater(instant_of_row(state, own),
                   kind == SC_BEFORE ? *cell_of(state, own, SC_BEFORE) / 2 : 0);
}

/* The instants of all rows are numbered from 0, with those of the threads first. */
static size_t cell_count(const struct state *state) {
    return (state_rows(state, false) + state_rows(state, true)) * (1 + INSTANT_KINDS);
}

static position *cell_at(const struct state *state, size_t i) {
    size_t row = i / (1 + INSTANT_KINDS), rows = state_rows(state, false);
    position *start = row < rows ? state_tview(state, row) : state_mview(state, 0, row - rows);
    return start + state->model->layout.clock + i % (1 + INSTANT_KINDS);
}

static size_t highest_rank(const struct state *state) {
    size_t highest = 0;
    for (size_t i = 0, count = cell_count(state); i < count; i++)
        highest = greater(highest, *cell_at(state, i) / 2);
    return highest;
}

static bool is_of_fence(const struct state *state, size_t rank) {
    for (size_t i = 0, count = cell_count(state); i < count; i++)
        if (*cell_at(state, i) == instant_cell(rank, true))
            return true;
    return false;
}

/* The instants strictly between two ranks. */
struct window {
    size_t low, high;
};

/* For an access that is not SC, the window is not empty if the access is allowed. */
static struct window access_window(const struct state *state, const struct point *point,
                                   const struct move *move) {
    size_t x = move->location, thread = point->thread->index;
    size_t fence =
        greater(instant_of_thread(state, thread, FENCE_BEFORE),
                move->acquires ? instant_of_row(state, state_mview(state, x, move->source)) : 0);
    struct window w = {fence, INSTANT_NEVER};
    for (size_t u = move->source + 1U; u < state_timeline(state, x).length; u++)
        w.high = instant_of_write(state, x, u, FENCE_AFTER) <= fence
                     ? 0
                     : lesser(w.high, instant_of_write(state, x, u, SC_AFTER));
    if (!move_is_sc(&point->access, move))
        return w;
    w.low = greater(w.low, instant_of_thread(state, thread, SC_BEFORE));
    if (point->access.kind != ACCESS_STORE)
        w.low = greater(w.low, instant_of_write(state, x, move->source, SC_WRITTEN));
    for (size_t u = 0; u < move->at; u++)
        w.low = greater(w.low, instant_of_write(state, x, u, SC_BEFORE));
    return w;
}

static bool is_own_write(const struct state *state, size_t x, size_t at, size_t thread) {
    return at && state_timeline(state, x).ops[at].author == thread + 1;
}

static struct window fence_window(const struct state *state, size_t thread) {
    struct holding view = state_holding(state, thread, HOLDER_ACQUIRABLE);
    size_t low =
        greater(instant_of_thread(state, thread, SC_BEFORE), instant_of_row(state, view.more));
    for (size_t x = 0; x < state->locations; x++) {
        bool precedes_own = false;
        for (size_t u = state_timeline(state, x).length; has_instants(state->model, x) && u--;) {
            size_t front = holding_front(view, x);
            low = greater(low, u < front ? instant_of_write(state, x, u, FENCE_BEFORE) : 0);
            low = greater(low, u <= front ? instant_of_write(state, x, u, FENCE_WRITTEN) : 0);
            low = greater(low, precedes_own ? instant_of_write(state, x, u, SC_BEFORE) : 0);
            precedes_own |= is_own_write(state, x, u, thread);
        }
    }
    return (struct window){low, INSTANT_NEVER};
}

/* The latest come first. Two fences never share an instant. */
static void add_choices(struct arena *arena, const struct state *state, bool is_fence,
                        struct window w, struct move move, move_list *moves) {
    for (size_t choice = 2 * w.high; choice-- > 2 * w.low + 1;) {
        move.instant = (position)choice;
        if (choice % 2 ||
            !(state->model->keeps_all_instants || (is_fence && is_of_fence(state, choice / 2))))
            PUSH(arena, *moves, move);
    }
}

bool instants_choose(struct arena *arena, const struct state *state, const struct point *point,
                     move_list *moves) {
    const struct access *access = &point->access;
    size_t count = moves->count;
    if (access->is_fence ? !(access->order & ORDER_SC)
                         : !count || !has_instants(state->model, moves->items->location))
        return true;
    size_t end = highest_rank(state) + 1;
    for (size_t i = 0; end < INSTANT_NEVER && i < count; i++) {
        struct move move = moves->items[i];
        struct window w = access->is_fence ? fence_window(state, point->thread->index)
                                           : access_window(state, point, &move);
        w.high = lesser(w.high, end);
        if (move_is_sc(access, &move))
            add_choices(arena, state, access->is_fence, w, move, moves);
        else if (w.low < w.high)
            PUSH(arena, *moves, move);
    }
    moves->count -= count;
    memmove(moves->items, moves->items + count, moves->count * sizeof *moves->items);
    return end < INSTANT_NEVER;
}

/* Makes room for the instant that the move has chosen, and returns it as a position. */
static position take_instant(struct state *state, const struct move *move, bool is_fence) {
    size_t rank = (move->instant + 1U) / 2;
    bool is_new = move->instant % 2;
    position taken = instant_cell(rank, is_fence || (!is_new && is_of_fence(state, rank)));
    for (size_t i = 0, count = cell_count(state); i < count; i++) {
        position *cell = cell_at(state, i);
        if (is_new && *cell / 2U >= rank)
            *cell = (position)(*cell + 2);
        else if (*cell / 2U == rank)
            *cell = taken;
    }
    return taken;
}

static void raise_floor(position *floor, position to) {
    *floor = to > *floor ? to : *floor;
}

static void lower_ceiling(position *ceiling, position to) {
    *ceiling = !*ceiling || to < *ceiling ? to : *ceiling;
}

void instants_access(struct state *state, const struct point *point, const struct move *move) {
    position *own = state_tview(state, point->thread->index),
             *op = state_mview(state, move->location, move->at ? move->at : move->source);
    position instant = move->instant ? take_instant(state, move, false) : 0,
             fence = own[state->model->layout.clock];
    raise_floor(cell_of(state, op, FENCE_BEFORE), fence);
    raise_floor(cell_of(state, op, SC_BEFORE), instant ? instant : fence);
    raise_floor(cell_of(state, own, SC_BEFORE), instant);
    if (!move->at)
        return;
    *cell_of(state, op, FENCE_WRITTEN) = fence;
    *cell_of(state, op, SC_WRITTEN) = *cell_of(state, op, SC_AFTER) = instant;
}

void instants_fence(struct state *state, size_t thread, const struct move *move) {
    position *own = state_tview(state, thread), instant = take_instant(state, move, true);
    own[state->model->layout.clock] = *cell_of(state, own, SC_BEFORE) = instant;
    for (size_t x = 0; x < state->locations; x++)
        for (size_t u = 0; has_instants(state->model, x) && u < state_timeline(state, x).length;
             u++) {
            if (u <= own[x])
                lower_ceiling(cell_of(state, state_mview(state, x, u), FENCE_AFTER), instant);
            if (is_own_write(state, x, u, thread))
                lower_ceiling(cell_of(state, state_mview(state, x, u), SC_AFTER), instant);
        }
}

void instants_compress(struct state *state) {
    uint64_t used[INSTANT_NEVER / WORD_BITS + 1];
    size_t count = cell_count(state);
    memset(used, 0, (highest_rank(state) / WORD_BITS + 1) * sizeof *used);
    for (size_t i = 0; i < count; i++) {
        size_t rank = *cell_at(state, i) / 2;
        used[rank / WORD_BITS] |= (uint64_t)1 << rank % WORD_BITS;
    }
    used[0] |= 1;
    for (size_t i = 0; i < count; i++) {
        position *cell = cell_at(state, i);
        size_t old = *cell / 2;
        int rank = __builtin_popcountll(used[old / WORD_BITS] & lowest_bits(old % WORD_BITS));
        for (size_t word = 0; word < old / WORD_BITS; word++)
            rank += __builtin_popcountll(used[word]);
        *cell = instant_cell((size_t)rank, *cell % 2);
    }
}

bool instants_well_formed(const struct state *state) {
    for (size_t x = 0; x < state->locations; x++) {
        size_t fence = 0, event = 0;
        for (size_t u = 0; has_instants(state->model, x) && u < state_timeline(state, x).length;
             u++) {
            if (instant_of_write(state, x, u, FENCE_AFTER) <= fence ||
                instant_of_write(state, x, u, SC_AFTER) <= event)
                return false;
            fence = greater(fence, instant_of_write(state, x, u, FENCE_BEFORE));
            event = greater(event, instant_of_write(state, x, u, SC_BEFORE));
        }
    }
    return true;
}
