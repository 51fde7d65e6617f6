/* A model laid out as a figure of the paper: what is declared, the threads or methods side by side,
 * and what is claimed of them. Lowering has removed the loops, so this is made from the tree. */
#ifndef RARIFY_SHOW_OUTLINE_H
#define RARIFY_SHOW_OUTLINE_H

#include "lower/lower.h"
#include "show/notation.h"

struct line {
    struct phrasing phrasing;
    size_t indent;
    const char *point; /* the control point whose step this is, or "" */
    const char *doc;
    bool is_assertion;
    size_t number; /* in the file */
};
typedef LIST(struct line) line_list;

struct block {
    struct phrasing title;
    const char *doc;
    line_list lines;
};

struct outline {
    const struct model *model;
    line_list declarations, claims;
    LIST(struct block) blocks;
};

/* The model was lowered from this tree, with these settings. */
struct outline outline_of(struct escape *escape, const struct tree *tree, const struct model *model,
                          const setting_list *settings);

/* Internal to gen/show: layout.c makes lines, code.c lays out statements, definition.c the methods
 * of a definition, and outline.c the rest.
 */
struct layout {
    struct escape *escape;
    const struct model *model;
    const struct thread *thread; /* whose control points label the lines; may be NULL */
    line_list *lines;
    size_t indent;
};

/* Starts a line, which lasts until the next is started. */
struct phrasing *layout_line(struct layout *l, const struct element *element, const char *keyword);

struct phrasing *layout_current(const struct layout *l);
void phrasing_add_keyword(struct phrasing *p, const char *keyword);

/* Both return whether the element has the attribute, which may be a list of expressions. The
 * second puts a keyword before it. */
bool layout_attribute(struct layout *l, const struct element *element, const char *name);
bool layout_clause(struct layout *l, const struct element *element, const char *keyword,
                   const char *name);
void layout_content(struct layout *l, const struct element *element);

void phrasing_add_order(struct phrasing *p, enum order order);
void layout_code(struct layout *l, const struct element *parent);
struct block layout_defined_method(struct layout l, const struct element *element);

#endif
