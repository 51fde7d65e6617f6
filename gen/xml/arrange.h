/* From the elements as XML nests them to their places in the syntax tree. */
#ifndef RARIFY_XML_ARRANGE_H
#define RARIFY_XML_ARRANGE_H

#include "syntax/tree.h"

/* Makes each <doc> part of its parent, and each <else> part of its <if>. One that has no <if> stays
 * where it is. Returns a warning for each <else> that could be meant for another. */
diagnostic_list arrange(struct arena *arena, const struct source *source, struct element *root);

#endif
