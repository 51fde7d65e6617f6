/* A name stays as it is unless a model cannot have it: a reserved word, one that is too long, or a
 * register that is called like a location. */
#include "litmus/importer.h"
#include "model/lexer.h"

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

static struct named *named_in(struct importer *m, named_list *list, struct word name,
                              bool clashes) {
    for (size_t i = 0; i < list->count; i++)
        if (same(list->items[i]->name, name.text))
            return list->items[i];
    if (list->count == MAX_LOCATIONS)
        IMPORT_FAIL(m, name.span, "more than %d locations, or registers of one thread",
                    MAX_LOCATIONS);
    struct named *named = NEW(m->arena, struct named);
    bool renamed = clashes || lexer_is_reserved(name.text) || strlen(name.text) > MAX_NAME_BYTES;
    named->name = name.text;
    named->width = sizeof(int32_t);
    named->in_model = renamed ? fresh(m, name.text) : name.text;
    PUSH(m->arena, *list, named);
    return named;
}

struct named *variable_named(struct importer *m, struct word name) {
    return named_in(m, &m->variables, name, false);
}

struct named *register_named(struct importer *m, struct process *process, struct word name) {
    if (list_contains(&process->parameters, name.text))
        IMPORT_FAIL(m, name.span, "'%s' is a pointer, and a pointer as a value is not supported",
                    name.text);
    return named_in(m, &process->registers, name, table_get(&m->locations, name.text));
}

const char *temporary(struct importer *m, bool is_bool, struct span span) {
    struct named *named = register_named(
        m, m->current, (struct word){WORD_NAME, fresh(m, is_bool ? "ok" : "t"), span});
    named->is_bool = is_bool;
    return named->in_model;
}

struct process *process_numbered(struct importer *m, int64_t number, struct span span) {
    if (number < 0 || number >= MAX_THREADS)
        IMPORT_FAIL(m, span, "threads are numbered from 0 to %d", MAX_THREADS - 1);
    struct process *process = &m->processes[number];
    if (!process->first_use.end)
        process->first_use = span;
    return process;
}
