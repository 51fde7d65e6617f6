/* What Isabelle's audit says of the facts of a study. It writes a report, a line for each. */
#ifndef RARIFY_SYNC_AUDIT_H
#define RARIFY_SYNC_AUDIT_H

#include "base/hash.h"
#include "sync/ledger.h"
#include "sync/study.h"

struct finding {
    bool asked, reported;
    enum ruling ruling;
    const char *detail; /* Isabelle's message */
};

static inline bool finding_is_unproved(const struct finding *finding) {
    return finding->asked && finding->ruling > RULING_BY_HAND;
}

struct audit {
    const struct study *study;
    struct finding *findings; /* for each fact of the study */
    size_t asked, reported;
    struct table by_name;
    size_t bytes_read;
};

/* `only` names the obligations that are asked about, or is NULL for all facts. */
struct audit audit_start(const struct study *study, const string_list *only);

/* Takes in the lines that were completed since the last time. */
void audit_read(struct audit *audit, const char *path);

/* Once all is reported. `accepted` says that Isabelle found no error anywhere. */
void audit_settle(struct audit *audit, bool accepted);

/* After an audit of only some obligations, the ledger's other entries stay. */
void audit_record(const struct audit *audit, const char *prover, struct ledger *ledger);

#endif
