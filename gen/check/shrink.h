/* Making a counterexample easy to read. */
#ifndef RARIFY_CHECK_SHRINK_H
#define RARIFY_CHECK_SHRINK_H

#include "check/solver.h"

/* The solver's assumptions have just been satisfied. Replaces its answer by one with timelines as
 * short as they can be, one after another, and otherwise as close to the initial state as it can.
 */
void shrink(struct solver *s);

#endif
