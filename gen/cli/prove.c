/* rarify prove: check, generate, run Isabelle on what has changed, and record its verdicts. */
#include "base/progress.h"
#include "cli/commands.h"
#include "emit/template.h"
#include "sync/isabelle.h"

#include <stdio.h>

enum { MOST_DETAILED = 5, COLUMNS = 100 };

struct prover {
    struct workspace *workspace;
    const struct options *options;
    const struct source *ledger_file;
    struct ledger ledger;
    struct isabelle isabelle; /* sought when it is first needed */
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
        batch_commit(w->escape, &batch);
        report_backup("damaged ledger", backup);
    }
}

static bool is_proved(const struct prover *p, const struct study *study) {
    struct review review = study_review(study, &p->ledger);
    for (size_t i = 0; i < study->facts.count; i++)
        if (review.facts.items[i].standing > STANDING_BY_HAND)
            return false;
    return true;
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
        report_at(model, fact->obligation->span, severity,
                  "obligation %s is not proved: it says that %s", fact->item->name,
                  describe_obligation(model, fact->obligation));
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
        if (run->findings[i].verdict == VERDICT_FAILED && !study->facts.items[i].lemma)
            PUSH(w->arena, missed, study->obligations.items[i]);
    const char *proofs =
        missed.count ? study_with_skeletons(study_open(w, study->model), &missed) : NULL;
    if (!proofs)
        return;
    file_batch batch = {0};
    batch_add(w->arena, &batch, study->proofs_path, proofs);
    batch_commit(w->escape, &batch);
    say("Added skeletons for proofs by hand to %s\n", study->proofs_path);
}

static enum status report_run(const struct study *study, const struct run *run) {
    size_t unproved = 0, by_hand = 0, total = study->obligations.count;
    bool theorems = true;
    for (size_t i = 0; i < study->facts.count; i++) {
        const struct finding *finding = &run->findings[i];
        by_hand += i < total && finding->verdict == VERDICT_BY_HAND;
        if (finding->verdict <= VERDICT_BY_HAND)
            continue;
        if (i < total || !unproved)
            report_finding(study, &study->facts.items[i], finding, unproved < MOST_DETAILED);
        unproved += i < total;
        theorems = false;
    }
    add_skeletons(study, run);
    output_set("seconds", json_real(run->seconds));
    if (theorems)
        return output_verdict(STATUS_HOLDS, "proved",
                              " (%zu obligation%s, %zu by hand, no oracle) in %.1f s", total,
                              plural(total), by_hand, run->seconds);
    if (unproved)
        return output_verdict(STATUS_FAILS, "not proved", ": %zu of %zu obligation%s left",
                              unproved, total, plural(total));
    relay(run->errors);
    return output_verdict(STATUS_FAILS, "not proved", "%s", "");
}

static enum status prove(struct prover *p, const struct study *study) {
    struct workspace *w = p->workspace;
    const char *name = study->model->name;
    if (!p->options->again && is_proved(p, study))
        return output_verdict(STATUS_HOLDS, "already proved", ", and unchanged");
    for (size_t i = 0; i < study->foundations.count; i++)
        if (!is_proved(p, study->foundations.items[i]))
            return output_verdict(STATUS_FAILS, "not proved", ", because %s is not",
                                  study->foundations.items[i]->model->name);
    const char *missing =
        p->isabelle.version
            ? NULL
            : isabelle_find(w->arena, &p->isabelle, (unsigned)p->options->isabelle_seconds);
    if (missing) {
        output_problem(w->arena, "inconclusive",
                       "%s\nThe theories are in %s, and nothing was recorded.", missing,
                       w->directory);
        output_record_verdict(STATUS_INCONCLUSIVE, "inconclusive");
        p->stop = true;
        return STATUS_INCONCLUSIVE;
    }
    progress_clear();
    fprintf(stderr, "%s: running Isabelle on %zu obligation%s\n", name, study->obligations.count,
            plural(study->obligations.count));
    struct run run = isabelle_check(&p->isabelle, study);
    if (run.result != RUN_AUDITED) {
        bool rejected = run.result == RUN_REJECTED;
        relay(run.errors);
        p->stop = run.result == RUN_INTERRUPTED;
        return output_verdict(rejected ? STATUS_FAILS : STATUS_INCONCLUSIVE,
                              rejected ? "not proved" : "inconclusive",
                              ": %s; nothing was recorded", run.trouble);
    }
    file_batch batch = {0};
    ledger_replace(w->arena, &p->ledger, study->id, run_entries(&p->isabelle, study, &run));
    batch_add(w->arena, &batch, w->ledger_path, ledger_print(w->arena, &p->ledger));
    batch_commit(w->escape, &batch);
    return report_run(study, &run);
}

/* It is opened again, to take in the files that were just written. */
static enum status prove_and_record(struct prover *p, const struct model *model) {
    if (budget_spent())
        return STATUS_INCONCLUSIVE;
    const struct study *study = study_open(p->workspace, model);
    output_begin(model, "proof");
    enum status status = prove(p, study);
    if (output_wants_data()) {
        struct review review = study_review(study, &p->ledger);
        record_review(&review);
    }
    output_end();
    return status;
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
        if (!options->no_check && check_input(escape, &all.items[i], options) == STATUS_FAILS) {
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
