/* The definitions of objects that files name. Equal ones are shared by the whole process. */
#ifndef RARIFY_CHECK_DEFINITIONS_H
#define RARIFY_CHECK_DEFINITIONS_H

#include "lower/lower.h"
#include "model/definition.h"

/* Of a file whose root is <specification>. */
const struct definition *definitions_take(struct escape *escape, const struct source *file,
                                          const setting_list *settings);

/* Reads those that a client or a library names, and puts them into its tree. */
void definitions_resolve(struct escape *escape, const struct tree *tree,
                         const setting_list *settings);

#endif
