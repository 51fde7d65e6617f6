/* All the minimal sets that pass a test, if every superset of one passes too. A set is its bits. */
#ifndef RARIFY_CHECK_MINIMAL_H
#define RARIFY_CHECK_MINIMAL_H

#include "base/text.h"

typedef LIST(uint64_t) set_list;

/* The whole must pass. No set is tested twice. The smallest come first. The list is incomplete if
 * the run's budget gets spent. */
set_list minimal_sets(struct arena *arena, uint64_t whole,
                      bool (*test)(void *context, uint64_t set), void *context);

#endif
