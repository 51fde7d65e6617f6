/* Deadlocks, and threads that can never finish, from the graph of stored states. */
#ifndef RARIFY_SEARCH_TERMINATION_H
#define RARIFY_SEARCH_TERMINATION_H

#include "search/trace.h"

/* A zeroed graph is empty. States are added in the order of their numbers. */
struct graph {
    bool anonymous; /* an edge may permute the threads, so only their number can be followed */
    struct node *nodes;
    state_id *edges;
    size_t node_count, node_capacity, edge_count, edge_capacity;
};

/* `ended` has a bit for each thread at its end. Beyond a cut, any thread may finish. */
void graph_add_state(struct graph *graph, uint64_t ended, bool cut);
void graph_add_edge(struct graph *graph, state_id target); /* from the state added last */

size_t graph_bytes(const struct graph *graph); /* with what graph_find_stuck will need */

struct stuck {
    enum failure_kind kind;
    state_id state;
    size_t thread;
};

/* Finds the first deadlock, or else the first state from which some thread cannot finish. */
struct stuck graph_find_stuck(struct graph *graph, uint64_t threads);

void graph_free(struct graph *graph);

#endif
