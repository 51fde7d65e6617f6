/* What a name means. The order of search is: bound variables, constants, the thread's own
 * registers, the model's declarations, other threads' registers, and labels. */
#include "model/lexer.h"
#include "model/reader.h"

#include <inttypes.h>
#include <string.h>

void scope_require(const struct scope *scope, enum access_level level, struct span span,
                   const char *what) {
    static const char *const limits[] = {
        [READS_CONSTANTS] = "this must be a constant",
        [READS_OWN_REGISTERS] = "statements and tests read only their thread's own registers",
        [READS_GHOSTS] = "ghost updates read only registers and ghost variables"};
    if (scope->level < level)
        READER_FAIL(scope->reader, span, "%s cannot be used here: %s", what, limits[scope->level]);
}

const char *reader_name(const struct reader *r, const struct located *text) {
    const char *name = squeeze(r->arena, text->text);
    if (!lexer_is_name(name))
        READER_FAIL(r, located_span(text),
                    "'%s' is not a name: use letters, digits and '_', and no digit first", name);
    if (lexer_is_reserved(name))
        READER_FAIL(r, located_span(text), "'%s' is a reserved word", name);
    if (strlen(name) > MAX_NAME_BYTES)
        READER_FAIL(r, located_span(text), "a name is limited to %d bytes", MAX_NAME_BYTES);
    return name;
}

string_list reader_symbol_names(const struct reader *r, enum symbol_kind kind) {
    string_list names = {0};
    for (size_t i = 0; i < r->symbols.count; i++)
        if (r->symbols.items[i]->kind == kind)
            PUSH(r->arena, names, r->symbols.items[i]->name);
    return names;
}

const struct heap *reader_heap(const struct reader *r, const struct syntax *name) {
    if (name->kind != SYNTAX_NAME)
        READER_FAIL(r, name->span, "expected the name of a heap");
    const struct symbol *symbol = table_get(&r->globals, name->name);
    if (symbol && symbol->heap)
        return symbol->heap;
    string_list names = reader_symbol_names(r, SYMBOL_HEAP);
    READER_FAIL(r, name->span, "unknown heap '%s'%s", name->name,
                did_you_mean(r->arena, name->name, &names));
}

static void depends_on_thread(const struct scope *scope) {
    if (scope->contextual)
        *scope->contextual = true;
}

static const struct expr *number(const struct scope *scope, int64_t value, struct span span) {
    return expr_constant(scope->reader->arena, TYPE_INT, value, span);
}

const struct thread *elaborate_thread(const struct scope *scope, const struct syntax *syntax,
                                      const struct expr **who) {
    const struct model *model = scope->reader->model;
    const struct expr *id = elaborate_number(scope, syntax);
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

const struct expr *elaborate_index(const struct scope *scope, const struct syntax *syntax,
                                   bool is_array, size_t size) {
    if (is_array != (syntax->kind == SYNTAX_INDEX))
        READER_FAIL(scope->reader, syntax->span,
                    is_array ? "'%s' is an array and needs an index" : "'%s' is not an array",
                    syntax->name);
    if (!is_array)
        return NULL;
    const struct expr *index = elaborate_number(scope, syntax->operands.items[0]);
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
    for (size_t i = 0; !r->generic && i < r->model->threads.count; i++)
        expr_add_operand(r->arena, set, number(scope, r->model->threads.items[i]->id, span));
    return set;
}

/* In a generic library, `who` says whose register it is; by default the thread's own. */
static const struct expr *read_register(const struct scope *scope, const struct syntax *syntax,
                                        const struct reg *reg, const struct expr *who) {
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
    const struct expr *index = elaborate_index(scope, syntax, reg->is_array, reg->size);
    if (index)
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
                                    const struct thread *thread, const struct expr *who) {
    const struct reg *reg = register_of(scope->reader, thread, syntax->name);
    if (reg)
        return read_register(scope, syntax, reg, who);
    const struct point *point = label_of(scope->reader, thread, syntax->name);
    return point ? label_number(scope, point, syntax->span) : NULL;
}

/* A register or a label of whichever thread has it. Labels may agree on their number. */
static const struct expr *in_any_thread(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    const struct expr *found = NULL;
    for (size_t i = 0; i < r->model->threads.count; i++) {
        const struct thread *thread = r->model->threads.items[i];
        const struct expr *here = in_thread(scope, syntax, thread, NULL);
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

const struct expr *elaborate_define(const struct scope *scope, struct symbol *define,
                                    const struct syntax *use) {
    struct reader *r = scope->reader;
    size_t arity = define->parameters.count;
    if (use->kind == SYNTAX_INDEX || use->operands.count != arity)
        READER_FAIL(r, use->span, "'%s' takes %zu argument%s", define->name, arity, plural(arity));
    bool shareable = scope->level == READS_EVERYTHING && !arity && !scope->unreachable;
    if (shareable && define->shared)
        return define->shared;

    bool contextual = false;
    struct scope inner = *scope;
    inner.bindings = NULL;
    inner.contextual = &contextual;
    struct binding *bindings = NEW_ARRAY(r->arena, arity, struct binding);
    for (size_t i = 0; i < arity; i++) {
        bindings[i] = (struct binding){define->parameters.items[i]->name,
                                       elaborate(scope, use->operands.items[i]), inner.bindings};
        inner.bindings = &bindings[i];
    }
    if (define->expanding)
        READER_FAIL(r, use->span, "'%s' is defined in terms of itself", define->name);
    define->used = define->expanding = true;
    const struct expr *body = elaborate(&inner, define->body);
    define->expanding = false;
    if (contextual)
        depends_on_thread(scope);
    if (!shareable || contextual || body->kind == EXPR_CONSTANT || body->type > TYPE_BOOL)
        return body;
    struct expr *named = expr_new(r->arena, EXPR_DEFINE, body->type, body->span);
    named->name = define->name;
    expr_add_operand(r->arena, named, body);
    PUSH(r->arena, r->model->defines,
         ((struct claim){define->name, reader_doc(r, define->element), body, body->span}));
    return define->shared = named;
}

static const struct expr *global(const struct scope *scope, const struct syntax *syntax,
                                 struct symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_PARAM:
        elaborate_index(scope, syntax, false, 0);
        return number(scope, symbol->value, syntax->span);
    case SYMBOL_GHOST:
        scope_require(scope, READS_GHOSTS, syntax->span,
                      arena_format(scope->reader->arena, "the ghost variable '%s'", symbol->name));
        return read_register(scope, syntax, symbol->ghost, NULL);
    case SYMBOL_HEAP:
        scope_require(scope, READS_GHOSTS, syntax->span, "the set of allocated addresses");
        elaborate_index(scope, syntax, false, 0);
        return set_allocated(scope->reader->arena, symbol->heap, syntax->span);
    case SYMBOL_DEFINE:
        return elaborate_define(scope, symbol, syntax);
    default:
        READER_FAIL(scope->reader, syntax->span, "'%s' is shared and has no single value; %s",
                    symbol->name,
                    scope->level == READS_EVERYTHING
                        ? "say what is observed, with definite, possible or last"
                        : "load it into a register first");
    }
}

static const struct expr *constant(const struct scope *scope, const struct syntax *syntax) {
    const char *name = syntax->name;
    for (const struct binding *b = scope->bindings; b; b = b->outer)
        if (same(b->name, name))
            return b->value;
    if (same(name, "true") || same(name, "false"))
        return expr_constant(scope->reader->arena, TYPE_BOOL, same(name, "true"), syntax->span);
    if (same(name, "null") || same(name, "empty"))
        return number(scope, same(name, "null") ? 0 : VALUE_EMPTY, syntax->span);
    return NULL;
}

static const struct expr *qualified(const struct scope *scope, const struct syntax *syntax) {
    scope_require(scope, READS_OWN_REGISTERS, syntax->span, "a register or a label");
    const struct expr *who = NULL;
    const struct thread *thread = elaborate_thread(scope, syntax->operands.items[0], &who);
    const struct expr *found = in_thread(scope, syntax, thread, who);
    if (!found && !scope->unreachable)
        unknown_name(scope, syntax, thread);
    return found ? found : in_any_thread(scope, syntax);
}

const struct expr *elaborate_name(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    const char *name = syntax->name;
    if (syntax->kind == SYNTAX_AT)
        return qualified(scope, syntax);
    const struct expr *found = constant(scope, syntax);
    if (found) {
        elaborate_index(scope, syntax, false, 0);
        return found;
    }
    const struct point *compared = label_of(r, scope->label_thread, name);
    if (compared && syntax->kind == SYNTAX_NAME)
        return label_number(scope, compared, syntax->span);
    const struct reg *own = register_of(r, scope->thread, name);
    if (own) {
        if (own->name_is_shared)
            depends_on_thread(scope);
        return read_register(scope, syntax, own, NULL);
    }
    struct symbol *symbol = table_get(&r->globals, name);
    if (symbol)
        return global(scope, syntax, symbol);
    if (same(name, "self") && syntax->kind == SYNTAX_NAME) {
        if (!scope->thread)
            READER_FAIL(r, syntax->span, "'self' has no meaning outside a thread");
        depends_on_thread(scope);
        if (r->library && scope->level != READS_EVERYTHING)
            r->library->tells_threads_apart = true;
        return self(scope, syntax->span);
    }
    if (same(name, "threads") && syntax->kind == SYNTAX_NAME)
        return all_threads(scope, syntax->span);
    const struct point *label = label_of(r, scope->thread, name);
    found = label && !scope->label_thread ? label_number(scope, label, syntax->span)
                                          : in_any_thread(scope, syntax);
    if (found->kind == EXPR_CONSTANT) {
        if (scope->label_thread && !scope->unreachable)
            unknown_name(scope, syntax, scope->label_thread);
        elaborate_index(scope, syntax, false, 0);
        depends_on_thread(scope);
    }
    return found;
}
