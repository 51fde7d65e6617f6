/* A method of a definition, with a line for each of its elements. */
#include "model/definition.h"
#include "show/outline.h"

static void add_element(struct layout *l, const struct element *element) {
    const struct value *name = element_attribute(element, "name");
    struct phrasing *p = layout_line(l, element, NULL);
    if (element_is(element, "requires")) {
        phrasing_add_keyword(p, "requires");
        if (name) {
            phrasing_add(p, ROLE_NAME, name->word);
            phrasing_add_infix(p, "≜");
        }
        layout_content(l, element);
    } else if (element_is(element, "update")) {
        phrasing_add(p, ROLE_NAME, element_attribute(element, "state")->word);
        phrasing_add_infix(p, ":=");
        layout_attribute(l, element, "value");
    } else {
        layout_clause(l, element, "wait until", "until");
        layout_clause(l, element, "return", "value");
        layout_clause(l, element,
                      element_attribute(element, "only") ? "synchronises with the last"
                                                         : "synchronises with",
                      "with");
    }
    layout_clause(l, element, "when", "when");
}

struct block layout_defined_method(struct layout l, const struct element *element) {
    const struct method *method = l.model->definition->spec.methods;
    while (method->defined->span.start != element->span.start)
        method++;
    struct block block = {0};
    l.lines = &block.lines;
    struct phrasing *title = layout_line(&l, element, "method");
    phrasing_add(title, ROLE_NAME, method->name);
    phrasing_add_order(title, method->order);
    phrasing_add(title, ROLE_SYMBOL, "(");
    layout_attribute(&l, element, "args");
    phrasing_add(title, ROLE_SYMBOL, ")");
    if (method->defined->goes_anywhere) {
        phrasing_add(title, ROLE_SPACE, " ");
        phrasing_add(title, ROLE_KEYWORD, "anywhere");
    }
    block.title = *title;
    block.doc = block.lines.items[--block.lines.count].doc;
    for (size_t i = 0; i < element->children.count; i++)
        add_element(&l, element->children.items[i]);
    if (!element->children.count)
        phrasing_add(layout_line(&l, &(struct element){.span = element->span}, NULL), ROLE_KEYWORD,
                     "skip");
    return block;
}
