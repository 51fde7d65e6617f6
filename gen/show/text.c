/* Its assertions can be pasted back into a model. */
#include "show/show.h"

enum { WIDTH = 100, PER_ROW = 3, INDENT = 2, NARROWEST = 20 };

#define BAR " ║ "

static size_t width_of(const char *text) {
    return utf8_width(text, strlen(text));
}

/* Lines that are being filled. */
struct filler {
    string_list *out;
    struct text line;
    size_t width, column;
};

static void put(struct filler *f, const char *text) {
    text_add(&f->line, text);
    f->column += width_of(text);
}

static void end_line(struct filler *f) {
    PUSH(f->line.arena, *f->out, text_string(&f->line));
    f->line = (struct text){.arena = f->line.arena};
    f->column = 0;
}

/* Of what follows a break, up to the next that is in no group of its own. It stops counting where
 * that cannot fit on any line. */
static size_t unbroken_width(const struct piece *piece, const struct piece *end) {
    size_t width = 0;
    for (int depth = 0; piece < end && (piece->role != ROLE_BREAK || depth > 0) && width <= WIDTH;
         piece++) {
        depth += (piece->role == ROLE_GROUP) - (piece->role == ROLE_GROUP_END);
        width += width_of(piece->text) + (piece->role == ROLE_SUPERSCRIPT);
    }
    return width;
}

/* A line ends before a group that does not fit. The next is indented by how deep that is. */
static void add_filled(string_list *out, const char *start, const char *margin,
                       const struct phrasing *p, size_t width) {
    size_t least = width_of(margin) + NARROWEST, depth = 0;
    struct filler f = {out, {.arena = p->arena}, width > least ? width : least, 0};
    const struct piece *end = p->pieces.items + p->pieces.count;
    put(&f, start);
    for (const struct piece *piece = p->pieces.items; piece < end; piece++) {
        depth = depth + (piece->role == ROLE_GROUP) - (piece->role == ROLE_GROUP_END);
        if (piece->role == ROLE_BREAK && f.column + 1 + unbroken_width(piece + 1, end) > f.width) {
            end_line(&f);
            put(&f, margin);
            put(&f,
                arena_format(p->arena, "%*s",
                             (int)(INDENT * depth < NARROWEST ? INDENT * depth : NARROWEST), ""));
            continue;
        }
        put(&f, piece->role == ROLE_SUPERSCRIPT ? "^" : "");
        put(&f, piece->text);
    }
    end_line(&f);
}

static void add_doc(struct arena *arena, string_list *out, size_t indent, const char *doc,
                    size_t width) {
    const char *margin = arena_format(arena, "%*s// ", (int)indent, "");
    struct phrasing words = {.arena = arena};
    for (size_t length; (length = strcspn(doc, " ")); doc += length + (doc[length] == ' ')) {
        if (words.pieces.count)
            phrasing_add(&words, ROLE_BREAK, " ");
        phrasing_add(&words, ROLE_NAME, arena_copy(arena, doc, length));
    }
    if (words.pieces.count)
        add_filled(out, margin, margin, &words, width);
}

static void add_lines(struct arena *arena, string_list *out, const line_list *lines, size_t width) {
    size_t margin = 0;
    for (size_t i = 0; i < lines->count; i++)
        if (*lines->items[i].point && width_of(lines->items[i].point) + 2 > margin)
            margin = width_of(lines->items[i].point) + 2;
    for (size_t i = 0; i < lines->count; i++) {
        const struct line *line = &lines->items[i];
        size_t indent = margin + INDENT * line->indent;
        const char *label = *line->point ? arena_format(arena, "%s:", line->point) : "";
        add_doc(arena, out, indent, line->doc, width);
        add_filled(out, arena_format(arena, "%s%*s", label, (int)(indent - width_of(label)), ""),
                   arena_format(arena, "%*s", (int)indent + INDENT, ""), &line->phrasing, width);
    }
}

static size_t widest(const string_list *lines) {
    size_t most = 0;
    for (size_t i = 0; i < lines->count; i++)
        most = width_of(lines->items[i]) > most ? width_of(lines->items[i]) : most;
    return most < WIDTH ? most : WIDTH;
}

/* Adds nothing, and returns false, if there are several columns and they are too wide. */
static bool add_row(struct text *out, const struct block *blocks, size_t count) {
    struct arena *arena = out->arena;
    size_t room = (WIDTH - (count - 1) * width_of(BAR)) / count, height = 0, widths[PER_ROW] = {0};
    size_t total = (count - 1) * width_of(BAR);
    string_list columns[PER_ROW] = {0};
    for (size_t c = 0; c < count; c++) {
        add_filled(&columns[c], "", "", &blocks[c].title, room);
        add_doc(arena, &columns[c], 0, blocks[c].doc, room);
        add_lines(arena, &columns[c], &blocks[c].lines, room);
        height = columns[c].count > height ? columns[c].count : height;
        widths[c] = widest(&columns[c]);
        total += widths[c];
    }
    if (total > WIDTH)
        return false;
    for (size_t i = 0; i < height; i++) {
        for (size_t c = 0; c < count; c++) {
            const char *cell = i < columns[c].count ? columns[c].items[i] : "";
            text_format(out, "%s%s%*s", c ? BAR : "", cell,
                        width_of(cell) < widths[c] ? (int)(widths[c] - width_of(cell)) : 0, "");
        }
        while (out->bytes[out->length - 1] == ' ')
            out->length--;
        text_add(out, "\n");
    }
    return true;
}

static void add_section(struct text *out, const line_list *lines) {
    string_list texts = {0};
    add_lines(out->arena, &texts, lines, WIDTH);
    if (texts.count)
        text_format(out, "\n%s\n", join(out->arena, &texts, "\n"));
}

const char *show_text(const struct outline *outline) {
    const struct model *model = outline->model;
    struct text out = {.arena = model->arena};
    string_list heading = {0};
    PUSH(model->arena, heading, model->name);
    add_doc(model->arena, &heading, 0, model->doc, WIDTH);
    text_format(&out, "%s\n", join(model->arena, &heading, "\n"));
    add_section(&out, &outline->declarations);
    for (size_t next = 0, count = 0; next < outline->blocks.count; next += count) {
        count = blocks_in_row(outline->blocks.count - next, PER_ROW);
        text_add(&out, "\n");
        while (!add_row(&out, outline->blocks.items + next, count))
            count--;
    }
    add_section(&out, &outline->claims);
    return text_string(&out);
}
