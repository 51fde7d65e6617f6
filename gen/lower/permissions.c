/* may_write(H, x) and the other three, with perhaps the one thread whose accesses count. */
#include "lower/lowering.h"

static enum race_kind permission_named(const char *name) {
    enum race_kind kind = PLAIN_WRITE;
    while (kind < RACE_KINDS && !same(permission_name(kind), name))
        kind++;
    return kind;
}

static const struct expr *apply(const struct scope *scope, const struct syntax *syntax,
                                enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    const struct expr *holder = arguments[0].operand;
    bool of_operation = holder->type == TYPE_OPERATION;
    struct expr *expr = expr_about(r->arena, of_operation ? EXPR_MAY_OF : kind, TYPE_BOOL,
                                   arguments[1].place, syntax->span);
    expr->value = permission_named(syntax->name);
    if (of_operation) {
        holder_check_side(scope, syntax, holder->subjects->place.variable,
                          arguments[1].place.variable);
        expr_add_operand(r->arena, expr, holder);
    } else {
        holder_set(scope, syntax->operands.items[0], holder, expr);
    }
    if (arguments[2].operand) {
        const struct syntax *user = syntax->operands.items[2];
        const struct expr *id = as_number(scope, arguments[2].operand, user->span);
        expr->user = thread_named(scope, user, id, &expr->user_who)->index + 1;
    }
    r->has_topics = true;
    return expr;
}

struct function permission_function(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    if (permission_named(syntax->name) == RACE_KINDS)
        return (struct function){0};
    scope_require_call(scope, syntax, syntax->operands.count);
    if (syntax->operands.count != 2 && syntax->operands.count != 3)
        READER_FAIL(r, syntax->span,
                    "wrong number of arguments: write %s(thread, x) or %s(thread, x, thread)",
                    syntax->name, syntax->name);
    return (struct function){apply, EXPR_MAY, {SORT_ANY, SORT_VARIABLE, SORT_ANY}};
}
