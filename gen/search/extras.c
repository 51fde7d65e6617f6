/* One walk through the rows both writes and reads, so that the two agree. */
#include "search/extras.h"

#include "semantics/instants.h"
#include "semantics/races.h"

struct walk {
    struct packer *p;
    const struct state *state; /* whose rows are filled in if there is no writer */
    const struct row_layout *layout;
    bool writes;
    struct bit_writer w;
    struct bit_reader r;
};

static unsigned walk_bits(struct walk *k, unsigned value, unsigned count) {
    if (!k->writes)
        return (unsigned)bits_get(&k->r, count);
    bits_put(&k->w, value, count);
    return value;
}

/* Most views are at the start of every timeline, which takes one bit. */
static void put_view(struct walk *k, const position *view) {
    struct bit_writer w = k->w;
    unsigned bits = 1, count = 1, moved = 0;
    for (const struct column *c = k->p->columns, *end = c + k->p->column_count; c < end; c++) {
        unsigned at = view[c->location] > c->floor ? (unsigned)view[c->location] - c->floor : 0;
        if (count > POSITION_BITS) {
            bits_put(&w, bits, count);
            bits = count = 0;
        }
        bits |= at << count;
        count += c->bits;
        moved |= at;
    }
    if (moved)
        k->w = w;
    bits_put(&k->w, moved ? bits : 0, moved ? count : 1);
}

static void get_view(struct walk *k, position *view) {
    if (bits_get(&k->r, 1))
        for (const struct column *c = k->p->columns, *end = c + k->p->column_count; c < end; c++)
            view[c->location] = (position)bits_get(&k->r, c->bits);
}

static void walk_view(struct walk *k, position *view) {
    if (k->writes)
        put_view(k, view);
    else
        get_view(k, view);
}

static void walk_views(struct walk *k, position *row, size_t from, size_t to) {
    for (size_t offset = from; offset < to; offset += k->state->locations)
        walk_view(k, row + offset);
}

static void walk_reach(struct walk *k, position *row, size_t offset) {
    if (offset)
        walk_views(k, row, offset, offset + k->layout->sc.parts * k->state->locations);
}

static void walk_race_bits(struct walk *k, position *row) {
    for (size_t i = 0; i < k->p->race_bits.count; i++) {
        uint32_t bit = k->p->race_bits.items[i];
        if (walk_bits(k, k->writes && row_has_bit(k->layout, row, bit), 1) && !k->writes)
            row_set_bit(k->layout, row, bit);
    }
}

static void walk_instant(struct walk *k, position *instant) {
    if (k->writes)
        bits_put_number(&k->w, *instant);
    else
        *instant = (position)bits_get_number(&k->r);
}

/* What a row carries besides its view. */
static void walk_carried(struct walk *k, position *row) {
    walk_views(k, row, k->state->locations, k->layout->carried);
    walk_race_bits(k, row);
    if (k->layout->clock)
        walk_instant(k, row + k->layout->clock);
}

static void walk_further_row(struct walk *k, size_t row, bool is_needed) {
    if (!row || !is_needed)
        return;
    walk_view(k, state_tview(k->state, row));
    walk_carried(k, state_tview(k->state, row));
}

/* Whether a thread that has not seen this access may yet make one that races with it. */
static bool may_race(const struct walk *k, size_t thread, size_t number) {
    const struct race_layout *races = &k->layout->races;
    size_t x = races->owners[number] / RACE_KINDS, bit = thread * races->per_thread + number;
    uint8_t racing = USE_WHOLE | USE_WRITE | (races->owners[number] % 2 ? 0 : USE_READ);
    for (size_t t = 0; t < k->state->model->threads.count; t++)
        if (t != thread && use_bytes(k->p->ahead[t]->uses)[x] & racing &&
            !row_has_bit(k->layout, state_tview(k->state, t), bit))
            return true;
    return false;
}

static void put_live(struct walk *k, unsigned width) {
    const struct race_layout *races = &k->layout->races;
    const position *live = state_tview(k->state, races->live);
    bool is_exact = k->layout->topics & TOPIC_MARKS;
    for (size_t place = 0; place < k->state->model->threads.count; place++) {
        size_t thread = k->p->order[place], first = thread * races->per_thread;
        for (size_t number = 0; number < races->per_thread; number++) {
            if (!row_has_bit(k->layout, live, first + number) ||
                !(is_exact || may_race(k, thread, number)))
                continue;
            PUSH(k->p->arena, k->p->race_bits, (uint32_t)(first + number));
            bits_put(&k->w, 1, 1);
            bits_put(&k->w, place * races->per_thread + number, width);
        }
    }
    bits_put(&k->w, 0, 1);
}

/* The bits that rows keep. After a race there are none, unless assertions ask for them. */
static void walk_live(struct walk *k, bool has_none) {
    const struct race_layout *races = &k->layout->races;
    unsigned width = bits_for(k->state->model->threads.count * races->per_thread);
    k->p->race_bits.count = 0;
    if (k->writes && races->words && !has_none)
        put_live(k, width);
    while (!k->writes && races->words && !has_none && bits_get(&k->r, 1)) {
        uint32_t bit = (uint32_t)bits_get(&k->r, width);
        PUSH(k->p->arena, k->p->race_bits, bit);
        row_set_bit(k->layout, state_tview(k->state, races->live), bit);
    }
}

static void walk_operations(struct walk *k, size_t x) {
    const struct sc_layout *sc = &k->layout->sc;
    struct timeline line = state_timeline(k->state, x);
    uint8_t use = use_bytes(k->p->uses)[x];
    size_t floor = k->writes ? k->p->floors[x] : 0;
    for (size_t i = floor + blank_operations(k->p->plan, x, line.length - floor); i < line.length;
         i++) {
        position *row = state_mview(k->state, x, i);
        if (use & (USE_ACQUIRE | USE_WHOLE) && line.ops[i].releasing)
            walk_carried(k, row);
        if (use & (USE_WRITE | USE_WHOLE) && !line.ops[i].covered) {
            walk_reach(k, row, sc->after);
            walk_reach(k, row, sc->after_fences != sc->after ? sc->after_fences : 0);
        }
        walk_reach(k, row, sc->prior);
        walk_reach(k, row, sc->written);
        for (unsigned kind = 0; k->layout->clock && kind < INSTANT_KINDS; kind++)
            walk_instant(k, row + instant_offset(k->layout, kind));
    }
}

/* Which location a thread accessed last matters only while two of its reaches differ. */
static void walk_run(struct walk *k, position *row) {
    const struct sc_layout *sc = &k->layout->sc;
    bool differ = false;
    for (size_t part = 0; k->writes && part < sc->parts * k->state->locations;
         part += k->state->locations)
        for (const struct column *c = k->p->columns; c < k->p->columns + k->p->column_count; c++) {
            position own = row[sc->after + part + c->location],
                     passed = row[sc->passed + part + c->location];
            differ |= own != passed && (own > c->floor || passed > c->floor);
        }
    walk_reach(k, row, sc->after);
    unsigned run = walk_bits(k, differ ? row[sc->run] : 0, bits_for(k->state->locations));
    if (!k->writes)
        row[sc->run] = (position)run;
}

static void walk_thread(struct walk *k, size_t t) {
    const struct prospect *ahead = k->p->ahead[t];
    struct thread_rows rows = k->layout->threads[t];
    position *own = state_tview(k->state, t);
    if (!ahead->has_events)
        return;
    walk_carried(k, own);
    if (k->layout->sc.run)
        walk_run(k, own);
    if (k->layout->clock)
        walk_instant(k, own + instant_offset(k->layout, SC_BEFORE));
    walk_further_row(k, rows.acquirable, ahead->has_acquire_fence);
    walk_further_row(k, rows.released, ahead->writes);
    walk_further_row(k, rows.gained, ahead->point->access.is_unordered);
    if (ahead->point->access.is_unordered && k->layout->sc.run)
        walk_reach(k, state_tview(k->state, rows.gained), k->layout->sc.after);
    for (size_t x = 0; k->layout->heads && x < k->state->locations; x++) {
        size_t row = k->layout->heads[t * k->state->locations + x];
        if (row && keeps_head(k->p, ahead, x) && state_tview(k->state, row)[x])
            walk_carried(k, state_tview(k->state, row));
    }
}

/* Returns whether the state has raced. */
static bool walk_all(struct walk *k) {
    bool has_raced =
        k->layout->races.words && walk_bits(k, k->writes && k->state->race.has_happened, 1);
    walk_live(k, has_raced && !(k->layout->topics & TOPIC_MARKS));
    for (size_t x = 0; x < k->state->locations; x++)
        if (use_bytes(k->p->uses)[x] & (USE_READ | USE_WHOLE))
            walk_operations(k, x);
    for (size_t place = 0; place < k->state->model->threads.count; place++)
        walk_thread(k, k->writes ? k->p->order[place] : place);
    return has_raced;
}

size_t extras_room(const struct packer *p, const struct state *state) {
    const struct row_layout *layout = &p->plan->model->layout;
    size_t rows = state_rows(state, false) + state_rows(state, true);
    size_t positions = rows * (layout->stride + layout->views + 1) +
                       (size_t)layout->races.words * 2 * POSITION_BITS,
           numbers = layout->clock ? rows * (1 + INSTANT_KINDS) : 0;
    return layout->is_simple ? 0 : positions * sizeof(position) + numbers * LONGEST_NUMBER_BYTES;
}

struct bit_writer extras_put(struct packer *p, struct bit_writer w, const struct state *state) {
    struct walk k = {
        .p = p, .state = state, .layout = &state->model->layout, .writes = true, .w = w};
    walk_all(&k);
    return k.w;
}

void extras_get(struct packer *p, struct bit_reader r, struct state *state) {
    struct walk k = {.p = p, .state = state, .layout = &state->model->layout, .r = r};
    state->race = (struct race){.has_happened = walk_all(&k)};
}
