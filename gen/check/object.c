#include "check/object.h"

#include "induction/invariants.h"

static struct verdict *verdict_on(const struct model *model, const struct histories *histories) {
    struct verdict *v = verdict_new(ON_DEFINITION, model);
    v->histories = histories;
    v->stopped = histories->stopped;
    return v;
}

const struct verdict *definition_check(const struct input *input, const struct choices *c) {
    const struct model *model = input->model;
    struct verdict *v = verdict_on(model, definitions_histories(model->definition));
    v->warnings = input->warnings;
    if (v->histories->failure.count || v->stopped)
        return v;
    v->fate = !model->definition->invariants.count ? INDUCTION_NO_OUTLINE
              : c->no_induction                    ? INDUCTION_DECLINED
                                                   : INDUCTION_CHECKED;
    if (v->fate != INDUCTION_CHECKED)
        return v;
    v->limits =
        (struct induction_limits){.items = invariants_room(model->definition, c->induction_bound),
                                  .milliseconds = (unsigned)c->solver_milliseconds};
    v->induction = invariants_check(model, v->limits);
    v->stopped = v->induction.undecided.count ? budget_spent() : STOP_NONE;
    return v;
}

const struct verdict *definition_refuted(const struct input *input) {
    struct arena *arena = input->model->arena;
    definition_list all = input_definitions(input);
    for (size_t i = 0; i < all.count; i++)
        if (definitions_histories(all.items[i])->broken)
            return verdict_on(definition_model(arena, all.items[i]),
                              definitions_histories(all.items[i]));
    return NULL;
}
