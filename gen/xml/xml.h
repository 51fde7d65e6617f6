/* Syntax trees from XML, and as XML. */
#ifndef RARIFY_XML_XML_H
#define RARIFY_XML_XML_H

#include "syntax/tree.h"

/* Every element of the tree is in its place, and has its required attributes. */
const struct tree *xml_read(struct escape *escape, const struct source *file);

/* For a tree that a builder made. It reads back as the same tree, with no warning. This fails if an
 * expression nests too deeply for that. */
const char *xml_write(struct escape *escape, const struct tree *tree);

/* For an attribute or for content. */
const char *xml_escaped(struct arena *arena, const char *text);

#endif
