/* A name stays as it is unless a model cannot have it: a reserved word, one that is too long, or
 * one that a register and a location, or a location and a function, would share. */
#include "litmus/importer.h"
#include "syntax/lexer.h"

#include <string.h>

/* A new name ends in a number that follows an underscore nowhere in the test. */
static const char *fresh(struct importer *m, const char *stem) {
    enum { STEM_BYTES = 20, MOST_DIGITS = 9 };
    for (const char *c = m->source->text; !m->last_number && (c = strchr(c, '_'));) {
        size_t digits = strspn(++c, "0123456789");
        if (digits && digits <= MOST_DIGITS)
            table_set(m->arena, &m->numbers, arena_copy(m->arena, c, digits), m);
    }
    while (table_get(&m->numbers, arena_format(m->arena, "%zu", ++m->last_number)))
        continue;
    int length = (int)utf8_start(stem, strnlen(stem, STEM_BYTES));
    return arena_format(m->arena, "%.*s_%zu", length, stem, m->last_number);
}

static struct named *find(const named_list *list, const char *name) {
    for (size_t i = 0; i < list->count; i++)
        if (same(list->items[i]->word.text, name))
            return list->items[i];
    return NULL;
}

static struct named *named_in(struct importer *m, named_list *list, struct word name) {
    struct named *named = find(list, name.text);
    if (named)
        return named;
    if (list->count == MAX_LOCATIONS)
        IMPORT_FAIL(m, name.span, "more than %d locations, or registers of one thread",
                    MAX_LOCATIONS);
    named = NEW(m->arena, struct named);
    *named = (struct named){
        .word = name, .type.width = sizeof(int32_t), .is_register = list != &m->variables};
    PUSH(m->arena, *list, named);
    return named;
}

struct named *variable_named(struct importer *m, struct word name) {
    return named_in(m, &m->variables, name);
}

struct named *register_named(struct importer *m, struct process *process, struct word name) {
    if (list_contains(&process->parameters, name.text))
        IMPORT_FAIL(m, name.span, "'%s' is a pointer, and a pointer as a value is not supported",
                    name.text);
    return named_in(m, &process->registers, name);
}

struct process *process_named(struct importer *m, struct word name) {
    name.text += word_is_thread(name);
    int64_t number = word_value(m, name);
    if (number >= MAX_THREADS)
        IMPORT_FAIL(m, name.span, "threads are numbered from 0 to %d", MAX_THREADS - 1);
    struct process *process = &m->processes[number];
    if (!process->first_use.end)
        process->first_use = name.span;
    return process;
}

/* A location that only the condition mentions comes too late to keep its name from a register. */
const char *name_in_model(struct importer *m, struct named *named) {
    const char *name = named->word.text;
    if (named->in_model)
        return named->in_model;
    bool clashes = named->is_register ? find(&m->variables, name) != NULL
                                      : table_get(&m->taken, name) || starts_with(name, "bit_");
    bool renamed = clashes || lexer_is_reserved(name) || strlen(name) > MAX_NAME_BYTES;
    named->in_model = renamed ? fresh(m, name) : name;
    if (named->is_register)
        table_set(m->arena, &m->taken, named->in_model, named);
    return named->in_model;
}

const struct syntax *temporary(struct importer *m, bool is_bool, struct span span) {
    struct named *named = register_named(
        m, m->current, (struct word){WORD_NAME, fresh(m, is_bool ? "ok" : "t"), span});
    named->is_bool = is_bool;
    named->in_model = named->word.text;
    return syntax_name(m->arena, named->in_model, span);
}
