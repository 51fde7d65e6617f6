/* Type checking of operators. Constants are folded and quantifiers over small fixed sets are
 * expanded here, so that every thread named in an assertion is a constant. */
#include "model/reader.h"

enum { MAX_EXPANDED_RANGE = MAX_THREADS };

static const char *type_name(enum type type) {
    static const char *const names[] = {"a number", "a Boolean", "a set", "an operation", "a view"};
    return names[type];
}

static bool is_constant(const struct expr *expr) {
    return expr->kind == EXPR_CONSTANT;
}

static const struct expr *as_type(const struct scope *scope, const struct expr *expr,
                                  enum type type, struct span span) {
    if (expr->type != type)
        READER_FAIL(scope->reader, span, "type error: expected %s, but this is %s", type_name(type),
                    type_name(expr->type));
    return expr;
}

static const struct expr *as_number(const struct scope *scope, const struct expr *expr,
                                    struct span span) {
    if (is_constant(expr) && expr->value == VALUE_EMPTY)
        READER_FAIL(scope->reader, span, "type error: 'empty' is not a number");
    return as_type(scope, expr, TYPE_INT, span);
}

static const struct expr *truth(const struct scope *scope, bool value, struct span span) {
    return expr_constant(scope->reader->arena, TYPE_BOOL, value, span);
}

static struct expr *binary(const struct scope *scope, const struct syntax *syntax, enum type type,
                           const struct expr *a, const struct expr *b) {
    struct expr *expr = expr_test(scope->reader->arena, syntax->op, a, b);
    expr->type = type;
    expr->span = syntax->span;
    return expr;
}

static const struct expr *folded(const struct scope *scope, const struct syntax *syntax,
                                 enum type type, const struct expr *a, const struct expr *b) {
    if (!is_constant(a) || !is_constant(b))
        return binary(scope, syntax, type, a, b);
    int64_t value = 0;
    const char *fault = expr_compute(syntax->op, a->value, b->value, &value);
    if (fault && !scope->unreachable)
        READER_FAIL(scope->reader, syntax->span, "%s", fault);
    return expr_constant(scope->reader->arena, type, value, syntax->span);
}

static bool is_pc(const struct syntax *syntax) {
    return syntax->kind == SYNTAX_CALL && same(syntax->name, "pc") && syntax->operands.count == 1;
}

/* A label that is compared with pc(t) is one of thread t. */
static struct scope comparing(const struct scope *scope, const struct syntax *syntax) {
    struct scope inner = *scope;
    const struct expr *who = NULL;
    for (size_t i = 0; i < 2; i++)
        if (is_pc(syntax->operands.items[i]) && scope->level == READS_EVERYTHING)
            inner.label_thread =
                elaborate_thread(scope, syntax->operands.items[i]->operands.items[0], &who);
    return inner;
}

static const struct expr *membership(const struct scope *scope, const struct syntax *syntax) {
    const struct expr *element = elaborate_as(scope, syntax->operands.items[0], TYPE_INT);
    const struct expr *set = elaborate_as(scope, syntax->operands.items[1], TYPE_SET);
    if (set->kind == EXPR_THREADS)
        return truth(scope, true, syntax->span);
    if (!set_is_plain(set))
        return set_membership(scope, as_number(scope, element, syntax->span), set, syntax->span);
    bool fixed = is_constant(element), found = false;
    for (size_t i = 0; i < set->operands.count; i++) {
        fixed = fixed && is_constant(operand(set, i));
        found = found || operand(set, i)->value == element->value;
    }
    if (!fixed)
        return binary(scope, syntax, TYPE_BOOL, element, set);
    if (set->kind == EXPR_RANGE)
        found =
            operand(set, 0)->value <= element->value && element->value <= operand(set, 1)->value;
    return truth(scope, found, syntax->span);
}

static const struct expr *comparison(const struct scope *outer, const struct syntax *syntax) {
    struct scope scope = comparing(outer, syntax);
    const struct syntax *left = syntax->operands.items[0], *right = syntax->operands.items[1];
    if (syntax->op == EXPR_IN)
        return membership(&scope, syntax);
    bool ordering = syntax->op != EXPR_EQUAL && syntax->op != EXPR_UNEQUAL;
    const struct expr *a = elaborate(&scope, left);
    if (a->type == TYPE_SET)
        READER_FAIL(scope.reader, left->span, "sets cannot be compared; use 'in'");
    if (ordering && a->type <= TYPE_BOOL)
        return folded(&scope, syntax, TYPE_BOOL, as_number(&scope, a, left->span),
                      elaborate_number(&scope, right));
    const struct expr *b = elaborate_as(&scope, right, a->type);
    check_comparable(&scope, syntax, a, b);
    return folded(&scope, syntax, TYPE_BOOL, a, b);
}

/* Collects the operands of `and` or `or`, and notices a constant that decides the result. */
struct junction {
    struct scope scope;
    struct expr *expr;
    const struct expr *decided;
};

static struct junction junction_new(const struct scope *scope, enum expr_kind kind,
                                    struct span span) {
    return (struct junction){*scope, expr_new(scope->reader->arena, kind, TYPE_BOOL, span), NULL};
}

static void junction_add(struct junction *j, const struct syntax *syntax) {
    const struct expr *part = elaborate_as(&j->scope, syntax, TYPE_BOOL);
    if (!is_constant(part)) {
        expr_add_operand(j->scope.reader->arena, j->expr, part);
    } else if (!j->decided && part->value == (j->expr->kind == EXPR_OR)) {
        j->decided = part;
        j->scope.unreachable = true;
    }
}

static const struct expr *junction_result(const struct junction *j) {
    if (j->decided)
        return j->decided;
    if (!j->expr->operands.count)
        return truth(&j->scope, j->expr->kind == EXPR_AND, j->expr->span);
    return j->expr->operands.count == 1 ? operand(j->expr, 0) : j->expr;
}

static const struct expr *implication(const struct scope *scope, const struct syntax *syntax) {
    const struct expr *premise = elaborate_as(scope, syntax->operands.items[0], TYPE_BOOL);
    struct scope inner = *scope;
    inner.unreachable |= is_constant(premise) && !premise->value;
    const struct expr *conclusion = elaborate_as(&inner, syntax->operands.items[1], TYPE_BOOL);
    if (!is_constant(premise))
        return binary(scope, syntax, TYPE_BOOL, premise, conclusion);
    return premise->value ? conclusion : truth(scope, true, syntax->span);
}

/* The elements of a set that lists them, or of a small fixed range. */
static bool elements_of(struct arena *arena, const struct expr *set, expr_list *elements) {
    if (set->kind == EXPR_SET) {
        *elements = set->operands;
        return true;
    }
    if (set->kind != EXPR_RANGE)
        return false;
    const struct expr *low = operand(set, 0), *high = operand(set, 1);
    if (!is_constant(low) || !is_constant(high))
        return false;
    uint64_t count =
        high->value < low->value ? 0 : (uint64_t)high->value - (uint64_t)low->value + 1;
    for (uint64_t i = 0; count <= MAX_EXPANDED_RANGE && i < count; i++)
        PUSH(arena, *elements, expr_constant(arena, TYPE_INT, low->value + (int64_t)i, set->span));
    return count <= MAX_EXPANDED_RANGE;
}

static const struct expr *quantifier(const struct scope *scope, const struct syntax *syntax) {
    struct arena *arena = scope->reader->arena;
    const struct syntax *body = syntax->operands.items[1];
    const struct expr *set = elaborate_as(scope, syntax->operands.items[0], TYPE_SET);
    struct binding binding = {syntax->name, NULL, scope->bindings};
    struct scope inner = *scope;
    inner.bindings = &binding;
    expr_list elements = {0};
    if (elements_of(arena, set, &elements)) {
        struct junction j =
            junction_new(&inner, syntax->op == EXPR_FORALL ? EXPR_AND : EXPR_OR, syntax->span);
        for (size_t i = 0; i < elements.count; i++) {
            binding.value = elements.items[i];
            junction_add(&j, body);
        }
        if (!elements.count) { /* the body is still checked */
            binding.value = expr_constant(arena, TYPE_INT, 0, syntax->span);
            inner.unreachable = true;
            elaborate_as(&inner, body, TYPE_BOOL);
        }
        return junction_result(&j);
    }
    if (inner.quantifiers == MAX_QUANTIFIERS)
        READER_FAIL(scope->reader, syntax->span, "more than %d nested quantifiers",
                    MAX_QUANTIFIERS);
    const struct expr *domain = set_domain(arena, set);
    struct expr *variable =
        expr_new(arena, EXPR_BOUND, set->subjects ? TYPE_OPERATION : TYPE_INT, syntax->span);
    variable->subjects = set->subjects;
    variable->name = syntax->name;
    variable->value = (int64_t)inner.quantifiers++;
    binding.value = set_element(arena, set, variable);
    const struct expr *guard = set_guard(arena, set, variable);
    const struct expr *claim = elaborate_as(&inner, body, TYPE_BOOL);
    if (guard)
        claim = expr_test(arena, syntax->op == EXPR_FORALL ? EXPR_IMPLIES : EXPR_AND, guard, claim);
    struct expr *expr = binary(scope, syntax, TYPE_BOOL, domain, claim);
    expr->name = variable->name;
    expr->value = variable->value;
    return expr;
}

static const struct expr *prefix(const struct scope *scope, const struct syntax *syntax) {
    const struct syntax *inner = syntax->operands.items[0];
    bool logical = syntax->op == EXPR_NOT;
    const struct expr *a =
        logical ? elaborate_as(scope, inner, TYPE_BOOL) : elaborate_number(scope, inner);
    if (!is_constant(a))
        return binary(scope, syntax, a->type, a, NULL);
    return expr_constant(scope->reader->arena, a->type, logical ? !a->value : -a->value,
                         syntax->span);
}

static const struct expr *operation(const struct scope *scope, const struct syntax *syntax) {
    const syntax_list *parts = &syntax->operands;
    if (expr_is_comparison(syntax->op))
        return comparison(scope, syntax);
    switch (syntax->op) {
    case EXPR_NOT:
    case EXPR_NEGATE:
        return prefix(scope, syntax);
    case EXPR_AND:
    case EXPR_OR: {
        struct junction j = junction_new(scope, syntax->op, syntax->span);
        for (size_t i = 0; i < parts->count; i++)
            junction_add(&j, parts->items[i]);
        return junction_result(&j);
    }
    case EXPR_IMPLIES:
        return implication(scope, syntax);
    case EXPR_FORALL:
    case EXPR_EXISTS:
        return quantifier(scope, syntax);
    case EXPR_SET: {
        struct expr *set = expr_new(scope->reader->arena, EXPR_SET, TYPE_SET, syntax->span);
        for (size_t i = 0; i < parts->count; i++)
            expr_add_operand(scope->reader->arena, set,
                             elaborate_as(scope, parts->items[i], TYPE_INT));
        return set;
    }
    default: {
        const struct expr *a = elaborate_number(scope, parts->items[0]);
        const struct expr *b = elaborate_number(scope, parts->items[1]);
        return syntax->op == EXPR_RANGE ? binary(scope, syntax, TYPE_SET, a, b)
                                        : folded(scope, syntax, TYPE_INT, a, b);
    }
    }
}

/* A function on bits is an operator, unless the model defines that name. */
static const struct expr *call(const struct scope *scope, const struct syntax *syntax) {
    struct syntax applied = *syntax;
    for (applied.op = EXPR_BIT_AND; applied.op <= EXPR_BIT_XOR; applied.op++) {
        if (!same(syntax->name, expr_notation(applied.op)->symbol) ||
            table_get(&scope->reader->globals, syntax->name))
            continue;
        if (syntax->operands.count != 2)
            READER_FAIL(scope->reader, syntax->span, "'%s' takes 2 arguments", syntax->name);
        return operation(scope, &applied);
    }
    return elaborate_call(scope, syntax);
}

static const struct expr *dispatch(const struct scope *scope, const struct syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_NUMBER:
        return expr_constant(scope->reader->arena, TYPE_INT, syntax->value, syntax->span);
    case SYNTAX_OPERATOR:
        return operation(scope, syntax);
    case SYNTAX_CALL:
        return call(scope, syntax);
    case SYNTAX_MEMBER:
        READER_FAIL(scope->reader, syntax->span,
                    "an operation stands only inside an observation, such as possible(t, ...)");
    default:
        return elaborate_name(scope, syntax);
    }
}

const struct expr *elaborate(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    if (!r->depth)
        r->nodes = 0;
    if (++r->depth > (size_t)4 * MAX_NESTING)
        READER_FAIL(r, syntax->span, "defines nest this expression too deeply");
    const struct expr *expr = dispatch(scope, syntax);
    if (++r->nodes > MAX_EXPR_SIZE || expr->size > MAX_EXPR_SIZE)
        READER_FAIL(r, syntax->span, "this expression expands to more than %d parts",
                    MAX_EXPR_SIZE);
    r->depth--;
    return expr;
}

const struct expr *elaborate_as(const struct scope *scope, const struct syntax *syntax,
                                enum type type) {
    return as_type(scope, elaborate(scope, syntax), type, syntax->span);
}

const struct expr *elaborate_number(const struct scope *scope, const struct syntax *syntax) {
    return as_number(scope, elaborate(scope, syntax), syntax->span);
}

const struct syntax *reader_parse(const struct reader *r, const struct located *text) {
    return parse_expression(r->escape, r->model->source, text);
}

const struct expr *elaborate_text(const struct scope *scope, const struct located *text,
                                  enum type type) {
    const struct syntax *syntax = reader_parse(scope->reader, text);
    return type == TYPE_INT ? elaborate_number(scope, syntax) : elaborate_as(scope, syntax, type);
}
