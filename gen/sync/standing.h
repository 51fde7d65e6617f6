/* Comparing a case study with the ledger and with the files on disk. This needs no Isabelle. */
#ifndef RARIFY_SYNC_STANDING_H
#define RARIFY_SYNC_STANDING_H

#include "sync/ledger.h"
#include "sync/study.h"

/* From best to worst. */
enum standing {
    STANDING_AUTOMATIC,
    STANDING_BY_HAND,
    STANDING_ORPHANED,
    STANDING_OPEN,
    STANDING_STALE,
    STANDING_FAILED,
};

const char *standing_name(enum standing standing);

struct assessment {
    const char *name;
    enum standing standing;
    const char *reason; /* may be "" */
};

struct review {
    LIST(struct assessment) facts; /* the study's facts in order, then its orphans */
    string_list problems;          /* with its files */
    enum standing worst;
};

struct review study_review(const struct study *study, const struct ledger *ledger);

bool study_is_proved(const struct study *study, const struct ledger *ledger);

/* Of these obligations, or of all if NULL, those that the study has and that are not proved. */
string_list study_unproved(const struct study *study, const struct ledger *ledger,
                           const string_list *names);

/* Whether some obligations are proved and current, and another one is likely to fail: it has a
 * proof by hand, or has failed before. Then the unproved ones are worth a run of their own. */
bool study_is_in_progress(const struct study *study, const struct ledger *ledger);

/* What is wrong with a generated file that should have the commands of this text, or NULL. */
const char *generated_problem(struct workspace *w, const char *path, const char *expected);

#endif
