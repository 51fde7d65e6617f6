/* rarify gen: write the theories, and keep all that the user wrote. */
#include "base/readable.h"
#include "cli/commands.h"
#include "report/data.h"

enum status lock_directory(struct workspace *w) {
    if (workspace_lock(w))
        return STATUS_HOLDS;
    output_problem(w->arena, "inconclusive",
                   "another run is using %s; try again when it has finished", w->directory);
    return STATUS_INCONCLUSIVE;
}

void report_backup(const char *what, const char *path) {
    say("Kept the %s as the backup %s\n", what, path);
    output_append("backups", json_text(path));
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

static void check_names(struct workspace *w, const string_list *given, const string_list *names) {
    for (size_t i = 0; i < given->count; i++)
        if (!list_contains(names, given->items[i]))
            fail(w->escape, "there is no obligation '%s'%s", given->items[i],
                 did_you_mean(w->arena, given->items[i], names));
}

static void check_obligation_names(struct workspace *w, const study_list *studies,
                                   const struct options *options) {
    string_list names = {0};
    for (size_t i = 0; i < studies->count; i++)
        for (size_t j = 0; j < studies->items[i]->obligations.count; j++)
            PUSH(w->arena, names, studies->items[i]->obligations.items[j].name);
    check_names(w, &options->only, &names);
    PUSH(w->arena, names, "all");
    check_names(w, &options->skeletons, &names);
}

static void warn_of_orphans(const struct study *study) {
    for (size_t i = 0; i < study->orphans.count; i++) {
        const struct command *orphan = study->orphans.items[i];
        struct arena *arena = study->workspace->arena;
        const char *message =
            arena_format(arena,
                         "orphaned: the model has no obligation %s now; the proof is kept, "
                         "for you to rename or remove",
                         orphan->name);
        output_finding(arena,
                       &(struct diagnostic){study->proofs, orphan->span, "warning", message});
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
    check_obligation_names(w, studies, options);
    string_list edited = generated_plan(w, studies, options->force, &batch);
    for (size_t i = 0; !options->force && i < edited.count; i++)
        output_problem(
            w->arena, "out of step",
            "%s was edited by hand or not generated, so nothing was written; proofs belong in "
            "Proofs_*.thy, and --force replaces this file after a backup",
            edited.items[i]);
    if (edited.count && !options->force)
        return STATUS_FAILS;
    batch_commit_readable(w->escape, &batch);
    for (size_t i = 0; i < edited.count; i++)
        report_backup("edited file", edited.items[i]);
    return STATUS_HOLDS;
}

static void report_generated(const struct study *study) {
    const struct model *model = study->model;
    output_begin(model, "theories");
    output_record_verdict(STATUS_HOLDS, "generated");
    output_set("files", json_pack("{so so so}", "model", json_text(study->model_path), "proofs",
                                  json_text(study->proofs_path), "theorems",
                                  json_text(study->theorems_path)));
    output_set("library", json_text(study->workspace->library));
    if (output_wants_data())
        output_set("obligations", obligations_data(model, &(struct induction){0}));
    if (model_has_outline(model))
        say("%s: %zu obligations in %s\n", model->name, study->obligations.count,
            study->theorems_path);
    else
        say("%s: no %s, so %s has a skeleton to fill in%s\n", model->name,
            model->library ? "simulation" : "outline", study->proofs_path,
            model->library ? "" : "; or try --infer");
}

enum status command_gen(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_case_studies(escape, options, &status);
    if (status == STATUS_BAD_INPUT || !models.count)
        return status;
    struct workspace *w = workspace_open(escape, options->output, options->templates);
    study_list studies = {0};
    enum status written = lock_directory(w);
    if (written == STATUS_HOLDS)
        written = write_theories(w, &models, options, &studies);
    for (size_t i = 0; written == STATUS_HOLDS && i < studies.count; i++)
        report_generated(studies.items[i]);
    return status_worst(status, written);
}
