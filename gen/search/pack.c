#include "search/packing.h"

#include "search/extras.h"
#include "semantics/object.h"

struct packer *packer_new(struct arena *arena, const struct plan *plan) {
    size_t locations = plan->model->locations.count;
    struct packer *p = NEW(arena, struct packer);
    *p = (struct packer){.arena = arena,
                         .plan = plan,
                         .uses = NEW_ARRAY(arena, use_words(plan->model), uint64_t),
                         .floors = NEW_ARRAY(arena, locations, position),
                         .columns = NEW_ARRAY(arena, locations, struct column)};
    return p;
}

void packer_survey(struct packer *p, const position *pcs) {
    const struct plan *plan = p->plan;
    size_t threads = plan->model->threads.count;
    for (size_t t = 0; t < threads; t++)
        p->ahead[t] = &plan->threads[t].prospects[pcs[t]];
    for (size_t i = 0, words = use_words(plan->model); i < words; i++) {
        uint64_t uses = plan->watched[i];
        for (size_t t = 0; t < threads; t++)
            uses |= p->ahead[t]->uses[i];
        p->uses[i] = uses;
    }
}

/* The first operation that some thread may still meet. Views never go back. */
static size_t floor_of(const struct packer *p, const struct state *state, size_t x) {
    struct timeline line = state_timeline(state, x);
    size_t last = line.length - 1, floor = last, threads = state->model->threads.count;
    uint8_t use = use_bytes(p->uses)[x];
    if (use & USE_WHOLE)
        return 0;
    if (use & USE_CALL)
        return rules_of(state->model->locations.items[x])->meets_only_last ? last : 0;
    for (size_t t = 0; use & USE_MATTERS && floor && t < threads; t++) {
        uint8_t own = use_bytes(p->ahead[t]->uses)[x];
        if (!own)
            continue;
        size_t view = state_tview(state, t)[x];
        while (!(own & USE_COVERED) && line.ops[view].covered)
            view++;
        floor = view < floor ? view : floor;
    }
    return p->plan->race_free[x] && floor < last ? last - 1 : floor;
}

static void measure(struct packer *p, const struct state *state) {
    packer_survey(p, state->pcs);
    size_t count = 0;
    for (size_t x = 0; x < state->locations; x++) {
        size_t last = state_timeline(state, x).length - 1, floor = last ? floor_of(p, state, x) : 0;
        p->floors[x] = (position)floor;
        if (floor < last && is_column(p->plan, x))
            p->columns[count++] =
                (struct column){(uint32_t)x, (position)floor, (uint8_t)bits_for(last - floor)};
    }
    p->column_count = count;
    for (size_t t = 0; t < state->model->threads.count; t++)
        p->order[t] = (uint8_t)t;
}

static unsigned rebased(const position *view, struct column column) {
    unsigned at = view[column.location];
    return at > column.floor ? at - column.floor : 0;
}

/* An order of interchangeable threads by what is packed of them. */
static bool comes_before(const struct packer *p, const struct state *state, size_t t, size_t u) {
    const struct prospect *ahead = p->ahead[t];
    if (state->pcs[t] != state->pcs[u])
        return state->pcs[t] > state->pcs[u];
    for (size_t i = 0; i < ahead->live.count; i++) {
        int64_t a = state->slots[ahead->live.items[i]],
                b = state->slots[p->ahead[u]->live.items[i]];
        if (a != b)
            return a < b;
    }
    for (size_t i = 0; i < p->column_count; i++) {
        unsigned a = rebased(state_tview(state, t), p->columns[i]),
                 b = rebased(state_tview(state, u), p->columns[i]);
        if (a != b && keeps_view(p, ahead, p->columns[i].location))
            return a < b;
    }
    return false;
}

/* By insertion, since one thread has moved since the last time. */
static void sort_threads(struct packer *p, const struct state *state) {
    const struct thread_plan *threads = p->plan->threads;
    for (size_t t = 1; t < state->model->threads.count; t++) {
        size_t place = t;
        while (threads[place].previous != place &&
               comes_before(p, state, t, p->order[threads[place].previous])) {
            p->order[place] = p->order[threads[place].previous];
            place = threads[place].previous;
        }
        p->order[place] = (uint8_t)t;
    }
}

/* The last position of a timeline is mostly 0, and at most 1 if that is race-free. */
ALWAYS_INLINE void put_last(struct bit_writer *w, size_t last, bool race_free) {
    bits_put(w, last != 0, 1);
    if (last && !race_free)
        bits_put_number(w, (int64_t)last - 1);
}

/* A view that belongs to location x need not say where it is on x. */
ALWAYS_INLINE void put_view(const struct packer *p, struct bit_writer *w, const position *view,
                            size_t x, const bool *kept) {
    for (const struct column *c = p->columns, *end = c + p->column_count; c < end; c++)
        if (kept ? kept[c->location] : c->location != x)
            bits_put(w, rebased(view, *c), c->bits);
}

static size_t placed_author(const struct packer *p, size_t author) {
    size_t place = 0;
    while (author && p->order[place++] != author - 1)
        continue;
    return place;
}

ALWAYS_INLINE void put_operations(const struct packer *p, struct bit_writer *w,
                                  const struct state *state, size_t x) {
    struct timeline line = state_timeline(state, x);
    uint8_t use = use_bytes(p->uses)[x];
    size_t floor = p->floors[x], last = line.length - 1;
    for (size_t i = floor + blank_operations(p->plan, x, line.length - floor); i <= last; i++) {
        const struct op *op = &line.ops[i];
        if (use & (USE_READ | USE_WHOLE) || i == last)
            bits_put_number(w, use & USE_CALL && p->plan->unnumbered[x] ? 0 : op->value);
        if (use & (USE_WRITE | USE_WHOLE) && i < last)
            bits_put(w, op->covered, 1);
        if (use & (USE_CALL | USE_WHOLE))
            bits_put(w, op->kind, spec_kind_bits(state->model->locations.items[x]->spec));
        if (use & (USE_CALL | USE_WHOLE) && keeps_origin(p->plan, x)) {
            bits_put_number(w, op->source);
            bits_put_number(w, (int64_t)placed_author(p, op->author));
        }
        if (!(use & (USE_ACQUIRE | USE_WHOLE)))
            continue;
        bits_put(w, op->releasing, 1);
        if (keeps_carried_view(p->plan, x, op))
            put_view(p, w, state_mview(state, x, i), x, kept_of_view(p->plan, x, op));
    }
}

ALWAYS_INLINE void put_thread(const struct packer *p, struct bit_writer *w,
                              const struct state *state, size_t t) {
    const struct prospect *ahead = p->ahead[t];
    for (size_t i = 0; i < ahead->live.count; i++)
        bits_put_number(w, state->slots[ahead->live.items[i]]);
    const position *view = state_tview(state, t);
    for (const struct column *c = p->columns, *end = c + p->column_count; c < end; c++)
        if (keeps_view(p, ahead, c->location))
            bits_put(w, rebased(view, *c), c->bits);
    for (size_t x = 0; state->model->layout.heads && x < state->locations; x++) {
        size_t row = state->model->layout.heads[t * state->locations + x];
        if (!row || !keeps_head(p, ahead, x))
            continue;
        bits_put(w, state_tview(state, row)[x] != 0, 1);
        if (state_tview(state, row)[x])
            put_view(p, w, state_tview(state, row), x, NULL);
    }
}

static void make_room(struct packer *p, const struct state *state) {
    const struct model *model = state->model;
    size_t rows = model->layout.rows + state->starts[state->locations];
    size_t most = BITS_PADDING + extras_room(p, state) + rows * p->column_count * sizeof(position) +
                  (rows * 4 + state->locations * 2 + model->slots) * LONGEST_NUMBER_BYTES;
    if (p->room < most) {
        p->room = 2 * most;
        p->buffer = NEW_ARRAY(p->arena, p->room, uint8_t);
    }
}

static struct packed put_state(struct packer *p, const struct state *state) {
    const struct plan *plan = p->plan;
    const uint8_t *uses = use_bytes(p->uses);
    size_t threads = state->model->threads.count, locations = state->locations;
    make_room(p, state);
    struct bit_writer w = {.next = p->buffer};
    for (size_t t = 0; t < threads; t++)
        bits_put(&w, state->pcs[p->order[t]], plan->threads[t].pc_bits);
    for (size_t x = 0; plan->counts && x < locations; x++)
        bits_put_number(&w, state->forgotten[x] + p->floors[x]);
    for (size_t x = 0; x < locations; x++)
        if (uses[x] & USE_MATTERS)
            put_last(&w, state_timeline(state, x).length - 1 - p->floors[x], plan->race_free[x]);
    for (size_t x = 0; x < locations; x++)
        if (uses[x] & USE_MATTERS)
            put_operations(p, &w, state, x);
    for (size_t t = 0; t < threads; t++)
        put_thread(p, &w, state, p->order[t]);
    for (size_t i = 0; i < plan->ghosts.count; i++)
        bits_put_number(&w, state->slots[plan->ghosts.items[i]]);
    if (!plan->model->layout.is_simple)
        w = extras_put(p, w, state);
    return (struct packed){p->buffer, (size_t)(bits_end(&w) - p->buffer)};
}

struct packed pack(struct packer *p, const struct state *state) {
    measure(p, state);
    if (p->plan->sorts)
        sort_threads(p, state);
    return put_state(p, state);
}

struct packed pack_exchanged(struct packer *p, const struct state *state, size_t a, size_t b) {
    measure(p, state);
    p->order[a] = (uint8_t)b;
    p->order[b] = (uint8_t)a;
    return put_state(p, state);
}
