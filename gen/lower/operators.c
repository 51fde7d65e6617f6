/* Type checking and constant folding of operators, whose operands are already typed. */
#include "lower/lowering.h"

static const char *type_name(enum type type) {
    static const char *const names[] = {"a number",     "a Boolean", "a set",      "a sequence",
                                        "an operation", "a view",    "an instant", "a fence view"};
    return names[type];
}

const struct expr *as_type(const struct scope *scope, const struct expr *expr, enum type type,
                           struct span span) {
    if (expr->type != type)
        READER_FAIL(scope->reader, span, "type error: expected %s, but this is %s", type_name(type),
                    type_name(expr->type));
    return expr;
}

const struct expr *as_number(const struct scope *scope, const struct expr *expr, struct span span) {
    if (is_constant(expr) && expr->value == VALUE_EMPTY)
        READER_FAIL(scope->reader, span, "type error: 'empty' is not a number");
    return as_type(scope, expr, TYPE_INT, span);
}

const struct expr *typed_truth(const struct scope *scope, bool value, struct span span) {
    return expr_constant(scope->reader->arena, TYPE_BOOL, value, span);
}

struct expr *typed_operator(const struct scope *scope, const struct syntax *syntax, enum type type,
                            const struct expr *a, const struct expr *b) {
    struct expr *expr = expr_test(scope->reader->arena, syntax->op, a, b);
    expr->type = type;
    expr->span = syntax->span;
    return expr;
}

const struct expr *typed_folded(const struct scope *scope, const struct syntax *syntax,
                                enum type type, const struct expr *a, const struct expr *b) {
    if (!is_constant(a) || !is_constant(b))
        return typed_operator(scope, syntax, type, a, b);
    int64_t value = 0;
    const char *fault = expr_compute(syntax->op, a->value, b->value, &value);
    if (fault && !scope->unreachable)
        READER_FAIL(scope->reader, syntax->span, "%s", fault);
    return expr_constant(scope->reader->arena, type, value, syntax->span);
}

const struct expr *typed_membership(const struct scope *scope, const struct syntax *syntax,
                                    const struct expr *element, const struct expr *set) {
    if (set->kind == EXPR_THREADS)
        return set->value ? set_guard(scope->reader->arena, set, element)
                          : typed_truth(scope, true, syntax->span);
    if (expr_is_computed_set(set))
        return typed_operator(scope, syntax, TYPE_BOOL, as_number(scope, element, syntax->span),
                              set);
    if (!set_is_plain(set))
        return set_membership(scope, as_number(scope, element, syntax->span), set, syntax->span);
    bool fixed = is_constant(element), found = false;
    for (size_t i = 0; i < set->operands.count; i++) {
        fixed = fixed && is_constant(operand(set, i));
        found = found || operand(set, i)->value == element->value;
    }
    if (!fixed)
        return typed_operator(scope, syntax, TYPE_BOOL, element, set);
    if (set->kind == EXPR_RANGE)
        found =
            operand(set, 0)->value <= element->value && element->value <= operand(set, 1)->value;
    return typed_truth(scope, found, syntax->span);
}

const struct expr *typed_comparison(const struct scope *scope, const struct syntax *syntax,
                                    const struct expr *a, const struct expr *b) {
    struct span left = syntax->operands.items[0]->span, right = syntax->operands.items[1]->span;
    if (a->type == TYPE_SET)
        READER_FAIL(scope->reader, left, "sets cannot be compared; use 'in'");
    if (a->type == TYPE_SEQUENCE)
        READER_FAIL(scope->reader, left,
                    "sequences cannot be compared; use 'length' and their items");
    if (a->kind == EXPR_THAT)
        READER_FAIL(scope->reader, left,
                    "'that' cannot be compared; use its states, arguments, result or author");
    if (a->type == TYPE_HOLDER)
        READER_FAIL(scope->reader, left,
                    "a fence view cannot be compared; it stands for the thread in an observation");
    if (syntax->op != EXPR_EQUAL && syntax->op != EXPR_UNEQUAL && a->type <= TYPE_BOOL) {
        as_number(scope, a, left);
        as_number(scope, b, right);
    }
    as_type(scope, b, a->type, right);
    if (a->type == TYPE_VIEW && syntax->op != EXPR_AT_MOST && syntax->op != EXPR_AT_LEAST)
        READER_FAIL(scope->reader, syntax->span, "views are compared only with ≤ and ≥");
    if (a->type == TYPE_OPERATION && !place_same(&a->subjects->place, &b->subjects->place))
        READER_FAIL(scope->reader, syntax->span, "these operations are on different timelines");
    return typed_folded(scope, syntax, TYPE_BOOL, a, b);
}

const struct expr *typed_prefix(const struct scope *scope, const struct syntax *syntax,
                                const struct expr *a) {
    struct span span = syntax->operands.items[0]->span;
    bool logical = syntax->op == EXPR_NOT;
    a = logical ? as_type(scope, a, TYPE_BOOL, span) : as_number(scope, a, span);
    if (!is_constant(a))
        return typed_operator(scope, syntax, a->type, a, NULL);
    return expr_constant(scope->reader->arena, a->type, logical ? !a->value : -a->value,
                         syntax->span);
}
