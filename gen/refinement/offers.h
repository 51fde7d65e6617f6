/* The arguments that most general clients pass to a defined object. */
#ifndef RARIFY_REFINEMENT_OFFERS_H
#define RARIFY_REFINEMENT_OFFERS_H

#include "refinement/arguments.h"

const struct arguments *offers_for(struct arena *arena, const struct flow *flow);

#endif
