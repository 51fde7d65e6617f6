#include "refinement/refinement.h"

#include <stdlib.h>
#include <string.h>

/* An abstract state, and the threads that have made the call which they are concretely inside. */
struct explanation {
    const struct state *state;
    state_id id;
    uint64_t performed;
};
typedef LIST(struct explanation) explanation_list;

/* The same abstract step explains many concrete ones, so it is taken once. */
struct abstract_state {
    const struct state *state;
    explanation_list *successors; /* by thread */
    uint64_t expanded;            /* a bit for each thread whose successors are known */
};

struct pair {
    state_id concrete;
    explanation_list explanations;
    size_t parent;
    struct pair *next; /* with the same concrete state */
};

struct checker {
    struct arena arena;
    const struct model *abstract, *concrete;
    size_t object; /* its location */
    struct store abstract_store, concrete_store;
    LIST(struct abstract_state *) abstract_states; /* by id */
    LIST(struct pair *) pairs;                     /* in the order of the search */
    LIST(struct pair *) by_concrete;
    struct successors concrete_next, abstract_next;
    explanation_list found; /* for the step in hand */
    struct refinement result;
};

static bool same_timeline(struct timeline a, struct timeline c) {
    for (size_t i = 0; i < a.length && a.length == c.length; i++)
        if (a.ops[i].value != c.ops[i].value || a.ops[i].kind != c.ops[i].kind ||
            a.ops[i].covered != c.ops[i].covered || a.ops[i].releasing != c.ops[i].releasing)
            return false;
    return a.length == c.length;
}

/* The first client location at which the concrete memory allows more, or SIZE_MAX. */
static size_t memory_mismatch(const struct checker *k, const struct state *a,
                              const struct state *c) {
    for (size_t x = 0; x < a->locations; x++) {
        if (x == k->object)
            continue;
        if (!same_timeline(state_timeline(a, x), state_timeline(c, x)))
            return x;
        for (size_t t = 0; t < k->abstract->threads.count; t++)
            if (state_tview(a, t)[x] > state_tview(c, t)[x])
                return x;
    }
    return SIZE_MAX;
}

static bool same_thread(const struct state *a, const struct state *c, size_t t) {
    const struct thread *thread = a->model->threads.items[t];
    for (size_t i = 0; i < thread->regs.count; i++) {
        const struct reg *reg = thread->regs.items[i];
        if (!reg->is_auxiliary && a->slots[reg->first] != c->slots[reg->first])
            return false;
    }
    return a->pcs[t] == c->pcs[t];
}

static void keep(struct checker *k, struct explanation e) {
    for (size_t i = 0; i < k->found.count; i++)
        if (k->found.items[i].id == e.id && k->found.items[i].performed == e.performed)
            return;
    PUSH(&k->arena, k->found, e);
}

static struct explanation explain(struct checker *k, const struct state *state) {
    state_id id = store_add(&k->abstract_store, state, 0);
    if (id == k->abstract_states.count) {
        struct abstract_state *added = NEW(&k->arena, struct abstract_state);
        added->state = state_clone(&k->arena, state);
        added->successors = NEW_ARRAY(&k->arena, k->abstract->threads.count, explanation_list);
        PUSH(&k->arena, k->abstract_states, added);
    }
    return (struct explanation){k->abstract_states.items[id]->state, id, 0};
}

static explanation_list abstract_steps(struct checker *k, state_id id, size_t t) {
    struct abstract_state *from = k->abstract_states.items[id];
    if (!(from->expanded >> t & 1)) {
        from->expanded |= (uint64_t)1 << t;
        successors_of(&k->abstract_next, from->state, t);
        for (size_t i = 0; i < k->abstract_next.count; i++)
            PUSH(&k->arena, from->successors[t], explain(k, k->abstract_next.items[i].state));
    }
    return from->successors[t];
}

/* Keeps the abstract steps of one thread that fit the concrete state. */
static void follow(struct checker *k, struct explanation from, const struct state *c, size_t t) {
    bool inside = state_point(c, t)->call;
    explanation_list steps = abstract_steps(k, from.id, t);
    for (size_t i = 0; i < steps.count; i++) {
        struct explanation e = steps.items[i];
        e.performed = from.performed | (uint64_t)inside << t;
        if ((inside || same_thread(e.state, c, t)) && memory_mismatch(k, e.state, c) == SIZE_MAX)
            keep(k, e);
    }
}

static int compare_explanations(const void *a, const void *b) {
    const struct explanation *x = a, *y = b;
    if (x->id != y->id)
        return x->id < y->id ? -1 : 1;
    return (x->performed > y->performed) - (x->performed < y->performed);
}

/* A thread inside a call may make the abstract call at any moment. */
static void explain_step(struct checker *k, const struct pair *from, const struct successor *step) {
    const struct state *c = step->state;
    size_t t = step->point->thread->index;
    uint64_t bit = (uint64_t)1 << t;
    k->found.count = 0;
    for (size_t i = 0; i < from->explanations.count; i++) {
        struct explanation e = from->explanations.items[i];
        if (state_point(c, t)->call)
            keep(k, e);
        else if (!step->point->call)
            follow(k, e, c, t);
        else if (e.performed & bit && same_thread(e.state, c, t))
            keep(k, (struct explanation){e.state, e.id, e.performed & ~bit});
    }
    for (size_t i = 0; i < k->found.count; i++)
        for (size_t u = 0; u < k->abstract->threads.count; u++)
            if (state_point(c, u)->call && !(k->found.items[i].performed >> u & 1))
                follow(k, k->found.items[i], c, u);
    SORT(k->found, compare_explanations);
}

static bool includes(const explanation_list *larger, const explanation_list *smaller) {
    size_t matched = 0;
    for (size_t i = 0; i < larger->count && matched < smaller->count; i++)
        matched += !compare_explanations(&larger->items[i], &smaller->items[matched]);
    return matched == smaller->count;
}

/* A pair with more explanations than an earlier one can fail no sooner, so it is left out. */
static void visit(struct checker *k, const struct state *c, size_t parent) {
    state_id id = store_add(&k->concrete_store, c, 0);
    if (id == k->by_concrete.count)
        PUSH(&k->arena, k->by_concrete, NULL);
    for (const struct pair *known = k->by_concrete.items[id]; known; known = known->next)
        if (includes(&k->found, &known->explanations))
            return;
    struct pair *pair = NEW(&k->arena, struct pair);
    *pair = (struct pair){.concrete = id, .parent = parent, .next = k->by_concrete.items[id]};
    pair->explanations.count = k->found.count;
    pair->explanations.items = memcpy(NEW_ARRAY(&k->arena, k->found.count, struct explanation),
                                      k->found.items, k->found.count * sizeof(struct explanation));
    k->by_concrete.items[id] = pair;
    PUSH(&k->arena, k->pairs, pair);
}

static struct trace trace_to(const struct checker *k, size_t index) {
    struct arena *arena = k->concrete->arena;
    state_path path = {0};
    for (bool more = true; more; more = index, index = k->pairs.items[index]->parent)
        PUSH(arena, path, k->pairs.items[index]->concrete);
    return trace_through(&k->concrete_store, arena, path);
}

static void propose(struct checker *k, enum mismatch_kind kind, const struct state *a,
                    size_t location) {
    if (kind <= k->result.mismatch)
        return;
    k->result.mismatch = kind;
    k->result.abstract = state_clone(k->concrete->arena, a);
    k->result.location = location;
}

/* Looks for the abstract state that comes closest: the right result with the wrong view, else the
 * wrong result, else one in which the call cannot happen. */
static void diagnose(struct checker *k, const struct pair *from, const struct successor *step) {
    size_t t = step->point->thread->index;
    for (size_t i = 0; i < from->explanations.count; i++) {
        struct explanation e = from->explanations.items[i];
        propose(k, e.performed >> t & 1 ? MISMATCH_RESULT : MISMATCH_BLOCKED, e.state, 0);
        if (e.performed >> t & 1)
            continue;
        explanation_list steps = abstract_steps(k, e.id, t);
        for (size_t j = 0; j < steps.count; j++) {
            const struct state *a = steps.items[j].state;
            size_t x = memory_mismatch(k, a, step->state);
            propose(k,
                    same_thread(a, step->state, t) && x != SIZE_MAX ? MISMATCH_VIEW
                                                                    : MISMATCH_RESULT,
                    a, x);
        }
    }
}

/* A thread that is about to make a call finds that the abstract object refuses it. */
static bool breaks_protocol(struct checker *k, const struct pair *pair, size_t t) {
    for (size_t i = 0; i < pair->explanations.count; i++) {
        successors_of(&k->abstract_next, pair->explanations.items[i].state, t);
        if (k->abstract_next.waits) {
            propose(k, MISMATCH_PROTOCOL, pair->explanations.items[i].state, 0);
            k->result.fault = k->abstract_next.fault;
            return true;
        }
    }
    return false;
}

static bool expand(struct checker *k, size_t index, const struct state *c, size_t t) {
    const struct pair *pair = k->pairs.items[index];
    const struct successors *next = &k->concrete_next;
    struct refinement *result = &k->result;
    const struct point *point = result->point = state_point(c, t);
    const struct method *method =
        point->call ? NULL : k->abstract->points.items[point->serial]->access.method;
    successors_of(&k->concrete_next, c, t);
    result->cut |= next->cut;
    result->full |= next->full;
    if (next->fault.message) {
        result->mismatch = MISMATCH_FAULT;
        result->fault = next->fault;
    }
    if (result->mismatch || (method && method->guarded && breaks_protocol(k, pair, t))) {
        result->trace = trace_to(k, index);
        return false;
    }
    for (size_t i = 0; i < next->count; i++) {
        const struct successor *step = &next->items[i];
        explain_step(k, pair, step);
        if (!k->found.count) {
            diagnose(k, pair, step);
            result->trace = trace_to(k, index);
            struct trace_step last = trace_step_of(k->concrete->arena, result->trace.last, step);
            PUSH(k->concrete->arena, result->trace.steps, last);
            result->trace.last = last.after;
            return false;
        }
        if (point->call && !state_point(step->state, t)->call)
            result->returned[point->call->serial] = true;
        visit(k, step->state, index);
    }
    return true;
}

struct refinement refinement_check(const struct model *abstract, const struct model *concrete,
                                   const struct variable *object, struct limits limits) {
    struct checker k = {.abstract = abstract, .concrete = concrete, .object = object->first};
    k.abstract_store = store_whole(&k.arena, abstract);
    k.concrete_store = store_whole(&k.arena, concrete);
    k.result.bound = search_bound(concrete);
    k.concrete_next = (struct successors){.arena = &k.arena, .bound = k.result.bound};
    k.abstract_next = (struct successors){.arena = &k.arena, .bound = MAX_OPERATIONS};
    k.result.returned = NEW_ARRAY(concrete->arena, abstract->points.count, bool);
    struct fault ignored = {0};
    struct state *c = step_start(&k.arena, concrete, &ignored);
    keep(&k, explain(&k, step_start(&k.arena, abstract, &ignored)));
    visit(&k, c, 0);
    for (size_t index = 0; index < k.pairs.count && !k.result.mismatch && !k.result.stopped;
         index++) {
        store_load(&k.concrete_store, &k.arena, k.pairs.items[index]->concrete, c);
        for (size_t t = 0; t < concrete->threads.count && expand(&k, index, c, t); t++)
            continue;
        k.result.expanded = index + 1;
        k.result.bytes = k.arena.total + store_bytes(&k.concrete_store);
        k.result.stopped = search_must_stop(limits, k.pairs.count,
                                            k.pairs.count - k.result.expanded, k.result.bytes);
    }
    for (size_t index = k.result.expanded - 1; index; index = k.pairs.items[index]->parent)
        k.result.depth++;
    k.result.pairs = k.pairs.count;
    store_free(&k.abstract_store);
    store_free(&k.concrete_store);
    arena_free(&k.arena);
    return k.result;
}
