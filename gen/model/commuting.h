/* Which methods of a definition may change its state in either order. */
#ifndef RARIFY_MODEL_COMMUTING_H
#define RARIFY_MODEL_COMMUTING_H

#include "model/definition.h"

/* Whether its updates plainly commute with those of every method: all methods only add to the
 * states that it changes, by amounts and on conditions that read no state, and no other update
 * reads those.
 */
bool method_commutes(const struct defined_method *method);

#endif
