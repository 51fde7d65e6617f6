/* The parts of a defined object: as its own expressions name them, and as others do. */
#include "lower/lowering.h"

#include <inttypes.h>

static const struct expr *own_state(const struct scope *scope, const struct syntax *syntax,
                                    const struct state_variable *state) {
    struct reader *r = scope->reader;
    scope_require(scope, READS_OWN_REGISTERS, syntax->span,
                  arena_format(r->arena, "the state '%s'", state->name));
    struct expr *expr = expr_new(r->arena, EXPR_STATE, state->type, syntax->span);
    expr->state = state;
    return expr;
}

const struct expr *member_in_definition(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    const struct symbol *symbol = table_get(&r->globals, syntax->name);
    if (symbol)
        return symbol->state ? own_state(scope, syntax, symbol->state) : NULL;
    for (size_t i = 0; scope->method && i < scope->method->arguments.count; i++)
        if (same(scope->method->arguments.items[i], syntax->name)) {
            struct expr *argument = expr_new(r->arena, EXPR_ARGUMENT, TYPE_INT, syntax->span);
            argument->name = syntax->name;
            argument->value = (int64_t)i;
            return argument;
        }
    if (same(syntax->name, "that")) {
        if (!scope->with)
            READER_FAIL(r, syntax->span, "'that' stands only in the 'when' of a <synchronises>");
        return expr_new(r->arena, EXPR_THAT, TYPE_OPERATION, syntax->span);
    }
    if (!same(syntax->name, "self"))
        return NULL;
    if (!scope->method)
        READER_FAIL(r, syntax->span, "'self' has no meaning outside a method");
    r->definition->reads_callers = true;
    return expr_new(r->arena, EXPR_CALLER, TYPE_INT, syntax->span);
}

const struct state_variable *member_state(const struct reader *r,
                                          const struct definition *definition, const char *name,
                                          struct span span) {
    string_list names = {0};
    for (size_t i = 0; i < definition->states.count; i++) {
        if (same(definition->states.items[i]->name, name))
            return definition->states.items[i];
        PUSH(r->arena, names, definition->states.items[i]->name);
    }
    READER_FAIL(r, span, "%s has no state '%s'%s%s%s", definition->name, name,
                names.count ? ", only " : "", join(r->arena, &names, ", "),
                did_you_mean(r->arena, name, &names));
}

static _Noreturn void misplaced_operation(const struct reader *r, struct span span) {
    READER_FAIL(r, span,
                "an operation stands only inside an observation, such as possible(t, ...)");
}

const struct expr *member_of_object(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    const struct syntax *member = syntax->operands.items[0];
    const struct definition *const *found =
        scope_binding(scope, syntax->name) ? NULL : table_get(&r->defined, syntax->name);
    const struct definition *definition = found ? *found : NULL;
    if (member->kind == SYNTAX_CALL || (!definition && scope_variable(scope, syntax->name)))
        misplaced_operation(r, syntax->span);
    if (!definition)
        return NULL;
    for (size_t i = 0; i < definition->parameters.count; i++)
        if (same(definition->parameters.items[i].name, member->name))
            return expr_constant(r->arena, TYPE_INT, definition->parameters.items[i].value,
                                 syntax->span);
    for (const struct operation *op = definition->spec.operations; op->name; op++)
        if (same(op->name, member->name))
            misplaced_operation(r, syntax->span);
    const struct state_variable *state = member_state(r, definition, member->name, member->span);
    scope_require(scope, READS_EVERYTHING, syntax->span,
                  arena_format(r->arena, "the state of '%s'", syntax->name));
    return expr_last_state(r->arena, (struct place){scope_variable(scope, syntax->name), NULL},
                           state, syntax->span);
}

static const struct definition *definition_behind(const struct scope *scope, const struct expr *op,
                                                  struct span span, const char *what) {
    as_type(scope, op, TYPE_OPERATION, span);
    if (!op->subjects) /* it is `that` */
        return scope->reader->definition;
    const struct definition *definition = definition_of(op->subjects->place.variable);
    if (!definition)
        READER_FAIL(scope->reader, span, "only an operation of a defined object has %s; '%s' is %s",
                    what, op->subjects->place.variable->name,
                    op->subjects->place.variable->spec ? "built in" : "a variable");
    return definition;
}

static struct expr *part_of(const struct scope *scope, enum expr_kind kind, enum type type,
                            const struct expr *op, struct span span) {
    struct arena *arena = scope->reader->arena;
    struct expr *expr = op->subjects ? expr_about(arena, kind, type, op->subjects->place, span)
                                     : expr_new(arena, kind, type, span);
    expr_add_operand(arena, expr, op);
    return expr;
}

const struct expr *member_of_operation(const struct scope *scope, const struct expr *op,
                                       const char *name, struct span span) {
    const struct state_variable *state =
        member_state(scope->reader, definition_behind(scope, op, span, "a state"), name, span);
    struct expr *expr = part_of(scope, EXPR_STATE_OF, state->type, op, span);
    expr->state = state;
    return expr;
}

/* Isabelle says nothing of an argument that an operation lacks, so its method must be known. */
static int64_t argument_index(const struct scope *scope, const struct syntax *syntax,
                              const struct definition *definition,
                              const struct subject *arguments) {
    struct reader *r = scope->reader;
    const struct expr *op = arguments[0].operand, *index = arguments[1].operand;
    struct span span = syntax->operands.items[1]->span;
    if (!is_constant(as_number(scope, index, span)) || index->value < 1)
        READER_FAIL(r, span, "arguments are numbered by constants, from 1");
    if (op->subjects && !op->subjects->operation)
        READER_FAIL(r, syntax->operands.items[0]->span,
                    "the method of this operation is not known; quantify over operations(%s.%s)",
                    op->subjects->place.variable->name, definition->spec.methods->name);
    uint32_t with = op->subjects ? 1U << (op->subjects->operation->kind - 1) : scope->with;
    for (size_t i = 0; i < definition->method_count && !scope->unreachable; i++)
        if (with >> i & 1 && (uint64_t)index->value > definition->spec.methods[i].arity)
            READER_FAIL(r, span, "'%s' has no argument %" PRId64, definition->spec.methods[i].name,
                        index->value);
    return index->value <= MAX_ARITY ? index->value - 1 : 0;
}

static const struct expr *apply(const struct scope *scope, const struct syntax *syntax,
                                enum expr_kind kind, const struct subject *arguments) {
    const struct definition *definition =
        definition_behind(scope, arguments->operand, syntax->operands.items[0]->span,
                          kind == EXPR_ARGUMENT_OF ? "arguments" : "a result");
    struct expr *expr = part_of(scope, kind, TYPE_INT, arguments->operand, syntax->span);
    if (kind == EXPR_ARGUMENT_OF)
        expr->value = argument_index(scope, syntax, definition, arguments);
    if (kind == EXPR_AUTHOR)
        scope->reader->definition->reads_callers = true;
    return expr;
}

/* operations(q.m) */
static const struct expr *of_method(const struct scope *scope, const struct syntax *syntax,
                                    enum expr_kind kind, const struct subject *arguments) {
    (void)arguments;
    struct reader *r = scope->reader;
    const struct syntax *given = syntax->operands.items[0], *name = given->operands.items[0];
    const struct variable *object = scope_variable(scope, given->name);
    if (!object || !definition_of(object) || name->kind != SYNTAX_NAME)
        READER_FAIL(r, given->span,
                    "expected an object, or a method of a defined one, as in q.enq");
    const struct method *method = reader_method(r, object->spec, name->name, name->span);
    struct subject *subject = NEW(r->arena, struct subject);
    *subject = (struct subject){.place.variable = object,
                                .operation = &object->spec->operations[method->defined->index + 1]};
    struct expr *set = expr_new(r->arena, kind, TYPE_SET, syntax->span);
    set->subjects = subject;
    return set;
}

struct function member_function(const struct scope *scope, const struct syntax *syntax) {
    bool is_own = scope->reader->definition;
    if (same(syntax->name, "operations") && syntax->operands.count == 1 &&
        syntax->operands.items[0]->kind == SYNTAX_MEMBER) {
        scope_require_call(scope, syntax, 1);
        return (struct function){of_method, EXPR_OPERATIONS, {SORT_NAME}};
    }
    enum expr_kind kind = same(syntax->name, "argument")           ? EXPR_ARGUMENT_OF
                          : same(syntax->name, "result")           ? EXPR_RESULT_OF
                          : same(syntax->name, "author") && is_own ? EXPR_AUTHOR
                                                                   : EXPR_CONSTANT;
    if (kind == EXPR_CONSTANT)
        return (struct function){0};
    (is_own ? scope_require_arity : scope_require_call)(scope, syntax,
                                                        kind == EXPR_ARGUMENT_OF ? 2 : 1);
    return (struct function){apply, kind, {SORT_ANY, SORT_ANY}};
}

void member_refuse(const struct scope *scope, const struct syntax *call,
                   const struct variable *object, const char *instead) {
    if (definition_of(object))
        READER_FAIL(scope->reader, call->span,
                    "'%s' has no meaning for the defined object '%s'; %s", call->name, object->name,
                    instead);
}
