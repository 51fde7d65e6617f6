/* Single steps of the reduced search: in the concrete memory, in its records, and in the monitor.
 */
#ifndef RARIFY_REFINEMENT_STEPS_H
#define RARIFY_REFINEMENT_STEPS_H

#include "refinement/monitor.h"
#include "refinement/scene.h"

struct pair {
    struct state *state;
    const struct explanations *set;
};

/* One way for a thread to go on. */
struct action {
    const struct point *step;
    size_t move;      /* its number among the step's moves */
    int64_t argument; /* of a call: all of them, packed */
};

/* For one thread of the search. */
struct stepper {
    struct arena *arena;
    const struct scene *scene;
    struct observer observer;
    struct reach *reach;
    size_t wrong_guess; /* or SIZE_MAX */
};

static inline bool is_hidden(const struct scene *scene, const struct state *state, size_t x) {
    return scene->cells[x] != NO_CELL &&
           (uint64_t)state->slots[scene->hidden] >> scene->cells[x] & 1;
}

/* NULL, or the limit that a call would break. */
const char *limit_of_call(const struct scene *scene, const struct state *state, struct action call);

/* Whether a general client may make this call, as far as a definition's `requires` go. */
bool keeps_requirements(struct stepper *s, struct pair pair, struct action call);

/* Changes the pair. Returns false if the step is a fault, cannot be explained, or disproves a
 * guess. */
bool take_step(struct stepper *s, struct pair *pair, struct action action, const struct move *move);

/* The set without the viewfront of this thread, if it has ended. */
const struct explanations *without_ended(struct stepper *s, struct pair pair, size_t thread);

/* The set for a state whose thread `order[t]` has been put in place t. */
const struct explanations *reordered(struct stepper *s, const struct explanations *set,
                                     const uint8_t *order);

#endif
