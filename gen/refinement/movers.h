/* Which steps of a library commute with those of the other threads.
 *
 * An execution is only harder to explain if its calls start later and return sooner. So a call can
 * be put off as a read can, and a return can go first as a store can. */
#ifndef RARIFY_REFINEMENT_MOVERS_H
#define RARIFY_REFINEMENT_MOVERS_H

#include "refinement/steps.h"

/* Whether the move can be put off until just before its thread's next step. */
bool can_wait(const struct scene *scene, const struct state *state, const struct point *step,
              const struct move *move);

/* Whether the thread's next step can be taken before anything that the others do. */
bool can_go_first(const struct scene *scene, const struct state *state, size_t thread);

/* Both pairs come from `root` by steps of this thread that can wait, and are at the same point.
 * Whether all that can follow the second can follow the first, with views that are no further on.
 */
bool dominates(const struct scene *scene, const struct state *root, size_t thread,
               struct pair first, struct pair second);

/* Whether the two threads of this state have the same points, registers and views, and no
 * operation of an object is theirs. */
bool stand_alike(const struct scene *scene, const struct state *state, size_t a, size_t b);

#endif
