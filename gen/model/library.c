#include "model/library.h"

#include "model/definition.h"

bool object_reads_callers(const struct library *library) {
    return library->spec->definition && library->spec->definition->reads_callers;
}

const struct implementation *library_method(const struct library *library, size_t thread,
                                            const struct method *method) {
    return &library->threads[thread].methods.items[method - library->spec->methods];
}

bool transition_may_linearise(const struct transition *transition) {
    const struct point *point = transition->point;
    for (size_t i = 0;
         transition->kind == TRANSITION_STEP && !point->is_past && i < point->jumps.count; i++)
        if (point->thread->points.items[point->jumps.items[i].target]->is_past)
            return true;
    return false;
}

const claim_list *model_invariants(const struct model *model) {
    return model->library ? &model->library->clauses : &model->invariants;
}
