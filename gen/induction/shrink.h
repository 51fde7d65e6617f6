/* Making a counterexample easy to read. */
#ifndef RARIFY_INDUCTION_SHRINK_H
#define RARIFY_INDUCTION_SHRINK_H

#include "induction/solver.h"

/* The solver's assumptions have just been satisfied. Replaces its answer by one with timelines as
 * short as they can be, one after another, and otherwise as close to the initial state as it can.
 * Before all that, it satisfies the assertions of every thread of a client if it can.
 */
void shrink(struct solver *s);

#endif
