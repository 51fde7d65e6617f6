#include "model/limits.h"

static const struct expr *substituted(struct arena *arena, const struct expr *expr,
                                      const struct expr *given) {
    if (expr->kind == EXPR_BOUND && !expr->value)
        return given;
    struct expr *copy = expr_new(arena, expr->kind, expr->type, given->span);
    copy->value = expr->value;
    copy->name = expr->name;
    for (size_t i = 0; i < expr->operands.count; i++)
        expr_add_operand(arena, copy, substituted(arena, operand(expr, i), given));
    return copy;
}

const struct expr *limit_on_argument(struct arena *arena, const struct call_limits *limits,
                                     const struct expr *argument) {
    return substituted(arena, limits->arguments, argument);
}

const struct expr *limit_on_count(struct arena *arena, size_t most, const struct expr *count) {
    return expr_test(arena, EXPR_LESS, count,
                     expr_constant(arena, TYPE_INT, (int64_t)most, count->span));
}

static void require_at(struct arena *arena, struct expr *all, const struct point *point,
                       const struct expr *condition) {
    struct expr *pc = expr_new(arena, EXPR_PC, TYPE_INT, all->span);
    pc->thread = point->thread->index;
    const struct expr *here =
        expr_test(arena, EXPR_EQUAL, pc,
                  expr_constant(arena, TYPE_INT, (int64_t)point->index + 1, all->span));
    expr_add_operand(arena, all, expr_test(arena, EXPR_IMPLIES, here, condition));
}

static void require_room(struct arena *arena, const struct model *model, struct expr *all,
                         const struct point *point, enum expr_kind kind, size_t most) {
    struct place object = {model->library->abstract, NULL};
    if (most && !point->is_past)
        require_at(
            arena, all, point,
            limit_on_count(arena, most, expr_about(arena, kind, TYPE_INT, object, all->span)));
}

const struct expr *limits_premise(struct arena *arena, const struct model *library_model) {
    const struct library *library = library_model->library;
    const struct call_limits *limits = &library->limits;
    struct expr *all = expr_new(arena, EXPR_AND, TYPE_BOOL, limits->span);
    expr_add_operand(arena, all, expr_constant(arena, TYPE_BOOL, true, all->span));
    for (size_t i = 0; i < library_model->points.count; i++) {
        const struct point *point = library_model->points.items[i];
        const struct method *method = point->method;
        if (method && !limits_have_caller(limits, (size_t)(method - library->spec->methods),
                                          point->thread->id))
            require_at(arena, all, point, expr_constant(arena, TYPE_BOOL, false, all->span));
        if (!method || !method->arity)
            continue;
        const struct reg *given = library->threads[point->thread->index].given;
        if (limits->arguments)
            require_at(arena, all, point,
                       limit_on_argument(arena, limits, expr_register(arena, given, all->span)));
        require_room(arena, library_model, all, point, EXPR_ITEMS, limits->items);
        require_room(arena, library_model, all, point, EXPR_INSERTIONS, limits->insertions);
    }
    return all;
}

size_t limits_fit_threads(const struct call_limits *limits, size_t threads) {
    for (size_t i = 0; i < MAX_METHODS; i++)
        if (limits->callers[i] > (int64_t)threads)
            threads = (size_t)limits->callers[i];
    return limits->threads && limits->threads < threads ? limits->threads : threads;
}
