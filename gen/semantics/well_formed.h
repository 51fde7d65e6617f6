/* The predicate `well_formed` of the Isabelle library. */
#ifndef RARIFY_SEMANTICS_WELL_FORMED_H
#define RARIFY_SEMANTICS_WELL_FORMED_H

#include "semantics/state.h"

bool state_well_formed(const struct state *state);

/* Whether one row has all that another carries: its view, its marks and its last SC fence. */
bool row_includes(const struct state *state, const position *row, const position *other);

#endif
