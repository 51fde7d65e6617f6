#include "refinement/plain.h"

#include "refinement/inner.h"
#include "refinement/match.h"
#include "refinement/traits.h"
#include "search/termination.h"
#include "semantics/limits.h"

enum { WORK_OF_STEP = 300, WORK_OF_EXPLANATION = 20, MOST_SPINS = 200 };

/* For the limits of the library and of the trial. */
struct tally {
    size_t calls, items, insertions;
};

struct pair {
    state_id concrete, index;
    explanation_list explanations, shadows;
    struct tally tally;
    const struct pair *parent;
    struct pair *next; /* with the same concrete state */
};

struct checker {
    struct arena arena;
    const struct trial *trial;
    const struct model *concrete;
    struct matcher matcher;
    struct matcher blind; /* for a general client of a definition with a protocol; else zero */
    struct store store;
    LIST(struct pair *) pairs; /* in the order of the search */
    LIST(struct pair *) by_concrete;
    struct successors next;
    struct graph graph;
    state_path fair; /* the pairs that fair steps lead to from the one in hand */
    bool is_live;    /* of that one, as in transaction.h */
    struct refinement result;
};

static state_id number_of(struct checker *k, const struct state *c) {
    state_id id = store_add(&k->store, c, 0);
    if (id == k->by_concrete.count)
        PUSH(&k->arena, k->by_concrete, NULL);
    return id;
}

static explanation_list copy_found(struct checker *k, const struct matcher *matcher) {
    explanation_list list = matcher->found;
    if (list.count)
        list.items = memcpy(NEW_ARRAY(&k->arena, list.count, struct explanation), list.items,
                            list.count * sizeof(struct explanation));
    return list;
}

static struct pair *add_pair(struct checker *k, state_id id, const struct pair *parent,
                             struct tally tally) {
    struct pair *pair = NEW(&k->arena, struct pair);
    *pair = (struct pair){.concrete = id,
                          .index = (state_id)k->pairs.count,
                          .explanations = copy_found(k, &k->matcher),
                          .shadows = copy_found(k, &k->blind),
                          .tally = tally,
                          .parent = parent,
                          .next = k->by_concrete.items[id]};
    PUSH(&k->arena, k->pairs, pair);
    return k->by_concrete.items[id] = pair;
}

/* A pair with more explanations than an earlier one can fail no sooner, and one with more shadows
 * allows no more calls. So that one stands for it. */
static const struct pair *visit(struct checker *k, const struct state *c, const struct pair *parent,
                                struct tally tally) {
    state_id id = number_of(k, c);
    for (const struct pair *known = k->by_concrete.items[id]; known; known = known->next)
        if (explanations_include(&k->matcher.found, &known->explanations) &&
            explanations_include(&k->blind.found, &known->shadows))
            return known;
    return add_pair(k, id, parent, tally);
}

static struct trace trace_to(const struct checker *k, const struct pair *pair) {
    state_path path = {0};
    for (; pair; pair = pair->parent)
        PUSH(k->concrete->arena, path, pair->concrete);
    return trace_through(&k->store, k->concrete->arena, path);
}

static void extend(const struct checker *k, struct trace *trace, const struct successor *step) {
    struct trace_step last = trace_step_of(k->concrete->arena, trace->last, step);
    PUSH(k->concrete->arena, trace->steps, last);
    trace->last = last.after;
}

static struct tally tally_after(const struct checker *k, struct tally tally,
                                const struct successor *step) {
    const struct access *call = trial_call(k->trial, step->point);
    bool enters = call && !step->point->call, inserts = enters && call->method->arity;
    bool returns = call && !state_point(step->state, step->point->thread->index)->call;
    bool removes = returns && call->into && call->method->yield == YIELDS_ITEM && tally.items &&
                   step->state->slots[call->into->first] != VALUE_EMPTY;
    return (struct tally){tally.calls + enters, tally.items + inserts - removes,
                          tally.insertions + inserts};
}

/* Such a client has no loop. */
static void note_met(struct checker *k, const struct point *point) {
    size_t calls = 0, *most = &k->result.calls_met[point->thread->id - 1];
    for (size_t i = 0; i <= point->index; i++)
        calls += trial_call(k->trial, point->thread->points.items[i]) != NULL;
    *most = calls > *most ? calls : *most;
}

/* Whether every call in progress still meets its `requires`, however they take effect, if the
 * thread starts its own. */
static bool keeps_requirements(struct checker *k, const struct pair *pair, const struct state *c,
                               size_t t) {
    if (!k->blind.abstract)
        return true;
    successors_of(&k->next, c, t);
    match_step(&k->blind, &pair->shadows, k->next.items);
    return !match_lacks_requirement(&k->blind, k->next.items->state);
}

/* Whether the thread makes the call that it is at. If the client must not, that is a mismatch. */
static bool may_call(struct checker *k, const struct pair *pair, const struct state *c,
                     const struct access *call) {
    const struct trial *trial = k->trial;
    const struct point *point = k->result.point;
    int64_t argument = call->value ? eval_number(c, call->value, &(struct fault){0}) : 0;
    const char *broken = limit_broken(
        trial->library->library, (struct call_request){call->method, point->thread->id, argument,
                                                       pair->tally.items, pair->tally.insertions});
    if (trial->is_general) {
        if (trial->most_calls && pair->tally.calls >= trial->most_calls)
            return false;
        note_met(k, point);
        return !broken && keeps_requirements(k, pair, c, point->thread->index);
    }
    if (broken) {
        k->result.mismatch = MISMATCH_PROTOCOL;
        k->result.fault = (struct fault){.message = broken, .span = point->span};
    }
    return !broken &&
           !(call->method->guarded && !call->method->defined &&
             match_breaks_protocol(&k->matcher, &pair->explanations, point->thread->index));
}

/* Puts the thread's steps in `k->next`. Returns whether it takes them. */
static bool find_steps(struct checker *k, const struct pair *pair, const struct state *c,
                       size_t t) {
    struct refinement *result = &k->result;
    const struct point *point = result->point = state_point(c, t);
    const struct access *call = point->call ? NULL : trial_call(k->trial, point);
    bool moves = !call || may_call(k, pair, c, call);
    if (moves)
        successors_of(&k->next, c, t);
    if (moves && k->next.fault.message) {
        result->mismatch = MISMATCH_FAULT;
        result->fault = k->next.fault;
    }
    const struct claim *limit = inner_limit_broken(c, point);
    if (limit) {
        result->mismatch = MISMATCH_FAULT;
        result->fault = (struct fault){
            .message = arena_format(k->concrete->arena, "this call breaks the %s", limit->name),
            .span = point->span};
    }
    if (result->mismatch)
        result->trace = trace_to(k, pair);
    return moves && !result->mismatch;
}

static bool explain(struct checker *k, const struct pair *pair, const struct successor *step) {
    match_step(&k->matcher, &pair->explanations, step);
    if (k->blind.abstract)
        match_step(&k->blind, &pair->shadows, step);
    k->result.work +=
        WORK_OF_STEP + (k->matcher.found.count + k->blind.found.count) * WORK_OF_EXPLANATION;
    if (k->matcher.fault.message) {
        k->result.mismatch = MISMATCH_FAULT;
        k->result.fault = k->matcher.fault;
        k->result.fault_source = k->trial->object->spec->definition->source;
    } else if (step->state->race.has_happened) {
        k->result.mismatch = MISMATCH_RACE;
    } else if (k->matcher.found.count) {
        return true;
    } else {
        match_diagnose(&k->matcher, &pair->explanations, step);
    }
    k->result.trace = trace_to(k, pair);
    extend(k, &k->result.trace, step);
    trace_mark_race(&k->result.trace);
    return false;
}

static void expand(struct checker *k, const struct pair *pair, const struct state *c, size_t t) {
    const struct successors *next = &k->next;
    bool is_calling = state_point(c, t)->call;
    if (!find_steps(k, pair, c, t))
        return;
    k->result.cut |= next->cut;
    k->result.full |= next->full;
    k->is_live |= is_calling && (next->cut || next->full);
    for (size_t i = 0; i < next->count && explain(k, pair, &next->items[i]); i++) {
        const struct successor *step = &next->items[i];
        if (trial_call(k->trial, step->point))
            reach_note(k->trial->reach, step->point, step->move.at, step->state);
        const struct pair *after = visit(k, step->state, pair, tally_after(k, pair->tally, step));
        k->is_live |= is_calling && !state_point(step->state, t)->call;
        if (is_calling && !i)
            PUSH(&k->arena, k->fair, after->index);
    }
}

/* The first thread in a call that the object does not keep waiting, or SIZE_MAX. */
static size_t first_owed(struct checker *k, const struct pair *pair, const struct state *c) {
    for (size_t t = 0; t < k->concrete->threads.count; t++)
        if (state_point(c, t)->call && !match_waits(&k->matcher, &pair->explanations, c, t))
            return t;
    return SIZE_MAX;
}

static void expand_all(struct checker *k, const struct pair *pair, const struct state *c) {
    k->is_live = false;
    k->fair.count = 0;
    for (size_t t = 0; t < k->concrete->threads.count && !k->result.mismatch; t++)
        expand(k, pair, c, t);
    if (!k->trial->search.check_termination)
        return;
    k->is_live = k->is_live || first_owed(k, pair, c) == SIZE_MAX;
    graph_add_state(&k->graph, k->is_live, false);
    for (size_t i = 0; !k->is_live && i < k->fair.count; i++)
        graph_add_edge(&k->graph, k->fair.items[i]);
}

/* Lets the thread take fair steps until it comes round or waits. Returns false if it leaves its
 * call. */
static bool spin(struct checker *k, struct trace *trace, size_t t) {
    bool *visited = NEW_ARRAY(&k->arena, k->concrete->threads.items[t]->points.count, bool);
    for (size_t i = 0; i < MOST_SPINS && !visited[trace->last->pcs[t]]; i++) {
        visited[trace->last->pcs[t]] = true;
        successors_of(&k->next, trace->last, t);
        if (!k->next.count || k->next.fault.message)
            return !k->next.fault.message && !k->next.full;
        if (!state_point(k->next.items[0].state, t)->call)
            return false;
        extend(k, trace, &k->next.items[0]);
    }
    return true;
}

static void report_hang(struct checker *k, const struct pair *pair) {
    struct trace trace = trace_to(k, pair);
    size_t owed = first_owed(k, pair, trace.last), threads = k->concrete->threads.count;
    k->next.bound = SIZE_MAX;
    for (size_t i = 1; owed != SIZE_MAX && i <= threads; i++)
        if (state_point(trace.last, (owed + i) % threads)->call &&
            !spin(k, &trace, (owed + i) % threads))
            return;
    if (owed == SIZE_MAX)
        return;
    trace.may_be_long = true;
    k->result.mismatch = MISMATCH_HANG;
    k->result.trace = trace;
    k->result.point = state_point(trace.last, owed);
}

/* Returns the initial state, which the first pair has. */
static struct state *start(struct checker *k, const struct trial *trial, size_t bound) {
    *k = (struct checker){
        .trial = trial, .concrete = trial->concrete, .result.bound = search_bound(trial->concrete)};
    k->store = store_whole(&k->arena, k->concrete);
    k->next = (struct successors){.arena = &k->arena, .bound = bound};
    matcher_start(&k->matcher, trial, &k->result);
    if (trial->is_general && spec_has_requirements(trial->object->spec))
        matcher_start(&k->blind, trial, &k->result);
    k->blind.is_blind = true;
    struct state *c = step_start(&k->arena, k->concrete, &(struct fault){0});
    visit(k, c, NULL, (struct tally){0});
    return c;
}

static struct refinement finish(struct checker *k, const struct pair *last) {
    for (; last->parent; last = last->parent)
        k->result.depth++;
    k->result.pairs = k->pairs.count;
    matcher_free(&k->matcher);
    matcher_free(&k->blind);
    graph_free(&k->graph);
    store_free(&k->store);
    arena_free(&k->arena);
    return k->result;
}

struct refinement plain_search(const struct trial *trial) {
    struct checker k;
    struct refinement *r = &k.result;
    struct state *c = start(&k, trial, search_bound(trial->concrete));
    while (r->expanded < k.pairs.count && !r->mismatch && !r->stopped) {
        const struct pair *pair = k.pairs.items[r->expanded++];
        store_load(&k.store, &k.arena, pair->concrete, c);
        expand_all(&k, pair, c);
        r->bytes = k.arena.total + k.matcher.arena.total + k.blind.arena.total +
                   store_bytes(&k.store) + graph_bytes(&k.graph);
        r->stopped = search_must_stop(trial->search.limits, k.pairs.count,
                                      k.pairs.count - r->expanded, r->bytes);
        if (!r->stopped && trial->work && r->work > trial->work)
            r->stopped = STOP_WORK;
    }
    struct stuck stuck =
        r->mismatch || r->stopped ? (struct stuck){0} : graph_find_stuck(&k.graph, 1);
    if (stuck.kind)
        report_hang(&k, k.pairs.items[stuck.state]);
    return finish(&k, k.pairs.items[r->expanded - 1]);
}

struct refinement plain_follow(const struct trial *trial, const schedule *turns, bool hangs) {
    struct checker k;
    struct state *c = start(&k, trial, SIZE_MAX);
    const struct pair *pair = k.pairs.items[0];
    size_t i = 0;
    for (; i < turns->count && find_steps(&k, pair, c, turns->items[i].thread); i++) {
        size_t move = turns->items[i].move;
        if (move >= k.next.count || !explain(&k, pair, &k.next.items[move]))
            break;
        state_copy(&k.arena, c, k.next.items[move].state);
        pair =
            add_pair(&k, number_of(&k, c), pair, tally_after(&k, pair->tally, &k.next.items[move]));
    }
    if (hangs && i == turns->count)
        report_hang(&k, pair);
    k.result.expanded = k.pairs.count;
    k.result.trace.may_be_long = true;
    return finish(&k, pair);
}
