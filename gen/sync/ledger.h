/* The record of what Isabelle has said about each fact. docs/proofs.md gives the format. */
#ifndef RARIFY_SYNC_LEDGER_H
#define RARIFY_SYNC_LEDGER_H

#include "base/diagnostic.h"

/* A definition is no ruling: its entry only lets `status` say what changed. */
enum ruling { RULING_AUTOMATIC, RULING_BY_HAND, RULING_OPEN, RULING_FAILED, RULING_DEFINITION };

struct entry {
    const char *model, *name;
    enum ruling ruling;
    uint64_t statement, proof, library;
    const char *prover;
};
typedef LIST(struct entry) entry_list;

/* Sorted by model and name. After a merge, one name may have several entries. */
struct ledger {
    entry_list entries;
};

/* Whether the file says that it is in a later format than this release writes. */
bool ledger_is_newer(const struct source *file);

/* The file may be NULL, for an empty ledger. Any line that Rarify did not write is an error. */
struct ledger ledger_parse(struct escape *escape, const struct source *file);
const char *ledger_print(struct arena *arena, const struct ledger *ledger);

/* The entries for one name. */
entry_list ledger_find(const struct ledger *ledger, const char *model, const char *name);

/* Replaces all entries of a model. */
void ledger_replace(struct arena *arena, struct ledger *ledger, const char *model,
                    entry_list entries);

#endif
