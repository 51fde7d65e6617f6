#include "model/examples.h"

#include "model/definition.h"

static void offer(struct examples *e, int64_t value) {
    size_t at = 0;
    while (at < e->count && e->values[at] < value)
        at++;
    if (e->count == MOST_EXAMPLE_VALUES || value == VALUE_EMPTY ||
        (at < e->count && e->values[at] == value))
        return;
    for (size_t i = e->count++; i > at; i--)
        e->values[i] = e->values[i - 1];
    e->values[at] = value;
}

static bool is_number(const struct expr *expr) {
    return expr->kind == EXPR_CONSTANT && expr->type == TYPE_INT && expr->value != VALUE_EMPTY;
}

static bool offer_constant(const struct expr *expr, void *context) {
    if (is_number(expr))
        offer(context, expr->value);
    return true;
}

static bool is_no_argument(const struct expr *expr, void *context) {
    (void)context;
    return expr->kind != EXPR_ARGUMENT;
}

/* With the nearest value for which a strict comparison holds. */
static bool offer_compared(const struct expr *expr, void *context) {
    if ((!expr_is_comparison(expr->kind) && expr->kind != EXPR_IN) ||
        expr_all(expr, is_no_argument, NULL))
        return true;
    for (size_t side = 0; (expr->kind == EXPR_LESS || expr->kind == EXPR_GREATER) && side < 2;
         side++) {
        const struct expr *limit = operand(expr, side);
        bool is_lower = (expr->kind == EXPR_GREATER) == side;
        if (is_number(limit) && limit->value < INT64_MAX)
            offer(context, limit->value + (is_lower ? 1 : -1));
    }
    return expr_all(expr, offer_constant, context);
}

struct examples examples_for(const struct object_spec *spec) {
    struct examples e = {0};
    if (!spec->definition || !definition_arity(spec->definition))
        return e;
    offer(&e, 1);
    offer(&e, 2);
    definition_visit(spec->definition, offer_compared, &e);
    for (size_t s = 0; s < spec->definition->states.count; s++)
        expr_all(spec->definition->states.items[s]->initial, offer_constant, &e);
    definition_visit(spec->definition, offer_constant, &e);
    return e;
}

size_t examples_count(const struct examples *examples, const struct method *method) {
    return !method->defined || !method->arity ? 1 : examples->count * (method->arity > 1 ? 2 : 1);
}

void examples_fill(const struct examples *examples, const struct method *method, size_t n,
                   int64_t *arguments) {
    for (size_t i = 0; i < method->arity; i++)
        arguments[i] = examples->values[(n + i * (n / examples->count)) % examples->count];
}
