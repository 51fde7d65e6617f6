#include "show/outline.h"

struct phrasing *layout_current(const struct layout *l) {
    return &l->lines->items[l->lines->count - 1].phrasing;
}

void phrasing_add_keyword(struct phrasing *p, const char *keyword) {
    if (p->pieces.count)
        phrasing_add(p, ROLE_BREAK, " ");
    phrasing_add(p, ROLE_KEYWORD, keyword);
    phrasing_add(p, ROLE_SPACE, " ");
}

struct phrasing *layout_line(struct layout *l, const struct element *element, const char *keyword) {
    struct arena *arena = l->escape->arena;
    PUSH(arena, *l->lines,
         ((struct line){.phrasing.arena = arena,
                        .indent = l->indent,
                        .point = "",
                        .doc = element->doc ? element->doc : "",
                        .number = source_line(l->model->source, element->span)}));
    if (keyword)
        phrasing_add_keyword(layout_current(l), keyword);
    return layout_current(l);
}

bool layout_attribute(struct layout *l, const struct element *element, const char *name) {
    const struct value *text = element_attribute(element, name);
    if (text) {
        syntax_list list = value_list(l->escape, text);
        phrasing_add_list(layout_current(l), &list);
    }
    return text;
}

bool layout_clause(struct layout *l, const struct element *element, const char *keyword,
                   const char *name) {
    if (element_attribute(element, name))
        phrasing_add_keyword(layout_current(l), keyword);
    return layout_attribute(l, element, name);
}

void layout_content(struct layout *l, const struct element *element) {
    phrasing_add_syntax(layout_current(l), value_expression(l->escape, &element->content));
}
