/* Expressions as Z3 terms over a symbolic state. This mirrors semantics/eval.c. */
#include "induction/symbolic.h"

#include "semantics/container.h"

#include <assert.h>

struct encoder {
    const struct sym_state *state;
    const struct logic *z;
    const struct sym_frame *frame; /* instead of the state, in a definition */
    term bound[MAX_QUANTIFIERS];
};

/* A quantifier over a range with more values than this is left to Z3. */
enum { MOST_INSTANCES = 64 };

static struct sym_value encode(struct encoder *e, const struct expr *expr);

static term plain(struct encoder *e, const struct expr *expr) {
    return encode(e, expr).value;
}

static term *select_element(struct encoder *e, const struct expr *index, size_t size) {
    const struct logic *z = e->z;
    term *selected = NEW_ARRAY(z->arena, size, term);
    term value = index ? plain(e, index) : l_number(z, 0);
    selected[0] = z->yes; /* also stands for every index out of range */
    for (size_t i = 1; i < size; i++) {
        selected[i] = l_is(z, value, (int64_t)i);
        selected[0] = l_and(z, selected[0], l_not(z, selected[i]));
    }
    return selected;
}

/* Only a definition has the expressions that need it. */
static const struct sym_frame *frame_of(const struct encoder *e) {
    assert(e->frame);
    return e->frame;
}

/* Of the operand, which is an operation of a defined object. */
static struct sym_entry entry_of(struct encoder *e, const struct expr *expr) {
    if (!expr->subjects)
        return *frame_of(e)->that;
    return sym_entry_at(e->z, &e->state->timelines[expr->subjects->place.variable->first],
                        plain(e, operand(expr, 0)));
}

static struct sym_datum datum_of(struct encoder *e, const struct expr *expr) {
    const struct logic *z = e->z;
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_STATE || expr->kind == EXPR_STATE_OF)
        return (expr->kind == EXPR_STATE ? frame_of(e)->state
                                         : entry_of(e, expr).after)[expr->state->index];
    if (expr->type != TYPE_SET && expr->type != TYPE_SEQUENCE)
        return (struct sym_datum){.value = plain(e, expr)};
    bool is_listed = expr->kind == EXPR_SET || expr->kind == EXPR_SEQUENCE;
    struct sym_datum datum = is_listed ? sym_nothing(z) : datum_of(e, operand(expr, 0));
    if (expr->kind == EXPR_DROP_FIRST || expr->kind == EXPR_DROP_LAST)
        return sym_drop(z, datum, expr->kind == EXPR_DROP_FIRST);
    for (size_t i = !is_listed; i < expr->operands.count; i++)
        datum = (expr->kind == EXPR_REMOVE    ? sym_remove
                 : expr->kind == EXPR_PREPEND ? sym_prepend
                 : expr->type == TYPE_SET     ? sym_insert
                                              : sym_append)(z, datum, plain(e, operand(expr, i)));
    return datum;
}

static term contains(struct encoder *e, const struct expr *set, struct sym_value element) {
    const struct logic *z = e->z;
    if (set->kind == EXPR_RANGE)
        return l_and3(z, l_not(z, element.is_empty),
                      l_at_most(z, plain(e, operand(set, 0)), element.value),
                      l_at_most(z, element.value, plain(e, operand(set, 1))));
    if (expr_is_computed_set(set))
        return l_and(z, l_not(z, element.is_empty), sym_has(z, datum_of(e, set), element.value));
    term any = z->no;
    for (size_t i = 0; i < set->operands.count; i++)
        any = l_or(z, any, sym_values_equal(z, element, encode(e, operand(set, i))));
    return any;
}

/* Z3 keeps remainders positive, so a negative divisor is handled by negating both operands. */
static term divide(const struct logic *z, bool remainder, term a, term b) {
    Z3_ast (*make)(Z3_context, Z3_ast, Z3_ast) = remainder ? Z3_mk_mod : Z3_mk_div;
    term zero = l_number(z, 0);
    term flipped = make(z->z3, Z3_mk_unary_minus(z->z3, a), Z3_mk_unary_minus(z->z3, b));
    term negative = remainder ? Z3_mk_unary_minus(z->z3, flipped) : flipped;
    return l_if(z, l_less(z, zero, b), make(z->z3, a, b),
                l_if(z, l_equal(z, b, zero), remainder ? a : zero, negative));
}

/* This is exact for 64-bit operands, and a counterexample with larger ones is never reported. */
static term on_bits(const struct logic *z, enum expr_kind kind, term a, term b) {
    Z3_ast (*make)(Z3_context, Z3_ast, Z3_ast) = kind == EXPR_BIT_AND  ? Z3_mk_bvand
                                                 : kind == EXPR_BIT_OR ? Z3_mk_bvor
                                                                       : Z3_mk_bvxor;
    return Z3_mk_bv2int(z->z3, make(z->z3, Z3_mk_int2bv(z->z3, 64, a), Z3_mk_int2bv(z->z3, 64, b)),
                        true);
}

static term compute(const struct logic *z, enum expr_kind kind, struct sym_value a,
                    struct sym_value b) {
    const term operands[] = {a.value, b.value};
    switch (kind) {
    case EXPR_ADD:
        return l_add(z, a.value, b.value);
    case EXPR_SUBTRACT:
        return Z3_mk_sub(z->z3, 2, operands);
    case EXPR_MULTIPLY:
        return Z3_mk_mul(z->z3, 2, operands);
    case EXPR_DIVIDE:
    case EXPR_MODULO:
        return divide(z, kind == EXPR_MODULO, a.value, b.value);
    case EXPR_BIT_AND:
    case EXPR_BIT_OR:
    case EXPR_BIT_XOR:
        return on_bits(z, kind, a.value, b.value);
    case EXPR_EQUAL:
        return sym_values_equal(z, a, b);
    case EXPR_UNEQUAL:
        return l_not(z, sym_values_equal(z, a, b));
    case EXPR_LESS:
        return l_less(z, a.value, b.value);
    case EXPR_AT_MOST:
        return l_at_most(z, a.value, b.value);
    case EXPR_GREATER:
        return l_less(z, b.value, a.value);
    default:
        return l_at_most(z, b.value, a.value);
    }
}

/* What a function gives at the location of a place. It is passed `known` too. */
typedef term location_function(struct encoder *e, const struct expr *expr, size_t x, size_t known);

static term at_place(struct encoder *e, const struct place *place, location_function *function,
                     const struct expr *expr, size_t known) {
    const term *selected = select_element(e, place->index, place->variable->size);
    term result = NULL;
    for (size_t i = 0; i < place->variable->size; i++) {
        if (selected[i] == e->z->no)
            continue;
        term here = function(e, expr, place->variable->first + i, known);
        result = result ? l_if(e->z, selected[i], here, result) : here;
    }
    return result;
}

/* Adds one instance of a quantifier to those so far. */
static term instance(struct encoder e, const struct expr *expr, term value, term exists, term all) {
    e.bound[expr->value] = value;
    term body = plain(&e, operand(expr, 1));
    return expr->kind == EXPR_FORALL ? l_and(e.z, all, l_implies(e.z, exists, body))
                                     : l_or(e.z, all, l_and(e.z, exists, body));
}

static term quantify_operations(struct encoder *e, const struct expr *expr, size_t x,
                                size_t known) {
    (void)known;
    const struct sym_timeline *line = &e->state->timelines[x];
    const struct operation *only = operand(expr, 0)->subjects->operation;
    term all = l_truth(e->z, expr->kind == EXPR_FORALL);
    for (const struct sym_op *op = line->ops; op < line->ops + line->slots; op++)
        all = instance(*e, expr, op->stamp, only ? sym_has_kind(e->z, op, only->kind) : op->present,
                       all);
    return all;
}

static term quantify_items(struct encoder *e, const struct expr *expr) {
    struct sym_datum set = datum_of(e, operand(expr, 0));
    term all = l_truth(e->z, expr->kind == EXPR_FORALL);
    for (size_t i = 0; i < set.room; i++)
        all = instance(*e, expr, set.items[i], set.present[i], all);
    return all;
}

static term quantify_addresses(struct encoder *e, const struct expr *expr) {
    term all = l_truth(e->z, expr->kind == EXPR_FORALL);
    for (size_t i = 0; i <= operand(expr, 0)->heap->size; i++)
        all = instance(*e, expr, l_number(e->z, (int64_t)i), e->z->yes, all);
    return all;
}

/* The view of y that the operand carries, which is an operation on x. */
static term carried_view(struct encoder *e, const struct expr *expr, size_t x, size_t y) {
    return sym_carried(e->state, x, plain(e, operand(expr, 0)), y);
}

/* Of the thread's view of x, or of the view that the operand carries, which is on `holder`. */
static term permits(struct encoder *e, const struct expr *expr, size_t holder, size_t x) {
    struct sym_holding view = {expr->thread, expr->holder, holder,
                               expr->kind == EXPR_MAY_OF ? plain(e, operand(expr, 0)) : NULL};
    term all = e->z->yes;
    for (size_t t = 0; t < e->state->model->threads.count; t++)
        if (!expr->user || expr->user == t + 1)
            all = l_and(e->z, all, sym_permits(e->state, view, x, (unsigned)expr->value, t));
    return all;
}

static term write_instant(struct encoder *e, const struct expr *expr, size_t x) {
    const struct logic *z = e->z;
    const struct sym_timeline *line = &e->state->timelines[x];
    term stamp = plain(e, operand(expr, 0)), instant = NULL;
    for (size_t i = 0; i < line->slots; i++) {
        term here = sym_write_instant(e->state, x, i, (unsigned)expr->value);
        instant = i ? l_if(z, l_and(z, line->ops[i].present, l_equal(z, stamp, line->ops[i].stamp)),
                           here, instant)
                    : here;
    }
    return instant;
}

/* A library's threads have the numbers that its operations give them. */
term sym_author_id(const struct sym_state *state, term author) {
    const struct logic *z = state->z;
    const struct model *model = state->model;
    term id = model->library ? author : l_number(z, 0);
    for (size_t t = 0; !model->library && t < model->threads.count; t++)
        id = l_if(z, l_is(z, author, (int64_t)t + 1), l_number(z, model->threads.items[t]->id), id);
    return id;
}

/* The abstract object's operations are only ever appended, so their slots are in order. */
static term by_position(struct encoder *e, const struct expr *expr, size_t x) {
    const struct logic *z = e->z;
    const struct sym_timeline *line = &e->state->timelines[x];
    const struct sym_state *first = e->state;
    while (first->before)
        first = first->before;
    term wanted = expr->kind == EXPR_NTH ? plain(e, operand(expr, 0)) : NULL;
    term length = l_number(z, 1), stamp = line->ops[0].stamp;
    for (size_t i = 1; i < line->slots; i++) {
        const struct sym_op *op = &line->ops[i];
        term at = i < first->timelines[x].slots ? l_number(z, (int64_t)i) : length;
        if (wanted)
            stamp = l_if(z, l_and(z, op->present, l_equal(z, wanted, at)), op->stamp, stamp);
        length = l_if(z, op->present, l_add(z, at, l_number(z, 1)), length);
    }
    return wanted ? stamp : length;
}

/* An operation is its timestamp, and so is a view, since it is a view of one location. */
static term on_operations(struct encoder *e, const struct expr *expr, size_t x, size_t known) {
    (void)known;
    const struct logic *z = e->z;
    const struct sym_timeline *line = &e->state->timelines[x];
    if (expr->kind == EXPR_LATEST)
        return line->latest;
    if (expr->kind == EXPR_LENGTH || expr->kind == EXPR_NTH)
        return by_position(e, expr, x);
    if (expr->kind == EXPR_ITEMS || expr->kind == EXPR_INSERTIONS)
        return container_sym_count(z, line, expr->kind == EXPR_ITEMS);
    if (expr->kind == EXPR_FRONT || expr->kind == EXPR_VIEW)
        return sym_held(e->state, expr->thread, expr->holder, x);
    if (expr_reads_carried_view(expr))
        return at_place(e, &operand(expr, 0)->subjects->place,
                        expr->kind == EXPR_MAY_OF ? permits : carried_view, expr, x);
    if (expr->kind == EXPR_MAY)
        return permits(e, expr, 0, x);
    if (expr->kind == EXPR_INSTANT_OF)
        return write_instant(e, expr, x);
    struct sym_op op = sym_op_at(z, line, plain(e, operand(expr, 0)));
    return expr->kind == EXPR_VALUE       ? op.value
           : expr->kind == EXPR_AUTHOR    ? sym_author_id(e->state, op.author)
           : expr->kind == EXPR_RELEASING ? op.releasing
           : expr->kind == EXPR_UNMATCHED ? sym_unmatched(z, &op)
                                          : op.covered;
}

/* The least or the greatest value of a number, if the room of sets and sequences tells. */
static bool find_extreme(struct encoder *e, const struct expr *expr, bool greatest,
                         int64_t *found) {
    int64_t a = 0, b = 0;
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_SIZE || expr->kind == EXPR_SEQUENCE_LENGTH) {
        *found = greatest ? (int64_t)datum_of(e, operand(expr, 0)).room : 0;
        return true;
    }
    if (expr->kind == EXPR_CONSTANT || expr->kind == EXPR_BOUND)
        return l_known(e->z, plain(e, expr), found);
    return (expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT) &&
           find_extreme(e, operand(expr, 0), greatest, &a) &&
           find_extreme(e, operand(expr, 1), greatest == (expr->kind == EXPR_ADD), &b) &&
           !expr_compute(expr->kind, a, b, found);
}

/* NULL unless the range has few values. */
static term quantify_few(struct encoder *e, const struct expr *expr) {
    const struct logic *z = e->z;
    const struct expr *range = operand(expr, 0);
    int64_t low = 0, high = 0, width = 0;
    if (range->kind != EXPR_RANGE || !find_extreme(e, operand(range, 0), false, &low) ||
        !find_extreme(e, operand(range, 1), true, &high) ||
        expr_compute(EXPR_SUBTRACT, high, low, &width) || width >= MOST_INSTANCES)
        return NULL;
    term all = l_truth(z, expr->kind == EXPR_FORALL);
    for (int64_t i = 0; i <= width; i++) {
        struct sym_value value = {l_number(z, low + i), z->no};
        all = instance(*e, expr, value.value, contains(e, range, value), all);
    }
    return all;
}

static term quantify(const struct encoder *outer, const struct expr *expr) {
    const struct logic *z = outer->z;
    struct encoder e = *outer;
    term expanded = quantify_few(&e, expr);
    if (expanded)
        return expanded;
    term variable = l_fresh_number(z);
    term within = contains(&e, operand(expr, 0), (struct sym_value){variable, z->no});
    e.bound[expr->value] = variable;
    term body = plain(&e, operand(expr, 1));
    Z3_app bound = Z3_to_app(z->z3, variable);
    bool universal = expr->kind == EXPR_FORALL;
    return Z3_mk_quantifier_const(z->z3, universal, 0, 1, &bound, 0, NULL,
                                  universal ? l_implies(z, within, body) : l_and(z, within, body));
}

/* A subject at one location. */
struct topic {
    const struct subject *subject;
    size_t location;
    const struct sym_timeline *line;
    bool pooled;
};

/* On a defined object, with the subject's arguments and its result. */
static term matches_call(struct encoder *e, const struct subject *subject,
                         const struct sym_entry *entry) {
    const struct logic *z = e->z;
    term fits = z->yes;
    for (size_t i = 0; i < subject->arguments.count; i++)
        fits = l_and(z, fits,
                     l_equal(z, entry->call.arguments[i], plain(e, subject->arguments.items[i])));
    if (!subject->operand)
        return fits;
    struct sym_value wanted = encode(e, subject->operand);
    if (subject->operand->type == TYPE_BOOL)
        wanted.value = l_as_number(z, wanted.value);
    return l_and(z, fits, compute(z, subject->relation, entry->result, wanted));
}

static term matches(struct encoder *e, const struct topic *p, const struct sym_op *op) {
    const struct logic *z = e->z;
    const struct subject *subject = p->subject;
    struct sym_value value = {op->value, z->no};
    term fits = subject->operation ? l_is(z, op->kind, subject->operation->kind) : z->yes;
    if (p->line->history) {
        fits =
            l_and(z, fits, matches_call(e, subject, &p->line->history->entries[op - p->line->ops]));
    } else if (subject->relation == EXPR_IN) {
        fits = contains(e, subject->operand, value);
        fits = subject->outside ? l_not(z, fits) : fits;
    } else if (subject->operand) {
        struct sym_value wanted = encode(e, subject->operand);
        fits = l_and(z, fits,
                     compute(z, subject->relation, value, (struct sym_value){wanted.value, z->no}));
        if (p->pooled)
            fits = l_if(z, wanted.is_empty, l_is(z, op->kind, KIND_INITIAL), fits);
    }
    return l_and(z, op->present, fits);
}

static term available(const struct logic *z, const struct topic *p, const struct sym_op *op) {
    return l_and3(z, op->present, l_not(z, op->covered),
                  p->pooled ? l_is(z, op->kind, p->subject->operation->kind) : z->yes);
}

static term settled(struct encoder *e, const struct topic *p, term front) {
    const struct logic *z = e->z;
    term fits = z->no;
    for (const struct sym_op *op = p->line->ops; op < p->line->ops + p->line->slots; op++)
        fits = l_or(z, fits, l_and(z, l_equal(z, op->stamp, p->line->latest), matches(e, p, op)));
    return l_and(z, l_equal(z, front, p->line->latest), fits);
}

/* Whether a slot is a witness for an existential observation, or against a universal one. */
static term decides(struct encoder *e, const struct expr *expr, const struct topic *p,
                    size_t slot) {
    const struct logic *z = e->z;
    const struct sym_op *op = &p->line->ops[slot];
    if (expr->kind == EXPR_COVERED)
        return l_and(z, available(z, p, op), l_not(z, l_equal(z, op->stamp, p->line->latest)));
    term fits = matches(e, p, op);
    if (expr->kind == EXPR_WRITTEN || expr->kind == EXPR_HIDDEN)
        return expr->kind == EXPR_WRITTEN ? fits : l_and(z, fits, l_not(z, op->covered));
    if (expr->kind == EXPR_BEFORE || expr->kind == EXPR_UNIQUE) {
        const struct topic *other = expr->kind == EXPR_BEFORE ? p + 1 : p;
        term overtaken = z->no;
        for (const struct sym_op *u = p->line->ops; u < p->line->ops + p->line->slots; u++)
            if (u != op || other != p)
                overtaken = l_or(z, overtaken,
                                 l_and(z, l_at_most(z, u->stamp, op->stamp), matches(e, other, u)));
        return l_and(z, fits, overtaken);
    }
    term front = sym_held(e->state, expr->thread, expr->holder, p->location);
    if (expr->kind == EXPR_SEEN)
        return l_and(z, fits, l_at_most(z, op->stamp, front));
    term offered = l_and(z, fits, p->pooled ? available(z, p, op) : l_at_most(z, front, op->stamp));
    if (expr->kind == EXPR_POSSIBLE)
        return offered;
    term view = sym_mview(e->state, p->location, slot, p[1].location);
    return l_and(z, offered, l_not(z, l_and(z, op->releasing, settled(e, p + 1, view))));
}

static term observe_at(struct encoder *e, const struct expr *expr, const struct topic *p) {
    const struct logic *z = e->z;
    assert(p->line);
    if (expr->kind == EXPR_LAST)
        return sym_op_at(z, p->line, p->line->latest).value;
    if (expr->kind == EXPR_DEFINITE)
        return settled(e, p, sym_held(e->state, expr->thread, expr->holder, p->location));
    term decided = z->no, written = z->no;
    for (size_t i = 0; i < p->line->slots; i++) {
        decided = l_or(z, decided, decides(e, expr, p, i));
        if (expr->kind == EXPR_HIDDEN)
            written = l_or(z, written, matches(e, p, &p->line->ops[i]));
    }
    switch (expr->kind) {
    case EXPR_COVERED:
        return l_and(z, l_not(z, decided), settled(e, p, p->line->latest));
    case EXPR_HIDDEN:
        return l_and(z, l_not(z, decided), written);
    case EXPR_CONDITIONAL:
    case EXPR_UNIQUE:
    case EXPR_BEFORE:
        return l_not(z, decided);
    default:
        return decided;
    }
}

/* Tries each location that subject `i` and those after it may be at. */
static term observe(struct encoder *e, const struct expr *expr, struct topic *p, size_t i) {
    if (i == expr_notation(expr->kind)->subjects)
        return observe_at(e, expr, p);
    const struct subject *subject = &expr->subjects[i];
    const struct variable *variable = subject->place.variable;
    const term *selected = select_element(e, subject->place.index, variable->size);
    term result = NULL;
    for (size_t j = 0; j < variable->size; j++) {
        size_t x = variable->first + j;
        if (selected[j] == e->z->no || (i && expr->kind == EXPR_BEFORE && x != p->location))
            continue;
        p[i] = (struct topic){subject, x, &e->state->timelines[x],
                              subject->operation && subject->operation->pooled};
        term here = observe(e, expr, p, i + 1);
        result = result ? l_if(e->z, selected[j], here, result) : here;
    }
    return result;
}

static struct sym_value read_register(struct encoder *e, const struct expr *expr) {
    const struct reg *reg = expr->reg;
    const struct sym_value *slots = e->state->slots + reg->first;
    struct sym_value result = slots[0];
    const term *selected = reg->is_array ? select_element(e, operand(expr, 0), reg->size) : NULL;
    for (size_t i = 1; selected && i < reg->size; i++)
        result = (struct sym_value){l_if(e->z, selected[i], slots[i].value, result.value),
                                    l_if(e->z, selected[i], slots[i].is_empty, result.is_empty)};
    return result;
}

/* The numbers and truths that come from a defined object, or stand in its definition. */
static term on_data(struct encoder *e, const struct expr *expr) {
    switch (expr->kind) {
    case EXPR_ARGUMENT:
        return frame_of(e)->call->arguments[expr->value];
    case EXPR_CALLER:
        return frame_of(e)->call->caller;
    case EXPR_AUTHOR:
        return frame_of(e)->that->call.caller;
    case EXPR_ARGUMENT_OF:
        return entry_of(e, expr).call.arguments[expr->value];
    case EXPR_AS_NUMBER:
        return l_as_number(e->z, plain(e, operand(expr, 0)));
    case EXPR_ELEMENT: {
        struct sym_datum sequence = datum_of(e, operand(expr, 0));
        return sym_item(e->z, sequence, plain(e, operand(expr, 1)));
    }
    case EXPR_SIZE:
    case EXPR_SEQUENCE_LENGTH:
        return datum_of(e, operand(expr, 0)).value;
    default:
        return datum_of(e, expr).value;
    }
}

static term never_empty(struct encoder *e, const struct expr *expr) {
    const struct logic *z = e->z;
    switch (expr->kind) {
    case EXPR_BOUND:
        return e->bound[expr->value];
    case EXPR_PC:
        return e->state->pcs[expr->thread];
    case EXPR_INSTANT:
        return sym_thread_instant(e->state, expr->thread, (unsigned)expr->value);
    case EXPR_RACE_FREE:
        return l_not(z, sym_races(e->state));
    case EXPR_NEGATE:
        return Z3_mk_unary_minus(z->z3, plain(e, operand(expr, 0)));
    case EXPR_IN:
        return contains(e, operand(expr, 1), encode(e, operand(expr, 0)));
    case EXPR_NOT:
        return l_not(z, plain(e, operand(expr, 0)));
    case EXPR_AND:
    case EXPR_OR: {
        term all = plain(e, operand(expr, 0));
        for (size_t i = 1; i < expr->operands.count; i++)
            all = (expr->kind == EXPR_AND ? l_and : l_or)(z, all, plain(e, operand(expr, i)));
        return all;
    }
    case EXPR_IMPLIES: {
        term premise = plain(e, operand(expr, 0));
        return l_implies(z, premise, plain(e, operand(expr, 1)));
    }
    case EXPR_FORALL:
    case EXPR_EXISTS:
        if (expr_is_computed_set(operand(expr, 0)))
            return quantify_items(e, expr);
        if (operand(expr, 0)->subjects)
            return at_place(e, &operand(expr, 0)->subjects->place, quantify_operations, expr, 0);
        return operand(expr, 0)->heap ? quantify_addresses(e, expr) : quantify(e, expr);
    default:
        break;
    }
    if (expr->kind >= EXPR_INSERT || (expr->kind == EXPR_AUTHOR && !expr->subjects))
        return on_data(e, expr);
    if (expr->kind > EXPR_LAST)
        return at_place(e, &expr->subjects->place, on_operations, expr, 0);
    if (expr->subjects)
        return observe(e, expr, (struct topic[2]){{0}}, 0);
    struct sym_value a = encode(e, operand(expr, 0));
    return compute(z, expr->kind, a, encode(e, operand(expr, 1)));
}

static struct sym_value encode(struct encoder *e, const struct expr *expr) {
    const struct logic *z = e->z;
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_REGISTER)
        return read_register(e, expr);
    if (expr->kind == EXPR_RESULT_OF)
        return entry_of(e, expr).result;
    if (expr->kind != EXPR_CONSTANT)
        return (struct sym_value){never_empty(e, expr), z->no};
    if (expr->value == VALUE_EMPTY)
        return (struct sym_value){l_number(z, 0), z->yes};
    return (struct sym_value){
        expr->type == TYPE_BOOL ? l_truth(z, expr->value) : l_number(z, expr->value), z->no};
}

struct sym_value sym_eval(const struct sym_state *state, const struct expr *expr) {
    return encode(&(struct encoder){.state = state, .z = state->z}, expr);
}

struct sym_value sym_value_in_frame(const struct logic *z, const struct sym_frame *frame,
                                    const struct expr *expr) {
    return encode(&(struct encoder){.z = z, .frame = frame}, expr);
}

struct sym_datum sym_datum_in_frame(const struct logic *z, const struct sym_frame *frame,
                                    const struct expr *expr) {
    return datum_of(&(struct encoder){.z = z, .frame = frame}, expr);
}

term sym_claims(const struct sym_state *state, const claim_list *claims) {
    term all = state->z->yes;
    for (size_t i = 0; i < claims->count; i++)
        all = l_and(state->z, all, sym_eval(state, claims->items[i].expr).value);
    return all;
}

term *sym_select(const struct sym_state *state, const struct expr *index, size_t size) {
    return select_element(&(struct encoder){.state = state, .z = state->z}, index, size);
}
