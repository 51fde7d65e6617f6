/* One complete execution, in the form in which Isabelle replays it. */
#ifndef RARIFY_SEARCH_WITNESS_H
#define RARIFY_SEARCH_WITNESS_H

#include "model/model.h"

/* A timestamp is the operation's position when the execution ends. */
struct witness_step {
    size_t thread, location;
    size_t met, added; /* `added` is 0 if the step adds no operation */
    size_t instant;    /* its rank among the SC events, from 1; or 0 if it is none */
};

struct witness {
    bool found;
    LIST(struct witness_step) steps;
};

/* Heads for the threads' ends, so it seldom visits many states. The model's bound does not apply.
 */
struct witness witness_find(const struct model *model);

#endif
