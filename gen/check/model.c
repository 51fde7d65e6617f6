#include "check/model.h"

#include "induction/simulation.h"

enum induction_fate induction_fate_of(const struct model *model, const struct choices *c) {
    if (!model_has_outline(model) || model->is_linked)
        return INDUCTION_NO_OUTLINE;
    if (!model_has_logic(model))
        return INDUCTION_NO_LOGIC;
    return c->no_induction ? INDUCTION_DECLINED : INDUCTION_CHECKED;
}

static struct verdict *verdict_on(enum verdict_kind kind, const struct exploration *x) {
    struct verdict *v = verdict_new(kind, x->model);
    v->coverage = coverage_of_search(x);
    v->failure = x->failure;
    v->calls = x->search.calls;
    return v;
}

/* A library's threads all have the same points, and those inside a call are not the client's. */
static struct vacuity vacuity_of(const struct exploration *x) {
    const struct model *model = x->model;
    struct vacuity vacuity = {.never_terminates = !x->finals.count};
    size_t count = model->library ? model->threads.items[0]->points.count : model->points.count;
    for (size_t i = 0; i < count; i++) {
        const struct point *point = model->points.items[i];
        bool reached = x->reached[i] || point->call;
        for (size_t t = 1; model->library && t < model->threads.count; t++)
            reached |= x->reached[model->threads.items[t]->points.items[i]->serial];
        if (!reached)
            PUSH(model->arena, vacuity.unreached, point);
    }
    return vacuity;
}

static struct induction_limits limits_for(const struct exploration *x, const struct choices *c) {
    return induction_limits_for(x, c->induction_bound, (unsigned)c->solver_milliseconds);
}

static struct search search_for_failures(const struct model *model, const struct choices *c) {
    struct search search = c->search;
    search.check_claims = true;
    search.check_termination = !c->no_termination && !model->library;
    return search;
}

static void judge(struct verdict *v, const struct exploration *x, const struct choices *c) {
    if (!x->stopped)
        v->vacuity = vacuity_of(x);
    if (x->stopped >= STOP_TIME)
        return;
    v->fate = induction_fate_of(x->model, c);
    if (v->fate != INDUCTION_CHECKED)
        return;
    v->limits = limits_for(x, c);
    v->induction =
        x->model->library ? simulation_check(x->model, v->limits) : induction_check(x, v->limits);
    v->stopped = v->induction.undecided.count ? budget_spent() : STOP_NONE;
}

struct verdict *model_check(const struct model *model, const struct choices *c, size_t calls) {
    struct search search = search_for_failures(model, c);
    search.wants_longest = induction_fate_of(model, c) == INDUCTION_CHECKED;
    search.calls = calls;
    struct exploration *x = explore(model, search);
    struct verdict *v = verdict_on(model->library ? ON_SIMULATION : ON_CLIENT, x);
    v->skips_termination = c->no_termination && !model->library;
    if (!x->failure.kind)
        judge(v, x, c);
    store_free(&x->store);
    return v;
}

struct verdict *model_explore(const struct model *model, const struct choices *c) {
    struct exploration *x = explore_once(model, search_for_failures(model, c));
    struct verdict *v = verdict_on(ON_CLIENT, x);
    v->skips_termination = c->no_termination;
    v->fate = induction_fate_of(model, c);
    store_free(&x->store);
    return v;
}

/* Candidates must hold in every state, so this search has no reductions. It may find a failure that
 * an earlier one was stopped before, and there is then nothing to repair. */
static struct verdict *infer_on(struct model *model, const struct choices *c, size_t seconds) {
    struct search search = c->search;
    search.check_claims = true;
    search.reductions = 0;
    struct exploration *x = explore(model, search);
    struct verdict *v = verdict_on(ON_INFERENCE, x);
    if (!x->failure.kind)
        v->repair = repair_outline(model, x, limits_for(x, c), (unsigned)seconds);
    store_free(&x->store);
    return v;
}

/* Instants multiply the states, so an outline that has none gets them last. */
struct verdict *model_infer(struct model *model, const struct choices *c) {
    struct model *copy = model_for_induction(model);
    double start = seconds_now();
    struct verdict *v = infer_on(copy, c, c->repair_seconds);
    if (v->repair.result == REPAIR_NONE && copy->layout.sc.parts && !copy->layout.clock) {
        size_t spent = (size_t)(seconds_now() - start);
        copy->kept_topics |= TOPIC_INSTANTS;
        model_set_memory(copy, copy->memory);
        v = infer_on(copy, c, spent < c->repair_seconds ? c->repair_seconds - spent : 0);
    }
    model->invariants = copy->invariants;
    model_find_topics(model);
    model_set_memory(model, model->memory);
    return v;
}

struct verdict *model_outcomes(const struct model *model, const struct choices *c) {
    claim_list columns = model_columns(model);
    struct search search = c->search;
    PUSH_ALL(model->arena, search.observed, columns);
    PUSH_ALL(model->arena, search.observed, model->post);
    if (model->outcomes && model->outcomes->filter)
        PUSH(model->arena, search.observed, ((struct claim){.expr = model->outcomes->filter}));
    struct exploration *x = explore(model, search);
    struct verdict *v = verdict_on(ON_OUTCOMES, x);
    if (!v->failure.kind) {
        v->finals = final_states_of(x, columns, &v->failure.fault);
        v->failure.kind = v->failure.fault.message ? FAILURE_FAULT : FAILURE_NONE;
    }
    if (c->wants_witnesses && verdict_result(v) == RESULT_HOLDS)
        final_states_witness(x, &v->finals);
    store_free(&x->store);
    return v;
}
