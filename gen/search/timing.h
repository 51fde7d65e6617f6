/* Instants for the SC events of an execution that a search has found without them. */
#ifndef RARIFY_SEARCH_TIMING_H
#define RARIFY_SEARCH_TIMING_H

#include "search/trace.h"

/* Gives each SC event's move a new instant that the logic allows; see semantics/instants.h.
 * Returns false if it finds none within its limit. */
bool timing_choose(const struct model *model, struct trace *trace);

#endif
