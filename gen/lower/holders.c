/* Whose view an observation is about: a thread's own, acquirable(t) or released(t). */
#include "lower/lowering.h"

static void set_thread(const struct scope *scope, const struct syntax *syntax,
                       const struct expr *id, struct expr *expr) {
    expr->thread =
        thread_named(scope, syntax, as_number(scope, id, syntax->span), &expr->who)->index;
}

static enum holder holder_named(const char *name) {
    return same(name, holder_name(HOLDER_ACQUIRABLE)) ? HOLDER_ACQUIRABLE
           : same(name, holder_name(HOLDER_RELEASED)) ? HOLDER_RELEASED
                                                      : HOLDER_THREAD;
}

static const struct expr *apply(const struct scope *scope, const struct syntax *syntax,
                                enum expr_kind kind, const struct subject *arguments) {
    struct expr *expr = expr_new(scope->reader->arena, kind, TYPE_HOLDER, syntax->span);
    expr->holder = holder_named(syntax->name);
    set_thread(scope, syntax->operands.items[0], arguments->operand, expr);
    scope->reader->has_topics = true;
    return expr;
}

struct function holder_function(const struct scope *scope, const struct syntax *syntax) {
    if (!holder_named(syntax->name))
        return (struct function){0};
    scope_require_call(scope, syntax, 1);
    return (struct function){apply, EXPR_HOLDER, {SORT_ANY}};
}

void holder_set(const struct scope *scope, const struct syntax *syntax, const struct expr *given,
                struct expr *observation) {
    if (given->type != TYPE_HOLDER || !observation->subjects) {
        set_thread(scope, syntax, given, observation);
        return;
    }
    if (observation->subjects->place.variable->is_abstract)
        READER_FAIL(scope->reader, syntax->span, "the abstract object has no fence views");
    observation->thread = given->thread;
    observation->who = given->who;
    observation->holder = given->holder;
}

void holder_check_side(const struct scope *scope, const struct syntax *call,
                       const struct variable *holder, const struct variable *viewed) {
    if (holder->is_abstract != viewed->is_abstract)
        READER_FAIL(scope->reader, call->span,
                    "the abstract object and the library share no views; use view()");
}
