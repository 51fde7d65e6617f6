/* Each function reads what its twin in pack.c writes. */
#include "search/packing.h"

#include "search/extras.h"

ALWAYS_INLINE size_t get_last(struct bit_reader *r, bool race_free) {
    size_t several = bits_get(r, 1);
    return several && !race_free ? (size_t)bits_get_number(r) + 1 : several;
}

ALWAYS_INLINE void get_view(const struct packer *p, struct bit_reader *r, position *view, size_t x,
                            const bool *kept) {
    for (const struct column *c = p->columns, *end = c + p->column_count; c < end; c++)
        if (kept ? kept[c->location] : c->location != x)
            view[c->location] = (position)bits_get(r, c->bits);
}

ALWAYS_INLINE void get_operations(const struct packer *p, struct bit_reader *r, struct state *state,
                                  size_t x) {
    const struct model *model = state->model;
    size_t last = state_timeline(state, x).length - 1;
    uint8_t use = use_bytes(p->uses)[x];
    for (size_t i = blank_operations(p->plan, x, last + 1); i <= last; i++) {
        struct op *op = &state->ops[state->starts[x] + i];
        if (use & (USE_READ | USE_WHOLE) || i == last)
            op->value = bits_get_number(r);
        if (use & (USE_WRITE | USE_WHOLE) && i < last)
            op->covered = bits_get(r, 1);
        if (use & (USE_CALL | USE_WHOLE))
            op->kind = (uint8_t)bits_get(r, spec_kind_bits(model->locations.items[x]->spec));
        if (use & (USE_CALL | USE_WHOLE) && keeps_origin(p->plan, x)) {
            op->source = (position)bits_get_number(r);
            op->author = (uint8_t)bits_get_number(r);
        }
        if (!(use & (USE_ACQUIRE | USE_WHOLE)))
            continue;
        op->releasing = bits_get(r, 1);
        if (keeps_carried_view(p->plan, x, op))
            get_view(p, r, state_mview(state, x, i), x, kept_of_view(p->plan, x, op));
        if (has_view(model, op))
            state_mview(state, x, i)[x] = (position)i;
    }
}

ALWAYS_INLINE void get_thread(const struct packer *p, struct bit_reader *r, struct state *state,
                              size_t t) {
    const struct prospect *ahead = p->ahead[t];
    for (size_t i = 0; i < ahead->live.count; i++)
        state->slots[ahead->live.items[i]] = bits_get_number(r);
    for (const struct column *c = p->columns, *end = c + p->column_count; c < end; c++)
        if (keeps_view(p, ahead, c->location))
            state_tview(state, t)[c->location] = (position)bits_get(r, c->bits);
    for (size_t x = 0; state->model->layout.heads && x < state->locations; x++) {
        size_t row = state->model->layout.heads[t * state->locations + x];
        if (row && keeps_head(p, ahead, x) && bits_get(r, 1)) {
            get_view(p, r, state_tview(state, row), x, NULL);
            state_tview(state, row)[x] = 1;
        }
    }
}

ALWAYS_INLINE struct bit_reader get_points(const struct plan *plan, struct packed packed,
                                           struct state *state) {
    struct bit_reader r = {packed.bytes, 0};
    for (size_t t = 0, threads = state->model->threads.count; t < threads; t++)
        state->pcs[t] = (position)bits_get(&r, plan->threads[t].pc_bits);
    return r;
}

void unpack_points(const struct packer *p, struct packed packed, struct state *state) {
    get_points(p->plan, packed, state);
}

void unpack(struct packer *p, struct packed packed, struct arena *arena, struct state *state) {
    const struct plan *plan = p->plan;
    const uint8_t *uses = use_bytes(p->uses);
    size_t threads = state->model->threads.count, locations = state->locations, columns = 0;
    struct bit_reader r = get_points(plan, packed, state);
    packer_survey(p, state->pcs);
    for (size_t x = 0; plan->counts && x < locations; x++)
        state->forgotten[x] = (position)bits_get_number(&r);
    for (size_t x = 0; x < locations; x++) {
        size_t last = uses[x] & USE_MATTERS ? get_last(&r, plan->race_free[x]) : 0;
        state->starts[x + 1] = state->starts[x] + last + 1;
        if (last && is_column(plan, x))
            p->columns[columns++] = (struct column){(uint32_t)x, 0, (uint8_t)bits_for(last)};
    }
    p->column_count = columns;
    state_blank(arena, state);
    for (size_t x = 0; x < locations; x++)
        if (uses[x] & USE_MATTERS)
            get_operations(p, &r, state, x);
    for (size_t t = 0; t < threads; t++)
        get_thread(p, &r, state, t);
    for (size_t i = 0; i < plan->ghosts.count; i++)
        state->slots[plan->ghosts.items[i]] = bits_get_number(&r);
    if (!plan->model->layout.is_simple)
        extras_get(p, r, state);
}
