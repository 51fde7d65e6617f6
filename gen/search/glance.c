#include "search/glance.h"

#include "semantics/eval.h"

enum truth { IS_FALSE, IS_TRUE, IS_UNKNOWN };

static bool is_own_pc(const struct glance *g, const struct expr *expr) {
    return expr->kind == EXPR_PC && expr->thread == g->thread->index;
}

static bool is_about_own_pc(const struct expr *expr, void *context) {
    return expr->kind == EXPR_PC ? is_own_pc(context, expr)
                                 : !expr_reads_memory(expr) && expr->kind != EXPR_REGISTER &&
                                       expr->kind != EXPR_BOUND;
}

static bool note_read(const struct expr *expr, void *context) {
    struct glance *g = context;
    if (expr->kind == EXPR_REGISTER && expr->reg->thread == g->thread)
        g->reads_own = g->regs[expr->reg->first] = true;
    else if (is_own_pc(g, expr))
        g->tells_apart = true;
    else if (expr_reads_memory(expr) || expr->kind == EXPR_REGISTER || expr->kind == EXPR_PC)
        g->reads_other = true;
    return true;
}

static enum truth truth_at(struct glance *g, const struct expr *test, size_t point) {
    struct fault fault = {0};
    g->scratch->pcs[g->thread->index] = (position)point;
    bool holds = eval(g->scratch, test, &fault);
    return fault.message ? IS_UNKNOWN : holds ? IS_TRUE : IS_FALSE;
}

static enum truth negation(enum truth truth) {
    return truth == IS_UNKNOWN ? truth : truth == IS_TRUE ? IS_FALSE : IS_TRUE;
}

static enum truth scan(struct glance *g, const struct expr *expr);

/* An implication is a disjunction whose first operand is negated. */
static enum truth scan_junction(struct glance *g, const struct expr *expr) {
    enum truth decisive = expr->kind == EXPR_AND ? IS_FALSE : IS_TRUE, result = negation(decisive);
    for (size_t i = 0; i < expr->operands.count && result != decisive; i++) {
        enum truth truth = scan(g, operand(expr, i));
        truth = expr->kind == EXPR_IMPLIES && !i ? negation(truth) : truth;
        result = truth == negation(decisive) ? result : truth;
    }
    return result;
}

static enum truth scan(struct glance *g, const struct expr *expr) {
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_AND || expr->kind == EXPR_OR || expr->kind == EXPR_IMPLIES)
        return scan_junction(g, expr);
    if (expr->kind == EXPR_NOT)
        return negation(scan(g, operand(expr, 0)));
    if (expr->kind == EXPR_FORALL || expr->kind == EXPR_EXISTS) {
        expr_all(operand(expr, 0), note_read, g);
        scan(g, operand(expr, 1));
        return IS_UNKNOWN;
    }
    if (expr_all(expr, is_about_own_pc, g)) {
        enum truth truth = truth_at(g, expr, g->from);
        if (truth != IS_UNKNOWN && truth == truth_at(g, expr, g->to))
            return truth;
    }
    expr_all(expr, note_read, g);
    return IS_UNKNOWN;
}

bool glance_at(struct glance *g, const struct expr *condition) {
    return scan(g, condition) == IS_TRUE;
}
