/* The set of states found so far, numbered in order of arrival, each with its predecessor. */
#ifndef RARIFY_CHECK_STORE_H
#define RARIFY_CHECK_STORE_H

#include "semantics/successors.h"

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
    const struct point *point;
    struct move move;
    bool linearised;
    const struct state *before, *after;
};

struct trace {
    LIST(struct trace_step) steps;
    const struct state *last;
};

/* The successor as a step of a trace. Its state is copied. */
struct trace_step trace_step_of(struct arena *arena, const struct state *before,
                                const struct successor *successor);

/* The step that leads from one state to the other, which must exist. */
struct trace_step trace_step_between(struct arena *arena, const struct state *before,
                                     const struct state *after);

/* The way by which a state was first reached. */
struct trace store_trace(const struct store *store, struct arena *arena, const struct model *model,
                         state_id id);

#endif
