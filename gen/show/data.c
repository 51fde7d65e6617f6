#include "show/show.h"

static const char *prose(struct arena *arena, const struct style *style, const char *text) {
    struct text out = {.arena = arena};
    style->add_text(&out, (struct piece){ROLE_NAME, text});
    return text_string(&out);
}

static json_t *lines_data(struct arena *arena, const struct style *style, const line_list *lines) {
    json_t *list = json_array();
    for (size_t i = 0; i < lines->count; i++) {
        const struct line *line = &lines->items[i];
        json_array_append_new(
            list, json_pack("{ss ss ss so so sb}", "text", phrasing_text(&line->phrasing, style),
                            "point", prose(arena, style, line->point), "doc",
                            prose(arena, style, line->doc), "indent", json_count(line->indent),
                            "line", json_count(line->number), "is_assertion", line->is_assertion));
    }
    return list;
}

static json_t *block_data(struct arena *arena, const struct style *style,
                          const struct block *block) {
    const char *widest = "";
    for (size_t i = 0; i < block->lines.count; i++)
        if (strlen(block->lines.items[i].point) > strlen(widest))
            widest = block->lines.items[i].point;
    return json_pack("{ss ss ss so}", "title", phrasing_text(&block->title, style), "doc",
                     prose(arena, style, block->doc), "widest_point", prose(arena, style, widest),
                     "lines", lines_data(arena, style, &block->lines));
}

json_t *outline_data(const struct outline *outline, const struct style *style, size_t per_row) {
    const struct model *model = outline->model;
    struct arena *arena = model->arena;
    json_t *rows = json_array();
    for (size_t next = 0; next < outline->blocks.count;) {
        size_t count = blocks_in_row(outline->blocks.count - next, per_row);
        json_t *blocks = json_array();
        for (size_t end = next + count; next < end; next++)
            json_array_append_new(blocks, block_data(arena, style, &outline->blocks.items[next]));
        json_array_append_new(rows,
                              json_pack("{so so}", "count", json_count(count), "blocks", blocks));
    }
    return json_pack("{ss ss so so so}", "name", prose(arena, style, model->name), "doc",
                     prose(arena, style, model->doc), "declarations",
                     lines_data(arena, style, &outline->declarations), "rows", rows, "claims",
                     lines_data(arena, style, &outline->claims));
}
