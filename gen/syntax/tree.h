/* The syntax tree of a model or a library, which every reader and builder makes.
 *
 * Its elements and attributes are those of docs/format.md. Expressions are parsed, each `else` is
 * part of its `if`, and documentation is part of what it is about. Nothing changes a finished tree,
 * so it can be lowered any number of times. */
#ifndef RARIFY_SYNTAX_TREE_H
#define RARIFY_SYNTAX_TREE_H

#include "syntax/syntax.h"

/* Of an attribute, or the text of an element. */
struct value {
    const char *word; /* as it was written, with single spaces; NULL if a builder gave no name */
    struct span span;
    syntax_list expressions;        /* none if the format wants a word here */
    const struct diagnostic *error; /* in parsing them, which counts once they are needed */
    const struct object_spec *spec; /* of a `spec` or an `implements` that is a path: what it names,
                                       which check/definitions.h or a builder fills in */
};

struct attribute {
    const char *name;
    struct span span; /* of the name */
    struct value value;
};

struct element {
    const char *name;
    struct span span; /* of its start */
    struct span end;  /* of its closing tag, or of the `else` that ends its first branch */
    LIST(struct attribute) attributes;
    LIST(struct element *) children;
    struct element *otherwise; /* the `else` of an `if`, or NULL */
    struct value content;
    const char *doc;      /* its own */
    const char *full_doc; /* of a thread: all that stands anywhere inside it */
};

struct tree {
    const struct source *source; /* what its spans point into */
    const struct element *root;
    const char *title; /* the model's name in full, if the format may not hold it; or NULL */
    diagnostic_list warnings;
    const struct diagnostic *flaw; /* an error that counts if lowering finds no clearer one */
};
typedef LIST(const struct tree *) tree_list;

#define FOR_CHILDREN(child, parent, tag)                                                           \
    for (size_t i_ = 0; i_ < (parent)->children.count; i_++)                                       \
        if ((child) = (parent)->children.items[i_], same((child)->name, tag))

static inline bool element_is(const struct element *element, const char *name) {
    return same(element->name, name);
}

const struct value *element_attribute(const struct element *element,
                                      const char *name); /* or NULL */

/* Both fail if it could not be parsed. The first is for a value that is one expression. */
const struct syntax *value_expression(struct escape *escape, const struct value *value);
syntax_list value_list(struct escape *escape, const struct value *value);

/* For builders. The element becomes the last child of the parent, unless that is NULL. An attribute
 * whose value is NULL is left out. */
struct element *element_new(struct arena *arena, struct element *parent, const char *name,
                            struct span span);
void element_set_word(struct arena *arena, struct element *element, const char *name,
                      const char *word);
void element_set(struct arena *arena, struct element *element, const char *name,
                 const struct syntax *expression);
void element_set_list(struct arena *arena, struct element *element, const char *name,
                      syntax_list expressions);
struct value value_of(struct arena *arena, const struct syntax *expression);

#endif
