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

/* What is wrong with a generated file that should have the commands of this text, or NULL. */
const char *generated_problem(struct workspace *w, const char *path, const char *expected);

#endif
