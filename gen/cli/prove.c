/* rarify prove: check, generate, run Isabelle on what has changed, and record its verdicts. */
#include "base/progress.h"
#include "base/readable.h"
#include "check/check.h"
#include "cli/commands.h"
#include "model/describe.h"
#include "sync/isabelle.h"
#include "template/template.h"

#include <stdio.h>

enum { MOST_DETAILED = 5, COLUMNS = 100 };

struct prover {
    struct workspace *workspace;
    const struct options *options;
    const struct source *ledger_file;
    struct ledger ledger;
    struct isabelle isabelle; /* sought when it is first needed */
    struct run run;           /* the latest */
    double seconds;           /* of all runs on this study */
    bool stop;                /* no further model can be proved */
};

static void parse_ledger(struct escape *escape, void *context) {
    struct prover *p = context;
    p->ledger = ledger_parse(escape, p->ledger_file);
}

static void open_ledger(struct prover *p) {
    struct workspace *w = p->workspace;
    p->ledger_file = file_read_optional(w->escape, w->ledger_path);
    if (!p->options->force || !p->ledger_file || ledger_is_newer(p->ledger_file)) {
        parse_ledger(w->escape, p);
    } else if (attempt(w->arena, parse_ledger, p)) {
        file_batch batch = {0};
        const char *backup = batch_add_backup(w->arena, &batch, p->ledger_file);
        batch_add(w->arena, &batch, w->ledger_path, ledger_print(w->arena, &p->ledger));
        batch_commit_readable(w->escape, &batch);
        report_backup("damaged ledger", backup);
    }
}

/* What Isabelle said. */
static void relay(const char *message) {
    if (!*message)
        return;
    say("%s%s", message, ends_with(message, "\n") ? "" : "\n");
    output_append("messages", json_text(message));
}

static void report_finding(const struct study *study, const struct fact *fact,
                           const struct finding *finding, bool detailed) {
    const struct model *model = study->model;
    const char *severity =
        finding->verdict == VERDICT_OPEN || (fact->lemma && !fact->by_hand) ? "open" : "failed";
    if (fact->obligation)
        output_finding(
            model->arena,
            &(struct diagnostic){
                model->source, fact->obligation->span, severity,
                arena_format(model->arena, "obligation %s is not proved: it says that %s",
                             fact->item->name, describe_obligation(model, fact->obligation))});
    else
        say("%s: %s: theorem %s is not proved\n", model->source->path, severity, fact->item->name);
    if (fact->lemma)
        say("Its proof is at %s:%zu.\n", study->proofs_path,
            source_line(study->proofs, fact->lemma->span));
    if (detailed && (fact->by_hand || !fact->lemma))
        relay(wrap_lines(model->arena,
                         arena_format(model->arena, "Isabelle: %s\n", finding->detail), COLUMNS));
}

/* The user's file is read again, since it may have been edited while Isabelle ran. */
static void add_skeletons(const struct study *study, const struct run *run) {
    struct workspace *w = study->workspace;
    obligation_list missed = {0};
    for (size_t i = 0; i < study->obligations.count; i++)
        if (run->audit.findings[i].verdict == VERDICT_FAILED && !study->facts.items[i].lemma)
            PUSH(w->arena, missed, study->obligations.items[i]);
    const char *proofs =
        missed.count ? study_with_skeletons(study_open(w, study->model), &missed) : NULL;
    if (!proofs)
        return;
    file_batch batch = {0};
    batch_add(w->arena, &batch, study->proofs_path, proofs);
    batch_commit_readable(w->escape, &batch);
    say("Added skeletons for proofs by hand to %s\n", study->proofs_path);
}

/* Returns how many obligations are not proved. */
static size_t report_findings(const struct study *study, const struct run *run) {
    size_t unproved = 0, total = study->obligations.count;
    for (size_t i = 0; i < study->facts.count; i++) {
        const struct finding *finding = &run->audit.findings[i];
        if (!finding->asked || finding->verdict <= VERDICT_BY_HAND)
            continue;
        if (i < total || !unproved)
            report_finding(study, &study->facts.items[i], finding, unproved < MOST_DETAILED);
        unproved += i < total;
    }
    add_skeletons(study, run);
    return unproved;
}

/* Runs Isabelle and records what it says. It holds if all the obligations asked about are proved;
 * otherwise the verdict has been given. `total` is how many the verdict speaks of. */
static enum status consult(struct prover *p, const struct study *study, const string_list *only,
                           size_t total) {
    struct workspace *w = p->workspace;
    const char *missing =
        p->isabelle.version
            ? NULL
            : isabelle_find(w->arena, &p->isabelle, (unsigned)p->options->isabelle_seconds);
    if (missing) {
        output_problem(w->arena, "inconclusive",
                       "%s\nThe theories are in %s, and nothing was recorded.", missing,
                       w->directory);
        p->stop = true;
        return output_record_verdict(STATUS_INCONCLUSIVE, "inconclusive");
    }
    size_t count = only ? only->count : study->obligations.count;
    progress_clear();
    fprintf(stderr, "%s: running Isabelle on %zu obligation%s\n", study->model->name, count,
            plural(count));
    p->run = isabelle_check(&p->isabelle, study, only);
    p->seconds += p->run.seconds;
    if (p->run.result != RUN_AUDITED) {
        bool rejected = p->run.result == RUN_REJECTED;
        relay(p->run.errors);
        p->stop = p->run.result == RUN_INTERRUPTED;
        return output_verdict(rejected ? STATUS_FAILS : STATUS_INCONCLUSIVE,
                              rejected ? "not proved" : "inconclusive",
                              ": %s; nothing was recorded", p->run.trouble);
    }
    file_batch batch = {0};
    audit_record(&p->run.audit, p->isabelle.version, &p->ledger);
    batch_add(w->arena, &batch, w->ledger_path, ledger_print(w->arena, &p->ledger));
    batch_commit_readable(w->escape, &batch);
    size_t unproved = report_findings(study, &p->run);
    output_set("seconds", json_real(p->seconds));
    return unproved ? output_verdict(STATUS_FAILS, "not proved", ": %zu of %zu obligation%s left",
                                     unproved, total, plural(total))
                    : STATUS_HOLDS;
}

/* Those of the obligations of --only that this study has. */
static string_list chosen_obligations(const struct prover *p, const struct study *study) {
    return study_unproved(study, &(struct ledger){0}, &p->options->only);
}

static enum status prove_chosen(struct prover *p, const struct study *study) {
    string_list chosen = chosen_obligations(p, study),
                due = p->options->again ? chosen : study_unproved(study, &p->ledger, &chosen);
    enum status status = due.count ? consult(p, study, &due, chosen.count) : STATUS_HOLDS;
    if (status != STATUS_HOLDS)
        return status;
    struct arena *arena = p->workspace->arena;
    return output_verdict(STATUS_HOLDS, "obligation proved", ": %s, %s; --only proves no theorem",
                          join(arena, &chosen, ", "),
                          due.count ? arena_format(arena, "in %.1f s", p->seconds)
                                    : "already, and unchanged");
}

/* The kernel must have all the obligations in one run to make the theorems from them. */
static enum status prove_all(struct prover *p, const struct study *study) {
    size_t total = study->obligations.count, by_hand = 0;
    enum status status = STATUS_HOLDS;
    if (!p->options->again && study_is_in_progress(study, &p->ledger)) {
        string_list due = study_unproved(study, &p->ledger, NULL);
        status = consult(p, study, &due, total);
    }
    if (status != STATUS_HOLDS || (status = consult(p, study, NULL, total)) != STATUS_HOLDS)
        return status;
    if (!study_is_proved(study, &p->ledger)) {
        relay(p->run.errors);
        return output_verdict(STATUS_FAILS, "not proved", "%s", "");
    }
    for (size_t i = 0; i < total; i++)
        by_hand += study->facts.items[i].by_hand;
    return output_verdict(STATUS_HOLDS, "proved",
                          " (%zu obligation%s, %zu by hand, no oracle) in %.1f s", total,
                          plural(total), by_hand, p->seconds);
}

static enum status prove(struct prover *p, const struct study *study) {
    const struct options *options = p->options;
    p->seconds = 0;
    if (!options->only.count && !options->again && study_is_proved(study, &p->ledger))
        return output_verdict(STATUS_HOLDS, "already proved", ", and unchanged");
    for (size_t i = 0; i < study->foundations.count; i++)
        if (!study_is_proved(study->foundations.items[i], &p->ledger))
            return output_verdict(STATUS_FAILS, "not proved", ", because %s is not",
                                  study->foundations.items[i]->model->name);
    return options->only.count ? prove_chosen(p, study) : prove_all(p, study);
}

/* It is opened again, to take in the files that were just written. */
static enum status prove_and_record(struct prover *p, const struct model *model) {
    if (budget_spent())
        return STATUS_INCONCLUSIVE;
    const struct study *study = study_open(p->workspace, model);
    if (p->options->only.count && !chosen_obligations(p, study).count)
        return STATUS_HOLDS;
    output_begin(model, "proof");
    enum status status = prove(p, study);
    if (output_wants_data()) {
        struct review review = study_review(study, &p->ledger);
        record_review(&review);
    }
    output_end();
    return status;
}

struct inquiry {
    const struct options *options;
    const struct model *model;
    bool proved;
};

static void look_up(struct escape *escape, void *context) {
    struct inquiry *q = context;
    struct workspace *w = workspace_open(escape, q->options->output, q->options->templates);
    struct ledger ledger = ledger_parse(escape, file_read_optional(escape, w->ledger_path));
    q->proved = study_is_proved(study_open(w, q->model), &ledger);
}

/* A proved library that is only given with --use needs no check. If the ledger cannot be read, that
 * is reported later. */
static bool needs_check(struct arena *arena, const struct input *input,
                        const struct options *options) {
    if (options->no_check || options->only.count)
        return false;
    struct inquiry inquiry = {.options = options, .model = input->model};
    if (input->model->library && !list_contains(&options->files, input->tree->source->path) &&
        !options->again && !has_library_options(options))
        attempt(arena, look_up, &inquiry);
    return !inquiry.proved;
}

enum status command_prove(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list all = load_case_studies(escape, options, &status), models = {0};
    if (status == STATUS_BAD_INPUT)
        return status;
    /* An inconclusive check is no obstacle: a theorem has no bound. */
    string_list rejected = {0};
    for (size_t i = 0; i < all.count; i++) {
        const struct transfer *transfer = all.items[i].model->transfer;
        if (transfer && (list_contains(&rejected, transfer->client->name) ||
                         list_contains(&rejected, transfer->library->name)))
            continue;
        verdict_list verdicts = {0};
        if (needs_check(escape->arena, &all.items[i], options))
            verdicts = check_input(escape, &all.items[i], &options->choices, &report_listener);
        if (verdicts_status(&verdicts) == STATUS_FAILS) {
            PUSH(escape->arena, rejected, all.items[i].model->name);
            status = STATUS_FAILS;
        } else {
            PUSH(escape->arena, models, all.items[i]);
        }
        output_end();
        if (budget_spent())
            return status_worst(status, STATUS_INCONCLUSIVE);
    }
    if (!models.count)
        return status;

    struct prover p = {.workspace = workspace_open(escape, options->output, options->templates),
                       .options = options};
    study_list studies = {0};
    enum status ready = lock_directory(p.workspace);
    if (ready == STATUS_HOLDS) {
        open_ledger(&p);
        ready = write_theories(p.workspace, &models, options, &studies);
    }
    for (size_t i = 0; ready == STATUS_HOLDS && !p.stop && i < models.count; i++)
        status = status_worst(status, prove_and_record(&p, models.items[i].model));
    return status_worst(status, ready);
}
