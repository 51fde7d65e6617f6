/* Running Isabelle on what has changed, and recording what it says. */
#ifndef RARIFY_PROVE_PROOF_H
#define RARIFY_PROVE_PROOF_H

#include "base/status.h"
#include "prove/request.h"
#include "sync/isabelle.h"

struct prover {
    struct workspace *workspace;
    const struct proof_request *request;
    struct ledger ledger;
    const char *backup;       /* of a damaged ledger that was replaced by force, or NULL */
    struct isabelle isabelle; /* sought when it is first needed */
    bool stop;                /* no further model can be proved */
};

/* The caller holds the directory's lock. */
struct prover prover_open(struct workspace *w, const struct proof_request *request);

enum proof_result {
    PROOF_NOT_ASKED, /* it has none of the chosen obligations */
    PROOF_UNCHANGED, /* the ledger has it already */
    PROOF_COMPLETE,
    PROOF_OF_CHOSEN,  /* those obligations are proved, but no theorem */
    PROOF_UNFOUNDED,  /* a study that it rests on is not proved */
    PROOF_INCOMPLETE, /* some obligations are left, or else a theorem */
    PROOF_REJECTED,   /* its theories do not load */
    PROOF_BROKEN,     /* Isabelle failed, or was interrupted */
    PROOF_NO_ISABELLE,
};

/* The verdict of `prove` on one study. */
struct proof {
    const struct study *study;
    const struct ledger *ledger;
    enum proof_result result;
    const char *cause;      /* the name of that other study, or why there is no Isabelle */
    string_list chosen;     /* by the request */
    size_t unproved, total; /* obligations */
    bool was_audited;       /* by some run */
    struct run run;         /* the last, if there was one */
    double seconds;         /* of all runs */
    bool added_skeletons;
    const struct diagnostic *error; /* that kept it from adding them, or NULL */
};

/* The model's theories have been written. */
struct proof prover_prove(struct prover *p, const struct model *model);
enum status proof_status(const struct proof *proof);

#endif
