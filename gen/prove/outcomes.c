#include "prove/outcomes.h"

#include "check/check.h"

/* A model whose other theories are about rar needs a second name. */
static void admit(struct escape *escape, const input_list *inputs, size_t index) {
    struct model *model = inputs->items[index].model;
    if (model->library)
        fail_at(escape, model->source, model->span, "a library has no outcomes of its own");
    theories_check_features(escape, model);
    theories_check_size(escape, model);
    if (!model_needs_c11(model) && model->named_memory != &memory_rc20)
        model->name = arena_format(escape->arena, "%s_%s", model->name, memory_rc20.name);
    for (size_t i = 0; i < index; i++)
        if (same(inputs->items[i].model->name, model->name))
            fail_at(escape, model->source, model->span,
                    "the model in %s is also called '%s', so their theories would collide",
                    inputs->items[i].tree->source->path, model->name);
}

verdict_list outcomes_find(struct escape *escape, const input_list *inputs, const struct choices *c,
                           const struct listener *listener, enum status *status) {
    verdict_list found = {0};
    for (size_t i = 0; i < inputs->count; i++)
        admit(escape, inputs, i);
    for (size_t i = 0; i < inputs->count; i++) {
        const struct verdict *v = check_outcomes(escape, &inputs->items[i], c);
        if (verdict_result(v) != RESULT_HOLDS) {
            listener->verdict(v);
            *status = status_worst(*status, verdict_status(v));
            continue;
        }
        if (!v->finals.witnesses)
            fail_at(escape, v->model->source, v->model->span,
                    "this model has %zu outcomes, and a theory is limited to %d",
                    v->finals.rows.count, MAX_WITNESSES);
        PUSH(escape->arena, found, v);
    }
    return found;
}

static struct outcome_files files_of(struct workspace *w, const struct verdict *v) {
    const char *id = theory_id(v->model);
    obligation_list obligations = obligations_of(w->arena, v->model);
    const bool *by_hand = NEW_ARRAY(w->arena, obligations.count, bool);
    return (struct outcome_files){
        theory_path(w->arena, w->directory, "Model_", id),
        theories_render(w->templates, v->model, &obligations, by_hand).model,
        theory_path(w->arena, w->directory, "Outcomes_", id),
        outcomes_render(w->templates, v->model, &v->finals)};
}

struct writing outcomes_write(struct workspace *w, const verdict_list *verdicts, bool force,
                              outcome_files_list *files) {
    struct writing writing = {0};
    file_batch batch = {0};
    for (size_t i = 0; i < verdicts->count; i++)
        PUSH(w->arena, *files, files_of(w, verdicts->items[i]));
    *(force ? &writing.backups : &writing.edited) =
        generated_plan_outcomes(w, files, force, &batch);
    if (!writing.edited.count)
        batch_commit(w->escape, &batch);
    return writing;
}
