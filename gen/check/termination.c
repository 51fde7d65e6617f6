#include "check/termination.h"

#include <stdlib.h>

struct node {
    uint64_t can_finish; /* a bit for each thread */
    size_t edges_end;    /* they start where those of the state before end */
};

_Static_assert(MAX_THREADS <= 64, "a thread is a bit of can_finish");

void graph_add_state(struct graph *graph, const struct state *state) {
    if (graph->node_count == graph->node_capacity) {
        graph->node_capacity = 2 * graph->node_capacity + 256;
        graph->nodes = checked_realloc(graph->nodes, graph->node_capacity, sizeof(struct node));
    }
    struct node node = {0, graph->edge_count};
    for (size_t t = 0; t < state->model->threads.count; t++)
        node.can_finish |= (uint64_t)point_is_end(state_point(state, t)) << t;
    graph->nodes[graph->node_count++] = node;
}

void graph_add_edge(struct graph *graph, state_id target) {
    if (graph->edge_count == graph->edge_capacity) {
        graph->edge_capacity = 2 * graph->edge_capacity + 256;
        graph->edges = checked_realloc(graph->edges, graph->edge_capacity, sizeof(state_id));
    }
    graph->edges[graph->edge_count++] = target;
    graph->nodes[graph->node_count - 1].edges_end = graph->edge_count;
}

void graph_mark_cut(struct graph *graph) {
    graph->nodes[graph->node_count - 1].can_finish = UINT64_MAX;
}

size_t graph_bytes(const struct graph *graph) {
    return 2 * (graph->node_count * sizeof(struct node) + graph->edge_count * sizeof(state_id));
}

static size_t edges_start(const struct graph *graph, size_t id) {
    return id ? graph->nodes[id - 1].edges_end : 0;
}

/* Passes each state's bits back to its predecessors until nothing changes. */
static void propagate(struct graph *graph) {
    struct arena arena = {0};
    size_t count = graph->node_count;
    size_t *starts = NEW_ARRAY(&arena, count + 1, size_t);
    state_id *sources = NEW_ARRAY(&arena, graph->edge_count, state_id);
    for (size_t i = 0; i < graph->edge_count; i++)
        starts[graph->edges[i]]++;
    for (size_t id = 1; id <= count; id++)
        starts[id] += starts[id - 1];
    for (state_id id = 0; id < count; id++)
        for (size_t i = edges_start(graph, id); i < graph->nodes[id].edges_end; i++)
            sources[--starts[graph->edges[i]]] = id;

    state_id *pending = NEW_ARRAY(&arena, count, state_id);
    bool *settled = NEW_ARRAY(&arena, count, bool);
    for (state_id id = 0; id < count; id++)
        pending[id] = id;
    while (count) {
        state_id id = pending[--count];
        settled[id] = true;
        for (size_t i = starts[id]; i < starts[id + 1]; i++) {
            uint64_t *bits = &graph->nodes[sources[i]].can_finish;
            if (graph->nodes[id].can_finish & ~*bits && settled[sources[i]]) {
                settled[sources[i]] = false;
                pending[count++] = sources[i];
            }
            *bits |= graph->nodes[id].can_finish;
        }
    }
    arena_free(&arena);
}

enum failure_kind graph_find_stuck(struct graph *graph, size_t threads, state_id *id,
                                   size_t *thread) {
    enum failure_kind kind = FAILURE_NONE;
    propagate(graph);
    for (state_id i = 0; i < graph->node_count && kind != FAILURE_DEADLOCK; i++) {
        size_t first = 0;
        while (first < threads && graph->nodes[i].can_finish >> first & 1)
            first++;
        bool motionless = edges_start(graph, i) == graph->nodes[i].edges_end;
        if (first < threads && (motionless || !kind)) {
            kind = motionless ? FAILURE_DEADLOCK : FAILURE_STUCK;
            *id = i;
            *thread = first;
        }
    }
    return kind;
}

void graph_free(struct graph *graph) {
    free(graph->nodes);
    free(graph->edges);
}
