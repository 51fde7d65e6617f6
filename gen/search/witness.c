/* A complete execution is found by best-first search. A state's cost is its depth plus twice the
 * control points still ahead. */
#include "search/witness.h"

#include "search/timing.h"
#include "semantics/races.h"

struct entry {
    state_id id;
    size_t depth;
};
typedef LIST(struct entry) bucket;

struct finder {
    struct arena *arena;
    struct store store;
    LIST(bucket) by_cost;
    size_t cheapest; /* no bucket before this one has an entry */
};

static void visit(struct finder *f, const struct state *state, state_id parent, size_t depth) {
    size_t known = f->store.count, cost = depth;
    state_id id = store_add(&f->store, state, parent);
    if (id < known)
        return;
    for (size_t t = 0; t < state->model->threads.count; t++)
        cost += 2 * (state->model->threads.items[t]->points.count - state->pcs[t]);
    while (f->by_cost.count <= cost)
        PUSH(f->arena, f->by_cost, (bucket){0});
    PUSH(f->arena, f->by_cost.items[cost], ((struct entry){id, depth}));
    f->cheapest = cost < f->cheapest ? cost : f->cheapest;
}

static bool take(struct finder *f, struct entry *entry) {
    while (f->cheapest < f->by_cost.count && !f->by_cost.items[f->cheapest].count)
        f->cheapest++;
    if (f->cheapest == f->by_cost.count)
        return false;
    bucket *best = &f->by_cost.items[f->cheapest];
    *entry = best->items[--best->count];
    return true;
}

static void add_step(struct arena *arena, struct witness *witness, const struct trace_step *step) {
    const struct move *move = &step->move;
    size_t instant = (move->instant + 1U) / 2;
    for (size_t i = 0; i < witness->steps.count; i++) {
        struct witness_step *earlier = &witness->steps.items[i];
        earlier->instant += instant && earlier->instant >= instant;
        if (move->at && earlier->location == move->location) {
            earlier->met += earlier->met >= move->at;
            earlier->added += earlier->added >= move->at;
        }
    }
    const struct method *method = step->point->access.method;
    size_t met = method && method->defined ? move->at - 1U : move->source;
    PUSH(arena, witness->steps,
         ((struct witness_step){step->point->thread->index, move->location, met, move->at,
                                instant}));
}

/* The trace is changed. */
static struct witness witness_of(const struct model *model, struct trace *trace) {
    struct witness witness = {.found = timing_choose(model, trace)};
    for (size_t i = 0; witness.found && i < trace->steps.count; i++)
        add_step(model->arena, &witness, &trace->steps.items[i]);
    return witness;
}

enum { MAX_VISITED = 500000 };

struct witness witness_find(const struct model *model) {
    struct arena scratch = {0};
    struct finder f = {.arena = &scratch, .store = store_whole(&scratch, model)};
    struct fault fault = {0};
    struct state *state = step_start(&scratch, model, &fault);
    size_t bound = search_bound(model) > DEFAULT_BOUND ? search_bound(model) : DEFAULT_BOUND;
    struct witness witness = {0};
    struct successors next = {.arena = &scratch, .bound = bound};
    visit(&f, state, 0, 0);
    for (struct entry entry; f.store.count < MAX_VISITED && take(&f, &entry);) {
        store_load(&f.store, &scratch, entry.id, state);
        if (state_finished(state)) {
            struct trace trace =
                trace_through(&f.store, &scratch, store_path(&f.store, &scratch, entry.id));
            witness = witness_of(model, &trace);
            break;
        }
        for (size_t t = model->threads.count; t-- > 0;) {
            successors_of(&next, state, t);
            for (size_t i = next.fault.message ? 0 : next.count; i-- > 0;)
                visit(&f, next.items[i].state, entry.id, entry.depth + 1);
        }
    }
    store_free(&f.store);
    arena_free(&scratch);
    return witness;
}

struct witness witness_of_state(const struct store *store, state_id id) {
    struct arena scratch = {0};
    struct trace trace = trace_replay(store, &scratch, id).trace;
    struct witness witness = witness_of(store->packer->plan->model, &trace);
    arena_free(&scratch);
    return witness;
}

static void end_at_race(struct arena *arena, struct trace *trace) {
    struct state *state = state_clone(arena, trace->first);
    size_t count = 0;
    for (; count < trace->steps.count && !state->race.has_happened; count++) {
        const struct trace_step *step = &trace->steps.items[count];
        step_apply(arena, state, step->point, &step->move, &(struct fault){0});
    }
    trace->steps.count = count;
    trace->last = state;
}

struct witness witness_of_race(const struct store *store, state_id id) {
    struct arena scratch = {0};
    struct trace trace = trace_replay(store, &scratch, id).trace;
    struct witness witness = {0};
    end_at_race(&scratch, &trace);
    struct race race = trace.last->race;
    if (race.has_happened) {
        const struct trace_step *last = &trace.steps.items[trace.steps.count - 1];
        witness = witness_of(store->packer->plan->model, &trace);
        witness.race =
            (struct witness_race){last->move.location,
                                  {race.thread, last->point->thread->index},
                                  {race.kind, race_kind_of(&last->point->access, &last->move)}};
    }
    arena_free(&scratch);
    return witness;
}
