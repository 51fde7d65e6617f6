#include "refinement/match.h"

#include "refinement/waits.h"

#include <stdlib.h>
#include <string.h>

/* The same abstract step explains many concrete ones, so it is taken once. */
struct abstract_state {
    const struct state *state;
    explanation_list *successors; /* by thread */
    uint64_t expanded;            /* a bit for each thread whose successors are known */
    uint64_t refused;             /* and for each of those whose call has a false `requires` */
};

/* A library's release fence makes the client's later writes release too. */
static bool same_timeline(struct timeline a, struct timeline c) {
    for (size_t i = 0; i < a.length && a.length == c.length; i++)
        if (a.ops[i].value != c.ops[i].value || a.ops[i].kind != c.ops[i].kind ||
            a.ops[i].covered != c.ops[i].covered || a.ops[i].releasing > c.ops[i].releasing)
            return false;
    return a.length == c.length;
}

/* The first client location at which the concrete memory allows more, or SIZE_MAX. */
static size_t memory_mismatch(const struct matcher *k, const struct state *a,
                              const struct state *c) {
    for (size_t x = 0; x < a->locations; x++) {
        if (x == k->object)
            continue;
        if (!same_timeline(state_timeline(a, x), state_timeline(c, x)))
            return x;
        for (size_t t = 0; !k->is_blind && t < k->abstract->threads.count; t++)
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

static void keep(struct matcher *k, struct explanation e) {
    for (size_t i = 0; i < k->found.count; i++)
        if (k->found.items[i].id == e.id && k->found.items[i].performed == e.performed)
            return;
    PUSH(&k->arena, k->found, e);
}

static struct explanation explain(struct matcher *k, const struct state *state) {
    state_id id = store_add(&k->store, state, 0);
    if (id == k->abstract_states.count) {
        struct abstract_state *added = NEW(&k->arena, struct abstract_state);
        added->state = state_clone(&k->arena, state);
        added->successors = NEW_ARRAY(&k->arena, k->abstract->threads.count, explanation_list);
        PUSH(&k->arena, k->abstract_states, added);
    }
    return (struct explanation){k->abstract_states.items[id]->state, id, 0};
}

static const struct definition *definition_in(const struct matcher *k) {
    return definition_of(k->abstract->locations.items[k->object]);
}

static const struct datum *last_state(const struct matcher *k, struct arena *arena,
                                      const struct state *a) {
    struct timeline line = state_timeline(a, k->object);
    return eval_states(arena, definition_in(k), line, &(struct fault){0})[line.length - 1];
}

/* The call that the thread stands at. */
static struct invocation call_of(const struct state *a, size_t t) {
    const struct point *point = state_point(a, t);
    struct invocation call = {.method = point->access.method, .caller = point->thread->id};
    for (size_t i = 0; i < point->access.arguments.count; i++)
        call.arguments[i] = eval_number(a, point->access.arguments.items[i], &(struct fault){0});
    return call;
}

/* The thread's successors have a fault. This finds its place in the definition, if it has one. */
static void locate_fault(struct matcher *k, const struct abstract_state *from, size_t t) {
    const struct access *access = &state_point(from->state, t)->access;
    if (!access->method || !definition_in(k) || access->place.variable->first != k->object)
        return;
    struct arena arena = {0};
    struct fault fault = {0};
    struct invocation call = call_of(from->state, t);
    const struct datum *state = last_state(k, &arena, from->state);
    if (defined_allows(&arena, state, &call, &fault)) {
        defined_result(&arena, state, &call, &fault);
        eval_next_state(&arena, state, &call, &fault);
    }
    fault_note(&k->fault, fault.message ? fault.message : k->next.fault.message,
               fault.message ? fault.span : call.method->defined->span);
    arena_free(&arena);
}

static explanation_list abstract_steps(struct matcher *k, state_id id, size_t t) {
    struct abstract_state *from = k->abstract_states.items[id];
    if (!(from->expanded >> t & 1)) {
        from->expanded |= (uint64_t)1 << t;
        successors_of(&k->next, from->state, t);
        from->refused |= (uint64_t)k->next.fault.is_breach << t;
        if (k->next.fault.message && !k->next.fault.is_breach)
            locate_fault(k, from, t);
        for (size_t i = 0; i < k->next.count; i++)
            PUSH(&k->arena, from->successors[t], explain(k, k->next.items[i].state));
    }
    return from->successors[t];
}

/* Keeps the abstract steps of one thread that fit the concrete state. */
static void follow(struct matcher *k, struct explanation from, const struct state *c, size_t t) {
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
void match_step(struct matcher *k, const explanation_list *from, const struct successor *step) {
    const struct state *c = step->state;
    size_t t = step->point->thread->index;
    uint64_t bit = (uint64_t)1 << t;
    k->found.count = 0;
    for (size_t i = 0; i < from->count; i++) {
        struct explanation e = from->items[i];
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

bool explanations_include(const explanation_list *larger, const explanation_list *smaller) {
    size_t matched = 0;
    for (size_t i = 0; i < larger->count && matched < smaller->count; i++)
        matched += !compare_explanations(&larger->items[i], &smaller->items[matched]);
    return matched == smaller->count;
}

static void propose(struct matcher *k, enum mismatch_kind kind, const struct state *a,
                    size_t location) {
    if (kind <= k->result->mismatch)
        return;
    k->result->mismatch = kind;
    k->result->abstract = state_clone(k->abstract->arena, a);
    k->result->location = location;
}

/* Looks for the abstract state that comes closest: the right result with the wrong view, else the
 * wrong result, else one in which the call cannot happen. */
void match_diagnose(struct matcher *k, const explanation_list *from, const struct successor *step) {
    size_t t = step->point->thread->index;
    for (size_t i = 0; i < from->count; i++) {
        struct explanation e = from->items[i];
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

bool match_breaks_protocol(struct matcher *k, const explanation_list *from, size_t t) {
    for (size_t i = 0; i < from->count; i++) {
        successors_of(&k->next, from->items[i].state, t);
        if (k->next.waits) {
            propose(k, MISMATCH_PROTOCOL, from->items[i].state, 0);
            k->result->fault = k->next.fault;
            return true;
        }
    }
    return false;
}

bool match_lacks_requirement(struct matcher *k, const struct state *c) {
    uint64_t calling = 0;
    for (size_t t = 0; t < k->abstract->threads.count; t++)
        calling |= (uint64_t)(state_point(c, t)->call != NULL) << t;
    for (const struct explanation *e = k->found.items; e < k->found.items + k->found.count; e++)
        if (k->abstract_states.items[e->id]->refused & calling & ~e->performed)
            return true;
    return false;
}

static bool may_wait(const struct matcher *k, const struct state *a, const struct state *c,
                     size_t thread) {
    struct arena arena = {0};
    size_t threads = k->abstract->threads.count;
    struct invocation *calls = NEW_ARRAY(&arena, threads, struct invocation);
    for (size_t t = 0; t < threads; t++)
        if (state_point(c, t)->call)
            calls[t] = call_of(a, t);
    bool may = calls_that_may_wait(&arena, last_state(k, &arena, a), calls, threads) >> thread & 1;
    arena_free(&arena);
    return may;
}

bool match_waits(struct matcher *k, const explanation_list *from, const struct state *c, size_t t) {
    for (size_t i = 0; i < from->count; i++) {
        if (from->items[i].performed)
            continue;
        if (definition_in(k) && may_wait(k, from->items[i].state, c, t))
            return true;
        if (definition_in(k))
            continue;
        successors_of(&k->next, from->items[i].state, t);
        if (!k->next.count ||
            move_misses(k->next.items->point->access.method, &k->next.items->move))
            return true;
    }
    return false;
}

void matcher_start(struct matcher *k, const struct trial *trial, struct refinement *result) {
    *k = (struct matcher){
        .abstract = trial->abstract, .object = trial->object->first, .result = result};
    k->store = store_whole(&k->arena, k->abstract);
    k->next = (struct successors){.arena = &k->arena, .bound = MAX_OPERATIONS};
    keep(k, explain(k, step_start(&k->arena, k->abstract, &(struct fault){0})));
}

void matcher_free(struct matcher *k) {
    store_free(&k->store);
    arena_free(&k->arena);
}
