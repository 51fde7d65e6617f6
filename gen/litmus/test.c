/* A whole test: its name, the initial state, the threads and the condition. */
#include "base/pattern.h"
#include "litmus/importer.h"
#include "litmus/litmus.h"
#include "model/encoding.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Between the name and the initial state stand comments, strings and lines of KEY=VALUE. */
static const char *read_header(struct importer *m) {
    static struct pattern title = {
        .text = "(?:\\s++|//[^\\n]*+|\\(\\*.*?\\*\\)|/\\*.*?\\*/)*+C[ \\t]++(\\S++)"};
    static struct pattern note = {
        .text = "\\s++|//[^\\n]*+|/\\*.*?\\*/|\"[^\"]*+\"|\\w++[ \\t]*+=[^\\n]*+|"
                "(\\(\\*(?:[^(*]++|(?1)|\\(|\\*(?!\\)))*+\\*\\))|\\w++|(?![/(]\\*)[^{\\s]"};
    const struct source *source = m->source;
    struct match match;
    if (!pattern_match(&title, source->text, source->length, 0, &match))
        IMPORT_FAIL(m, ((struct span){0, 0}), "a C litmus test starts with 'C' and its name");
    struct span name = match.groups[1];
    if (ends_with(span_text(m->arena, source->text, name), ".litmus") &&
        name.end - name.start > strlen(".litmus"))
        name.end -= (uint32_t)strlen(".litmus");
    do
        m->word.span = match.groups[0];
    while (pattern_match(&note, source->text, source->length, m->word.span.end, &match));
    word_take(m);
    return span_text(m->arena, source->text, name);
}

static const char *initial_value(struct importer *m) {
    bool wrapped = word_accept(m, "ATOMIC_VAR_INIT") && word_accept(m, "(");
    const char *value = arena_format(m->arena, "%" PRId64, word_integer(m));
    if (wrapped)
        word_expect(m, ")");
    return value;
}

static struct named *initialised_name(struct importer *m) {
    if (m->word.kind == WORD_NUMBER) {
        struct word number = word_take(m);
        word_expect(m, ":");
        return register_named(m, process_numbered(m, word_value(m, number), number.span),
                              word_name(m, "a register"));
    }
    bool enclosed = word_accept(m, "[");
    struct named *variable = variable_named(m, word_name(m, "a location, or '}'"));
    if (!enclosed && word_accept(m, "[")) {
        struct span span = m->word.span;
        variable->size = (size_t)word_integer(m);
        if (variable->size < 1 || variable->size > MAX_LOCATIONS)
            IMPORT_FAIL(m, span, "the size of an array is from 1 to %d", MAX_LOCATIONS);
    }
    if (enclosed || word_is(m, "]"))
        word_expect(m, "]");
    return variable;
}

/* The width in bytes of the type that stands here, or 0 for an int's. */
static size_t read_type(struct importer *m) {
    static const struct {
        const char *part;
        size_t width;
    } types[] = {{"64", 8},    {"long", 8}, {"ptr", 8}, {"16", 2},
                 {"short", 2}, {"int8", 1}, {"char", 1}};
    size_t width = 0;
    while (at_type(m) || word_is(m, "*")) {
        const char *word = word_take(m).text;
        for (size_t i = 0; i < COUNT_OF(types); i++)
            width = strstr(word, types[i].part) ? types[i].width : width;
    }
    return width;
}

static void read_initialisation(struct importer *m) {
    size_t width = read_type(m);
    struct span span = m->word.span;
    struct named *named = initialised_name(m);
    named->width = width ? width : named->width;
    if (!word_accept(m, "="))
        return;
    if (named->initial.count)
        IMPORT_FAIL(m, span, "'%s' already has an initial value", named->name);
    bool listed = named->size && word_accept(m, "{");
    do
        PUSH(m->arena, named->initial, initial_value(m));
    while (listed && named->initial.count < named->size && word_accept(m, ","));
    if (listed)
        word_expect(m, "}");
    while (listed && named->initial.count < named->size)
        PUSH(m->arena, named->initial, "0");
}

static void read_process(struct importer *m) {
    struct word name = word_take(m);
    struct word number = {WORD_NUMBER, name.text + 1, name.span};
    struct process *process = m->current = process_numbered(m, word_value(m, number), name.span);
    if (process->defined)
        IMPORT_FAIL(m, name.span, "there is already a thread %s", name.text);
    process->defined = m->in_code = true;
    process->code.arena = m->arena;
    word_expect(m, "(");
    while (!word_accept(m, ")")) {
        while (at_type(m) || word_is(m, "*") || word_is(m, ","))
            word_take(m);
        if (!word_is(m, ")"))
            PUSH(m->arena, process->parameters,
                 variable_named(m, word_name(m, "a parameter"))->name);
    }
    word_expect(m, "{");
    while (!word_is(m, "}"))
        read_statement(m);
    m->in_code = false;
    word_take(m);
}

static bool at_process(struct importer *m) {
    word_accept(m, "void");
    const char *text = m->word.text;
    return text[0] == 'P' && text[1] && !text[1 + strspn(text + 1, "0123456789")];
}

static void write_named(struct importer *m, struct text *xml, const char *start,
                        const named_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        const struct named *named = list->items[i];
        text_format(xml, "%s name=\"%s\"%s", start, named->in_model,
                    named->is_bool ? " type=\"bool\"" : "");
        if (named->size)
            text_format(xml, " size=\"%zu\"", named->size);
        if (named->initial.count)
            text_format(xml, " init=\"%s\"", join(m->arena, &named->initial, ", "));
        text_add(xml, "/>\n");
    }
}

/* herd's order: registers by thread and name, then locations by name. */
static int compare_shown(const void *a, const void *b) {
    const struct shown *x = a, *y = b;
    if (x->thread != y->thread)
        return x->thread < y->thread ? -1 : 1;
    const char *p = x->name + (*x->name == '['), *q = y->name + (*y->name == '[');
    size_t k = strcspn(p, "[]"), n = strcspn(q, "[]");
    int order = strncmp(p, q, k < n ? k : n);
    return order    ? order
           : k != n ? (k < n ? -1 : 1)
                    : (int)(strtol(p + k + !!p[k], NULL, 10) - strtol(q + n + !!q[n], NULL, 10));
}

static void write_condition(struct importer *m, struct text *xml, struct condition condition) {
    SORT(m->shown, compare_shown);
    text_add(xml, condition.filter
                      ? arena_format(m->arena, "\n  <outcomes filter=\"%s\">\n", condition.filter)
                      : "\n  <outcomes>\n");
    for (size_t i = 0; i < m->shown.count; i++)
        text_format(xml, "    <show name=\"%s\" value=\"%s\"/>\n", m->shown.items[i].name,
                    m->shown.items[i].value);
    text_add(xml, "  </outcomes>\n");
    if (condition.proposition)
        text_format(xml,
                    "  <post>\n    <doc>The test's quantifier is '%s'.</doc>\n    %s\n  </post>\n",
                    condition.as_written, condition.proposition);
}

static struct litmus translate(struct importer *m) {
    const char *name = read_header(m);
    word_expect(m, "{");
    while (!word_accept(m, "}"))
        if (!word_accept(m, ";"))
            read_initialisation(m);
    if (!at_process(m))
        word_unexpected(m, "a thread, such as P0");
    while (at_process(m))
        read_process(m);
    struct condition condition = read_condition(m);

    size_t length = utf8_start(name, strnlen(name, MAX_NAME_BYTES));
    struct text xml = {.arena = m->arena};
    text_format(&xml,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<model name=\"%s\" version=\"1\">\n",
                xml_escaped(m->arena, arena_copy(m->arena, name, length)));
    write_named(m, &xml, "  <var", &m->variables);
    for (size_t t = 0; t < MAX_THREADS; t++) {
        const struct process *process = &m->processes[t];
        if (!process->defined && process->first_use.end)
            IMPORT_FAIL(m, process->first_use, "there is no thread P%zu", t);
        if (!process->defined)
            continue;
        text_format(&xml, "\n  <thread id=\"%zu\">\n", t);
        write_named(m, &xml, "    <reg", &process->registers);
        text_format(&xml, "%s  </thread>\n", text_string(&process->code));
    }
    write_condition(m, &xml, condition);
    text_add(&xml, "</model>\n");
    return (struct litmus){name, xml.bytes};
}

/* The first pass finds the locations, and which of them are indexed. */
struct litmus litmus_translate(struct escape *escape, const struct source *file) {
    struct importer first = {
        .escape = escape, .arena = escape->arena, .source = encoding_normalise(escape, file)};
    struct importer second = first;
    translate(&first);
    for (size_t i = 0; i < first.variables.count; i++) {
        struct named *found = first.variables.items[i];
        table_set(second.arena, &second.locations, found->name, found);
        variable_named(&second, (struct word){.text = found->name})->size = found->size;
    }
    return translate(&second);
}
