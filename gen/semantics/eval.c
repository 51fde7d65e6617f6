/* The observations follow Assertions.thy, definition by definition. */
#include "semantics/eval.h"

#include "semantics/container.h"
#include "semantics/instants.h"
#include "semantics/races.h"

enum { MAX_QUANTIFIED_VALUES = 10000000 }; /* for one evaluation */

const char index_out_of_range[] = "the index is out of range";
static const char too_many_values[] = "a quantifier ranges over too many values";

struct evaluator {
    const struct state *state;
    struct fault *fault;
    int64_t bound[MAX_QUANTIFIERS];
    size_t quantified;
};

static int64_t compound(struct evaluator *e, const struct expr *expr);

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
    if (message && !fault->message) {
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

static bool quantify(struct evaluator *e, const struct expr *expr) {
    bool universal = expr->kind == EXPR_FORALL;
    const struct expr *set = operand(expr, 0);
    int64_t next = set->subjects ? 0 : number(e, operand(set, 0));
    int64_t high =
        set->subjects
            ? (int64_t)state_timeline(e->state, location_of(e, &set->subjects->place)).length - 1
            : number(e, operand(set, 1));
    for (bool more = next <= high; more; next += more) {
        if (++e->quantified > MAX_QUANTIFIED_VALUES) {
            fault_note(e->fault, too_many_values, expr->span);
            break;
        }
        int64_t outer = e->bound[expr->value];
        e->bound[expr->value] = next;
        bool holds = value(e, operand(expr, 1));
        e->bound[expr->value] = outer;
        if (holds != universal)
            return holds;
        more = next < high;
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
};

static struct topic topic_of(struct evaluator *e, const struct subject *subject) {
    size_t location = location_of(e, &subject->place);
    struct timeline line = state_timeline(e->state, location);
    struct topic topic = {subject,  location, line.length - 1,
                          line.ops, 0,        subject->operation && subject->operation->pooled};
    if (subject->operand && subject->relation != EXPR_IN)
        topic.operand = (topic.pooled ? value : number)(e, subject->operand);
    return topic;
}

static bool matches(struct evaluator *e, const struct topic *p, size_t w) {
    const struct subject *subject = p->subject;
    const struct op *op = &p->ops[w];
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
            return on_operations(e, expr);
        return expr->subjects ? observe(e, expr) : binary(e, expr);
    }
}

int64_t eval(const struct state *state, const struct expr *expr, struct fault *fault) {
    return value(&(struct evaluator){.state = state, .fault = fault}, expr);
}

int64_t eval_number(const struct state *state, const struct expr *expr, struct fault *fault) {
    return number(&(struct evaluator){.state = state, .fault = fault}, expr);
}

int64_t eval_at(int64_t bound, const struct expr *expr, struct fault *fault) {
    return value(&(struct evaluator){.fault = fault, .bound = {bound}}, expr);
}

size_t eval_index(const struct state *state, const struct expr *index, size_t size,
                  const struct heap *heap, struct fault *fault) {
    if (heap && index) {
        int64_t address = eval_number(state, index, fault);
        if (address < 1 || address > state->slots[heap->counter->first])
            fault_note(fault, address ? "this address is not allocated" : "this address is null",
                       index->span);
    }
    return index_in(&(struct evaluator){.state = state, .fault = fault}, index, size, heap);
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
