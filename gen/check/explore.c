#include "check/explore.h"

#include "check/termination.h"

struct explorer {
    struct exploration *x;
    struct search search;
    struct arena *arena;
    struct state *state;
    struct successors next;
    struct graph graph;
};

size_t explore_bound(const struct model *model) {
    if (model->bound)
        return model->bound;
    return model->points.count > DEFAULT_BOUND ? model->points.count : DEFAULT_BOUND;
}

bool exploration_inconclusive(const struct exploration *x) {
    return x->exhausted || (x->cut && !x->model->bound);
}

static bool claims_hold(struct explorer *e, const claim_list *claims, enum failure_kind kind,
                        const struct point *point) {
    struct fault fault = {0};
    const struct claim *claim = eval_false_claim(e->state, claims, &fault);
    if (fault.message)
        e->x->failure = (struct failure){.kind = FAILURE_FAULT, .fault = fault};
    else if (claim)
        e->x->failure = (struct failure){.kind = kind, .point = point, .claim = claim};
    return !e->x->failure.kind;
}

static bool inspect(struct explorer *e, state_id id) {
    struct exploration *x = e->x;
    const struct model *model = x->model;
    bool checking = e->search.check_claims, finished = state_finished(e->state);
    if (finished)
        PUSH(e->arena, x->finals, id);
    for (size_t i = 0; i < model->locations.count; i++)
        if (state_timeline(e->state, i).length > x->longest)
            x->longest = state_timeline(e->state, i).length;
    if (checking && !claims_hold(e, model_invariants(model), FAILURE_INVARIANT, NULL))
        return false;
    for (size_t t = 0; t < model->threads.count; t++) {
        const struct point *point = state_point(e->state, t);
        x->reached[point->serial] = true;
        if (checking && !claims_hold(e, &point->assertions, FAILURE_ASSERTION, point))
            return false;
    }
    return !checking || !finished || claims_hold(e, &model->post, FAILURE_POST, NULL);
}

static bool expand_thread(struct explorer *e, state_id id, size_t thread) {
    struct exploration *x = e->x;
    const struct successors *next = &e->next;
    successors_of(&e->next, e->state, thread);
    if (next->fault.message && (e->search.check_claims || !next->waits)) {
        x->failure =
            (struct failure){.kind = FAILURE_FAULT, .point = next->culprit, .fault = next->fault};
        return false;
    }
    if (next->cut || next->full) {
        x->cut |= next->cut;
        x->full |= next->full;
        graph_mark_cut(&e->graph);
    }
    for (size_t i = 0; i < next->count; i++) {
        state_id target = store_add(&x->store, next->items[i].state, id);
        if (e->search.check_termination)
            graph_add_edge(&e->graph, target);
    }
    return true;
}

static bool expand(struct explorer *e, state_id id) {
    graph_add_state(&e->graph, e->state);
    for (size_t t = 0; t < e->x->model->threads.count; t++)
        if (!expand_thread(e, id, t))
            return false;
    return true;
}

static bool over_limit(const struct explorer *e) {
    const struct store *store = &e->x->store;
    return store->count > e->search.max_states ||
           (store->bytes + graph_bytes(&e->graph)) >> 20 >= MAX_SEARCH_MEBIBYTES;
}

struct exploration *explore(const struct model *model, struct search search) {
    struct arena *arena = model->arena;
    struct exploration *x = NEW(arena, struct exploration);
    x->model = model;
    x->bound = explore_bound(model);
    x->reached = NEW_ARRAY(arena, model->points.count, bool);
    struct explorer e = {.x = x,
                         .search = search,
                         .arena = arena,
                         .next = {.arena = arena, .bound = x->bound, .calls = search.calls}};
    e.state = step_start(arena, model, &x->failure.fault);
    x->failure.kind = x->failure.fault.message ? FAILURE_FAULT : FAILURE_NONE;

    state_id id = store_add(&x->store, e.state, 0);
    for (; !x->failure.kind && id < x->store.count && !x->exhausted; id++) {
        store_load(&x->store, arena, id, e.state);
        if (!inspect(&e, id) || !expand(&e, id))
            break;
        x->exhausted = over_limit(&e);
    }
    size_t thread = 0;
    if (!x->failure.kind && !x->exhausted && search.check_termination)
        x->failure.kind = graph_find_stuck(&e.graph, model->threads.count, &id, &thread);
    graph_free(&e.graph);
    if (x->failure.kind)
        x->failure.trace = store_trace(&x->store, arena, model, id);
    if (x->failure.kind == FAILURE_DEADLOCK || x->failure.kind == FAILURE_STUCK)
        x->failure.point = state_point(x->failure.trace.last, thread);
    return x;
}
