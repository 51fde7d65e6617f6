/* Which calls of a defined object may wait for ever. */
#ifndef RARIFY_REFINEMENT_WAITS_H
#define RARIFY_REFINEMENT_WAITS_H

#include "semantics/defined.h"

/* The calls are by thread, with no method where there is none, and have not taken effect in this
 * last state. The result has a bit for each whose `until` is false; and for each that has a <wait>
 * and may be queued behind one of those, which it would not set free. More calls only add bits. */
uint64_t calls_that_may_wait(struct arena *arena, const struct datum *state,
                             const struct invocation *calls, size_t threads);

#endif
