/* Deadlocks, and threads that can never finish, from the graph of reachable states. */
#ifndef RARIFY_CHECK_TERMINATION_H
#define RARIFY_CHECK_TERMINATION_H

#include "check/explore.h"

/* A zeroed graph is empty. States are added in the order of their numbers. */
struct graph {
    struct node *nodes;
    state_id *edges;
    size_t node_count, node_capacity, edge_count, edge_capacity;
};

void graph_add_state(struct graph *graph, const struct state *state);

/* Both are about the state added last. Beyond a cut, any thread may finish. */
void graph_add_edge(struct graph *graph, state_id target);
void graph_mark_cut(struct graph *graph);

size_t graph_bytes(const struct graph *graph);

/* Finds the first deadlock, or else the first state from which some thread cannot finish. */
enum failure_kind graph_find_stuck(struct graph *graph, size_t threads, state_id *id,
                                   size_t *thread);

void graph_free(struct graph *graph);

#endif
