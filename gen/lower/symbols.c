/* What a model declares. */
#include "lower/lowering.h"

#include <strings.h>

const char *reader_name(const struct reader *r, const struct value *text) {
    const char *name = text->word;
    if (!lexer_is_name(name))
        READER_FAIL(r, text->span,
                    "'%s' is not a name: use letters, digits and '_', and no digit first", name);
    if (lexer_is_reserved(name))
        READER_FAIL(r, text->span, "'%s' is a reserved word", name);
    if (strlen(name) > MAX_NAME_BYTES)
        READER_FAIL(r, text->span, "a name is limited to %d bytes", MAX_NAME_BYTES);
    return name;
}

const char *reader_fresh_name(const struct reader *r, const struct value *text) {
    const char *name = reader_name(r, text);
    const struct symbol *other = table_get(&r->globals, name);
    if (other)
        READER_FAIL(r, text->span, "'%s' is already declared on line %zu", name,
                    source_line(r->model->source, other->element->span));
    return name;
}

struct symbol *reader_declare(struct reader *r, const struct element *element,
                              enum symbol_kind kind) {
    struct symbol *symbol = NEW(r->arena, struct symbol);
    *symbol = (struct symbol){.kind = kind,
                              .name = reader_fresh_name(r, element_attribute(element, "name")),
                              .element = element};
    table_set(r->arena, &r->globals, symbol->name, symbol);
    PUSH(r->arena, r->symbols, symbol);
    return symbol;
}

const struct method *reader_method(const struct reader *r, const struct object_spec *spec,
                                   const char *name, struct span span) {
    string_list names = {0};
    for (const struct method *method = spec->methods; method->name; method++) {
        if (same(method->name, name))
            return method;
        PUSH(r->arena, names, method->name);
    }
    READER_FAIL(r, span, "%s%s has no method '%s', only %s%s", spec_article(spec), spec->name, name,
                join(r->arena, &names, names.count > 2 ? ", " : " and "),
                did_you_mean(r->arena, name, &names));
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

size_t reader_choice(const struct reader *r, const char *word, struct span span, const char *what,
                     const char *const *choices, size_t count) {
    string_list names = {0};
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(word, choices[i]) == 0)
            return i;
        PUSH(r->arena, names, choices[i]);
    }
    READER_FAIL(r, span, "unknown %s '%s' (one of: %s)%s", what, word, join(r->arena, &names, ", "),
                did_you_mean(r->arena, word, &names));
}

struct variable *reader_add_variable(struct reader *r, const char *name, size_t size) {
    struct model *model = r->model;
    struct variable *variable = NEW(r->arena, struct variable);
    *variable = (struct variable){.name = name,
                                  .doc = "",
                                  .first = model->locations.count,
                                  .size = size,
                                  .initial = NEW_ARRAY(r->arena, size, int64_t)};
    PUSH(r->arena, model->variables, variable);
    for (size_t i = 0; i < size; i++)
        PUSH(r->arena, model->locations, variable);
    return variable;
}

struct reg *reader_add_register(struct reader *r, const char *name, struct thread *thread,
                                size_t size) {
    struct reg *reg = NEW(r->arena, struct reg);
    *reg = (struct reg){.name = name,
                        .doc = "",
                        .thread = thread,
                        .first = r->model->slots,
                        .size = size,
                        .initial = NEW_ARRAY(r->arena, size, int64_t),
                        .name_is_shared = thread && r->library};
    r->model->slots += size;
    PUSH(r->arena, r->model->regs, reg);
    if (!thread)
        return reg;
    for (size_t i = 0; i < thread->index; i++) {
        struct reg *twin = table_get(&r->locals[i].regs, name);
        if (twin)
            twin->name_is_shared = reg->name_is_shared = true;
    }
    table_set(r->arena, &r->locals[thread->index].regs, name, reg);
    PUSH(r->arena, thread->regs, reg);
    return reg;
}
