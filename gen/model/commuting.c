#include "model/commuting.h"

static bool is_no_state(const struct expr *expr, void *context) {
    (void)context;
    return expr->kind != EXPR_STATE;
}

static bool is_another_state(const struct expr *expr, void *index) {
    return expr->kind != EXPR_STATE || expr->state->index != *(size_t *)index;
}

static bool adds_to(const struct expr *value, size_t state) {
    if (value->kind == EXPR_STATE)
        return value->type == TYPE_INT && value->state->index == state;
    if (value->kind != EXPR_ADD && value->kind != EXPR_SUBTRACT)
        return false;
    const struct expr *left = operand(value, 0), *right = operand(value, 1);
    return expr_all(right, is_no_state, NULL)
               ? adds_to(left, state)
               : value->kind == EXPR_ADD && expr_all(left, is_no_state, NULL) &&
                     adds_to(right, state);
}

static bool only_adds_to(const struct defined_method *method, size_t state) {
    for (size_t i = 0; i < method->definition->states.count; i++)
        for (size_t j = 0; j < method->updates[i].count; j++) {
            const struct alternative *a = &method->updates[i].items[j];
            if (i == state ? !expr_all(a->when, is_no_state, NULL) || !adds_to(a->value, state)
                           : !expr_all(a->when, is_another_state, &state) ||
                                 !expr_all(a->value, is_another_state, &state))
                return false;
        }
    return true;
}

bool method_commutes(const struct defined_method *method) {
    const struct definition *definition = method->definition;
    for (size_t i = 0; i < definition->states.count; i++)
        for (size_t k = 0; method->updates[i].count && k < definition->method_count; k++)
            if (!only_adds_to(definition->spec.methods[k].defined, i))
                return false;
    return true;
}
