/* What a name means. The order of search is: bound variables, constants, the thread's own
 * registers, the model's declarations, other threads' registers, and labels. */
#include "lower/lowering.h"

#include <inttypes.h>
#include <string.h>

static const struct expr *number(const struct scope *scope, int64_t value, struct span span) {
    return expr_constant(scope->reader->arena, TYPE_INT, value, span);
}

const struct thread *thread_named(const struct scope *scope, const struct syntax *syntax,
                                  const struct expr *id, const struct expr **who) {
    const struct model *model = scope->reader->model;
    if (scope->reader->library && syntax->kind == SYNTAX_NUMBER)
        scope->reader->library->tells_threads_apart = true;
    *who = scope->reader->generic ? id : NULL;
    if (scope->reader->generic)
        return model->threads.items[0];
    if (id->kind != EXPR_CONSTANT)
        READER_FAIL(scope->reader, syntax->span,
                    "a thread must be a constant, or a variable quantified over a fixed set");
    for (size_t i = 0; i < model->threads.count; i++)
        if (model->threads.items[i]->id == id->value)
            return model->threads.items[i];
    if (!scope->unreachable)
        READER_FAIL(scope->reader, syntax->span, "there is no thread %" PRId64, id->value);
    return model->threads.items[0];
}

const struct expr *checked_index(const struct scope *scope, const struct syntax *syntax,
                                 const struct expr *index, bool is_array, size_t size) {
    if (is_array != (syntax->kind == SYNTAX_INDEX))
        READER_FAIL(scope->reader, syntax->span,
                    is_array ? "'%s' is an array and needs an index" : "'%s' is not an array",
                    syntax->name);
    if (!is_array)
        return NULL;
    if (index->kind == EXPR_CONSTANT && (uint64_t)index->value >= size && !scope->unreachable)
        READER_FAIL(scope->reader, syntax->operands.items[0]->span,
                    "index %" PRId64 " is out of range: '%s' has the indices 0 to %zu",
                    index->value, syntax->name, size - 1);
    return index;
}

static const struct expr *self(const struct scope *scope, struct span span) {
    struct reader *r = scope->reader;
    return r->generic ? expr_new(r->arena, EXPR_SELF, TYPE_INT, span)
                      : number(scope, scope->thread->id, span);
}

static const struct expr *all_threads(const struct scope *scope, struct span span) {
    struct reader *r = scope->reader;
    struct expr *set = expr_new(r->arena, r->generic ? EXPR_THREADS : EXPR_SET, TYPE_SET, span);
    scope_require(scope, READS_EVERYTHING, span, "'threads'");
    set->value = r->generic ? (int64_t)r->library->limits.threads : 0;
    for (size_t i = 0; !r->generic && i < r->model->threads.count; i++)
        if (!r->library || limits_have_thread(&r->library->limits, r->model->threads.items[i]->id))
            expr_add_operand(r->arena, set, number(scope, r->model->threads.items[i]->id, span));
    return set;
}

/* In a generic library, `who` says whose register it is; by default the thread's own. */
static const struct expr *read_register(const struct scope *scope, const struct syntax *syntax,
                                        const struct expr *index, const struct reg *reg,
                                        const struct expr *who) {
    struct reader *r = scope->reader;
    bool own = reg->thread && reg->thread == scope->thread;
    const char *what = reg->thread ? arena_format(r->arena, "thread %" PRId64 "'s register '%s'",
                                                  reg->thread->id, reg->name)
                                   : arena_format(r->arena, "the ghost variable '%s'", reg->name);
    scope_require(scope, own ? READS_OWN_REGISTERS : READS_GHOSTS, syntax->span, what);
    if (scope->level == READS_OWN_REGISTERS)
        PUSH(r->arena, r->uses, ((struct register_use){reg, syntax->span}));
    struct expr *expr = expr_register(r->arena, reg, syntax->span);
    if (reg->is_set && syntax->kind == SYNTAX_NAME) {
        expr->type = TYPE_SET;
        return expr;
    }
    if (r->generic && reg->thread)
        expr->who = who ? who : self(scope, syntax->span);
    if (checked_index(scope, syntax, index, reg->is_array, reg->size))
        expr_add_operand(r->arena, expr, index);
    return expr;
}

static const struct reg *register_of(const struct reader *r, const struct thread *thread,
                                     const char *name) {
    return thread ? table_get(&r->locals[thread->index].regs, name) : NULL;
}

static const struct point *label_of(const struct reader *r, const struct thread *thread,
                                    const char *name) {
    return thread ? table_get(&r->locals[thread->index].labels, name) : NULL;
}

static const struct expr *label_number(const struct scope *scope, const struct point *point,
                                       struct span span) {
    return number(scope, (int64_t)point->index + 1, span);
}

static _Noreturn void unknown_name(const struct scope *scope, const struct syntax *syntax,
                                   const struct thread *within) {
    struct reader *r = scope->reader;
    string_list names = {0};
    for (const struct binding *b = scope->bindings; b; b = b->outer)
        PUSH(r->arena, names, b->name);
    if (scope->method)
        PUSH_ALL(r->arena, names, scope->method->arguments);
    for (size_t i = 0; i < r->model->regs.count; i++)
        if (!within || r->model->regs.items[i]->thread == within)
            PUSH(r->arena, names, r->model->regs.items[i]->name);
    for (size_t i = 0; !within && i < r->symbols.count; i++)
        PUSH(r->arena, names, r->symbols.items[i]->name);
    for (size_t i = 0; i < r->model->points.count; i++)
        if (!within || r->model->points.items[i]->thread == within)
            PUSH(r->arena, names, r->model->points.items[i]->name);
    static const char *const constants[] = {"true", "false", "empty", "null", "self"};
    for (size_t i = 0; !within && i < COUNT_OF(constants); i++)
        PUSH(r->arena, names, constants[i]);
    const char *hint = did_you_mean(r->arena, syntax->name, &names);
    if (within)
        READER_FAIL(r, syntax->span, "thread %" PRId64 " has no register or label '%s'%s",
                    within->id, syntax->name, hint);
    READER_FAIL(r, syntax->span, "unknown name '%s'%s", syntax->name, hint);
}

static const struct expr *in_thread(const struct scope *scope, const struct syntax *syntax,
                                    const struct expr *index, const struct thread *thread,
                                    const struct expr *who) {
    const struct reg *reg = register_of(scope->reader, thread, syntax->name);
    if (reg)
        return read_register(scope, syntax, index, reg, who);
    const struct point *point = label_of(scope->reader, thread, syntax->name);
    return point ? label_number(scope, point, syntax->span) : NULL;
}

/* A register or a label of whichever thread has it. Labels may agree on their number. */
static const struct expr *in_any_thread(const struct scope *scope, const struct syntax *syntax,
                                        const struct expr *index) {
    struct reader *r = scope->reader;
    const struct expr *found = NULL;
    for (size_t i = 0; i < r->model->threads.count; i++) {
        const struct thread *thread = r->model->threads.items[i];
        const struct expr *here = in_thread(scope, syntax, index, thread, NULL);
        if (found && here && !scope->unreachable &&
            (here->reg != found->reg || here->value != found->value))
            READER_FAIL(r, syntax->span,
                        "several threads have a '%s'; say which, as in %s@%" PRId64, syntax->name,
                        syntax->name, thread->id);
        found = found ? found : here;
    }
    if (!found)
        unknown_name(scope, syntax, NULL);
    return found;
}

static const struct expr *global(const struct scope *scope, const struct syntax *syntax,
                                 const struct expr *index, const struct symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_PARAM:
        checked_index(scope, syntax, NULL, false, 0);
        return number(scope, symbol->value, syntax->span);
    case SYMBOL_GHOST:
        scope_require(scope, READS_GHOSTS, syntax->span,
                      arena_format(scope->reader->arena, "the ghost variable '%s'", symbol->name));
        return read_register(scope, syntax, index, symbol->ghost, NULL);
    case SYMBOL_HEAP:
        scope_require(scope, READS_GHOSTS, syntax->span, "the set of allocated addresses");
        checked_index(scope, syntax, NULL, false, 0);
        return set_allocated(scope->reader->arena, symbol->heap, syntax->span);
    case SYMBOL_DEFINE:
        return NULL;
    default:
        READER_FAIL(
            scope->reader, syntax->span, "'%s' is shared and has no single value; %s", symbol->name,
            definition_of(symbol->variable) ? "name one of its states or parameters after a dot"
            : scope->level == READS_EVERYTHING
                ? "say what is observed, with definite, possible or last"
                : "load it into a register first");
    }
}

static const struct expr *constant(const struct scope *scope, const struct syntax *syntax) {
    const char *name = syntax->name;
    const struct expr *bound = scope_binding(scope, name);
    if (bound)
        return bound;
    if (same(name, "true") || same(name, "false"))
        return expr_constant(scope->reader->arena, TYPE_BOOL, same(name, "true"), syntax->span);
    if (same(name, "null") || same(name, "empty"))
        return number(scope, same(name, "null") ? 0 : VALUE_EMPTY, syntax->span);
    return NULL;
}

static const struct expr *qualified(const struct scope *scope, const struct syntax *syntax,
                                    const struct expr *id) {
    scope_require(scope, scope->reader->definition ? READS_EVERYTHING : READS_OWN_REGISTERS,
                  syntax->span, "a register or a label");
    const struct expr *who = NULL;
    const struct thread *thread = thread_named(scope, syntax->operands.items[0], id, &who);
    const struct expr *found = in_thread(scope, syntax, NULL, thread, who);
    if (!found && !scope->unreachable)
        unknown_name(scope, syntax, thread);
    return found ? found : in_any_thread(scope, syntax, NULL);
}

const struct expr *name_meaning(const struct scope *scope, const struct syntax *syntax,
                                const struct expr *index) {
    struct reader *r = scope->reader;
    const char *name = syntax->name;
    if (syntax->kind == SYNTAX_AT)
        return qualified(scope, syntax, index);
    const struct expr *found = constant(scope, syntax);
    found = found || !r->definition ? found : member_in_definition(scope, syntax);
    if (found) {
        checked_index(scope, syntax, NULL, false, 0);
        return found;
    }
    const struct point *compared = label_of(r, scope->label_thread, name);
    if (compared && syntax->kind == SYNTAX_NAME)
        return label_number(scope, compared, syntax->span);
    const struct reg *own = register_of(r, scope->thread, name);
    if (own) {
        if (own->name_is_shared)
            scope_depends_on_thread(scope);
        return read_register(scope, syntax, index, own, NULL);
    }
    struct symbol *symbol = table_get(&r->globals, name);
    if (symbol)
        return global(scope, syntax, index, symbol);
    if (same(name, "self") && syntax->kind == SYNTAX_NAME) {
        if (!scope->thread)
            READER_FAIL(r, syntax->span, "'self' has no meaning outside a thread");
        scope_depends_on_thread(scope);
        if (r->library && scope->level != READS_EVERYTHING)
            r->library->tells_threads_apart = true;
        return self(scope, syntax->span);
    }
    if (same(name, "threads") && syntax->kind == SYNTAX_NAME)
        return all_threads(scope, syntax->span);
    const struct point *label = label_of(r, scope->thread, name);
    found = label && !scope->label_thread ? label_number(scope, label, syntax->span)
                                          : in_any_thread(scope, syntax, index);
    if (found->kind == EXPR_CONSTANT) {
        if (scope->label_thread && !scope->unreachable)
            unknown_name(scope, syntax, scope->label_thread);
        checked_index(scope, syntax, NULL, false, 0);
        scope_depends_on_thread(scope);
    }
    return found;
}

const struct variable *shared_named(const struct scope *scope, const struct syntax *syntax,
                                    enum sort sort) {
    struct reader *r = scope->reader;
    const char *wanted = sort == SORT_OBJECT ? "object" : "variable";
    if (syntax->kind != SYNTAX_NAME && syntax->kind != SYNTAX_INDEX)
        READER_FAIL(r, syntax->span, "expected the name of a shared %s", wanted);
    const struct symbol *symbol = table_get(&r->globals, syntax->name);
    if (!symbol || symbol->kind != SYMBOL_VARIABLE) {
        string_list names = reader_symbol_names(r, SYMBOL_VARIABLE);
        READER_FAIL(r, syntax->span, "unknown shared %s '%s'%s", wanted, syntax->name,
                    did_you_mean(r->arena, syntax->name, &names));
    }
    const struct variable *variable = symbol->variable;
    if (definition_of(variable) && sort == SORT_VARIABLE)
        READER_FAIL(r, syntax->span,
                    "'%s' is a defined object, not a variable; call it, or speak of its states or "
                    "of operations such as %s.%s",
                    variable->name, variable->name, variable->spec->methods->name);
    if (variable->spec && sort == SORT_VARIABLE)
        READER_FAIL(r, syntax->span, "'%s' is a %s, not a variable; call it or name an operation",
                    variable->name, variable->spec->name);
    if (!variable->spec && sort == SORT_OBJECT)
        READER_FAIL(r, syntax->span, "'%s' is a variable, not an object", variable->name);
    return variable;
}
