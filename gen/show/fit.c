#include "show/fit.h"

#include <ctype.h>

enum { PER_ROW = 3, PAGE = 114, BAR = 3, INDENT = 2, LEAST_TEXT = 26 };
enum { WIDE = 2, NUMBERED = 10 }; /* the latter is for one that may be shown as [U+1F600] */

size_t fit_width(uint32_t character) {
    if (character < 0x80)
        return isupper((int)character) || strchr("mw@%&#+-=<>~", (int)character) ? WIDE : 1;
    bool is_mathematical =
        (character >= 0x2190 && character < 0x2300) || (character >= 0x27E8 && character < 0x2800);
    return is_mathematical ? WIDE : NUMBERED;
}

static size_t width_of(const char *text) {
    size_t width = 0;
    while (*text)
        width += fit_width(utf8_next(&text));
    return width;
}

struct cutter {
    struct phrasing out;
    size_t run, subscripts; /* since the last place where a line may end; and those that are open */
};

/* A line cannot end in a subscript, so that is closed, and goes on under an empty symbol. */
static void cut(struct cutter *c) {
    for (size_t i = 0; i < c->subscripts; i++)
        phrasing_add(&c->out, ROLE_SUBSCRIPT_END, "");
    phrasing_add(&c->out, ROLE_CUT, "");
    for (size_t i = 0; i < c->subscripts; i++) {
        phrasing_add(&c->out, ROLE_SYMBOL, "");
        phrasing_add(&c->out, ROLE_SUBSCRIPT, "");
    }
    c->run = 0;
}

static void add_word(struct cutter *c, struct piece piece) {
    const char *start = piece.text;
    if (c->run && c->run + width_of(start) > LONGEST_RUN)
        cut(c);
    for (const char *next = start; *next;) {
        const char *at = next;
        size_t width = fit_width(utf8_next(&next));
        if (c->run + width > LONGEST_RUN) {
            phrasing_add(&c->out, piece.role,
                         arena_copy(c->out.arena, start, (size_t)(at - start)));
            cut(c);
            start = at;
        }
        c->run += width;
    }
    phrasing_add(&c->out, piece.role, start);
}

static struct phrasing fit_phrasing(const struct phrasing *p) {
    struct cutter c = {.out.arena = p->arena};
    for (size_t i = 0; i < p->pieces.count; i++) {
        struct piece piece = p->pieces.items[i];
        if (piece.role < ROLE_SUPERSCRIPT) {
            add_word(&c, piece);
            continue;
        }
        if (piece.role == ROLE_SPACE || piece.role == ROLE_BREAK)
            c.run = c.subscripts ? c.run + 1 : 0;
        c.subscripts =
            c.subscripts + (piece.role == ROLE_SUBSCRIPT) - (piece.role == ROLE_SUBSCRIPT_END);
        phrasing_add(&c.out, piece.role, piece.text);
    }
    return c.out;
}

static line_list fit_lines(struct arena *arena, const line_list *lines) {
    line_list fitted = {0};
    for (size_t i = 0; i < lines->count; i++) {
        struct line line = lines->items[i];
        line.phrasing = fit_phrasing(&line.phrasing);
        PUSH(arena, fitted, line);
    }
    return fitted;
}

struct outline fit_outline(const struct outline *outline) {
    struct arena *arena = outline->model->arena;
    struct outline fitted = {.model = outline->model,
                             .declarations = fit_lines(arena, &outline->declarations),
                             .claims = fit_lines(arena, &outline->claims)};
    for (size_t i = 0; i < outline->blocks.count; i++) {
        const struct block *block = &outline->blocks.items[i];
        PUSH(arena, fitted.blocks,
             ((struct block){fit_phrasing(&block->title), block->doc,
                             fit_lines(arena, &block->lines)}));
    }
    return fitted;
}

static size_t margin_of(const struct block *block) {
    size_t point = 0, indent = 0;
    for (size_t i = 0; i < block->lines.count; i++) {
        const struct line *line = &block->lines.items[i];
        point = width_of(line->point) > point ? width_of(line->point) : point;
        indent = line->indent > indent ? line->indent : indent;
    }
    return point + INDENT * (indent + 1);
}

size_t fit_per_row(const struct outline *outline) {
    size_t count = PER_ROW;
    for (size_t i = 0; i < outline->blocks.count; i++) {
        size_t width = margin_of(&outline->blocks.items[i]) + LEAST_TEXT;
        while (count > 1 && count * (width + BAR) > PAGE + BAR)
            count--;
    }
    return count;
}
