/* What an expression may read where it stands. */
#include "lower/lowering.h"

void scope_require(const struct scope *scope, enum access_level level, struct span span,
                   const char *what) {
    static const char *const limits[] = {
        [READS_CONSTANTS] = "this must be a constant",
        [READS_OWN_REGISTERS] = "statements and tests read only their thread's own registers",
        [READS_GHOSTS] = "ghost updates read only registers and ghost variables"};
    if (scope->level < level)
        READER_FAIL(scope->reader, span, "%s cannot be used here: %s", what,
                    scope->reader->definition && scope->level
                        ? "a definition reads only its own states, arguments and parameters"
                        : limits[scope->level]);
}

void scope_require_arity(const struct scope *scope, const struct syntax *call, size_t arity) {
    if (call->operands.count != arity)
        READER_FAIL(scope->reader, call->span, "'%s' takes %zu argument%s", call->name, arity,
                    plural(arity));
}

void scope_require_call(const struct scope *scope, const struct syntax *call, size_t arity) {
    scope_require(scope, READS_EVERYTHING, call->span,
                  arena_format(scope->reader->arena, "'%s'", call->name));
    scope_require_arity(scope, call, arity);
}

void scope_depends_on_thread(const struct scope *scope) {
    if (scope->contextual)
        *scope->contextual = true;
}

const struct expr *scope_binding(const struct scope *scope, const char *name) {
    for (const struct binding *b = scope->bindings; b; b = b->outer)
        if (same(b->name, name))
            return b->value;
    return NULL;
}

const struct variable *scope_variable(const struct scope *scope, const char *name) {
    const struct symbol *symbol = table_get(&scope->reader->globals, name);
    return symbol && !scope_binding(scope, name) ? symbol->variable : NULL;
}
