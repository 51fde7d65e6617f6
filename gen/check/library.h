/* The two checks of a library. */
#ifndef RARIFY_CHECK_LIBRARY_H
#define RARIFY_CHECK_LIBRARY_H

#include "check/input.h"
#include "check/verdict.h"

/* Trace refinement, for the user's clients and for the most general ones. */
struct verdict *library_refinement(struct escape *escape, const struct input *library,
                                   const struct choices *c, struct variant variant);

/* Its simulation, on reachable states and for induction. */
struct verdict *library_simulation(struct escape *escape, const struct input *library,
                                   const struct choices *c, struct variant variant);

#endif
