#include "check/object.h"

#include "induction/invariants.h"

static struct verdict *verdict_on(const struct model *model, const struct histories *histories) {
    struct verdict *v = verdict_new(ON_DEFINITION, model);
    v->histories = histories;
    v->stopped = histories->stopped;
    return v;
}

static struct verdict *with_induction(struct verdict *v, const struct choices *c, size_t items) {
    const struct model *model = v->model;
    v->fate = !model->definition->invariants.count ? INDUCTION_NO_OUTLINE
              : c->no_induction                    ? INDUCTION_DECLINED
                                                   : INDUCTION_CHECKED;
    if (v->fate != INDUCTION_CHECKED)
        return v;
    v->limits = (struct induction_limits){.items = invariants_room(model->definition, items),
                                          .milliseconds = (unsigned)c->solver_milliseconds};
    v->induction = invariants_check(model, v->limits);
    v->stopped = v->induction.undecided.count ? budget_spent() : STOP_NONE;
    return v;
}

const struct verdict *definition_check(const struct input *input, const struct choices *c) {
    struct verdict *v = verdict_on(input->model, definitions_histories(input->model->definition));
    v->warnings = input->warnings;
    return v->histories->failure.count || v->stopped ? v : with_induction(v, c, c->induction_bound);
}

/* By itself, a fault in some history is left to the warning, since this model may never meet it. */
const struct verdict *definition_doubted(const struct model *user, const struct choices *c) {
    model_list all = model_definitions(user);
    for (size_t i = 0; i < all.count; i++) {
        const struct histories *histories = definitions_histories(all.items[i]->definition);
        struct verdict *v = with_induction(verdict_on(all.items[i], histories), c, 0);
        if (!v->induction.counterexamples.count && !v->induction.undecided.count)
            continue;
        if (histories->failure.count)
            return verdict_on(all.items[i], histories);
        PUSH(user->arena, v->warnings,
             ((struct diagnostic){v->model->source, v->model->span, "note",
                                  arena_format(user->arena,
                                               "the obligations of %s assume these invariants",
                                               user->name)}));
        return v;
    }
    return NULL;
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
