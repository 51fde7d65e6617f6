/* Random states, and what it takes for a symbolic state to be one of them. */
#ifndef RARIFY_TESTS_STATES_H
#define RARIFY_TESTS_STATES_H

#include "induction/solver.h"

enum { OPERATIONS = 5 }; /* at most, on a timeline */

/* Well-formed, except perhaps at the location `suspect`. */
struct state *random_state(const struct model *model, size_t suspect);

/* After a step, `move` is the one that was taken. Otherwise it is NULL. */
term equals(const struct sym_state *symbolic, const struct state *state, const struct move *move);

#endif
