/* A breadth-first search makes the graph of states and calls, whose paths are the histories. A
 * second gives each method one list of arguments for each state and caller, and so goes deeper. */
#include "search/histories.h"

#include "base/hash.h"
#include "model/examples.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_CALLS = 256, MOST_LISTS = 400, LEAST_CALLERS = 3, MOST_CALLERS = 8 };
enum { MOST_WORK = 1500000, WORK_OF_A_CALL = 40, BUCKETS = 1 << 13 }; /* in parts of expressions */

struct node {
    const struct datum *state;
    const struct call *way; /* by which it was first reached; NULL at the start */
    struct call *calls;     /* that leave it, newest first */
    const struct call *via; /* by which the latest visit came here */
    struct node *same_hash;
    size_t depth, visit;
};

struct call {
    struct invocation invocation;
    struct node *from, *to;
    struct call *next;
};

struct graph {
    struct arena arena;
    LIST(struct node *) nodes; /* by depth */
    struct node **buckets;
    size_t depth; /* all calls from the nodes before it are there */
    size_t work, visits;
    bool is_narrow, is_exhaustive, has_overflowed;
};

struct searcher {
    struct arena *arena;
    const struct definition *definition;
    struct histories *result;
    size_t weight;   /* of all the definition's expressions */
    uint32_t called; /* a bit for each method */
};

static bool weigh(const struct expr *expr, void *context) {
    struct searcher *s = context;
    struct histories *h = s->result;
    s->weight++;
    if (s->definition->reads_callers && expr->kind == EXPR_CONSTANT &&
        expr->value <= MOST_CALLERS && expr->value > (int64_t)h->callers)
        h->callers = (size_t)expr->value;
    return true;
}

static void add_value(struct searcher *s, int64_t value) {
    for (size_t i = 0; i < s->result->values.count; i++)
        if (s->result->values.items[i] == value)
            return;
    PUSH(s->arena, s->result->values, value);
}

static void choose_values(struct searcher *s) {
    const struct definition *definition = s->definition;
    struct examples examples = examples_for(&definition->spec);
    for (size_t i = 0; i < examples.count; i++)
        add_value(s, examples.values[i]);
    if (examples.count) {
        add_value(s, 0);
        add_value(s, -1);
    }
    s->result->callers = definition->reads_callers ? LEAST_CALLERS : 1;
    definition_visit(definition, weigh, s);
    for (size_t i = 0; i < definition->invariants.count; i++)
        expr_all(definition->invariants.items[i].expr, weigh, s);
}

/* This is more than MOST_LISTS if there are. */
static size_t lists_for(const struct histories *h, const struct method *method) {
    size_t lists = 1;
    for (size_t i = 0; i < method->arity && lists <= MOST_LISTS; i++)
        lists *= h->values.count;
    return lists;
}

/* A sample starts with the lists whose values are all equal. */
static void fill_arguments(const struct histories *h, size_t n, bool is_sample,
                           struct invocation *call) {
    if (!h->values.count) /* no method has an argument */
        return;
    for (size_t i = 0, rest = n; i < call->method->arity; i++, rest /= h->values.count) {
        size_t choice = !is_sample ? rest : n < h->values.count ? n : (size_t)hash_both(n, i);
        call->arguments[i] = h->values.items[choice % h->values.count];
    }
}

static bool are_equal(size_t count, const struct datum *a, const struct datum *b) {
    for (size_t i = 0; i < count; i++)
        if (a[i].number != b[i].number || a[i].count != b[i].count ||
            (a[i].count && memcmp(a[i].items, b[i].items, a[i].count * sizeof(int64_t)) != 0))
            return false;
    return true;
}

static struct moment kept(const struct searcher *s, const struct invocation *call,
                          const struct datum *state) {
    struct invocation *own_call = call ? NEW(s->arena, struct invocation) : NULL;
    struct datum *own =
        state ? NEW_ARRAY(s->arena, s->definition->states.count, struct datum) : NULL;
    if (call)
        *own_call = *call;
    for (size_t i = 0; state && i < s->definition->states.count; i++) {
        int64_t *items = NEW_ARRAY(s->arena, state[i].count, int64_t);
        for (size_t j = 0; j < state[i].count; j++)
            items[j] = state[i].items[j];
        own[i] = (struct datum){state[i].number, items, state[i].count};
    }
    return (struct moment){own_call, own};
}

static void keep_path(const struct searcher *s, const struct node *node) {
    if (node->way)
        keep_path(s, node->way->from);
    PUSH(s->arena, s->result->failure,
         kept(s, node->way ? &node->way->invocation : NULL, node->state));
}

/* A definition's integers are mathematical, so an overflow only ends the search. */
static bool is_failure(struct graph *g, const struct fault *fault, bool is_false) {
    g->has_overflowed |= fault->inexact;
    return !fault->inexact && (fault->message || is_false);
}

static struct node *node_for(struct searcher *s, struct graph *g, const struct datum *state,
                             const struct call *way) {
    size_t count = s->definition->states.count;
    uint64_t hash = 0;
    for (size_t i = 0; i < count; i++) {
        hash = hash_both(hash, (uint64_t)state[i].number);
        hash = state[i].count ? hash_bytes(state[i].items, state[i].count * sizeof(int64_t), hash)
                              : hash;
        g->work += state[i].count;
    }
    struct node **bucket = &g->buckets[hash % BUCKETS], *node = *bucket;
    while (node && !are_equal(count, node->state, state))
        node = node->same_hash;
    if (node)
        return node;
    node = NEW(&g->arena, struct node);
    *node = (struct node){
        .state = state, .way = way, .same_hash = *bucket, .depth = way ? way->from->depth + 1 : 0};
    PUSH(&g->arena, g->nodes, *bucket = node);
    struct fault fault = {0};
    const struct claim *broken = defined_broken_invariant(&g->arena, s->definition, state, &fault);
    if (is_failure(g, &fault, broken)) {
        s->result->broken = fault.message ? NULL : broken;
        s->result->fault = fault;
        keep_path(s, node);
    }
    return node;
}

/* Returns whether the call can happen. */
static bool try_call(struct searcher *s, struct graph *g, struct node *from,
                     struct invocation call) {
    struct fault fault = {0};
    const struct datum *after = NULL;
    g->work += WORK_OF_A_CALL + s->weight / s->definition->method_count;
    if (defined_allows(&g->arena, from->state, &call, &fault)) {
        call.result = defined_result(&g->arena, from->state, &call, &fault);
        after = eval_next_state(&g->arena, from->state, &call, &fault);
    }
    if (is_failure(g, &fault, false)) {
        s->result->fault = fault;
        keep_path(s, from);
        PUSH(s->arena, s->result->failure, kept(s, &call, NULL));
    }
    if (!after || fault.message)
        return false;
    struct call *made = NEW(&g->arena, struct call);
    *made = (struct call){call, from, NULL, from->calls};
    from->calls = made;
    made->to = node_for(s, g, after, made);
    s->called |= 1U << call.method->defined->index;
    return true;
}

/* Each method is tried in the initial state, whatever that costs. */
static bool goes_on(struct searcher *s, const struct graph *g) {
    s->result->stopped = budget_spent();
    return !s->result->stopped && !s->result->failure.count && !g->has_overflowed &&
           (g->work < MOST_WORK / (g->is_narrow ? 4 : 1) || !g->depth);
}

static bool expand_node(struct searcher *s, struct graph *g, struct node *node) {
    struct histories *h = s->result;
    for (const struct method *method = s->definition->spec.methods; method->name; method++) {
        size_t lists = lists_for(h, method);
        h->is_sampled |= lists > MOST_LISTS;
        for (size_t caller = 1; caller <= h->callers; caller++) {
            struct invocation call = {.method = method, .caller = (int64_t)caller};
            for (size_t n = 0; n < lists && n < MOST_LISTS && !h->failure.count; n++) {
                fill_arguments(h, n, lists > MOST_LISTS, &call);
                if (try_call(s, g, node, call) && g->is_narrow)
                    break;
            }
            if (!goes_on(s, g))
                return false;
        }
    }
    return true;
}

static void grow(struct searcher *s, struct graph *g) {
    g->buckets = NEW_ARRAY(&g->arena, BUCKETS, struct node *);
    node_for(s, g, eval_initial_state(&g->arena, s->definition), NULL);
    for (size_t i = 0; i < g->nodes.count; i++) {
        g->depth = g->nodes.items[i]->depth;
        if (g->depth == MOST_CALLS || !goes_on(s, g) || !expand_node(s, g, g->nodes.items[i]))
            return;
    }
    g->depth++;
    g->is_exhaustive = true;
}

/* One <synchronises>, and the nodes that its search has come to. */
struct courtship {
    struct graph *graph;
    const struct method *method;
    const struct synchronisation *element;
    size_t depth, work;
    LIST(const struct node *) waiting;
    bool (*is_sought)(struct courtship *, const struct call *earlier, const struct call *later);
    struct searcher *searcher;
};

static bool meet_condition(struct courtship *c, const struct call *earlier,
                           const struct call *later, struct fault *fault) {
    const struct expr *when = c->element->when;
    struct frame frame = {&c->graph->arena, later->from->state, &later->invocation,
                          &earlier->invocation, earlier->to->state};
    c->work += when ? when->size : 1;
    return !when || eval_in_frame(&frame, when, fault).number;
}

static bool are_partners(struct courtship *c, const struct call *earlier,
                         const struct call *later) {
    return meet_condition(c, earlier, later, &(struct fault){0});
}

static void keep_call(const struct searcher *s, const struct call *call) {
    PUSH(s->arena, s->result->failure, kept(s, &call->invocation, call->to->state));
}

static void keep_visit(const struct searcher *s, const struct node *from, const struct node *to) {
    if (to == from)
        return;
    keep_visit(s, from, to->via->from);
    keep_call(s, to->via);
}

/* With only="last", a nearer partner may hide the fault. So the whole history is tried. */
static bool have_fault(struct courtship *c, const struct call *earlier, const struct call *later) {
    struct histories *h = c->searcher->result;
    struct fault fault = {0};
    meet_condition(c, earlier, later, &fault);
    if (!fault.message || fault.inexact)
        return false;
    keep_path(c->searcher, earlier->from);
    keep_call(c->searcher, earlier);
    keep_visit(c->searcher, earlier->to, later->from);
    size_t length = h->failure.count;
    c->work += WORK_OF_A_CALL * length;
    fault = (struct fault){0};
    defined_mark_partners(&c->graph->arena, c->element, h->failure.items, length,
                          &later->invocation, NEW_ARRAY(&c->graph->arena, length, bool), &fault);
    if (!fault.message || fault.inexact) {
        h->failure.count = 0;
        return false;
    }
    h->fault = fault;
    PUSH(c->searcher->arena, h->failure, kept(c->searcher, &later->invocation, NULL));
    return true;
}

static bool has_later_call(struct courtship *c, const struct call *earlier) {
    size_t visit = earlier->to->visit = ++c->graph->visits;
    c->waiting.count = 0;
    PUSH(&c->graph->arena, c->waiting, earlier->to);
    for (size_t i = 0; i < c->waiting.count && c->work < MOST_WORK; i++) {
        const struct node *node = c->waiting.items[i];
        for (const struct call *call = node->calls; call && node->depth < c->depth;
             call = call->next) {
            c->work++;
            if (call->invocation.method == c->method && c->is_sought(c, earlier, call))
                return true;
            if (call->to->visit == visit)
                continue;
            PUSH(&c->graph->arena, c->waiting, call->to);
            call->to->visit = visit;
            call->to->via = call;
        }
    }
    return false;
}

static bool has_pair(struct courtship *c) {
    const struct graph *g = c->graph;
    for (size_t i = 0; i < g->nodes.count && g->nodes.items[i]->depth < c->depth; i++)
        for (const struct call *call = g->nodes.items[i]->calls; call; call = call->next)
            if (c->element->with >> call->invocation.method->defined->index & 1 &&
                has_later_call(c, call))
                return true;
    return false;
}

/* In how many calls there is certainly no such pair, or 0 if there is one. */
static size_t calls_without(struct courtship c) {
    const struct graph *g = c.graph;
    size_t done = 0;
    while (done < g->depth && !budget_spent()) {
        c.depth = done + 1 + done / 4 < g->depth ? done + 1 + done / 4 : g->depth;
        if (has_pair(&c))
            return 0;
        if (c.work >= MOST_WORK)
            return done ? done : 1;
        done = c.depth;
    }
    return g->is_exhaustive && done == g->depth ? SIZE_MAX : done ? done : 1;
}

static size_t calls_alone(struct graph *g, const struct method *method,
                          const struct synchronisation *element) {
    return calls_without((struct courtship){
        .graph = g, .method = method, .element = element, .is_sought = are_partners});
}

static bool cannot_fail(const struct expr *expr, void *context) {
    (void)context;
    return expr->kind != EXPR_DIVIDE && expr->kind != EXPR_MODULO && expr->kind != EXPR_RESULT_OF;
}

/* The graph has no partners, since they depend on more than a state. */
static void try_conditions(struct searcher *s, struct graph *g) {
    for (const struct method *method = s->definition->spec.methods; method->name; method++)
        for (size_t i = 0; i < method->defined->synchronisations.count; i++) {
            const struct synchronisation *element = &method->defined->synchronisations.items[i];
            if (!s->result->failure.count && !expr_all(element->when, cannot_fail, NULL))
                calls_without((struct courtship){.graph = g,
                                                 .method = method,
                                                 .element = element,
                                                 .is_sought = have_fault,
                                                 .searcher = s});
        }
}

static void note_absences(struct searcher *s, struct graph *wide, struct graph *narrow) {
    for (const struct method *method = s->definition->spec.methods; method->name; method++) {
        if (!(s->called >> method->defined->index & 1)) {
            PUSH(s->arena, s->result->uncalled, method);
            continue;
        }
        for (size_t i = 0; i < method->defined->synchronisations.count; i++) {
            const struct synchronisation *element = &method->defined->synchronisations.items[i];
            size_t calls = calls_alone(wide, method, element);
            if (calls > 1 && calls_alone(narrow, method, element))
                PUSH(s->arena, s->result->lonely, ((struct lonely){element, calls}));
        }
    }
}

static int compare_values(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

const struct histories *histories_search(struct arena *arena, const struct definition *definition) {
    struct histories *h = NEW(arena, struct histories);
    struct searcher s = {.arena = arena, .definition = definition, .result = h};
    struct graph wide = {0}, narrow = {.is_narrow = true};
    choose_values(&s);
    grow(&s, &wide);
    if (h->values.count && !wide.is_exhaustive && !h->failure.count)
        grow(&s, &narrow);
    try_conditions(&s, &wide);
    if (!h->failure.count && !h->stopped && wide.depth)
        note_absences(&s, &wide, &narrow);
    h->calls = wide.depth;
    h->states = wide.nodes.count;
    h->is_exhaustive = wide.is_exhaustive;
    SORT(h->values, compare_values);
    arena_free(&wide.arena);
    arena_free(&narrow.arena);
    return h;
}

const char *histories_bound(struct arena *arena, const struct histories *h, size_t calls) {
    struct text text = {.arena = arena};
    if (calls == SIZE_MAX)
        text_add(&text, "any length");
    else
        text_format(&text, "up to %zu call%s", calls, plural(calls));
    if (h->callers > 1)
        text_format(&text, ", by %zu threads", h->callers);
    if (h->values.count)
        text_format(&text, ", with %sarguments from {",
                    h->is_sampled ? "a sample of the lists of " : "");
    for (size_t i = 0; i < h->values.count; i++)
        text_format(&text, "%" PRId64 "%s", h->values.items[i],
                    i + 1 < h->values.count ? ", " : "}");
    return text_string(&text);
}
