/* What a proof file imports, directly or through the theories beside it. */
#ifndef RARIFY_SYNC_IMPORTS_H
#define RARIFY_SYNC_IMPORTS_H

#include "base/diagnostic.h"
#include "sync/scanner.h"

/* A theory of another session, such as HOL-Library.Multiset or one of the AFP. */
struct foreign_theory {
    const char *name, *session;
    const struct source *importer;
    struct span span;
};
typedef LIST(struct foreign_theory) foreign_list;

struct imports {
    LIST(const struct source *) helpers; /* the theories in the same directory */
    uint64_t hash;                       /* of their commands */
    foreign_list foreign;
};

/* `commands` are those of `proofs`, which is the proof file of the model with this id. */
struct imports imports_read(struct escape *escape, const char *directory, const char *id,
                            const struct source *proofs, const command_list *commands);

const char *theory_path(struct arena *arena, const char *directory, const char *prefix,
                        const char *name);

#endif
