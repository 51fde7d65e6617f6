/* Having Isabelle check one case study.
 *
 * `isabelle build` runs on a private copy of the theories, so what was hashed is what is checked,
 * whatever is edited meanwhile. Verdicts come from the audit inside Isabelle. */
#ifndef RARIFY_SYNC_ISABELLE_H
#define RARIFY_SYNC_ISABELLE_H

#include "sync/ledger.h"
#include "sync/process.h"
#include "sync/study.h"

struct isabelle {
    const char *program; /* $ISABELLE, or the one on the path */
    const char *version;
    unsigned seconds; /* for one run */
};

/* Returns NULL, or why Isabelle cannot be used. */
const char *isabelle_find(struct arena *arena, struct isabelle *isabelle, unsigned seconds);

struct finding {
    bool reported;
    enum verdict verdict;
    const char *detail; /* Isabelle's message */
};

enum run_result {
    RUN_AUDITED,     /* every fact has a verdict */
    RUN_REJECTED,    /* an error stopped the theories from loading */
    RUN_BROKEN,      /* Isabelle crashed, hung, or did not do what it was asked */
    RUN_INTERRUPTED, /* by a signal to this process */
};

struct run {
    enum run_result result;
    struct finding *findings; /* for each fact of the study */
    const char *trouble;      /* what went wrong, unless the result is RUN_AUDITED */
    const char *errors;       /* Isabelle's error messages; may be "" */
    double seconds;
};

/* Shows its progress on standard error. */
struct run isabelle_check(const struct isabelle *isabelle, const struct study *study);

/* The ledger's entries for an audited run. */
entry_list run_entries(const struct isabelle *isabelle, const struct study *study,
                       const struct run *run);

#endif
