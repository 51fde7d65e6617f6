#include "syntax/tree.h"

const struct value *element_attribute(const struct element *element, const char *name) {
    for (size_t i = 0; i < element->attributes.count; i++)
        if (same(element->attributes.items[i].name, name))
            return &element->attributes.items[i].value;
    return NULL;
}

syntax_list value_list(struct escape *escape, const struct value *value) {
    if (value->error)
        fail_with(escape, value->error);
    return value->expressions;
}

const struct syntax *value_expression(struct escape *escape, const struct value *value) {
    return value_list(escape, value).items[0];
}

struct element *element_new(struct arena *arena, struct element *parent, const char *name,
                            struct span span) {
    struct element *element = NEW(arena, struct element);
    *element = (struct element){.name = name, .span = span, .end = span, .doc = "", .full_doc = ""};
    if (parent)
        PUSH(arena, parent->children, element);
    return element;
}

static void set(struct arena *arena, struct element *element, const char *name,
                struct value value) {
    PUSH(arena, element->attributes, ((struct attribute){name, element->span, value}));
}

void element_set_word(struct arena *arena, struct element *element, const char *name,
                      const char *word) {
    if (word)
        set(arena, element, name, (struct value){.word = word, .span = element->span});
}

struct value value_of(struct arena *arena, const struct syntax *expression) {
    struct value value = {.word = expression->kind == SYNTAX_NAME ? expression->name : NULL,
                          .span = expression->span};
    PUSH(arena, value.expressions, expression);
    return value;
}

void element_set(struct arena *arena, struct element *element, const char *name,
                 const struct syntax *expression) {
    if (expression)
        set(arena, element, name, value_of(arena, expression));
}

void element_set_list(struct arena *arena, struct element *element, const char *name,
                      syntax_list expressions) {
    if (expressions.count)
        set(arena, element, name,
            (struct value){.span = element->span, .expressions = expressions});
}
