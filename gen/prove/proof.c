#include "prove/proof.h"

#include "base/files.h"
#include "base/progress.h"
#include "sync/standing.h"

struct ledger_reading {
    const struct source *file;
    struct ledger *ledger;
};

static void parse_ledger(struct escape *escape, void *context) {
    struct ledger_reading *reading = context;
    *reading->ledger = ledger_parse(escape, reading->file);
}

static void write_ledger(struct prover *p, file_batch batch) {
    struct workspace *w = p->workspace;
    batch_add(w->arena, &batch, w->ledger_path, ledger_print(w->arena, &p->ledger));
    batch_commit(w->escape, &batch);
}

struct prover prover_open(struct workspace *w, const struct proof_request *request) {
    struct prover p = {.workspace = w, .request = request};
    struct ledger_reading reading = {file_read_optional(w->escape, w->ledger_path), &p.ledger};
    if (!request->force || !reading.file || ledger_is_newer(reading.file)) {
        parse_ledger(w->escape, &reading);
    } else if (attempt(w->arena, parse_ledger, &reading)) {
        file_batch batch = {0};
        p.backup = batch_add_backup(w->arena, &batch, reading.file);
        write_ledger(&p, batch);
    }
    return p;
}

/* The user's file is read again, since it may have been edited while Isabelle ran. */
static void add_skeletons(struct escape *escape, void *context) {
    struct proof *proof = context;
    const struct study *study = proof->study;
    struct workspace *w = NEW(escape->arena, struct workspace);
    *w = *study->workspace;
    w->escape = escape;
    obligation_list missed = {0};
    for (size_t i = 0; i < study->obligations.count; i++)
        if (proof->run.audit.findings[i].ruling == RULING_FAILED && !study->facts.items[i].lemma)
            PUSH(w->arena, missed, study->obligations.items[i]);
    const char *proofs =
        missed.count ? study_with_skeletons(study_open(w, study->model), &missed) : NULL;
    if (!proofs)
        return;
    file_batch batch = {0};
    batch_add(w->arena, &batch, study->proofs_path, proofs);
    batch_commit(escape, &batch);
    proof->added_skeletons = true;
}

/* Runs Isabelle and records what it says. Returns whether all the obligations asked about are
 * proved. If not, the proof has its result. */
static bool consult(struct prover *p, struct proof *proof, const string_list *only) {
    const struct study *study = proof->study;
    struct arena *arena = p->workspace->arena;
    if (!p->isabelle.version)
        proof->cause = isabelle_find(arena, &p->isabelle, (unsigned)p->request->isabelle_seconds);
    if (proof->cause) {
        proof->result = PROOF_NO_ISABELLE;
        p->stop = true;
        return false;
    }
    size_t count = only ? only->count : study->obligations.count;
    progress_note("%s: running Isabelle on %zu obligation%s\n", study->model->name, count,
                  plural(count));
    proof->run = isabelle_check(&p->isabelle, study, only);
    proof->seconds += proof->run.seconds;
    if (proof->run.result != RUN_AUDITED) {
        proof->result = proof->run.result == RUN_REJECTED ? PROOF_REJECTED : PROOF_BROKEN;
        p->stop = proof->run.result == RUN_INTERRUPTED;
        return false;
    }
    proof->was_audited = true;
    audit_record(&proof->run.audit, p->isabelle.version, &p->ledger);
    write_ledger(p, (file_batch){0});
    for (size_t i = 0; i < study->obligations.count; i++)
        proof->unproved += finding_is_unproved(&proof->run.audit.findings[i]);
    proof->error = attempt(arena, add_skeletons, proof);
    proof->result = PROOF_INCOMPLETE;
    return !proof->unproved;
}

static void prove_chosen(struct prover *p, struct proof *proof) {
    string_list due = p->request->again ? proof->chosen
                                        : study_unproved(proof->study, &p->ledger, &proof->chosen);
    proof->total = proof->chosen.count;
    if (!due.count || consult(p, proof, &due))
        proof->result = PROOF_OF_CHOSEN;
}

/* The kernel must have all the obligations in one run to make the theorems from them. */
static void prove_all(struct prover *p, struct proof *proof) {
    const struct study *study = proof->study;
    proof->total = study->obligations.count;
    if (!p->request->again && study_is_in_progress(study, &p->ledger)) {
        string_list due = study_unproved(study, &p->ledger, NULL);
        if (!consult(p, proof, &due))
            return;
    }
    if (consult(p, proof, NULL) && study_is_proved(study, &p->ledger))
        proof->result = PROOF_COMPLETE;
}

/* The study is opened again, to take in the files that were just written. */
struct proof prover_prove(struct prover *p, const struct model *model) {
    const struct proof_request *request = p->request;
    const struct study *study = study_open(p->workspace, model);
    struct proof proof = {.study = study, .ledger = &p->ledger};
    if (request->only.count)
        proof.chosen = study_unproved(study, &(struct ledger){0}, &request->only);
    if (request->only.count && !proof.chosen.count)
        return proof;
    proof.result = PROOF_UNCHANGED;
    if (!request->only.count && !request->again && study_is_proved(study, &p->ledger))
        return proof;
    proof.result = PROOF_UNFOUNDED;
    for (size_t i = 0; i < study->foundations.count && !proof.cause; i++)
        if (!study_is_proved(study->foundations.items[i], &p->ledger))
            proof.cause = study->foundations.items[i]->model->name;
    if (!proof.cause)
        (request->only.count ? prove_chosen : prove_all)(p, &proof);
    return proof;
}

enum status proof_status(const struct proof *proof) {
    return proof->result <= PROOF_OF_CHOSEN  ? STATUS_HOLDS
           : proof->result <= PROOF_REJECTED ? STATUS_FAILS
                                             : STATUS_INCONCLUSIVE;
}
