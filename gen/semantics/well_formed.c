#include "semantics/well_formed.h"

#include "semantics/instants.h"

static bool view_exists(const struct state *state, const position *view) {
    for (size_t x = 0; x < state->locations; x++)
        if (view[x] >= state_timeline(state, x).length)
            return false;
    return true;
}

bool row_includes(const struct state *state, const position *row, const position *other) {
    const struct row_layout *layout = &state->model->layout;
    for (size_t x = 0; x < state->locations; x++)
        if (row[x] < other[x])
            return false;
    for (size_t i = layout->races.bits; i < layout->races.bits + layout->races.words; i++)
        if (other[i] & ~row[i])
            return false;
    return !layout->clock || row[layout->clock] >= other[layout->clock];
}

static bool thread_well_formed(const struct state *state, size_t t) {
    struct thread_rows rows = state->model->layout.threads[t];
    const position *own = state_tview(state, t);
    return state->pcs[t] < state->model->threads.items[t]->points.count &&
           view_exists(state, own) &&
           (!rows.acquirable || view_exists(state, state_tview(state, rows.acquirable))) &&
           (!rows.released || row_includes(state, own, state_tview(state, rows.released)));
}

bool state_well_formed(const struct state *state) {
    const struct model *model = state->model;
    for (size_t t = 0; t < model->threads.count; t++)
        if (!thread_well_formed(state, t))
            return false;
    for (size_t x = 0; x < state->locations; x++) {
        struct timeline line = state_timeline(state, x);
        const struct object_spec *spec = model->locations.items[x]->spec;
        if (line.ops[line.length - 1].covered || (spec && !spec->rules->well_formed(spec, line)))
            return false;
        for (size_t i = 0; i < line.length; i++) {
            const position *view = state_mview(state, x, i);
            if (has_view(model, &line.ops[i]) && (view[x] != i || !view_exists(state, view)))
                return false;
        }
    }
    return instants_well_formed(state);
}
