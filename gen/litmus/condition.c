/* `locations`, `filter` and the final condition. */
#include "litmus/importer.h"

#include <inttypes.h>

static struct shown read_register(struct importer *m, struct word number) {
    int64_t thread = word_value(m, number);
    struct process *process = process_numbered(m, thread, number.span);
    word_expect(m, ":");
    const struct named *reg = register_named(m, process, word_name(m, "a register"));
    return (struct shown){(size_t)thread,
                          arena_format(m->arena, "%" PRId64 ":%s", thread, reg->name),
                          arena_format(m->arena, "%s@%" PRId64, reg->in_model, thread)};
}

static struct shown read_location(struct importer *m) {
    bool enclosed = word_accept(m, "[");
    struct word name = word_name(m, "a register such as 0:r0, or a location");
    const struct named *variable = variable_named(m, name);
    bool indexed = word_accept(m, "[");
    int64_t index = indexed ? word_integer(m) : 0;
    if (indexed ? (uint64_t)index >= variable->size : variable->size > 1)
        IMPORT_FAIL(m, name.span, "this is no single location or element of an array");
    if (indexed)
        word_expect(m, "]");
    if (enclosed)
        word_expect(m, "]");
    const char *element = variable->size ? arena_format(m->arena, "[%" PRId64 "]", index) : "";
    return (struct shown){
        MAX_THREADS,
        arena_format(m->arena, indexed ? "%s%s" : "[%s]%s", name.text, indexed ? element : ""),
        arena_format(m->arena, "last(%s%s)", variable->in_model, element)};
}

static const char *note(struct importer *m, struct shown place, bool show) {
    for (size_t i = 0; i < m->shown.count; i++)
        show = show && !same(m->shown.items[i].name, place.name);
    if (show)
        PUSH(m->arena, m->shown, place);
    return place.value;
}

static const char *read_place(struct importer *m, bool show) {
    return note(m, m->word.kind == WORD_NUMBER ? read_register(m, word_take(m)) : read_location(m),
                show);
}

static const char *read_compared(struct importer *m, bool show) {
    if (word_is(m, "["))
        return read_place(m, show);
    struct word first = m->word;
    int64_t value = word_integer(m);
    if (first.kind == WORD_NUMBER && word_is(m, ":"))
        return note(m, read_register(m, first), show);
    return arena_format(m->arena, "%" PRId64, value);
}

static const char *proposition(struct importer *m, bool show);

static const char *simple(struct importer *m, bool show) {
    descend(m);
    const char *text = NULL;
    if (word_accept(m, "~") || word_accept(m, "not")) {
        text = arena_format(m->arena, "not %s", simple(m, show));
    } else if (word_accept(m, "(")) {
        text = arena_format(m->arena, "(%s)", proposition(m, show));
        word_expect(m, ")");
    } else if (word_is(m, "true") || word_is(m, "false")) {
        text = word_take(m).text;
    } else {
        const char *place = read_place(m, show);
        bool differs = word_accept(m, "!=") || word_accept(m, "<>");
        if (!differs && !word_accept(m, "=="))
            word_expect(m, "=");
        text =
            arena_format(m->arena, "%s %s %s", place, differs ? "!=" : "=", read_compared(m, show));
    }
    m->depth--;
    return text;
}

/* In herd, an implication binds tighter than a conjunction. */
static const char *implication(struct importer *m, bool show) {
    string_list parts = {0};
    do
        PUSH(m->arena, parts, simple(m, show));
    while (word_accept(m, "=>"));
    return parts.count == 1 ? parts.items[0]
                            : arena_format(m->arena, "(%s)", join(m->arena, &parts, " implies "));
}

static const char *junction(struct importer *m) {
    if (word_accept(m, "/\\") || word_accept(m, "&&") || word_accept(m, "and"))
        return " and ";
    return word_accept(m, "\\/") || word_accept(m, "||") || word_accept(m, "or") ? " or " : NULL;
}

static const char *proposition(struct importer *m, bool show) {
    struct text text = {.arena = m->arena};
    text_add(&text, implication(m, show));
    for (const char *word; (word = junction(m));) {
        text_add(&text, word);
        text_add(&text, implication(m, show));
    }
    return text_string(&text);
}

struct condition read_condition(struct importer *m) {
    struct condition condition = {0};
    if (word_accept(m, "locations")) {
        word_expect(m, "[");
        while (!word_accept(m, "]"))
            if (!word_accept(m, ";"))
                read_place(m, true);
    }
    if (word_accept(m, "filter"))
        condition.filter = proposition(m, false);
    if (m->word.kind == WORD_END)
        return condition;
    bool negated = word_accept(m, "~") || word_accept(m, "not");
    if (!word_is(m, "exists") && (negated || (!word_is(m, "forall") && !word_is(m, "final"))))
        word_unexpected(m, "a thread, or 'exists', '~exists' or 'forall'");
    condition.as_written = arena_format(m->arena, "%s%s", negated ? "~" : "", word_take(m).text);
    condition.proposition = proposition(m, true);
    word_accept(m, ";");
    if (m->word.kind != WORD_END)
        word_unexpected(m, "the end of the test");
    return condition;
}
