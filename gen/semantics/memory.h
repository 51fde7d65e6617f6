/* What an access or a fence does to the timelines and the views. */
#ifndef RARIFY_SEMANTICS_MEMORY_H
#define RARIFY_SEMANTICS_MEMORY_H

#include "semantics/object.h"

void memory_access(struct arena *arena, struct state *state, const struct point *point,
                   const struct move *move);
void memory_fence(struct state *state, const struct point *point, const struct move *move);

#endif
