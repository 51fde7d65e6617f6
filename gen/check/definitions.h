/* The definitions of objects that files name. Equal ones are shared by the whole process. */
#ifndef RARIFY_CHECK_DEFINITIONS_H
#define RARIFY_CHECK_DEFINITIONS_H

#include "lower/lower.h"
#include "search/histories.h"

typedef LIST(const struct definition *) definition_list;

/* Of a file whose root is <specification>. */
const struct definition *definitions_take(struct escape *escape, const struct source *file,
                                          const setting_list *settings);

/* Reads those that a client or a library names, and puts them into its tree. */
void definitions_resolve(struct escape *escape, const struct tree *tree,
                         const setting_list *settings);

/* Of one of those. It is searched once. */
const struct histories *definitions_histories(const struct definition *definition);

/* Adds what its histories never do. For a user of it, that includes any failure. */
void definitions_warn(struct arena *arena, const struct definition *definition, bool is_used,
                      diagnostic_list *warnings);

#endif
