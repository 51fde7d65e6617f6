/* The functions on operations and views, with which a simulation relation is written. */
#include "model/reader.h"

struct expr *expr_about(struct arena *arena, enum expr_kind kind, enum type type,
                        struct place place, struct span span) {
    struct expr *expr = expr_new(arena, kind, type, span);
    struct subject *subject = NEW(arena, struct subject);
    subject->place = place;
    expr->subjects = subject;
    expr->size += place.index ? place.index->size : 0;
    return expr;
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
        place = elaborate_any_place(scope, syntax->operands.items[1]);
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

/* length(abstract) and nth(abstract, i). Only there do operations keep their positions. */
static const struct expr *by_position(const struct scope *scope, const struct syntax *syntax,
                                      enum expr_kind kind) {
    struct reader *r = scope->reader;
    struct place place = elaborate_any_place(scope, syntax->operands.items[0]);
    if (!place.variable->is_abstract)
        READER_FAIL(r, syntax->span, "'%s' is about the abstract object only", syntax->name);
    struct expr *expr = expr_about(r->arena, kind, kind == EXPR_NTH ? TYPE_OPERATION : TYPE_INT,
                                   place, syntax->span);
    if (kind == EXPR_NTH)
        expr_add_operand(r->arena, expr, elaborate_number(scope, syntax->operands.items[1]));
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
    size_t arity = kind == EXPR_FRONT || kind == EXPR_NTH ? 2 : 1;
    if (syntax->operands.count != arity)
        READER_FAIL(r, syntax->span, "'%s' takes %zu argument%s", syntax->name, arity,
                    plural(arity));
    if (kind == EXPR_FRONT || kind == EXPR_VIEW_OF)
        return view_of(scope, syntax, kind == EXPR_VIEW_OF);
    if (kind == EXPR_LENGTH || kind == EXPR_NTH)
        return by_position(scope, syntax, kind);
    if (kind == EXPR_OPERATIONS || kind == EXPR_LATEST)
        return expr_about(r->arena, kind, kind == EXPR_LATEST ? TYPE_OPERATION : TYPE_SET,
                          elaborate_any_place(scope, syntax->operands.items[0]), syntax->span);
    const struct expr *op = elaborate_as(scope, syntax->operands.items[0], TYPE_OPERATION);
    const struct object_spec *spec = op->subjects->place.variable->spec;
    if (kind == EXPR_UNMATCHED && (!spec || !spec->matches_operations))
        READER_FAIL(r, syntax->span, "'unmatched' is about an operation of a stack or a queue");
    struct expr *expr = expr_about(r->arena, kind, kind <= EXPR_AUTHOR ? TYPE_INT : TYPE_BOOL,
                                   op->subjects->place, syntax->span);
    expr_add_operand(r->arena, expr, op);
    return expr;
}

void check_comparable(const struct scope *scope, const struct syntax *syntax, const struct expr *a,
                      const struct expr *b) {
    if (a->type == TYPE_VIEW && syntax->op != EXPR_AT_MOST && syntax->op != EXPR_AT_LEAST)
        READER_FAIL(scope->reader, syntax->span, "views are compared only with ≤ and ≥");
    if (a->type == TYPE_OPERATION && !place_same(&a->subjects->place, &b->subjects->place))
        READER_FAIL(scope->reader, syntax->span, "these operations are on different timelines");
}
