/* rarify gen: write the theories, and keep all that the user wrote. */
#include "cli/commands.h"

#include <stdio.h>

enum status lock_directory(struct workspace *w) {
    if (workspace_lock(w))
        return STATUS_HOLDS;
    fprintf(stderr,
            "rarify: inconclusive: another run is using %s; try again when it has finished\n",
            w->directory);
    return STATUS_INCONCLUSIVE;
}

/* Those that were asked for, and that of a model without an outline. */
static obligation_list skeletons_due(const struct study *study, const struct options *options) {
    obligation_list due = {0};
    for (size_t i = 0; i < study->obligations.count; i++) {
        const struct obligation *o = &study->obligations.items[i];
        if (o->kind == OBLIGATION_POST || list_contains(&options->skeletons, o->name) ||
            list_contains(&options->skeletons, "all"))
            PUSH(study->workspace->arena, due, *o);
    }
    return due;
}

static void check_skeleton_names(struct workspace *w, const study_list *studies,
                                 const struct options *options) {
    string_list names = {0};
    PUSH(w->arena, names, "all");
    for (size_t i = 0; i < studies->count; i++)
        for (size_t j = 0; j < studies->items[i]->obligations.count; j++)
            PUSH(w->arena, names, studies->items[i]->obligations.items[j].name);
    for (size_t i = 0; i < options->skeletons.count; i++)
        if (!list_contains(&names, options->skeletons.items[i]))
            fail(w->escape, "there is no obligation '%s'%s", options->skeletons.items[i],
                 did_you_mean(w->arena, options->skeletons.items[i], &names));
}

static void warn_of_orphans(const struct study *study) {
    for (size_t i = 0; i < study->orphans.count; i++) {
        const struct command *orphan = study->orphans.items[i];
        struct arena *arena = study->workspace->arena;
        fputs(source_message(
                  arena, study->proofs, orphan->span, "warning",
                  arena_format(arena,
                               "orphaned: the model has no obligation %s now; the proof is kept, "
                               "for you to rename or remove",
                               orphan->name)),
              stdout);
    }
}

enum status write_theories(struct workspace *w, const input_list *models,
                           const struct options *options, study_list *studies) {
    file_batch batch = {0};
    for (size_t i = 0; i < models->count; i++) {
        struct study *study = study_open(w, models->items[i].model);
        obligation_list due = skeletons_due(study, options);
        const char *proofs = study_with_skeletons(study, &due);
        if (proofs)
            batch_add(w->arena, &batch, study->proofs_path, proofs);
        PUSH(w->arena, *studies, study);
        warn_of_orphans(study);
    }
    check_skeleton_names(w, studies, options);
    string_list edited = generated_plan(w, studies, options->force, &batch);
    for (size_t i = 0; !options->force && i < edited.count; i++)
        fprintf(stderr,
                "rarify: %s was edited by hand or not generated, so nothing was written; proofs "
                "belong in "
                "Proofs_*.thy, and --force replaces this file after a backup\n",
                edited.items[i]);
    if (edited.count && !options->force)
        return STATUS_FAILS;
    batch_commit(w->escape, &batch);
    for (size_t i = 0; i < edited.count; i++)
        printf("Kept the edited file as the backup %s\n", edited.items[i]);
    return STATUS_HOLDS;
}

enum status command_gen(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_case_studies(escape, options, &status);
    if (status == STATUS_BAD_INPUT || !models.count)
        return status;
    struct workspace *w = workspace_open(escape, options->output);
    study_list studies = {0};
    enum status written = lock_directory(w);
    if (written == STATUS_HOLDS)
        written = write_theories(w, &models, options, &studies);
    for (size_t i = 0; written == STATUS_HOLDS && i < studies.count; i++) {
        const struct study *study = studies.items[i];
        if (model_has_outline(study->model))
            printf("%s: %zu obligations in %s\n", study->model->name, study->obligations.count,
                   study->theorems_path);
        else
            printf("%s: no %s, so %s has a skeleton to fill in%s\n", study->model->name,
                   study->model->library ? "simulation" : "outline", study->proofs_path,
                   study->model->library ? "" : "; or try --infer");
    }
    return status_worst(status, written);
}
