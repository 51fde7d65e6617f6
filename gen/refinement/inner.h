/* The objects that a library calls, and the libraries that stand in for those. */
#ifndef RARIFY_REFINEMENT_INNER_H
#define RARIFY_REFINEMENT_INNER_H

#include "semantics/object.h"

/* NULL, or the limit of an inner library that this step is about to break. */
const struct claim *inner_limit_broken(const struct state *state, const struct point *step);

/* Whether it counts a call for such a limit, so that it commutes with no other. */
bool inner_is_counted(const struct point *step);

/* Drops the operations at the start of the object's timeline that no later call can notice. */
void inner_forget(struct state *state, size_t object);

#endif
