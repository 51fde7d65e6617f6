#include "refinement/inner.h"

#include "semantics/eval.h"

const struct claim *inner_limit_broken(const struct state *state, const struct point *step) {
    return step->assertions.count ? eval_false_claim(state, &step->assertions, &(struct fault){0})
                                  : NULL;
}

bool inner_is_counted(const struct point *step) {
    for (size_t i = 0; i < step->assignments.count; i++)
        if (step->assignments.items[i].reg->counts_calls)
            return true;
    return false;
}

/* Other objects may have a state that those operations have built up. */
void inner_forget(struct state *state, size_t object) {
    const struct object_spec *spec = state->model->locations.items[object]->spec;
    struct timeline line = state_timeline(state, object);
    bool spent[MAX_OPERATIONS + 1];
    if (!spec->matches_operations)
        return;
    spec->rules->mark_spent(line, PLACE_ANYWHERE, spent);
    for (size_t i = 1; i < line.length && spent[i]; i++)
        state_forget(state, object, 1);
}
