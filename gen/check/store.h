/* The set of states found so far, numbered in order of arrival, each with its predecessor. */
#ifndef RARIFY_CHECK_STORE_H
#define RARIFY_CHECK_STORE_H

#include "semantics/step.h"

typedef uint32_t state_id; /* the first state is 0 */

/* A zeroed store is empty. */
struct store {
    struct arena arena; /* for the packed states and for scratch */
    struct stored *states;
    size_t count, capacity;
    state_id *table; /* one more than a state's number, or 0 */
    size_t table_size;
    size_t bytes; /* roughly, of all this */
    packed_state scratch;
};

/* Returns the state's number. It is new if that equals the earlier count. */
state_id store_add(struct store *store, const struct state *state, state_id parent);
void store_load(const struct store *store, struct arena *arena, state_id id, struct state *state);
void store_free(struct store *store);

struct trace_step {
    size_t thread;
    struct move move;
    const struct state *before, *after;
};

struct trace {
    LIST(struct trace_step) steps;
    const struct state *last;
};

/* The way by which a state was first reached. */
struct trace store_trace(const struct store *store, struct arena *arena, const struct model *model,
                         state_id id);

#endif
