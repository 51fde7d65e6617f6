#include "refinement/bonds.h"

static bool ignores_call(const struct expr *expr, void *context) {
    (void)context;
    return expr->kind != EXPR_STATE && expr->kind != EXPR_ARGUMENT && expr->kind != EXPR_CALLER;
}

static bool is_not(const struct expr *expr, void *kind) {
    return expr->kind != *(enum expr_kind *)kind;
}

static bool has(const struct expr *expr, enum expr_kind kind) {
    return !expr_all(expr, is_not, &kind);
}

/* A bound variable has its meaning only in its place. */
static bool is_mark(const struct expr *expr) {
    return expr->kind == EXPR_STATE_OF ||
           (expr->type <= TYPE_BOOL && expr_all(expr, ignores_call, NULL) &&
            !has(expr, EXPR_BOUND));
}

static const struct expr *with_marks(struct arena *arena, struct bond *bond,
                                     const struct expr *expr) {
    if (!has(expr, EXPR_THAT))
        return expr;
    struct expr *copy = expr_new(arena, expr->kind, expr->type, expr->span);
    if (is_mark(expr)) {
        struct state_variable *mark = NEW(arena, struct state_variable);
        *mark = (struct state_variable){.index = bond->marks.count, .type = expr->type};
        PUSH(arena, bond->marks, expr);
        copy->kind = EXPR_STATE_OF;
        copy->state = mark;
        expr_add_operand(arena, copy, expr_new(arena, EXPR_THAT, TYPE_OPERATION, expr->span));
        return copy;
    }
    copy->value = expr->value;
    copy->name = expr->name;
    for (size_t i = 0; i < expr->operands.count; i++)
        expr_add_operand(arena, copy, with_marks(arena, bond, operand(expr, i)));
    return copy;
}

static struct bond bond_of(struct arena *arena, const struct method *method,
                           const struct synchronisation *written) {
    struct bond bond = {.method = method, .written = written};
    expr_list conjuncts = {0};
    if (written->when)
        add_conjuncts(arena, &conjuncts, written->when);
    for (size_t i = 0; i < conjuncts.count; i++)
        if (expr_all(conjuncts.items[i], ignores_call, NULL))
            PUSH(arena, bond.own, conjuncts.items[i]);
        else
            PUSH(arena, bond.rest, with_marks(arena, &bond, conjuncts.items[i]));
    return bond;
}

bond_list bonds_of(struct arena *arena, const struct definition *definition) {
    bond_list bonds = {0};
    for (const struct method *method = definition->spec.methods; method->name; method++)
        for (size_t i = 0; i < method->defined->synchronisations.count; i++)
            PUSH(arena, bonds, bond_of(arena, method, &method->defined->synchronisations.items[i]));
    return bonds;
}
