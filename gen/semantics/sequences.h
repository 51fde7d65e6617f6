/* Release sequences, as rc11.cat has them: a releasing write, perhaps a later write of its thread
 * to the same location, and then a chain of updates. Each write in one releases the view of its
 * head. */
#ifndef RARIFY_SEMANTICS_SEQUENCES_H
#define RARIFY_SEMANTICS_SEQUENCES_H

#include "semantics/object.h"

/* Turns them on. This comes after linking, and before the model's first state. */
void sequences_enable(struct model *model);

/* Gives the write that this move has just inserted the views of its heads. */
void sequences_continue(struct state *state, size_t thread, const struct move *move);

#endif
