/* The obligations of a definition: its invariants hold initially, and each method keeps them. */
#ifndef RARIFY_INDUCTION_INVARIANTS_H
#define RARIFY_INDUCTION_INVARIANTS_H

#include "induction/induction.h"

/* How many items each set and sequence may have before a call: `chosen`, or by default a few more
 * than the definition's constants. It is 0 if there is no such state. */
size_t invariants_room(const struct definition *definition, size_t chosen);

/* The model is a definition, and `limits.items` is that room. */
struct induction invariants_check(const struct model *model, struct induction_limits limits);

#endif
