#include "semantics/memory.h"

#include "semantics/defined.h"
#include "semantics/instants.h"
#include "semantics/races.h"
#include "semantics/sc.h"

#include <string.h>

/* Of these positions of two rows, of their bits and of their last SC fences. */
static void join_rows(const struct row_layout *layout, position *to, const position *from,
                      size_t first, size_t end) {
    for (size_t i = first; i < end; i++)
        to[i] = from[i] > to[i] ? from[i] : to[i];
    for (size_t i = layout->races.bits; i < layout->races.bits + layout->races.words; i++)
        to[i] |= from[i];
    if (layout->clock && from[layout->clock] > to[layout->clock])
        to[layout->clock] = from[layout->clock];
}

static bool is_abstract(const struct state *state, size_t location) {
    return state->model->locations.items[location]->is_abstract;
}

/* In a library this stays on one side. All of a row but its first view is concrete. */
static void pass_on(const struct state *state, position *to, const position *from, bool abstract) {
    const struct model *model = state->model;
    size_t sided = model->library ? state->locations : 0;
    for (size_t y = 0; y < sided; y++)
        if (from[y] > to[y] && is_abstract(state, y) == abstract)
            to[y] = from[y];
    if (!abstract)
        join_rows(&model->layout, to, from, sided, model->layout.carried);
}

static void acquire(const struct state *state, position *view, const struct move *move) {
    pass_on(state, view, state_mview(state, move->location, move->source),
            is_abstract(state, move->location));
}

static void acquire_partners(const struct state *state, position *view, const struct move *move) {
    size_t x = move->location;
    struct timeline line = state_timeline(state, x);
    struct invocation call =
        invocation_of(definition_of(state->model->locations.items[x]), &move->op);
    struct arena arena = {0};
    const bool *partners = defined_partners(&arena, line, move->at, &call, &(struct fault){0});
    for (size_t i = 1; i < move->at; i++)
        if (partners[i] && line.ops[i].releasing)
            pass_on(state, view, state_mview(state, x, i), is_abstract(state, x));
    arena_free(&arena);
}

static void carry(struct state *state, const struct move *move, const position *view) {
    position *carried = state_mview(state, move->location, move->at);
    state->ops[state->starts[move->location] + move->at].releasing = true;
    pass_on(state, carried, view, is_abstract(state, move->location));
    carried[move->location] = move->at;
}

static bool is_blank_row(const struct state *state, size_t row) {
    for (size_t i = 0; i < state->stride; i++)
        if (state_tview(state, row)[i])
            return false;
    return true;
}

/* A new atomic operation releases its thread's view or that of its last release fence, and that of
 * the head of each release sequence that the memory model puts it in. */
static void release_views(struct state *state, size_t thread, const struct move *move) {
    const struct model *model = state->model;
    const struct row_layout *layout = &model->layout;
    size_t x = move->location, fenced = layout->threads[thread].released;
    size_t head = layout->heads ? layout->heads[thread * state->locations + x] : 0;
    bool has_own_view = move->op.releasing || (model->library && !always_releases(model, x));
    if (has_own_view && layout->is_simple)
        memcpy(state_mview(state, x, move->at), state_tview(state, thread),
               state->stride * sizeof(position));
    else if (has_own_view)
        pass_on(state, state_mview(state, x, move->at), state_tview(state, thread),
                is_abstract(state, x));
    if (model->locations.items[x]->spec)
        return;
    if (fenced && !move->op.releasing && !is_blank_row(state, fenced))
        carry(state, move, state_tview(state, fenced));
    if (head && move->op.releasing)
        pass_on(state, state_tview(state, head), state_tview(state, thread), is_abstract(state, x));
    else if (head && state_tview(state, head)[x])
        carry(state, move, state_tview(state, head));
    if (move->covers && model->memory->updates_continue &&
        state_timeline(state, x).ops[move->source].releasing)
        carry(state, move, state_mview(state, x, move->source));
}

static void change(struct arena *arena, struct state *state, const struct point *point,
                   const struct move *move) {
    const struct row_layout *layout = &state->model->layout;
    const struct access *access = &point->access;
    size_t x = move->location, thread = point->thread->index,
           later = layout->threads[thread].acquirable;
    struct op *source = &state->ops[state->starts[x] + move->source];
    bool is_atomic = !(access->order & ORDER_PLAIN);
    if (layout->sc.run && !is_abstract(state, x))
        sc_turn_to(state, thread, x);
    if (move->acquires && access->method && access->method->defined)
        acquire_partners(state, state_tview(state, thread), move);
    else if (source->releasing && move->acquires)
        acquire(state, state_tview(state, thread), move);
    else if (source->releasing && later && is_atomic && access->kind != ACCESS_STORE &&
             !access->method)
        acquire(state, state_tview(state, later), move);
    if (layout->races.words && !access->method)
        races_note(state, thread, x, race_kind_of(access, move));
    if (move->at) {
        struct op op = move->op;
        source->covered |= move->covers;
        op.author = has_authors(state->model) ? (uint8_t)(thread + 1) : op.author;
        state_insert(arena, state, x, move->at, op);
        if (state->model->library)
            state_mview(state, x, move->at)[x] = move->at;
    }
    state_tview(state, thread)[x] = move->at ? move->at : move->source;
    if (layout->sc.parts && !access->method && !is_abstract(state, x))
        sc_access(state, point, move);
    if (layout->clock && has_instants(state->model, x))
        instants_access(state, point, move);
    if (move->at && is_atomic)
        release_views(state, thread, move);
}

/* Unordered accesses all start from the same row. It waits in the spare one while each is made, and
 * what they gain is gathered until the last. */
static void change_unordered(struct arena *arena, struct state *state, const struct point *point,
                             const struct move *move) {
    const struct row_layout *layout = &state->model->layout;
    size_t thread = point->thread->index, views = layout->views * state->locations,
           bytes = state->stride * sizeof(position);
    position *own = state_tview(state, thread), *spare = state_tview(state, layout->spare),
             *gained = state_tview(state, layout->threads[thread].gained);
    memcpy(spare, own, bytes);
    change(arena, state, point, move);
    join_rows(layout, gained, own, 0, views);
    memcpy(own, point->access.is_followed ? spare : gained, bytes);
    memset(spare, 0, bytes);
    if (point->access.is_followed)
        return;
    memset(gained, 0, bytes);
    if (layout->sc.run)
        sc_turn_to(state, thread, SIZE_MAX);
}

static void settle_instants(struct state *state) {
    if (state->model->layout.clock && !state->model->keeps_all_instants)
        instants_compress(state);
}

void memory_access(struct arena *arena, struct state *state, const struct point *point,
                   const struct move *move) {
    bool is_unordered = point->access.is_unordered || point->access.is_followed;
    (is_unordered ? change_unordered : change)(arena, state, point, move);
    settle_instants(state);
}

/* What is left to acquire is then only on the abstract side, if there is one. */
static void acquire_fence(struct state *state, size_t thread, bool on_both_sides) {
    position *own = state_tview(state, thread),
             *later = state_tview(state, state->model->layout.threads[thread].acquirable);
    pass_on(state, own, later, false);
    if (on_both_sides)
        pass_on(state, own, later, true);
    for (size_t i = 0; i < state->stride; i++)
        if (on_both_sides || i >= state->locations || !is_abstract(state, i))
            later[i] = 0;
}

/* In a library, the client's fences are on both sides. */
void memory_fence(struct state *state, const struct point *point, const struct move *move) {
    const struct row_layout *layout = &state->model->layout;
    size_t thread = point->thread->index;
    enum order order = point->access.order;
    position *own = state_tview(state, thread),
             *released = state_tview(state, layout->threads[thread].released);
    if (order & ORDER_ACQUIRE)
        acquire_fence(state, thread, !point->method);
    if (order && layout->sc.run)
        sc_turn_to(state, thread, SIZE_MAX);
    if (order & ORDER_SC && layout->sc.parts)
        sc_fence(state, thread);
    if (move->instant)
        instants_fence(state, thread, move);
    if (order & ORDER_RELEASE)
        pass_on(state, released, own, false);
    if (order & ORDER_RELEASE && !point->method)
        pass_on(state, released, own, true);
    settle_instants(state);
}
