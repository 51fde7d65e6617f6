/* pc, and the observations with their subjects. */
#include "lower/lowering.h"

static struct subject_syntax operation_parts(const struct scope *scope,
                                             const struct syntax *syntax) {
    struct reader *r = scope->reader;
    struct subject_syntax parts = {
        .subject.relation = EXPR_EQUAL,
        .place = {.kind = SYNTAX_NAME, .name = syntax->name, .span = syntax->span}};
    const struct object_spec *spec = shared_named(scope, &parts.place, SORT_OBJECT)->spec;
    const struct syntax *call = syntax->operands.items[0];
    const struct operation *found = NULL;
    string_list names = {0};
    for (const struct operation *op = spec->operations; op->name; op++) {
        PUSH(r->arena, names, op->name);
        found = same(op->name, call->name) ? op : found;
    }
    for (size_t i = 0; !found && spec->definition && i < spec->definition->states.count; i++)
        if (same(spec->definition->states.items[i]->name, call->name))
            READER_FAIL(r, call->span,
                        "'%s' is a state, and no operation; %s.%s is its last value, and "
                        "front(t, %s).%s is that in a thread's view",
                        call->name, syntax->name, call->name, syntax->name, call->name);
    if (!found)
        READER_FAIL(r, call->span, "%s%s has no operation '%s', only %s%s", spec_article(spec),
                    spec->name, call->name, join(r->arena, &names, ", "),
                    did_you_mean(r->arena, call->name, &names));
    parts.subject.operation = found;
    if (spec->definition) {
        size_t arity = found->kind ? method_of_kind(spec->definition, found->kind)->arity : 0;
        if (call->kind == SYNTAX_CALL && call->operands.count != arity)
            READER_FAIL(r, call->span,
                        "'%s' takes %zu argument%s; without parentheses, any will do", call->name,
                        arity, plural(arity));
        parts.arguments = call->operands;
        return parts;
    }
    if (call->operands.count != found->has_argument)
        READER_FAIL(r, call->span, "'%s' takes %s argument", call->name,
                    found->has_argument ? "one" : "no");
    parts.operand = found->has_argument ? call->operands.items[0] : NULL;
    return parts;
}

/* q.m = e, or q.m != e */
static struct subject_syntax result_parts(const struct scope *scope, const struct syntax *syntax,
                                          const struct definition *definition) {
    struct subject_syntax parts = operation_parts(scope, syntax->operands.items[0]);
    int kind = parts.subject.operation->kind;
    if (!kind || method_of_kind(definition, kind)->yield == YIELDS_NOTHING)
        READER_FAIL(scope->reader, syntax->span, "'%s' yields no result",
                    parts.subject.operation->name);
    if (syntax->op != EXPR_EQUAL && syntax->op != EXPR_UNEQUAL)
        READER_FAIL(
            scope->reader, syntax->span,
            "a subject compares a result only with = or !=; quantify over operations instead");
    parts.subject.relation = syntax->op;
    parts.operand = syntax->operands.items[1];
    parts.method = method_of_kind(definition, kind);
    return parts;
}

struct subject_syntax subject_parts(const struct scope *scope, const struct syntax *syntax) {
    if (syntax->kind == SYNTAX_MEMBER)
        return operation_parts(scope, syntax);
    bool outside = syntax->kind == SYNTAX_OPERATOR && syntax->op == EXPR_NOT &&
                   syntax->operands.items[0]->op == EXPR_IN;
    if (outside)
        syntax = syntax->operands.items[0];
    if (syntax->kind != SYNTAX_OPERATOR || !expr_is_comparison(syntax->op))
        READER_FAIL(scope->reader, syntax->span,
                    "expected 'variable = value', or an operation such as 's.pop(1)'");
    const struct syntax *left = syntax->operands.items[0];
    const struct variable *object =
        left->kind == SYNTAX_MEMBER ? scope_variable(scope, left->name) : NULL;
    if (object && definition_of(object))
        return result_parts(scope, syntax, definition_of(object));
    return (struct subject_syntax){.subject = {.relation = syntax->op, .outside = outside},
                                   .place = *left,
                                   .operand = syntax->operands.items[1]};
}

const struct expr *subject_operand(const struct scope *scope, const struct subject_syntax *parts,
                                   const struct expr *given) {
    struct span span = parts->operand->span;
    if (parts->method)
        return as_type(scope, given, method_result_type(parts->method), span);
    if (parts->subject.operation && parts->subject.operation->pooled)
        return as_type(scope, given, TYPE_INT, span);
    if (parts->subject.relation != EXPR_IN)
        return as_number(scope, given, span);
    if (!set_is_plain(as_type(scope, given, TYPE_SET, span)))
        READER_FAIL(
            scope->reader, span,
            "a subject takes a listed set, a range or a heap; quantify over values(x) instead");
    return given;
}

static const struct expr *apply(const struct scope *scope, const struct syntax *syntax,
                                enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    const struct notation *form = expr_notation(kind);
    bool numeric = kind == EXPR_PC || kind == EXPR_LAST;
    struct expr *expr = expr_new(r->arena, kind, numeric ? TYPE_INT : TYPE_BOOL, syntax->span);
    struct subject *subjects = NEW_ARRAY(r->arena, form->subjects, struct subject);
    for (size_t i = 0; i < form->subjects; i++) {
        subjects[i] = arguments[form->has_thread + i];
        expr->size += subjects[i].operand ? subjects[i].operand->size : 0;
        expr->size += subjects[i].place.index ? subjects[i].place.index->size : 0;
        for (size_t j = 0; j < subjects[i].arguments.count; j++)
            expr->size += subjects[i].arguments.items[j]->size;
    }
    if (kind == EXPR_LAST || kind == EXPR_COVERED || kind == EXPR_HIDDEN)
        member_refuse(scope, syntax, subjects->place.variable,
                      kind == EXPR_LAST ? "name one of its states after a dot"
                                        : "no operation is covered, so speak of its states");
    if (kind == EXPR_BEFORE && !place_same(&subjects[0].place, &subjects[1].place))
        READER_FAIL(r, syntax->operands.items[1]->span,
                    "'before' compares operations on one location");
    if (form->subjects == 2)
        holder_check_side(scope, syntax, subjects[0].place.variable, subjects[1].place.variable);
    expr->subjects = form->subjects ? subjects : NULL;
    if (form->has_thread)
        holder_set(scope, syntax->operands.items[0], arguments->operand, expr);
    return expr;
}

struct function observation_function(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    for (enum expr_kind kind = EXPR_PC; kind <= EXPR_LAST; kind++) {
        const struct notation *form = expr_notation(kind);
        if ((!form->has_thread && !form->subjects) || !same(form->symbol, syntax->name))
            continue;
        scope_require(scope, READS_EVERYTHING, syntax->span,
                      arena_format(r->arena, "'%s'", form->symbol));
        if (syntax->operands.count != form->has_thread + form->subjects) {
            static const char *const subjects[] = {"", "x = v", "x = u, y = v"};
            READER_FAIL(r, syntax->span, "wrong number of arguments: write %s(%s%s)", form->symbol,
                        !form->has_thread ? ""
                        : form->subjects  ? "thread, "
                                          : "thread",
                        kind == EXPR_LAST ? "x" : subjects[form->subjects]);
        }
        enum sort first = form->has_thread    ? SORT_ANY
                          : kind == EXPR_LAST ? SORT_PLACE
                                              : SORT_SUBJECT;
        return (struct function){apply, kind, {first, SORT_SUBJECT, SORT_SUBJECT}};
    }
    return (struct function){0};
}
