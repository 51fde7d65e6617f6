/* Executions in the form in which Isabelle replays them. */
#ifndef RARIFY_SEARCH_WITNESS_H
#define RARIFY_SEARCH_WITNESS_H

#include "search/trace.h"

/* A timestamp is the operation's position when the execution ends. */
struct witness_step {
    size_t thread, location;
    size_t met, added; /* `added` is 0 if the step adds no operation */
    size_t instant;    /* its rank among the SC events, from 1; or 0 if it is none */
};

struct witness_race {
    size_t location;
    size_t threads[2]; /* of the earlier access, and of the last step */
    enum race_kind kinds[2];
};

struct witness {
    bool found;
    LIST(struct witness_step) steps;
    struct witness_race race; /* of one that was asked to end in a race */
};

/* A complete one. It heads for the threads' ends, so it seldom visits many states. The model's
 * bound does not apply.
 */
struct witness witness_find(const struct model *model);

/* The execution by which a search reached this state, and that up to its first race. */
struct witness witness_of_state(const struct store *store, state_id id);
struct witness witness_of_race(const struct store *store, state_id id);

#endif
