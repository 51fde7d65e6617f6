/* rarify status: what is proved and current, from the ledger and the files alone. */
#include "cli/commands.h"

#include <string.h>

void record_review(const struct review *review) {
    for (size_t i = 0; output_wants_data() && i < review->facts.count; i++) {
        const struct assessment *a = &review->facts.items[i];
        output_append("facts",
                      json_pack("{so ss so}", "name", json_text(a->name), "standing",
                                standing_name(a->standing), "reason", json_text(a->reason)));
    }
    output_set("problems", json_strings(&review->problems));
}

static enum status show_study(const struct study *study, const struct ledger *ledger, bool quiet) {
    struct review review = study_review(study, ledger);
    int width = 0;
    for (size_t i = 0; i < review.facts.count; i++)
        if ((int)strlen(review.facts.items[i].name) > width)
            width = (int)strlen(review.facts.items[i].name);
    enum status status = review.worst <= STANDING_BY_HAND ? STATUS_HOLDS : STATUS_FAILS;
    output_begin(study->model, "standing");
    output_verdict(status, standing_name(review.worst), "%s", "");
    record_review(&review);
    for (size_t i = 0; i < review.problems.count; i++)
        say("  %s\n", review.problems.items[i]);
    for (size_t i = 0; i < review.facts.count; i++) {
        const struct assessment *a = &review.facts.items[i];
        if (!quiet || a->standing > STANDING_BY_HAND)
            say("  %-*s  %s%s%s\n", width, a->name, standing_name(a->standing),
                *a->reason ? ": " : "", a->reason);
    }
    output_end();
    return status;
}

enum status command_status(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_case_studies(escape, options, &status);
    struct workspace *w = workspace_open(escape, options->output, options->templates);
    struct ledger ledger = ledger_parse(escape, file_read_optional(escape, w->ledger_path));
    study_list studies = {0};
    for (size_t i = 0; i < models.count; i++) {
        PUSH(w->arena, studies, study_open(w, models.items[i].model));
        status = status_worst(status, show_study(studies.items[i], &ledger, options->quiet));
    }
    const char *problem = generated_problem(w, path_join(w->arena, w->directory, "ROOT"),
                                            generated_directory_root(w, &studies));
    if (problem && models.count) {
        say("%s\n", problem);
        output_append("problems", json_text(problem));
    }
    return status_worst(status, problem ? STATUS_FAILS : STATUS_HOLDS);
}
