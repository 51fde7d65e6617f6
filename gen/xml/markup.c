#include "xml/markup.h"

#include "xml/structure.h"

bool markup_at_and(const char *text) {
    return starts_with(text, "&&") && !starts_with(text + 1, "&amp;");
}

const char *markup_for_parser(struct arena *arena, const struct source *source) {
    char *text = arena_copy(arena, source->text, source->length);
    char *start = text + strspn(text, " \t\n"), *end = NULL;
    if (starts_with(start, "<?xml") && is_blank(start[strlen("<?xml")]) &&
        (end = strstr(start, "?>")))
        for (char *c = start; c < end + strlen("?>"); c++)
            *c = *c == '\n' ? '\n' : ' ';
    for (char *c = text; (c = strchr(c, '&')); c++)
        if (markup_at_and(c))
            c[0] = c[1] = '+';
    return text;
}

/* The next < that is outside comments, CDATA and processing instructions, or NULL. */
static const char *next_bracket(const char *text) {
    while (text && (text = strchr(text, '<'))) {
        const char *end = starts_with(text, "<!--")        ? "-->"
                          : starts_with(text, "<![CDATA[") ? "]]>"
                          : starts_with(text, "<?")        ? "?>"
                                                           : NULL;
        if (!end)
            break;
        while (*text && !starts_with(text, end))
            text++;
    }
    return text;
}

size_t markup_bare_less_than(const struct source *source, size_t until) {
    const char *text = source->text;
    for (const char *c = next_bracket(text); c && c <= text + until; c = next_bracket(c + 1)) {
        const char *before = c;
        while (before > text && is_blank(before[-1]))
            before--;
        bool follows_text = before > text && before[-1] != '>';
        if (follows_text && c[1] != '/' &&
            !structure_has_element(c + 1, strcspn(c + 1, " \t\n/><")))
            return (size_t)(c - text);
    }
    return SIZE_MAX;
}

size_t markup_crowded_tag(const struct source *source, size_t attributes) {
    for (const char *tag = next_bracket(source->text); tag; tag = next_bracket(tag + 1)) {
        size_t values = 0;
        const char *c = tag + 1 + strcspn(tag + 1, "<>\"'");
        while (*c == '"' || *c == '\'') {
            if (++values > attributes)
                return (size_t)(tag - source->text);
            c += 1 + strcspn(c + 1, *c == '"' ? "\"<" : "'<");
            c += *c && *c != '<' ? 1 + strcspn(c + 1, "<>\"'") : 0;
        }
    }
    return SIZE_MAX;
}
