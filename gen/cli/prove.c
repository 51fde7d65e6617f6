/* The commands on a directory of theories: gen, prove and status. */
#include "cli/commands.h"
#include "prove/studies.h"
#include "report/proofs.h"

static input_list load_studies(struct escape *escape, struct options *options,
                               enum status *status) {
    input_list inputs = load_inputs(escape, options, status);
    diagnostic_list notes = studies_admit(escape, &inputs);
    report_warnings(escape->arena, &notes);
    return studies_of(escape, &inputs, &options->choices, &options->request,
                      options->quiet ? &report_quiet_listener : &report_listener, status);
}

static struct workspace *open_directory(struct escape *escape, const struct options *options) {
    return workspace_open(escape, options->request.directory, options->request.templates);
}

static enum status gen_outcomes(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list inputs = load_inputs(escape, options, &status);
    if (status == STATUS_BAD_INPUT)
        return status;
    verdict_list found =
        outcomes_find(escape, &inputs, &options->choices, &report_listener, &status);
    if (!found.count)
        return status;
    struct workspace *w = open_directory(escape, options);
    if (!workspace_lock(w))
        return status_worst(status, report_busy(w));
    outcome_files_list files = {0};
    struct writing writing = outcomes_write(w, &found, options->request.force, &files);
    enum status written = report_writing(w, &writing);
    for (size_t i = 0; written == STATUS_HOLDS && i < found.count; i++)
        status = status_worst(status, report_outcome_files(found.items[i], &files.items[i]));
    return status_worst(status, written);
}

enum status command_gen(struct escape *escape, struct options *options) {
    if (options->choices.wants_witnesses)
        return gen_outcomes(escape, options);
    enum status status = STATUS_HOLDS;
    input_list models = load_studies(escape, options, &status);
    if (status == STATUS_BAD_INPUT || !models.count)
        return status;
    struct workspace *w = open_directory(escape, options);
    if (!workspace_lock(w))
        return status_worst(status, report_busy(w));
    struct writing writing = directory_write(w, &models, &options->request);
    enum status written = report_writing(w, &writing);
    for (size_t i = 0; written == STATUS_HOLDS && i < writing.studies.count; i++)
        report_generated(writing.studies.items[i]);
    return status_worst(status, written);
}

static enum status prove_each(struct prover *p, const input_list *models) {
    enum status status = STATUS_HOLDS;
    for (size_t i = 0; !p->stop && i < models->count; i++) {
        if (budget_spent())
            return status_worst(status, STATUS_INCONCLUSIVE);
        struct proof proof = prover_prove(p, models->items[i].model);
        status = status_worst(status, report_proof(&proof));
        if (proof.error)
            fail_with(p->workspace->escape, proof.error);
    }
    return status;
}

enum status command_prove(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_studies(escape, options, &status);
    if (status == STATUS_BAD_INPUT)
        return status;
    models = studies_that_pass(escape, &models, &options->choices, &options->request,
                               &report_listener, &status);
    if (!models.count)
        return status;
    struct workspace *w = open_directory(escape, options);
    if (!workspace_lock(w))
        return status_worst(status, report_busy(w));
    struct prover p = prover_open(w, &options->request);
    if (p.backup)
        report_backup("damaged ledger", p.backup);
    struct writing writing = directory_write(w, &models, &options->request);
    enum status written = report_writing(w, &writing);
    return status_worst(status, written == STATUS_HOLDS ? prove_each(&p, &models) : written);
}

enum status command_status(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_studies(escape, options, &status);
    struct survey survey = directory_survey(open_directory(escape, options), &models);
    return status_worst(status, report_survey(&survey, options->quiet));
}
