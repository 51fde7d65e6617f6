/* Which elements and attributes may stand where. The schema says the same, less helpfully. */
#ifndef RARIFY_XML_STRUCTURE_H
#define RARIFY_XML_STRUCTURE_H

#include "syntax/tree.h"

/* Afterwards every element is in its place and has its required attributes. */
void structure_check(struct escape *escape, const struct source *source,
                     const struct element *root);

/* How the text of an attribute or of an element is read, by its name. */
enum reading_as { AS_WORD, AS_EXPRESSION, AS_LIST };
enum reading_as structure_attribute_as(const char *name);
enum reading_as structure_content_as(const char *name);

bool structure_has_element(const char *name, size_t length);

#endif
