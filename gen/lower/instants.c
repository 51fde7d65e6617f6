/* The instants of a write or of a thread in the order of SC events. */
#include "lower/lowering.h"

/* FENCE_WRITTEN if there is none, since assertions cannot name that. */
static enum instant_kind instant_named(const char *name) {
    enum instant_kind kind = FENCE_BEFORE;
    while (kind < FENCE_WRITTEN && !same(instant_name(kind), name))
        kind++;
    return kind;
}

static struct expr *of_write(const struct scope *scope, const struct syntax *syntax,
                             const struct expr *op) {
    struct reader *r = scope->reader;
    const struct object_spec *spec = op->subjects->place.variable->spec;
    if (spec)
        READER_FAIL(r, syntax->operands.items[0]->span,
                    "'%s' is about a write to a variable, and not an operation of %s%s",
                    syntax->name, spec_article(spec), spec->name);
    struct expr *expr =
        expr_about(r->arena, EXPR_INSTANT_OF, TYPE_INSTANT, op->subjects->place, syntax->span);
    expr_add_operand(r->arena, expr, op);
    return expr;
}

static const struct expr *apply(const struct scope *scope, const struct syntax *syntax,
                                enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    const struct syntax *first = syntax->operands.items[0];
    const struct expr *given = arguments->operand;
    enum instant_kind which = instant_named(syntax->name);
    struct expr *expr = NULL;
    if (given->type == TYPE_OPERATION || which > SC_BEFORE) {
        expr = of_write(scope, syntax, as_type(scope, given, TYPE_OPERATION, first->span));
    } else {
        expr = expr_new(r->arena, kind, TYPE_INSTANT, syntax->span);
        holder_set(scope, first, given, expr);
    }
    expr->value = which;
    r->has_topics = true;
    r->instant = r->instant ? r->instant : expr;
    return expr;
}

struct function instant_function(const struct scope *scope, const struct syntax *syntax) {
    if (instant_named(syntax->name) == FENCE_WRITTEN)
        return (struct function){0};
    scope_require_call(scope, syntax, 1);
    return (struct function){apply, EXPR_INSTANT, {SORT_ANY}};
}
