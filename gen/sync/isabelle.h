/* Having `isabelle build` check one case study. Verdicts come from the audit inside Isabelle. */
#ifndef RARIFY_SYNC_ISABELLE_H
#define RARIFY_SYNC_ISABELLE_H

#include "sync/audit.h"
#include "sync/home.h"
#include "sync/jvm.h"

struct isabelle {
    const char *program; /* $ISABELLE, or the one on the path */
    const char *version;
    struct home home;
    struct jvm jvm;
    unsigned seconds; /* for one run */
};

/* Returns NULL, or why Isabelle cannot be used. */
const char *isabelle_find(struct arena *arena, struct isabelle *isabelle, unsigned seconds);

enum run_result {
    RUN_AUDITED,     /* every fact that was asked about has a verdict */
    RUN_REJECTED,    /* an error in the theories stopped them from loading */
    RUN_BROKEN,      /* Isabelle crashed, hung, or did not do what it was asked */
    RUN_INTERRUPTED, /* by a signal to this process */
};

struct run {
    enum run_result result;
    struct audit audit;
    const char *trouble; /* what went wrong, unless the result is RUN_AUDITED */
    const char *errors;  /* Isabelle's error messages; may be "" */
    double seconds;
};

/* `only` names some obligations, or is NULL for all facts. Shows progress on standard error. */
struct run isabelle_check(const struct isabelle *isabelle, const struct study *study,
                          const string_list *only);

#endif
