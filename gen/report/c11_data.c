#include "report/c11_data.h"

#include "model/print.h"
#include "semantics/instants.h"
#include "semantics/races.h"

#include <inttypes.h>

const char *race_kind_name(unsigned kind) {
    static const char *const names[] = {"plain write", "plain read", "atomic write", "atomic read"};
    return names[kind];
}

bool state_shows_c11(const struct model *model) {
    return model->layout.topics & TOPICS_OF_C11 || (model->library && !model->layout.is_simple);
}

static void add_instant(json_t *data, const char *name, size_t rank) {
    if (rank && rank != INSTANT_NEVER)
        json_append_at(data, "instants",
                       json_pack("{ss so}", "name", name, "rank", json_count(rank)));
}

/* What a thread can acquire is shown where it is ahead of its own view. */
static void add_fence_view(json_t *data, const struct state *state, size_t t, enum holder holder) {
    const struct model *model = state->model;
    const position *own = state_tview(state, t), *row = state_holding(state, t, holder).more;
    bool is_ahead = holder == HOLDER_ACQUIRABLE;
    for (size_t y = 0; y < state->locations; y++)
        if (row[y] > (is_ahead ? own[y] : 0) && !model->locations.items[y]->is_abstract)
            json_append_at(
                data, holder_name(holder),
                json_pack("{ss si}", "location", print_location(model, y), "position", row[y]));
    if (model->layout.clock &&
        instant_of_row(state, row) > (is_ahead ? instant_of_row(state, own) : 0))
        add_instant(data, is_ahead ? "acquirable fence" : "released fence",
                    instant_of_row(state, row));
}

static bool has_fence_view(const struct state *state, size_t t, enum holder holder) {
    struct thread_rows rows = state->model->layout.threads[t];
    return !holder || (holder == HOLDER_ACQUIRABLE ? rows.acquirable : rows.released);
}

void c11_add_to_thread(json_t *data, const struct state *state, size_t thread) {
    const struct model *model = state->model;
    for (unsigned kind = FENCE_BEFORE; model->layout.clock && kind <= SC_BEFORE; kind++)
        add_instant(data, instant_name(kind), instant_of_thread(state, thread, kind));
    for (enum holder holder = HOLDER_ACQUIRABLE; holder <= HOLDER_RELEASED; holder++)
        if (state_shows_c11(model) && has_fence_view(state, thread, holder))
            add_fence_view(data, state, thread, holder);
}

void c11_add_to_operation(json_t *data, const struct state *state, size_t x, size_t at) {
    for (unsigned kind = 0; has_instants(state->model, x) && kind < INSTANT_KINDS; kind++)
        add_instant(data, instant_name(kind), instant_of_write(state, x, at, kind));
    if (state->model->layout.clock)
        add_instant(data, "released fence", instant_of_row(state, state_mview(state, x, at)));
}

/* The views that an access happens before, except those that a thread can acquire by having it. */
static json_t *knowers(const struct state *state, size_t bit) {
    const struct model *model = state->model;
    json_t *list = json_array();
    for (size_t t = 0; t < model->threads.count; t++)
        for (enum holder holder = HOLDER_THREAD; holder <= HOLDER_RELEASED; holder++)
            if (has_fence_view(state, t, holder) &&
                holding_has_bit(&model->layout, state_holding(state, t, holder), bit) &&
                !(holder == HOLDER_ACQUIRABLE &&
                  row_has_bit(&model->layout, state_tview(state, t), bit)))
                json_array_append_new(
                    list, json_sprintf("%s%s%" PRId64 "%s", holder_name(holder), holder ? "(" : "",
                                       model->threads.items[t]->id, holder ? ")" : ""));
    for (size_t x = 0; x < state->locations; x++)
        for (size_t at = 0; at < state_timeline(state, x).length; at++)
            if (row_has_bit(&model->layout, state_mview(state, x, at), bit))
                json_array_append_new(list, json_sprintf("%s:%zu", print_location(model, x), at));
    return list;
}

void c11_add_to_timeline(json_t *data, const struct state *state, size_t x) {
    const struct model *model = state->model;
    for (size_t t = 0; model->layout.topics & TOPIC_MARKS && t < model->threads.count; t++)
        for (unsigned kind = 0; kind < RACE_KINDS; kind++) {
            size_t bit = races_mark(state, t, x, kind);
            if (bit != SIZE_MAX)
                json_append_at(data, "accesses",
                               json_pack("{sI ss so}", "thread",
                                         (json_int_t)model->threads.items[t]->id, "kind",
                                         race_kind_name(kind), "known_to", knowers(state, bit)));
        }
}
