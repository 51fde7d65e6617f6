/* Calls in expressions: pc, the observations with their subjects, and defines with arguments. */
#include "model/reader.h"

struct place elaborate_place(const struct scope *scope, const struct syntax *syntax, bool object) {
    struct reader *r = scope->reader;
    const char *wanted = object ? "object" : "variable";
    if (syntax->kind != SYNTAX_NAME && syntax->kind != SYNTAX_INDEX)
        READER_FAIL(r, syntax->span, "expected the name of a shared %s", wanted);
    const struct symbol *symbol = table_get(&r->globals, syntax->name);
    if (!symbol || symbol->kind != SYMBOL_VARIABLE) {
        string_list names = reader_symbol_names(r, SYMBOL_VARIABLE);
        READER_FAIL(r, syntax->span, "unknown shared %s '%s'%s", wanted, syntax->name,
                    did_you_mean(r->arena, syntax->name, &names));
    }
    const struct variable *variable = symbol->variable;
    if (variable->spec && !object)
        READER_FAIL(r, syntax->span, "'%s' is a %s, not a variable; call it or name an operation",
                    variable->name, variable->spec->name);
    if (!variable->spec && object)
        READER_FAIL(r, syntax->span, "'%s' is a variable, not an object", variable->name);
    return (struct place){variable,
                          elaborate_index(scope, syntax, variable->is_array, variable->size)};
}

struct place elaborate_any_place(const struct scope *scope, const struct syntax *syntax) {
    const struct symbol *symbol =
        syntax->name ? table_get(&scope->reader->globals, syntax->name) : NULL;
    return elaborate_place(scope, syntax, symbol && symbol->variable && symbol->variable->spec);
}

static struct subject operation_subject(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    struct syntax object = {.kind = SYNTAX_NAME, .name = syntax->name, .span = syntax->span};
    struct subject subject = {.place = elaborate_place(scope, &object, true),
                              .relation = EXPR_EQUAL};
    const struct object_spec *spec = subject.place.variable->spec;
    const struct syntax *call = syntax->operands.items[0];
    string_list names = {0};
    for (const struct operation *op = spec->operations; op->name; op++) {
        PUSH(r->arena, names, op->name);
        if (same(op->name, call->name))
            subject.operation = op;
    }
    if (!subject.operation)
        READER_FAIL(r, call->span, "a %s has no operation '%s', only %s%s", spec->name, call->name,
                    join(r->arena, &names, ", "), did_you_mean(r->arena, call->name, &names));
    if (call->operands.count != subject.operation->has_argument)
        READER_FAIL(r, call->span, "'%s' takes %s argument", call->name,
                    subject.operation->has_argument ? "one" : "no");
    if (subject.operation->pooled)
        subject.operand = elaborate_as(scope, call->operands.items[0], TYPE_INT);
    else if (subject.operation->has_argument)
        subject.operand = elaborate_number(scope, call->operands.items[0]);
    return subject;
}

static struct subject read_subject(const struct scope *scope, const struct syntax *syntax) {
    if (syntax->kind == SYNTAX_MEMBER)
        return operation_subject(scope, syntax);
    bool outside = syntax->kind == SYNTAX_OPERATOR && syntax->op == EXPR_NOT &&
                   syntax->operands.items[0]->op == EXPR_IN;
    if (outside)
        syntax = syntax->operands.items[0];
    if (syntax->kind != SYNTAX_OPERATOR || !expr_is_comparison(syntax->op))
        READER_FAIL(scope->reader, syntax->span,
                    "expected 'variable = value', or an operation such as 's.pop(1)'");
    struct place place = elaborate_place(scope, syntax->operands.items[0], false);
    const struct syntax *right = syntax->operands.items[1];
    const struct expr *related = syntax->op == EXPR_IN ? elaborate_as(scope, right, TYPE_SET)
                                                       : elaborate_number(scope, right);
    if (syntax->op == EXPR_IN && !set_is_plain(related))
        READER_FAIL(
            scope->reader, right->span,
            "a subject takes a listed set, a range or a heap; quantify over values(x) instead");
    return (struct subject){place, NULL, syntax->op, related, outside};
}

static const struct expr *observation(const struct scope *scope, const struct syntax *syntax,
                                      enum expr_kind kind) {
    struct reader *r = scope->reader;
    const struct notation *form = expr_notation(kind);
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
    bool numeric = kind == EXPR_PC || kind == EXPR_LAST;
    struct expr *expr = expr_new(r->arena, kind, numeric ? TYPE_INT : TYPE_BOOL, syntax->span);
    const struct syntax *const *argument = syntax->operands.items;
    if (form->has_thread)
        expr->thread = elaborate_thread(scope, *argument++, &expr->who)->index;
    struct subject *subjects = NEW_ARRAY(r->arena, form->subjects, struct subject);
    for (size_t i = 0; i < form->subjects; i++) {
        if (kind == EXPR_LAST)
            subjects[i].place = elaborate_any_place(scope, argument[i]);
        else
            subjects[i] = read_subject(scope, argument[i]);
        expr->size += subjects[i].operand ? subjects[i].operand->size : 0;
        expr->size += subjects[i].place.index ? subjects[i].place.index->size : 0;
    }
    if (kind == EXPR_BEFORE && !place_same(&subjects[0].place, &subjects[1].place))
        READER_FAIL(r, argument[1]->span, "'before' compares operations on one location");
    if (form->subjects == 2 &&
        subjects[0].place.variable->is_abstract != subjects[1].place.variable->is_abstract)
        READER_FAIL(r, syntax->span,
                    "the abstract object and the library share no views; use view()");
    expr->subjects = form->subjects ? subjects : NULL;
    return expr;
}

const struct expr *elaborate_call(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    string_list names = {0};
    for (enum expr_kind kind = EXPR_PC; kind <= EXPR_LAST; kind++) {
        const struct notation *form = expr_notation(kind);
        if (!form->has_thread && !form->subjects)
            continue;
        if (same(form->symbol, syntax->name))
            return observation(scope, syntax, kind);
        PUSH(r->arena, names, form->symbol);
    }
    struct symbol *symbol = table_get(&r->globals, syntax->name);
    if (symbol && symbol->kind == SYMBOL_DEFINE)
        return elaborate_define(scope, symbol, syntax);
    const struct expr *built_in = elaborate_set_call(scope, syntax);
    built_in = built_in ? built_in : elaborate_operation_call(scope, syntax);
    if (built_in)
        return built_in;
    for (enum expr_kind kind = EXPR_OPERATIONS; r->library && kind <= EXPR_VIEW; kind++)
        PUSH(r->arena, names, expr_notation(kind)->symbol);
    string_list defines = reader_symbol_names(r, SYMBOL_DEFINE);
    for (size_t i = 0; i < defines.count; i++)
        PUSH(r->arena, names, defines.items[i]);
    READER_FAIL(r, syntax->span, "unknown function '%s'%s", syntax->name,
                did_you_mean(r->arena, syntax->name, &names));
}
