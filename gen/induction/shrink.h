/* Making a counterexample easy to read. */
#ifndef RARIFY_INDUCTION_SHRINK_H
#define RARIFY_INDUCTION_SHRINK_H

#include "induction/solver.h"

/* The solver's assumptions have just been satisfied. Replaces its answer by one with timelines as
 * short as they can be, one after another, and otherwise as close to the initial state as it can.
 * Before all that, it satisfies the assertions of every thread of a client if it can.
 */
void shrink(struct solver *s);

/* The same for a state of a defined object, and a call in it. */
void shrink_object(struct solver *s, const struct definition *definition,
                   const struct sym_datum *state, const struct sym_call *call);

/* On loose timelines: as few operations as it can start from a state of their own. */
void shrink_links(struct solver *s);

#endif
