#include "template/template.h"

#include "base/pattern.h"

#include <string.h>

enum { MAX_SECTION_DEPTH = 32 };

/* Literal text, followed by a tag unless the template ends there. */
struct piece {
    struct span text, span;
    char sigil;       /* '#', '^', '/', '!', or 0 for a value */
    const char *name; /* NULL at the end */
    size_t closer;    /* of a section: the piece with its closing tag */
};

struct renderer {
    struct escape *escape;
    const struct source *source;
    LIST(struct piece) pieces;
    struct text out;
};

struct frame {
    const json_t *data;
    bool first, last;
    const struct frame *outer;
};

/* Widens a tag that is alone on its line to the whole line. */
static struct span with_line(const char *text, struct span tag) {
    struct span line = tag;
    while (line.start && text[line.start - 1] == ' ')
        line.start--;
    line.end += (uint32_t)strspn(text + line.end, " \r");
    if ((line.start && text[line.start - 1] != '\n') || text[line.end] != '\n')
        return tag;
    line.end++;
    return line;
}

static void parse(struct renderer *r) {
    static struct pattern tag = {.text = "\\{\\{(?:!.*?|[#^/]?([a-z_]+))\\}\\}"};
    const struct source *source = r->source;
    const char *text = source->text;
    size_t open[MAX_SECTION_DEPTH], depth = 0;
    uint32_t at = 0;
    for (const char *next = strstr(text, "{{"); next; next = strstr(text + at, "{{")) {
        uint32_t start = (uint32_t)(next - text);
        struct match match;
        if (!pattern_match(&tag, text, source->length, start, &match))
            fail_at(r->escape, source, (struct span){start, start + 2}, "malformed template tag");
        struct piece piece = {.span = match.groups[0],
                              .name = span_text(r->out.arena, text, match.groups[1])};
        if (strchr("#^/!", next[2]))
            piece.sigil = next[2];
        struct span taken = piece.sigil ? with_line(text, piece.span) : piece.span;
        piece.text = (struct span){at, taken.start};
        at = taken.end;
        if (piece.sigil == '/') {
            if (!depth || !same(r->pieces.items[open[depth - 1]].name, piece.name))
                fail_at(r->escape, source, piece.span, "this does not close the innermost section");
            r->pieces.items[open[--depth]].closer = r->pieces.count;
        } else if (piece.sigil == '#' || piece.sigil == '^') {
            if (depth == MAX_SECTION_DEPTH)
                fail_at(r->escape, source, piece.span, "sections are nested too deeply");
            open[depth++] = r->pieces.count;
        }
        PUSH(r->out.arena, r->pieces, piece);
    }
    if (depth)
        fail_at(r->escape, source, r->pieces.items[open[depth - 1]].span,
                "this section is not closed");
    PUSH(r->out.arena, r->pieces, ((struct piece){.text = {at, (uint32_t)source->length}}));
}

static const json_t *lookup(const struct renderer *r, const struct frame *frame,
                            const struct piece *tag) {
    if (same(tag->name, "first") || same(tag->name, "last"))
        return json_boolean(same(tag->name, "first") ? frame->first : frame->last);
    if (same(tag->name, "item"))
        return frame->data;
    for (; frame; frame = frame->outer) {
        const json_t *value = json_object_get(frame->data, tag->name);
        if (value)
            return value;
    }
    fail_at(r->escape, r->source, tag->span, "the template has no value '%s' here", tag->name);
}

static bool is_set(const json_t *value) {
    if (json_is_array(value))
        return json_array_size(value);
    return json_is_string(value) ? json_string_length(value) : !json_is_false(value);
}

/* From the text of piece `from` to the text of piece `to`. */
static void render(struct renderer *r, const struct frame *frame, size_t from, size_t to) {
    for (size_t i = from; i <= to; i++) {
        const struct piece *piece = &r->pieces.items[i];
        text_add_bytes(&r->out, r->source->text + piece->text.start,
                       piece->text.end - piece->text.start);
        if (i == to || piece->sigil == '!')
            continue;
        const json_t *value = lookup(r, frame, piece);
        size_t count = piece->sigil == '#' ? json_array_size(value) : 0;
        for (size_t j = 0; j < count; j++)
            render(r, &(struct frame){json_array_get(value, j), j == 0, j + 1 == count, frame},
                   i + 1, piece->closer);
        if (piece->sigil && !count && is_set(value) == (piece->sigil == '#'))
            render(r, frame, i + 1, piece->closer);
        if (piece->sigil)
            i = piece->closer;
        else if (json_is_integer(value))
            text_format(&r->out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        else if (json_is_string(value))
            text_add(&r->out, json_string_value(value));
        else
            fail_at(r->escape, r->source, piece->span, "'%s' can only start a section",
                    piece->name);
    }
}

const char *template_render(struct escape *escape, const struct source *template,
                            const json_t *data) {
    struct renderer r = {.escape = escape, .source = template, .out.arena = escape->arena};
    parse(&r);
    render(&r, &(struct frame){.data = data}, 0, r.pieces.count - 1);
    return text_string(&r.out);
}

/* The space at which to break, or NULL. In the second half of the line, the least nested one wins.
 */
static const char *break_point(const char *line, size_t room) {
    if (strnlen(line, room + 1) <= room || memchr(line, '\n', room + 1))
        return NULL;
    const char *best = NULL, *c = line + strspn(line, " ");
    int depth = 0, best_depth = 0;
    for (size_t column = (size_t)(c - line); *c && *c != '\n'; column++, utf8_next(&c)) {
        if (column > room && best)
            return best;
        depth += (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
        if (*c == ' ' && (!best || depth <= best_depth || (size_t)(best - line) < room / 2)) {
            best = c;
            best_depth = depth;
        }
    }
    return utf8_width(line, (size_t)(c - line)) > room ? best : NULL;
}

const char *wrap_lines(struct arena *arena, const char *text, size_t width) {
    struct text out = {.arena = arena};
    text_reserve(&out, strlen(text) + strlen(text) / 16);
    while (*text) {
        size_t indent = strspn(text, " ") + 2;
        size_t hanging = indent < width / 2 ? indent : width / 2;
        for (const char *cut = break_point(text, width); cut;
             cut = break_point(text, width - hanging)) {
            size_t length = (size_t)(cut - text);
            while (text[length - 1] == ' ')
                length--;
            text_add_bytes(&out, text, length);
            text_format(&out, "\n%*s", (int)hanging, "");
            text = cut + strspn(cut, " ");
        }
        size_t rest = strcspn(text, "\n");
        rest += text[rest] == '\n';
        text_add_bytes(&out, text, rest);
        text += rest;
    }
    return text_string(&out);
}
