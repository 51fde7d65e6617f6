/* One page without scripts. The states of a counterexample are radio buttons, and style sheets show
 * the one that is chosen. */
#include "show/show.h"

enum { PER_ROW = 4 };

static void add_escaped(struct text *out, struct piece piece) {
    for (const char *c = piece.text; *c; c++)
        if (strchr("<>&\"'", *c))
            text_format(out, "&#%d;", *c);
        else
            text_add_bytes(out, c, 1);
}

static const struct style style = {
    .before = {[ROLE_KEYWORD] = "<b>",
               [ROLE_SUPERSCRIPT] = "<sup>",
               [ROLE_SPACE] = "&nbsp;",
               [ROLE_SUBSCRIPT] = "<sub>",
               [ROLE_SUBSCRIPT_END] = "</sub>",
               [ROLE_GROUP] = "<span class=\"group\">",
               [ROLE_GROUP_END] = "</span>"},
    .after = {[ROLE_KEYWORD] = "</b>", [ROLE_SUPERSCRIPT] = "</sup>"},
    .add_text = add_escaped};

static void escape_all(struct arena *arena, json_t *data) {
    json_t *item = NULL;
    if (json_is_string(data)) {
        struct text out = {.arena = arena};
        add_escaped(&out, (struct piece){ROLE_NAME, json_string_value(data)});
        json_string_set(data, text_string(&out));
    }
    FOR_ITEMS (item, data)
        escape_all(arena, item);
    for (void *member = json_object_iter(data); member;
         member = json_object_iter_next(data, member))
        escape_all(arena, json_object_iter_value(member));
}

const char *show_html(struct templates *templates, const struct outline *outline, json_t *results) {
    json_t *data = outline_data(outline, &style, PER_ROW);
    escape_all(outline->model->arena, results);
    json_object_set_new(data, "results", results);
    json_object_set_new(data, "style", json_text(templates_file(templates, "outline.css")->text));
    return templates_fill(templates, "outline.html", data);
}
