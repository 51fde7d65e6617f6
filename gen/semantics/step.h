/* The steps of a program. */
#ifndef RARIFY_SEMANTICS_STEP_H
#define RARIFY_SEMANTICS_STEP_H

#include "semantics/eval.h"
#include "semantics/object.h"

struct state *step_start(struct arena *arena, const struct model *model, struct fault *fault);

/* The location that an access reaches. */
static inline size_t step_location(const struct state *state, const struct access *access,
                                   struct fault *fault) {
    const struct variable *variable = access->place.variable;
    const struct expr *index = access->place.index;
    return variable->first +
           (index ? eval_index(state, index, variable->size, variable->heap, fault) : 0);
}

/* Replaces the list by the ways in which the point's thread can take its step. There are none at
 * the thread's end and while it waits. A step without an access or an instant has one. */
void step_moves(struct arena *arena, const struct state *state, const struct point *point,
                move_list *moves, struct fault *fault);

/* Takes one of those moves. */
void step_apply(struct arena *arena, struct state *state, const struct point *point,
                const struct move *move, struct fault *fault);

#endif
