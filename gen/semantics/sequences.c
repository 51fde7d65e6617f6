#include "semantics/sequences.h"

#include <string.h>

static bool writes(const struct thread *thread, const struct variable *variable, bool releasing) {
    for (size_t i = 0; i < thread->points.count; i++) {
        const struct access *access = &thread->points.items[i]->access;
        if (access->place.variable == variable && access->kind != ACCESS_LOAD &&
            access->kind != ACCESS_CALL && releasing == !!(access->order & ORDER_RELEASE))
            return true;
    }
    return false;
}

/* A thread's last release is remembered only where it also writes without releasing. */
void sequences_enable(struct model *model) {
    size_t width = model->locations.count;
    model->head_rows = NEW_ARRAY(model->arena, model->threads.count * width + 1, size_t);
    for (size_t t = 0; t < model->threads.count; t++)
        for (size_t x = 0; x < width; x++)
            if (writes(model->threads.items[t], model->locations.items[x], true) &&
                writes(model->threads.items[t], model->locations.items[x], false))
                model->head_rows[t * width + x] = model->threads.count + model->heads++;
}

static void carry(struct state *state, const struct move *move, const position *view) {
    position *carried = state_mview(state, move->location, move->at);
    state->ops[state->starts[move->location] + move->at].releasing = true;
    for (size_t y = 0; y < state->locations; y++)
        carried[y] = view[y] > carried[y] ? view[y] : carried[y];
    carried[move->location] = move->at;
}

void sequences_continue(struct state *state, size_t thread, const struct move *move) {
    size_t x = move->location, row = state->model->head_rows[thread * state->locations + x];
    position *head = state_tview(state, row);
    if (row && move->op.releasing)
        memcpy(head, state_tview(state, thread), state->locations * sizeof(position));
    else if (row && head[x])
        carry(state, move, head);
    if (move->covers && state_timeline(state, x).ops[move->source].releasing)
        carry(state, move, state_mview(state, x, move->source));
}
