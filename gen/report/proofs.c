#include "report/proofs.h"

#include "model/describe.h"
#include "report/data.h"
#include "report/output.h"
#include "template/template.h"

enum { MOST_DETAILED = 5, COLUMNS = 100 };

enum status report_busy(const struct workspace *w) {
    output_problem(w->arena, "inconclusive",
                   "another run is using %s; try again when it has finished", w->directory);
    return STATUS_INCONCLUSIVE;
}

void report_backup(const char *what, const char *path) {
    say("Kept the %s as the backup %s\n", what, path);
    output_append("backups", json_text(path));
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

void report_generated(const struct study *study) {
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
    output_end();
}

enum status report_outcome_files(const struct verdict *v, const struct outcome_files *files) {
    const struct final_states *finals = &v->finals;
    size_t stated = 0;
    for (size_t i = 0; i < finals->rows.count; i++)
        stated += finals->witnesses[i].found;
    size_t missing = finals->rows.count - stated + (finals->has_race && !finals->race.found);
    enum status status = missing ? STATUS_INCONCLUSIVE : STATUS_HOLDS;
    output_begin(v->model, "theories");
    output_record_verdict(status, missing ? "inconclusive" : "generated");
    output_set("files", json_pack("{so so}", "model", json_text(files->model_path), "outcomes",
                                  json_text(files->outcomes_path)));
    output_set("theorems", json_pack("{sI sb sI}", "outcomes", (json_int_t)stated, "race",
                                     finals->race.found, "missing", (json_int_t)missing));
    say("%s: %zu outcome%s%s in %s\n", v->model->name, stated, stated == 1 ? "" : "s",
        finals->race.found ? " and a data race" : "", files->outcomes_path);
    if (missing)
        say("%s: inconclusive: %zu left out, for whose SC events no instants were found\n",
            v->model->name, missing);
    output_end();
    return status;
}

enum status report_writing(const struct workspace *w, const struct writing *writing) {
    for (size_t i = 0; i < writing->studies.count; i++)
        warn_of_orphans(writing->studies.items[i]);
    for (size_t i = 0; i < writing->edited.count; i++)
        output_problem(
            w->arena, "out of step",
            "%s was edited by hand or not generated, so nothing was written; proofs belong in "
            "Proofs_*.thy, and --force replaces this file after a backup",
            writing->edited.items[i]);
    for (size_t i = 0; i < writing->backups.count; i++)
        report_backup("edited file", writing->backups.items[i]);
    return writing->edited.count ? STATUS_FAILS : STATUS_HOLDS;
}

static void record_review(const struct review *review) {
    for (size_t i = 0; output_wants_data() && i < review->facts.count; i++) {
        const struct assessment *a = &review->facts.items[i];
        output_append("facts",
                      json_pack("{so ss so}", "name", json_text(a->name), "standing",
                                standing_name(a->standing), "reason", json_text(a->reason)));
    }
    output_set("problems", json_strings(&review->problems));
}

static enum status report_review(const struct study *study, const struct review *review,
                                 bool quiet) {
    int width = 0;
    for (size_t i = 0; i < review->facts.count; i++)
        if ((int)strlen(review->facts.items[i].name) > width)
            width = (int)strlen(review->facts.items[i].name);
    enum status status = review_status(review);
    output_begin(study->model, "standing");
    output_verdict(status, standing_name(review->worst), "%s", "");
    record_review(review);
    for (size_t i = 0; i < review->problems.count; i++)
        say("  %s\n", review->problems.items[i]);
    for (size_t i = 0; i < review->facts.count; i++) {
        const struct assessment *a = &review->facts.items[i];
        if (!quiet || a->standing > STANDING_BY_HAND)
            say("  %-*s  %s%s%s\n", width, a->name, standing_name(a->standing),
                *a->reason ? ": " : "", a->reason);
    }
    output_end();
    return status;
}

enum status report_survey(const struct survey *survey, bool quiet) {
    enum status status = survey->problem ? STATUS_FAILS : STATUS_HOLDS;
    for (size_t i = 0; i < survey->studies.count; i++)
        status = status_worst(
            status, report_review(survey->studies.items[i], &survey->reviews.items[i], quiet));
    if (survey->problem && survey->studies.count) {
        say("%s\n", survey->problem);
        output_append("problems", json_text(survey->problem));
    }
    return status;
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
        finding->ruling == RULING_OPEN || (fact->lemma && !fact->by_hand) ? "open" : "failed";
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

/* A theorem is worth a word only if all the obligations are proved. */
static void report_findings(const struct proof *proof) {
    const struct study *study = proof->study;
    size_t count = proof->unproved ? study->obligations.count : study->facts.count;
    for (size_t i = 0, reported = 0; i < count; i++) {
        const struct finding *finding = &proof->run.audit.findings[i];
        if (finding_is_unproved(finding))
            report_finding(study, &study->facts.items[i], finding, reported++ < MOST_DETAILED);
    }
    if (proof->added_skeletons)
        say("Added skeletons for proofs by hand to %s\n", study->proofs_path);
}

static enum status report_incomplete(const struct proof *proof) {
    report_findings(proof);
    if (proof->unproved)
        return output_verdict(STATUS_FAILS, "not proved", ": %zu of %zu obligation%s left",
                              proof->unproved, proof->total, plural(proof->total));
    relay(proof->run.errors);
    return output_verdict(STATUS_FAILS, "not proved", "%s", "");
}

static enum status report_result(const struct proof *proof) {
    const struct study *study = proof->study;
    struct arena *arena = study->workspace->arena;
    enum status status = proof_status(proof);
    size_t by_hand = 0;
    switch (proof->result) {
    case PROOF_COMPLETE:
        for (size_t i = 0; i < proof->total; i++)
            by_hand += study->facts.items[i].by_hand;
        return output_verdict(status, "proved",
                              " (%zu obligation%s, %zu by hand, no oracle) in %.1f s", proof->total,
                              plural(proof->total), by_hand, proof->seconds);
    case PROOF_OF_CHOSEN:
        return output_verdict(status, "obligation proved", ": %s, %s; --only proves no theorem",
                              join(arena, &proof->chosen, ", "),
                              proof->was_audited ? arena_format(arena, "in %.1f s", proof->seconds)
                                                 : "already, and unchanged");
    case PROOF_UNCHANGED:
        return output_verdict(status, "already proved", ", and unchanged");
    case PROOF_UNFOUNDED:
        return output_verdict(status, "not proved", ", because %s is not", proof->cause);
    case PROOF_INCOMPLETE:
        return report_incomplete(proof);
    case PROOF_NO_ISABELLE:
        output_problem(arena, "inconclusive",
                       "%s\nThe theories are in %s, and nothing was recorded.", proof->cause,
                       study->workspace->directory);
        return output_record_verdict(status, "inconclusive");
    default:
        relay(proof->run.errors);
        return output_verdict(status, status == STATUS_FAILS ? "not proved" : "inconclusive",
                              ": %s; nothing was recorded", proof->run.trouble);
    }
}

enum status report_proof(const struct proof *proof) {
    if (proof->result == PROOF_NOT_ASKED)
        return proof_status(proof);
    output_begin(proof->study->model, "proof");
    if (proof->was_audited)
        output_set("seconds", json_real(proof->seconds));
    enum status status = report_result(proof);
    if (output_wants_data()) {
        struct review review = study_review(proof->study, proof->ledger);
        record_review(&review);
    }
    output_end();
    return status;
}
