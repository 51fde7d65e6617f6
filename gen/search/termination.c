#include "search/termination.h"

#include <stdlib.h>

/* In an anonymous graph, the lowest n bits stand for any n threads. */
struct node {
    uint64_t can_finish; /* a bit for each thread */
    uint32_t edges;      /* how many; they follow those of the state before */
    uint8_t ended, first_unfinished;
};

_Static_assert(MAX_THREADS <= 64, "a thread is a bit of can_finish");

static unsigned first_zero(uint64_t bits) {
    return ~bits ? (unsigned)__builtin_ctzll(~bits) : 64;
}

void graph_add_state(struct graph *graph, uint64_t ended, bool cut) {
    if (graph->node_count == graph->node_capacity) {
        graph->node_capacity = 2 * graph->node_capacity + 256;
        graph->nodes = checked_realloc(graph->nodes, graph->node_capacity, sizeof(struct node));
    }
    unsigned count = (unsigned)__builtin_popcountll(ended);
    uint64_t bits = graph->anonymous ? lowest_bits(count) : ended;
    graph->nodes[graph->node_count++] =
        (struct node){cut ? UINT64_MAX : bits, 0, (uint8_t)count, (uint8_t)first_zero(ended)};
}

void graph_add_edge(struct graph *graph, state_id target) {
    if (graph->edge_count == graph->edge_capacity) {
        graph->edge_capacity = 2 * graph->edge_capacity + 256;
        graph->edges = checked_realloc(graph->edges, graph->edge_capacity, sizeof(state_id));
    }
    graph->edges[graph->edge_count++] = target;
    graph->nodes[graph->node_count - 1].edges++;
}

size_t graph_bytes(const struct graph *graph) {
    return 2 * (graph->node_count * sizeof(struct node) + graph->edge_count * sizeof(state_id));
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
    size_t edge = 0;
    for (state_id id = 0; id < count; id++)
        for (size_t end = edge + graph->nodes[id].edges; edge < end; edge++)
            sources[--starts[graph->edges[edge]]] = id;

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

/* Where no more threads can finish than have, every other one is stuck. */
struct stuck graph_find_stuck(struct graph *graph, uint64_t threads) {
    struct stuck stuck = {FAILURE_NONE, 0, 0};
    propagate(graph);
    for (state_id id = 0; id < graph->node_count && stuck.kind != FAILURE_DEADLOCK; id++) {
        const struct node *node = &graph->nodes[id];
        unsigned first = first_zero(node->can_finish);
        if (!(threads & ~node->can_finish) || (graph->anonymous && first > node->ended))
            continue;
        if (!node->edges || !stuck.kind)
            stuck = (struct stuck){node->edges ? FAILURE_STUCK : FAILURE_DEADLOCK, id,
                                   graph->anonymous ? node->first_unfinished : first};
    }
    return stuck;
}

void graph_free(struct graph *graph) {
    free(graph->nodes);
    free(graph->edges);
}
