/* The functions on operations and views, with which a simulation relation is written. */
#include "model/reader.h"

struct expr *expr_about(struct arena *arena, enum expr_kind kind, enum type type,
                        struct place place, struct span span) {
    struct expr *expr = expr_new(arena, kind, type, span);
    struct subject *subject = NEW(arena, struct subject);
    subject->place = place;
    expr->subjects = subject;
    return expr;
}

static struct place fixed_place(const struct scope *scope, const struct syntax *syntax) {
    struct place place = elaborate_any_place(scope, syntax);
    if (place.index && place.index->kind != EXPR_CONSTANT)
        READER_FAIL(scope->reader, syntax->span, "this index must be a constant");
    return place;
}

/* front(t, x) and front(w, x); or, without a place, view(t) and view(w). */
static const struct expr *view_of(const struct scope *scope, const struct syntax *syntax,
                                  bool whole) {
    struct reader *r = scope->reader;
    const struct syntax *holder = syntax->operands.items[0];
    const struct expr *op = elaborate(scope, holder);
    bool of_op = op->type == TYPE_OPERATION,
         abstract = of_op && op->subjects->place.variable->is_abstract;
    struct place place = {abstract ? r->library->abstract_client : r->library->client, NULL};
    if (!whole)
        place = fixed_place(scope, syntax->operands.items[1]);
    if (of_op && place.variable->is_abstract != abstract)
        READER_FAIL(r, syntax->span,
                    "the abstract object and the library share no views; use view()");
    enum expr_kind kind =
        whole ? (of_op ? EXPR_VIEW_OF : EXPR_VIEW) : (of_op ? EXPR_FRONT_OF : EXPR_FRONT);
    struct expr *expr =
        expr_about(r->arena, kind, whole ? TYPE_VIEW : TYPE_OPERATION, place, syntax->span);
    if (of_op)
        expr_add_operand(r->arena, expr, op);
    else
        expr->thread = elaborate_thread(scope, holder, &expr->who)->index;
    return expr;
}

const struct expr *elaborate_operation_call(const struct scope *scope,
                                            const struct syntax *syntax) {
    struct reader *r = scope->reader;
    const char *name = same(syntax->name, "writes") ? "operations" : syntax->name;
    enum expr_kind kind = EXPR_OPERATIONS;
    while (kind <= EXPR_VIEW && !same(expr_notation(kind)->symbol, name))
        kind++;
    if (kind > EXPR_VIEW)
        return NULL;
    if (!r->library)
        READER_FAIL(r, syntax->span, "'%s' is for the assertions of libraries", syntax->name);
    scope_require(scope, READS_EVERYTHING, syntax->span,
                  arena_format(r->arena, "'%s'", syntax->name));
    size_t arity = kind == EXPR_FRONT ? 2 : 1;
    if (syntax->operands.count != arity)
        READER_FAIL(r, syntax->span, "'%s' takes %zu argument%s", syntax->name, arity,
                    plural(arity));
    if (kind == EXPR_FRONT || kind == EXPR_VIEW_OF)
        return view_of(scope, syntax, kind == EXPR_VIEW_OF);
    if (kind == EXPR_OPERATIONS || kind == EXPR_LATEST)
        return expr_about(r->arena, kind, kind == EXPR_LATEST ? TYPE_OPERATION : TYPE_SET,
                          fixed_place(scope, syntax->operands.items[0]), syntax->span);
    const struct expr *op = elaborate_as(scope, syntax->operands.items[0], TYPE_OPERATION);
    struct expr *expr = expr_about(r->arena, kind, kind <= EXPR_AUTHOR ? TYPE_INT : TYPE_BOOL,
                                   op->subjects->place, syntax->span);
    expr_add_operand(r->arena, expr, op);
    return expr;
}

void check_comparable(const struct scope *scope, const struct syntax *syntax, const struct expr *a,
                      const struct expr *b) {
    if (a->type == TYPE_VIEW && syntax->op != EXPR_AT_MOST && syntax->op != EXPR_AT_LEAST)
        READER_FAIL(scope->reader, syntax->span, "views are compared only with ≤ and ≥");
    if (a->type == TYPE_OPERATION &&
        place_location(&a->subjects->place) != place_location(&b->subjects->place))
        READER_FAIL(scope->reader, syntax->span, "these operations are on different timelines");
}
