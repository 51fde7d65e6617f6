/* The states that one thread can reach in one step, for clients and libraries alike. */
#ifndef RARIFY_SEMANTICS_SUCCESSORS_H
#define RARIFY_SEMANTICS_SUCCESSORS_H

#include "model/library.h"
#include "semantics/step.h"

struct successor {
    struct state *state;
    const struct point *point; /* the step */
    struct move move;
    bool linearised; /* the abstract call happened with it */
};

/* It keeps its states for reuse, so they last only until it is filled again. */
struct successors {
    struct arena *arena;
    size_t bound; /* on the operations of a timeline */
    size_t calls; /* of a library: how many may have started, or SIZE_MAX for no limit at all */
    bool in_any_order; /* its threads may make their first calls */

    struct successor *items;
    size_t count;
    bool cut;           /* the bound excluded a step */
    bool full;          /* a step was left out because its heap has no more room */
    struct fault fault; /* the first, in `culprit` */
    const struct point *culprit;
    bool waits; /* the fault is a call that breaks its object's protocol, and so cannot proceed */

    LIST(struct successor) pool;
    move_list moves, twin_moves;
};

void successors_of(struct successors *s, const struct state *state, size_t thread);

/* Those by one transition of a library. A call passes these arguments, one for each `given`. */
void successors_by(struct successors *s, const struct state *state,
                   const struct transition *transition, const int64_t *arguments);

/* The faults of a simulation that are not about a clause. */
extern const char cannot_linearise[], wrong_answer[];

#endif
