/* rarify status: what is proved and current, from the ledger and the files alone. */
#include "cli/commands.h"
#include "sync/standing.h"

#include <stdio.h>
#include <string.h>

static bool show_study(const struct study *study, const struct ledger *ledger, bool quiet) {
    struct review review = study_review(study, ledger);
    int width = 0;
    for (size_t i = 0; i < review.facts.count; i++)
        if ((int)strlen(review.facts.items[i].name) > width)
            width = (int)strlen(review.facts.items[i].name);
    printf("%s: %s\n", study->model->name, standing_name(review.worst));
    for (size_t i = 0; i < review.problems.count; i++)
        printf("  %s\n", review.problems.items[i]);
    for (size_t i = 0; i < review.facts.count; i++) {
        const struct assessment *a = &review.facts.items[i];
        if (!quiet || a->standing > STANDING_BY_HAND)
            printf("  %-*s  %s%s%s\n", width, a->name, standing_name(a->standing),
                   *a->reason ? ": " : "", a->reason);
    }
    return review.worst <= STANDING_BY_HAND;
}

enum status command_status(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_case_studies(escape, options, &status);
    struct workspace *w = workspace_open(escape, options->output);
    struct ledger ledger = ledger_parse(escape, file_read_optional(escape, w->ledger_path));
    study_list studies = {0};
    for (size_t i = 0; i < models.count; i++) {
        PUSH(w->arena, studies, study_open(w, models.items[i].model));
        if (!show_study(studies.items[i], &ledger, options->quiet))
            status = status_worst(status, STATUS_FAILS);
    }
    const char *problem = generated_problem(w, path_join(w->arena, w->directory, "ROOT"),
                                            generated_directory_root(w, &studies));
    if (problem && models.count)
        puts(problem);
    return status_worst(status, problem ? STATUS_FAILS : STATUS_HOLDS);
}
