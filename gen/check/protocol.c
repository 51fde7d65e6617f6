#include "check/protocol.h"

#include "check/model.h"

struct verdict *protocol_check(struct escape *escape, const struct input *client,
                               const struct choices *c, struct variant variant,
                               size_t most_states) {
    struct model *model = input_lower(escape, client, c, variant, 0);
    struct choices only_faults = *c;
    size_t *states = &only_faults.search.limits.states;
    *states = most_states && most_states < *states ? most_states : *states;
    only_faults.no_termination = true;
    for (size_t i = 0; i < model->points.count; i++)
        model->points.items[i]->assertions.count = 0;
    model->invariants.count = model->post.count = 0;
    model->topics = 0;
    model->unwatched = model->locations.count;
    model_set_memory(model, variant.memory);
    return model_explore(model, &only_faults);
}
