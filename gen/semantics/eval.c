/* The observations follow Assertions.thy, definition by definition. */
#include "semantics/eval.h"

#include "semantics/container.h"
#include "semantics/instants.h"
#include "semantics/races.h"

#include <assert.h>

enum { MAX_QUANTIFIED_VALUES = 10000000 }; /* for one evaluation */
enum { MAX_SCRATCH_BYTES = 1 << 28 };

const char index_out_of_range[] = "the index is out of range";
static const char too_many_values[] = "a quantifier ranges over too many values";

/* What an assertion on defined objects needs. It keeps the states of the last that it looked at. */
struct scratch {
    struct arena arena;
    const struct variable *object;
    const struct datum *const *states;
};

struct evaluator {
    const struct state *state;
    struct fault *fault;
    int64_t bound[MAX_QUANTIFIERS];
    size_t quantified;
    const struct frame *frame; /* within a definition */
    struct scratch *scratch;   /* outside one */
};

static int64_t compound(struct evaluator *e, const struct expr *expr);
static struct datum collection(struct evaluator *e, const struct expr *expr);

static struct arena *arena_of(const struct evaluator *e) {
    return e->frame ? e->frame->arena : &e->scratch->arena;
}

/* Most of an expression is leaves, which are not worth a call. */
static inline int64_t value(struct evaluator *e, const struct expr *expr) {
    while (expr->kind == EXPR_DEFINE)
        expr = operand(expr, 0);
    if (expr->kind == EXPR_CONSTANT)
        return expr->value;
    if (expr->kind == EXPR_BOUND)
        return e->bound[expr->value];
    if (expr->kind == EXPR_PC)
        return e->state->pcs[expr->thread] + 1;
    if (expr->kind == EXPR_REGISTER && !expr->reg->is_array)
        return e->state->slots[expr->reg->first];
    return compound(e, expr);
}

void fault_note(struct fault *fault, const char *message, struct span span) {
    if (message && (!fault->message || fault->is_breach)) {
        fault->is_breach = false;
        fault->message = message;
        fault->span = span;
    }
    fault->inexact |= message == expr_overflow || message == too_many_values;
}

static inline int64_t number(struct evaluator *e, const struct expr *expr) {
    int64_t result = value(e, expr);
    if (result != VALUE_EMPTY)
        return result;
    fault_note(e->fault, "'empty' is used as a number", expr->span);
    return 0;
}

/* An assertion may speak of any address. */
static inline size_t index_in(struct evaluator *e, const struct expr *index, size_t size,
                              const struct heap *heap) {
    uint64_t result = index ? (uint64_t)number(e, index) : 0;
    if (!index || result < size)
        return result;
    fault_note(e->fault, heap ? NULL : index_out_of_range, index->span);
    return 0;
}

static inline size_t location_of(struct evaluator *e, const struct place *place) {
    const struct variable *variable = place->variable;
    return variable->first + index_in(e, place->index, variable->size, variable->heap);
}

static bool contains(struct evaluator *e, const struct expr *set, int64_t element) {
    if (set->kind == EXPR_RANGE)
        return number(e, operand(set, 0)) <= element && element <= number(e, operand(set, 1));
    if (expr_is_computed_set(set))
        return datum_has(collection(e, set), element);
    for (size_t i = 0; i < set->operands.count; i++)
        if (value(e, operand(set, i)) == element)
            return true;
    return false;
}

static int64_t binary(struct evaluator *e, const struct expr *expr) {
    if (expr->kind == EXPR_EQUAL || expr->kind == EXPR_UNEQUAL) {
        int64_t first = value(e, operand(expr, 0));
        return (first == value(e, operand(expr, 1))) == (expr->kind == EXPR_EQUAL);
    }
    int64_t a = number(e, operand(expr, 0)), b = number(e, operand(expr, 1)), result = 0;
    fault_note(e->fault, expr_compute(expr->kind, a, b, &result), expr->span);
    return result;
}

/* The numbers from `low` to `high`, each of which may stand for an item or an operation. */
struct domain {
    int64_t low, high;
    const int64_t *items;
    const struct op *ops; /* set if only those of one kind count */
};

static struct domain domain_of(struct evaluator *e, const struct expr *set) {
    if (expr_is_computed_set(set)) {
        struct datum all = collection(e, set);
        return (struct domain){.high = (int64_t)all.count - 1, .items = all.items};
    }
    if (!set->subjects) {
        int64_t low = number(e, operand(set, 0));
        return (struct domain){.low = low, .high = number(e, operand(set, 1))};
    }
    struct timeline line = state_timeline(e->state, location_of(e, &set->subjects->place));
    return (struct domain){.high = (int64_t)line.length - 1,
                           .ops = set->subjects->operation ? line.ops : NULL};
}

static bool quantify(struct evaluator *e, const struct expr *expr) {
    bool universal = expr->kind == EXPR_FORALL;
    const struct expr *set = operand(expr, 0);
    struct domain d = domain_of(e, set);
    size_t taken = arena_of(e)->total;
    int64_t next = d.low;
    for (bool more = next <= d.high; more; next += more) {
        if (++e->quantified > MAX_QUANTIFIED_VALUES ||
            arena_of(e)->total - taken > MAX_SCRATCH_BYTES) {
            fault_note(e->fault, too_many_values, expr->span);
            break;
        }
        more = next < d.high;
        if (d.ops && d.ops[next].kind != set->subjects->operation->kind)
            continue;
        int64_t outer = e->bound[expr->value];
        e->bound[expr->value] = d.items ? d.items[next] : next;
        bool holds = value(e, operand(expr, 1));
        e->bound[expr->value] = outer;
        if (holds != universal)
            return holds;
    }
    return universal;
}

/* A subject whose place and operand are known. */
struct topic {
    const struct subject *subject;
    size_t location, last;
    const struct op *ops;
    int64_t operand;
    bool pooled;
    const struct definition *definition; /* or NULL */
};

static struct topic topic_of(struct evaluator *e, const struct subject *subject) {
    size_t location = location_of(e, &subject->place);
    struct timeline line = state_timeline(e->state, location);
    struct topic topic = {subject,
                          location,
                          line.length - 1,
                          line.ops,
                          0,
                          subject->operation && subject->operation->pooled,
                          definition_of(subject->place.variable)};
    if (subject->operand && subject->relation != EXPR_IN)
        topic.operand = (topic.pooled || topic.definition ? value : number)(e, subject->operand);
    return topic;
}

static bool matches_call(struct evaluator *e, const struct topic *p, const struct op *op) {
    const struct subject *subject = p->subject;
    if (op->kind != subject->operation->kind)
        return false;
    struct invocation call = invocation_of(p->definition, op);
    for (size_t i = 0; i < subject->arguments.count; i++)
        if (call.arguments[i] != number(e, subject->arguments.items[i]))
            return false;
    return !subject->operand || (call.result == p->operand) == (subject->relation == EXPR_EQUAL);
}

static bool matches(struct evaluator *e, const struct topic *p, size_t w) {
    const struct subject *subject = p->subject;
    const struct op *op = &p->ops[w];
    if (p->definition)
        return matches_call(e, p, op);
    if (p->operand == VALUE_EMPTY)
        return op->kind == KIND_INITIAL;
    if (subject->operation && op->kind != subject->operation->kind)
        return false;
    int64_t related = true;
    if (subject->relation == EXPR_IN)
        return contains(e, subject->operand, op->value) != subject->outside;
    if (subject->operand)
        expr_compute(subject->relation, op->value, p->operand, &related);
    return related;
}

static bool available(const struct topic *p, size_t w) {
    return !p->ops[w].covered && (!p->pooled || p->ops[w].kind == p->subject->operation->kind);
}

static bool settled(struct evaluator *e, const struct topic *p, size_t front) {
    return front == p->last && matches(e, p, p->last);
}

static size_t front_of(const struct evaluator *e, const struct expr *expr, size_t x) {
    return holding_front(state_holding(e->state, expr->thread, expr->holder), x);
}

/* Where the view of an operation on x stands on y. */
static size_t carried_front(const struct evaluator *e, size_t x, size_t at, size_t y) {
    return x == y ? at : state_mview(e->state, x, at)[y];
}

static bool releases(const struct evaluator *e, size_t x, size_t at) {
    return always_releases(e->state->model, x) ? at > 0
                                               : state_timeline(e->state, x).ops[at].releasing;
}

/* Whether operation w is a witness for an existential observation, or against a universal one. */
static bool decides(struct evaluator *e, const struct expr *expr, const struct topic *p, size_t w) {
    if (expr->kind == EXPR_COVERED)
        return w != p->last && available(p, w);
    if (!matches(e, p, w))
        return false;
    size_t front = front_of(e, expr, p->location);
    bool offered = p->pooled ? available(p, w) : front <= w;
    switch (expr->kind) {
    case EXPR_POSSIBLE:
        return offered;
    case EXPR_CONDITIONAL:
        return offered && !(releases(e, p->location, w) &&
                            settled(e, p + 1, carried_front(e, p->location, w, p[1].location)));
    case EXPR_SEEN:
        return w <= front;
    case EXPR_HIDDEN:
        return !p->ops[w].covered;
    case EXPR_UNIQUE:
    case EXPR_BEFORE:
        for (size_t u = 0; u < w + (expr->kind == EXPR_BEFORE); u++)
            if (matches(e, p + 1, u))
                return true;
        return false;
    default:
        return true;
    }
}

static int64_t observe(struct evaluator *e, const struct expr *expr) {
    struct topic p[2];
    p[0] = topic_of(e, &expr->subjects[0]);
    p[1] = expr_notation(expr->kind)->subjects == 2 ? topic_of(e, &expr->subjects[1]) : p[0];
    if (expr->kind == EXPR_LAST)
        return p->ops[p->last].value;
    if (expr->kind == EXPR_DEFINITE)
        return settled(e, p, front_of(e, expr, p->location));
    bool existential =
        expr->kind == EXPR_POSSIBLE || expr->kind == EXPR_SEEN || expr->kind == EXPR_WRITTEN;
    bool written = false;
    for (size_t w = 0; w <= p->last; w++) {
        if (decides(e, expr, p, w))
            return existential;
        written = written || (expr->kind == EXPR_HIDDEN && matches(e, p, w));
    }
    if (expr->kind == EXPR_COVERED)
        return matches(e, p, p->last);
    return expr->kind == EXPR_HIDDEN ? written : !existential;
}

static bool permits(struct evaluator *e, const struct expr *expr) {
    const struct state *state = e->state;
    size_t x = location_of(e, &expr->subjects->place);
    struct holding view = state_holding(state, expr->thread, expr->holder);
    if (expr->kind == EXPR_MAY_OF) {
        size_t at = (size_t)value(e, operand(expr, 0));
        view.row = view.more =
            state_mview(state, location_of(e, &operand(expr, 0)->subjects->place), at);
    }
    for (size_t t = 0; t < state->model->threads.count; t++)
        if ((!expr->user || expr->user == t + 1) &&
            !races_permit(state, view, x, (unsigned)expr->value, t))
            return false;
    return true;
}

/* An operation is its position, and so is a view, since it is a view of one location. */
static int64_t on_operations(struct evaluator *e, const struct expr *expr) {
    size_t x = location_of(e, &expr->subjects->place);
    int64_t length = (int64_t)state_timeline(e->state, x).length;
    if (expr->kind == EXPR_LATEST || expr->kind == EXPR_LENGTH)
        return length - (expr->kind == EXPR_LATEST);
    if (expr->kind == EXPR_ITEMS || expr->kind == EXPR_INSERTIONS)
        return (int64_t)container_count(state_timeline(e->state, x), expr->kind == EXPR_ITEMS);
    if (expr->kind == EXPR_NTH) {
        int64_t i = number(e, operand(expr, 0));
        return 0 <= i && i < length ? i : 0;
    }
    if (expr->kind == EXPR_FRONT || expr->kind == EXPR_VIEW)
        return (int64_t)front_of(e, expr, x);
    size_t at = (size_t)value(e, operand(expr, 0));
    if (expr->kind == EXPR_FRONT_OF || expr->kind == EXPR_VIEW_OF)
        return (int64_t)carried_front(e, location_of(e, &operand(expr, 0)->subjects->place), at, x);
    if (expr->kind == EXPR_INSTANT_OF)
        return (int64_t)instant_of_write(e->state, x, at, (unsigned)expr->value);
    const struct op *op = &state_timeline(e->state, x).ops[at];
    if (expr->kind == EXPR_AUTHOR)
        return op->author ? e->state->model->threads.items[op->author - 1]->id : 0;
    return expr->kind == EXPR_VALUE       ? op->value
           : expr->kind == EXPR_RELEASING ? releases(e, x, at)
           : expr->kind == EXPR_UNMATCHED ? op->kind == KIND_PUT && !op->covered
                                          : op->covered;
}

/* Only a definition has the expressions that need it. */
static const struct frame *frame_of(const struct evaluator *e) {
    assert(e->frame);
    return e->frame;
}

/* A fault in the definition is shown at the assertion. */
static struct datum state_value(struct evaluator *e, const struct expr *expr) {
    if (!expr->subjects) {
        const struct datum *state =
            expr->kind == EXPR_STATE ? frame_of(e)->state : frame_of(e)->that_state;
        assert(state);
        return state[expr->state->index];
    }
    size_t at = (size_t)value(e, operand(expr, 0));
    const struct variable *object = expr->subjects->place.variable;
    struct scratch *scratch = e->scratch;
    if (scratch->object != object) {
        struct fault fault = {0};
        scratch->object = object;
        scratch->states = eval_states(&scratch->arena, definition_of(object),
                                      state_timeline(e->state, object->first), &fault);
        fault_note(e->fault, fault.message, expr->span);
        e->fault->inexact |= fault.inexact;
    }
    return scratch->states[at][expr->state->index];
}

static struct datum listed(struct evaluator *e, const struct expr *expr) {
    int64_t *items = NEW_ARRAY(arena_of(e), expr->operands.count, int64_t);
    for (size_t i = 0; i < expr->operands.count; i++)
        items[i] = number(e, operand(expr, i));
    return expr->kind == EXPR_SET ? datum_set_of(items, expr->operands.count)
                                  : (struct datum){.items = items, .count = expr->operands.count};
}

static struct datum collection(struct evaluator *e, const struct expr *expr) {
    if (expr->state)
        return state_value(e, expr);
    if (expr->kind == EXPR_SET || expr->kind == EXPR_SEQUENCE)
        return listed(e, expr);
    struct datum whole = collection(e, operand(expr, 0));
    if (expr->kind == EXPR_DROP_FIRST || expr->kind == EXPR_DROP_LAST)
        return whole.count ? (struct datum){.items = whole.items + (expr->kind == EXPR_DROP_FIRST),
                                            .count = whole.count - 1}
                           : whole;
    int64_t item = number(e, operand(expr, 1));
    if (expr->type == TYPE_SET)
        return (expr->kind == EXPR_INSERT ? datum_insert : datum_remove)(arena_of(e), whole, item);
    return datum_put(arena_of(e), whole, expr->kind == EXPR_APPEND ? whole.count : 0, item);
}

static int64_t of_call(struct evaluator *e, const struct expr *expr) {
    struct invocation call;
    if (expr->subjects) {
        const struct variable *object = expr->subjects->place.variable;
        size_t at = (size_t)value(e, operand(expr, 0));
        call =
            invocation_of(definition_of(object), &state_timeline(e->state, object->first).ops[at]);
    }
    const struct invocation *that = expr->subjects ? &call : frame_of(e)->that;
    return expr->kind == EXPR_RESULT_OF ? that->result : that->arguments[expr->value];
}

static int64_t on_definitions(struct evaluator *e, const struct expr *expr) {
    switch (expr->kind) {
    case EXPR_SIZE:
    case EXPR_SEQUENCE_LENGTH:
        return (int64_t)collection(e, operand(expr, 0)).count;
    case EXPR_ELEMENT: {
        struct datum whole = collection(e, operand(expr, 0));
        uint64_t i = (uint64_t)number(e, operand(expr, 1));
        return i < whole.count ? whole.items[i] : 0;
    }
    case EXPR_AS_NUMBER:
        return value(e, operand(expr, 0));
    case EXPR_ARGUMENT:
        return frame_of(e)->call->arguments[expr->value];
    case EXPR_CALLER:
        return frame_of(e)->call->caller;
    case EXPR_AUTHOR:
        return frame_of(e)->that->caller;
    case EXPR_ARGUMENT_OF:
    case EXPR_RESULT_OF:
        return of_call(e, expr);
    default:
        return state_value(e, expr).number;
    }
}

static int64_t compound(struct evaluator *e, const struct expr *expr) {
    switch (expr->kind) {
    case EXPR_REGISTER:
        return e->state->slots[expr->reg->first +
                               index_in(e, operand(expr, 0), expr->reg->size, expr->reg->heap)];
    case EXPR_NEGATE:
        return -number(e, operand(expr, 0));
    case EXPR_IN:
        return contains(e, operand(expr, 1), value(e, operand(expr, 0)));
    case EXPR_NOT:
        return !value(e, operand(expr, 0));
    case EXPR_AND:
    case EXPR_OR:
        for (size_t i = 0; i < expr->operands.count; i++)
            if (value(e, operand(expr, i)) == (expr->kind == EXPR_OR))
                return expr->kind == EXPR_OR;
        return expr->kind == EXPR_AND;
    case EXPR_IMPLIES:
        return !value(e, operand(expr, 0)) || value(e, operand(expr, 1));
    case EXPR_FORALL:
    case EXPR_EXISTS:
        return quantify(e, expr);
    case EXPR_MAY:
    case EXPR_MAY_OF:
        return permits(e, expr);
    case EXPR_INSTANT:
        return (int64_t)instant_of_thread(e->state, expr->thread, (unsigned)expr->value);
    case EXPR_RACE_FREE:
        return !e->state->race.has_happened;
    default:
        if (expr->kind > EXPR_LAST)
            return (expr->kind >= EXPR_INSERT || e->frame ? on_definitions : on_operations)(e,
                                                                                            expr);
        return expr->subjects ? observe(e, expr) : binary(e, expr);
    }
}

static inline int64_t finish(struct scratch *scratch, int64_t result) {
    if (scratch->arena.blocks)
        arena_free(&scratch->arena);
    return result;
}

int64_t eval(const struct state *state, const struct expr *expr, struct fault *fault) {
    struct scratch s = {0};
    return finish(&s,
                  value(&(struct evaluator){.state = state, .fault = fault, .scratch = &s}, expr));
}

int64_t eval_number(const struct state *state, const struct expr *expr, struct fault *fault) {
    struct scratch s = {0};
    return finish(&s,
                  number(&(struct evaluator){.state = state, .fault = fault, .scratch = &s}, expr));
}

int64_t eval_at(int64_t bound, const struct expr *expr, struct fault *fault) {
    struct scratch s = {0};
    return finish(
        &s, value(&(struct evaluator){.fault = fault, .bound = {bound}, .scratch = &s}, expr));
}

size_t eval_index(const struct state *state, const struct expr *index, size_t size,
                  const struct heap *heap, struct fault *fault) {
    if (heap && index) {
        int64_t address = eval_number(state, index, fault);
        if (address < 1 || address > state->slots[heap->counter->first])
            fault_note(fault, address ? "this address is not allocated" : "this address is null",
                       index->span);
    }
    struct scratch none = {0}; /* a step's expressions allocate nothing */
    return index_in(&(struct evaluator){.state = state, .fault = fault, .scratch = &none}, index,
                    size, heap);
}

const struct expr *eval_false_conjunct(const struct state *state, const struct expr *expr) {
    struct fault ignored = {0};
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_IMPLIES && operand(expr, 1)->kind != EXPR_CONSTANT)
        return eval_false_conjunct(state, operand(expr, 1));
    for (size_t i = 0; expr->kind == EXPR_AND && i < expr->operands.count; i++)
        if (!eval(state, operand(expr, i), &ignored))
            return eval_false_conjunct(state, operand(expr, i));
    return expr;
}

const struct claim *eval_false_claim(const struct state *state, const claim_list *claims,
                                     struct fault *fault) {
    for (size_t i = 0; i < claims->count; i++)
        if (!eval(state, claims->items[i].expr, fault))
            return &claims->items[i];
    return NULL;
}

struct datum eval_in_frame(const struct frame *frame, const struct expr *expr,
                           struct fault *fault) {
    struct evaluator e = {.fault = fault, .frame = frame};
    return expr->type <= TYPE_BOOL ? (struct datum){.number = value(&e, expr)}
                                   : collection(&e, expr);
}

struct datum eval_alternatives(const struct frame *frame, const alternative_list *list,
                               struct datum otherwise, struct fault *fault) {
    for (size_t i = 0; i < list->count; i++)
        if (!list->items[i].when || eval_in_frame(frame, list->items[i].when, fault).number)
            return eval_in_frame(frame, list->items[i].value, fault);
    return otherwise;
}

const struct datum *eval_initial_state(struct arena *arena, const struct definition *definition) {
    struct datum *state = NEW_ARRAY(arena, definition->states.count, struct datum);
    for (size_t i = 0; i < definition->states.count; i++)
        state[i] = eval_in_frame(&(struct frame){.arena = arena},
                                 definition->states.items[i]->initial, &(struct fault){0});
    return state;
}

const struct datum *eval_next_state(struct arena *arena, const struct datum *state,
                                    const struct invocation *call, struct fault *fault) {
    const struct defined_method *method = call->method->defined;
    struct frame frame = {.arena = arena, .state = state, .call = call};
    struct datum *next = NEW_ARRAY(arena, method->definition->states.count, struct datum);
    for (size_t i = 0; i < method->definition->states.count; i++)
        next[i] = eval_alternatives(&frame, &method->updates[i], state[i], fault);
    return next;
}

const struct datum *const *eval_states(struct arena *arena, const struct definition *definition,
                                       struct timeline timeline, struct fault *fault) {
    const struct datum **states = NEW_ARRAY(arena, timeline.length, const struct datum *);
    states[0] = eval_initial_state(arena, definition);
    for (size_t i = 1; i < timeline.length; i++) {
        struct invocation call = invocation_of(definition, &timeline.ops[i]);
        states[i] = eval_next_state(arena, states[i - 1], &call, fault);
    }
    return states;
}
