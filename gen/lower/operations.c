/* The functions on operations and views, of which a client has all but three. */
#include "lower/lowering.h"

/* front(t, x) and front(w, x); or, without a place, view(t) and view(w). */
static const struct expr *view_of(const struct scope *scope, const struct syntax *syntax,
                                  enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    const struct syntax *holder = syntax->operands.items[0];
    const struct expr *op = arguments[0].operand;
    bool whole = kind == EXPR_VIEW_OF, of_op = op->type == TYPE_OPERATION,
         abstract = of_op && op->subjects->place.variable->is_abstract;
    struct place place = arguments[1].place;
    if (whole)
        place = (struct place){abstract ? r->library->abstract_client : r->library->client, NULL};
    if (of_op)
        holder_check_side(scope, syntax, op->subjects->place.variable, place.variable);
    kind = whole ? (of_op ? EXPR_VIEW_OF : EXPR_VIEW) : (of_op ? EXPR_FRONT_OF : EXPR_FRONT);
    struct expr *expr =
        expr_about(r->arena, kind, whole ? TYPE_VIEW : TYPE_OPERATION, place, syntax->span);
    if (of_op)
        expr_add_operand(r->arena, expr, op);
    else
        holder_set(scope, holder, op, expr);
    return expr;
}

/* Only on the abstract object do operations keep their positions. */
static const struct expr *of_timeline(const struct scope *scope, const struct syntax *syntax,
                                      enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    if (kind >= EXPR_LENGTH && !arguments->place.variable->is_abstract)
        READER_FAIL(r, syntax->span, "'%s' is about the abstract object only", syntax->name);
    enum type type = kind == EXPR_OPERATIONS ? TYPE_SET
                     : kind == EXPR_LENGTH   ? TYPE_INT
                                             : TYPE_OPERATION;
    struct expr *expr = expr_about(r->arena, kind, type, arguments->place, syntax->span);
    if (kind == EXPR_NTH)
        expr_add_operand(r->arena, expr,
                         as_number(scope, arguments[1].operand, syntax->operands.items[1]->span));
    return expr;
}

static const struct expr *count_of(const struct scope *scope, const struct syntax *syntax,
                                   enum expr_kind kind, const struct subject *arguments) {
    member_refuse(scope, syntax, arguments->place.variable, "count with a state of its own");
    if (!arguments->place.variable->spec->matches_operations)
        READER_FAIL(scope->reader, syntax->span, "'%s' is about a stack or a queue", syntax->name);
    return expr_about(scope->reader->arena, kind, TYPE_INT, arguments->place, syntax->span);
}

static const struct expr *of_operation(const struct scope *scope, const struct syntax *syntax,
                                       enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    const struct expr *op =
        as_type(scope, arguments->operand, TYPE_OPERATION, syntax->operands.items[0]->span);
    const struct object_spec *spec = op->subjects->place.variable->spec;
    if (kind != EXPR_AUTHOR && kind != EXPR_RELEASING)
        member_refuse(scope, syntax, op->subjects->place.variable,
                      kind == EXPR_VALUE ? "write argument(w, i) or result(w)"
                                         : "no operation is covered, so speak of its states");
    if (kind == EXPR_UNMATCHED && (!spec || !spec->matches_operations))
        READER_FAIL(r, syntax->span, "'unmatched' is about an operation of a stack or a queue");
    struct expr *expr = expr_about(r->arena, kind, kind <= EXPR_AUTHOR ? TYPE_INT : TYPE_BOOL,
                                   op->subjects->place, syntax->span);
    expr_add_operand(r->arena, expr, op);
    r->has_topics |= kind == EXPR_AUTHOR;
    return expr;
}

struct function operation_function(const struct scope *scope, const struct syntax *syntax) {
    const char *name = same(syntax->name, "writes") ? "operations" : syntax->name;
    enum expr_kind kind = EXPR_OPERATIONS;
    while (kind <= EXPR_VIEW && !same(expr_notation(kind)->symbol, name))
        kind++;
    if (kind > EXPR_VIEW)
        return (struct function){0};
    if (kind == EXPR_ITEMS || kind == EXPR_INSERTIONS) {
        scope_require_call(scope, syntax, 1);
        return (struct function){count_of, kind, {SORT_OBJECT}};
    }
    if (!scope->reader->library && is_for_libraries(kind))
        READER_FAIL(scope->reader, syntax->span, "'%s' is for the assertions of libraries",
                    syntax->name);
    scope_require_call(scope, syntax, kind == EXPR_FRONT || kind == EXPR_NTH ? 2 : 1);
    if (kind == EXPR_FRONT || kind == EXPR_VIEW_OF)
        return (struct function){view_of, kind, {SORT_ANY, SORT_PLACE}};
    return kind <= EXPR_NTH ? (struct function){of_timeline, kind, {SORT_PLACE, SORT_ANY}}
                            : (struct function){of_operation, kind, {SORT_ANY}};
}
