#include "theory/forms.h"

#include "base/pattern.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { ATOMIC = 1000 };

struct form {
    const char *text;
    long priority;
    LIST(long) needs; /* the priority of each argument */
    const struct source *source;
    struct span span;
};

struct forms *forms_read(struct escape *escape, const struct source *source,
                         const struct forms *fallback) {
    static struct pattern line = {.text = "(?:#[^\\n]*|(\\w+) +(\\d{1,4}) +\\[((?: "
                                          "*\\d{1,4}\\b)*)\\] +([^\\r\\n]+))?\\r?(?:\\n|\\z)"};
    struct arena *arena = escape->arena;
    struct forms *forms = NEW(arena, struct forms);
    *forms = (struct forms){.escape = escape, .source = source, .fallback = fallback};
    struct match match;
    for (uint32_t at = 0; at < source->length; at = match.groups[0].end) {
        if (!pattern_match(&line, source->text, source->length, at, &match))
            fail_at(escape, source, (struct span){at, at},
                    "expected: name priority [priorities] text");
        if (!match.last)
            continue;
        struct form *form = NEW(arena, struct form);
        form->source = source;
        form->span = match.groups[1];
        form->priority = strtol(source->text + match.groups[2].start, NULL, 10);
        form->text = span_text(arena, source->text, match.groups[4]);
        for (char *next =
                 arena_format(arena, "%s", span_text(arena, source->text, match.groups[3]));
             *next;)
            PUSH(arena, form->needs, strtol(next, &next, 10));
        table_set(arena, &forms->table, span_text(arena, source->text, form->span), form);
    }
    return forms;
}

static const struct form *find(const struct forms *forms, const char *name, size_t arity) {
    const struct form *form = table_get(&forms->table, name);
    if (!form && forms->fallback)
        return find(forms->fallback, name, arity);
    if (!form)
        fail_at(forms->escape, forms->source, (struct span){0}, "the form '%s' is missing", name);
    if (form->needs.count != arity)
        fail_at(forms->escape, form->source, form->span, "this form needs %zu argument%s", arity,
                plural(arity));
    return form;
}

static void add_phrase(struct text *out, struct phrase phrase, long needed) {
    text_add(out, phrase.priority < needed ? "(" : "");
    text_add(out, phrase.text);
    text_add(out, phrase.priority < needed ? ")" : "");
}

struct phrase phrase_atom(const char *text) {
    return (struct phrase){text, ATOMIC};
}

struct phrase form_apply(const struct forms *forms, const char *name,
                         const struct phrase *arguments, size_t count) {
    const struct form *form = find(forms, name, count);
    struct text out = {.arena = forms->escape->arena};
    for (const char *c = form->text; *c; c++) {
        if (*c != '$') {
            text_add_bytes(&out, c, 1);
            continue;
        }
        size_t i = (size_t)(*++c - '1');
        if (!arguments || i >= count)
            fail_at(forms->escape, form->source, form->span, "a '$' here names no argument");
        add_phrase(&out, arguments[i], form->needs.items[i]);
    }
    return (struct phrase){text_string(&out), form->priority};
}

struct phrase form_constant(const struct forms *forms, const char *name) {
    return form_apply(forms, name, NULL, 0);
}

struct phrase form_list(const struct forms *forms, const char *name, phrase_list items) {
    const struct form *form = find(forms, name, 2);
    const char *first = strstr(form->text, "$1"), *second = first ? strstr(first, "$2") : NULL;
    if (!second)
        fail_at(forms->escape, form->source, form->span, "this form needs $1 and then $2");
    struct text out = {.arena = forms->escape->arena};
    text_add_bytes(&out, form->text, (size_t)(first - form->text));
    for (size_t i = 0; i < items.count; i++) {
        text_add_bytes(&out, first + 2, i ? (size_t)(second - first) - 2 : 0);
        add_phrase(&out, items.items[i], form->needs.items[0]);
    }
    text_add(&out, second + 2);
    return (struct phrase){text_string(&out), form->priority};
}

struct phrase form_nest(const struct forms *forms, const char *name, size_t arity,
                        phrase_list arguments) {
    static const char hole[] = "\x01";
    struct arena *arena = forms->escape->arena;
    struct phrase innermost = arguments.items[arguments.count - 1];
    struct phrase *one = NEW_ARRAY(arena, arity, struct phrase);
    struct text out = {.arena = arena};
    string_list endings = {0};
    long priority = innermost.priority;
    for (size_t i = 0; i + arity <= arguments.count; i += arity - 1) {
        const struct form *form = find(forms, name, arity);
        priority = form->priority;
        memcpy(one, arguments.items + i, arity * sizeof *one);
        one[arity - 1] =
            (struct phrase){hole, i + arity == arguments.count ? innermost.priority : priority};
        const char *text = form_apply(forms, name, one, arity).text, *place = strstr(text, hole);
        if (!place || strstr(place + 1, hole))
            fail_at(forms->escape, form->source, form->span, "this form must use $%zu once", arity);
        text_add_bytes(&out, text, (size_t)(place - text));
        PUSH(arena, endings, place + 1);
    }
    text_add(&out, innermost.text);
    while (endings.count)
        text_add(&out, endings.items[--endings.count]);
    return (struct phrase){text_string(&out), priority};
}

const char *form_item(const struct forms *forms, const char *name, struct phrase item) {
    struct text out = {.arena = forms->escape->arena};
    add_phrase(&out, item, find(forms, name, 2)->needs.items[0]);
    return text_string(&out);
}

/* Isabelle's editors read some characters as brackets or as commands. These are not among them. */
static bool is_harmless(uint32_t code) {
    return (code >= ' ' && code < 0x7F) || (code >= 0xA0 && code < 0x2000) ||
           (code >= 0x2013 && code <= 0x2014) || (code >= 0x2018 && code <= 0x201D) ||
           (code >= 0x2190 && code <= 0x2194) || code == 0x21D2 ||
           (code >= 0x2200 && code <= 0x22FF && code != 0x2217) ||
           (code >= 0x27E6 && code <= 0x27FF) || (code >= 0x3040 && code <= 0xD7AF);
}

const char *isabelle_prose(struct arena *arena, const char *text) {
    struct text out = {.arena = arena};
    for (const char *c = text; *c;) {
        const char *from = c;
        uint32_t code = utf8_next(&c);
        if (is_harmless(code))
            text_add_bytes(&out, from, (size_t)(c - from));
        else
            text_format(&out, "U+%04" PRIX32, code);
        /* A space breaks up what would start a symbol or an antiquotation. */
        if ((code == '\\' && (*c == '<' || !*c)) || (code == '@' && *c == '{'))
            text_add(&out, " ");
    }
    return text_string(&out);
}
