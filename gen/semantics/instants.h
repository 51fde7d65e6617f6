/* The instants of SC_Order.thy, for the states of a model that has that topic.
 *
 * Only their order matters, so an instant is a rank: 0 for none, and from 1 on for those that the
 * state still has. From its offset `clock`, a row has the last SC fence that happens before it.
 * Then an operation has one instant of each kind, and a thread has that of its last SC event.
 *
 * The `instant` of a move is 2r to share the rank r, or 2r + 1 for a new one directly after it. */
#ifndef RARIFY_SEMANTICS_INSTANTS_H
#define RARIFY_SEMANTICS_INSTANTS_H

#include "semantics/object.h"

enum { INSTANT_NEVER = UINT16_MAX / 2 };

/* A position holds twice the rank, plus one if an SC fence has it. A ceiling that is 0 is never. */
static inline position instant_cell(size_t rank, bool is_of_fence) {
    return (position)(rank == INSTANT_NEVER ? 0 : 2 * rank + is_of_fence);
}

static inline size_t instant_offset(const struct row_layout *layout, unsigned kind) {
    return layout->clock + 1 + kind;
}

/* A library's clock is not that of its client. */
bool has_instants(const struct model *model, size_t location);

/* These are ranks. A thread has the first two kinds. */
size_t instant_of_row(const struct state *state, const position *row);
size_t instant_of_write(const struct state *state, size_t location, size_t at, unsigned kind);
size_t instant_of_thread(const struct state *state, size_t thread, unsigned kind);

/* Replaces each move of an access or a fence by one for each instant that it may take, if any.
 * Returns false if the state has as many instants as it can hold. */
bool instants_choose(struct arena *arena, const struct state *state, const struct point *point,
                     move_list *moves);

/* These come after the event's acquire and insertion, and before its release. */
void instants_access(struct state *state, const struct point *point, const struct move *move);
void instants_fence(struct state *state, size_t thread, const struct move *move);

/* Closes the gaps between the ranks that are in use. */
void instants_compress(struct state *state);

bool instants_well_formed(const struct state *state);

#endif
