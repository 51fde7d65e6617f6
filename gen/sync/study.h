/* A case study: a model, the theories that it should have now, and the user's proofs. */
#ifndef RARIFY_SYNC_STUDY_H
#define RARIFY_SYNC_STUDY_H

#include "sync/imports.h"
#include "theory/theories.h"

/* Where theories are, and what they are made from. */
struct workspace {
    struct escape *escape;
    struct arena *arena;
    const char *directory, *ledger_path;
    struct templates *templates;
    const char *library; /* its directory */
    uint64_t library_hash;
};

/* `templates` is the directory of those that the user overrides, or NULL. */
struct workspace *workspace_open(struct escape *escape, const char *directory,
                                 const char *templates);

/* A definition or a lemma of the generated theories. */
struct item {
    const char *name;
    uint64_t own;       /* the hash of its own text, without any proof */
    uint64_t statement; /* that, with all the definitions that it uses */
    uint64_t proof;     /* its proof, with all that this uses; 0 for a definition */
    LIST(const struct item *) uses;
};

/* What the audit reports on: an obligation or a final theorem. */
struct fact {
    const struct item *item;
    const struct obligation *obligation; /* NULL for a theorem */
    const struct command *lemma;         /* the user's, if there is one */
    bool by_hand;                        /* there is one, and it does not say `sorry` */
};

struct study {
    struct workspace *workspace;
    const struct model *model;
    const char *id; /* the model's name in file names and in the ledger */
    const char *model_path, *proofs_path, *theorems_path;
    obligation_list obligations;
    struct theories theories;

    const struct source *proofs; /* the user's file, or what it will be if it is missing */
    bool has_proofs;
    command_list commands; /* of that file */
    struct imports imports;
    LIST(const struct command *) orphans; /* proofs whose obligation is gone */

    /* Those that it imports: the definitions of its objects, or what a transfer joins. */
    LIST(const struct study *) foundations;
    uint64_t model_hash; /* of its generated definitions and its foundations', without prose */
    LIST(const struct item *) definitions;
    LIST(struct fact) facts; /* the obligations in order, then the theorems */
};

struct study *study_open(struct workspace *workspace, const struct model *model);

/* The user's file with a skeleton for each of these obligations that it does not mention yet.
 * NULL if the file exists and needs no change. */
const char *study_with_skeletons(const struct study *study, const obligation_list *wanted);

#endif
