/* What an expression may read where it stands. */
#include "lower/lowering.h"

void scope_require(const struct scope *scope, enum access_level level, struct span span,
                   const char *what) {
    static const char *const limits[] = {
        [READS_CONSTANTS] = "this must be a constant",
        [READS_OWN_REGISTERS] = "statements and tests read only their thread's own registers",
        [READS_GHOSTS] = "ghost updates read only registers and ghost variables"};
    if (scope->level < level)
        READER_FAIL(scope->reader, span, "%s cannot be used here: %s", what, limits[scope->level]);
}

void scope_require_call(const struct scope *scope, const struct syntax *call, size_t arity) {
    struct reader *r = scope->reader;
    scope_require(scope, READS_EVERYTHING, call->span, arena_format(r->arena, "'%s'", call->name));
    if (call->operands.count != arity)
        READER_FAIL(r, call->span, "'%s' takes %zu argument%s", call->name, arity, plural(arity));
}

void scope_depends_on_thread(const struct scope *scope) {
    if (scope->contextual)
        *scope->contextual = true;
}
