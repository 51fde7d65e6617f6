/* The finite sets and the sequences of defined objects. */
#include "lower/lowering.h"

void collection_require(const struct scope *scope, struct span span, const char *what) {
    if (!scope->reader->definition)
        scope_require(scope, READS_EVERYTHING, span, what);
}

/* A small fixed range is listed. */
const struct expr *as_finite_set(const struct scope *scope, const struct expr *set,
                                 struct span span) {
    struct arena *arena = scope->reader->arena;
    expr_list elements = {0};
    if (expr_is_computed_set(as_type(scope, set, TYPE_SET, span)))
        return set;
    if (!set_elements(arena, set, &elements))
        READER_FAIL(scope->reader, span,
                    "expected a listed set, a state, or a fixed range of at most %d numbers",
                    MAX_THREADS);
    struct expr *listed = expr_new(arena, EXPR_SET, TYPE_SET, set->span);
    for (size_t i = 0; i < elements.count; i++)
        expr_add_operand(arena, listed, as_number(scope, elements.items[i], span));
    return listed;
}

const struct expr *collection_element(const struct scope *scope, const struct expr *sequence,
                                      const struct expr *index, struct span span) {
    struct expr *element = expr_test(scope->reader->arena, EXPR_ELEMENT,
                                     as_type(scope, sequence, TYPE_SEQUENCE, span), index);
    element->type = TYPE_INT;
    element->span = span;
    return element;
}

static const struct expr *apply(const struct scope *scope, const struct syntax *syntax,
                                enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    struct span first = syntax->operands.items[0]->span;
    const struct expr *whole = arguments[0].operand;
    bool counts = kind == EXPR_SIZE || kind == EXPR_SEQUENCE_LENGTH;
    if (counts && whole->type == (kind == EXPR_SIZE ? TYPE_SEQUENCE : TYPE_SET))
        READER_FAIL(r, syntax->span, "type error: a set has a 'size', and a sequence a 'length'");
    whole = kind <= EXPR_SIZE ? as_finite_set(scope, whole, first)
                              : as_type(scope, whole, TYPE_SEQUENCE, first);
    struct expr *expr = expr_new(r->arena, kind, counts ? TYPE_INT : whole->type, syntax->span);
    expr_add_operand(r->arena, expr, whole);
    if (syntax->operands.count > 1)
        expr_add_operand(r->arena, expr,
                         as_number(scope, arguments[1].operand, syntax->operands.items[1]->span));
    return expr;
}

/* As in length(abstract). */
static bool is_about_location(const struct scope *scope, const struct syntax *syntax) {
    const struct syntax *first = syntax->operands.count ? syntax->operands.items[0] : NULL;
    return first && (first->kind == SYNTAX_NAME || first->kind == SYNTAX_INDEX) &&
           scope_variable(scope, first->name);
}

struct function collection_function(const struct scope *scope, const struct syntax *syntax) {
    enum expr_kind kind = EXPR_INSERT;
    while (kind <= EXPR_SEQUENCE_LENGTH && !same(expr_notation(kind)->symbol, syntax->name))
        kind++;
    if (kind > EXPR_SEQUENCE_LENGTH ||
        (kind == EXPR_SEQUENCE_LENGTH && is_about_location(scope, syntax)))
        return (struct function){0};
    collection_require(scope, syntax->span,
                       arena_format(scope->reader->arena, "'%s'", syntax->name));
    bool takes_item =
        kind == EXPR_INSERT || kind == EXPR_REMOVE || kind == EXPR_APPEND || kind == EXPR_PREPEND;
    scope_require_arity(scope, syntax, takes_item ? 2 : 1);
    return (struct function){apply, kind, {SORT_ANY, SORT_ANY}};
}
