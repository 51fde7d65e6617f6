#include "search/search.h"

#include "base/progress.h"

size_t search_bound(const struct model *model) {
    if (model->bound)
        return model->bound;
    return model->points.count > DEFAULT_BOUND ? model->points.count : DEFAULT_BOUND;
}

enum stop search_must_stop(struct limits limits, size_t states, size_t waiting, size_t bytes) {
    budget_catch_interrupts();
    progress_show("%zu states, %zu of them waiting, %zu MiB", states, waiting, bytes >> 20);
    return states > limits.states            ? STOP_STATES
           : bytes >> 20 >= limits.mebibytes ? STOP_MEMORY
                                             : budget_spent();
}
