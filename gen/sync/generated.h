/* Writing generated files without destroying anything.
 *
 * A generated file starts with a checksum of the rest. One whose checksum is wrong or missing was
 * edited or written by someone, and is replaced only by force, after a backup. */
#ifndef RARIFY_SYNC_GENERATED_H
#define RARIFY_SYNC_GENERATED_H

#include "base/files.h"
#include "sync/study.h"

typedef LIST(struct study *) study_list;

bool generated_is_intact(struct workspace *w, const struct source *file);

/* Whether the file is this text under its stamp, byte for byte. */
bool generated_is_exactly(struct workspace *w, const char *path, const char *body);

#define LIBRARY_SESSION "Rarify"

/* What a ROOT file says. */
struct root {
    const char *session, *parent;
    string_list theories;
    bool global;          /* other sessions import them without this one's name */
    foreign_list foreign; /* what they import from elsewhere */
};

const char *generated_root(struct workspace *w, const struct root *root);

/* What the directory's ROOT should be: it lists the theorems and outcomes there, and those of these
 * studies. */
const char *generated_directory_root(struct workspace *w, const study_list *studies);

/* Adds the studies' generated files and the ROOT to a batch. Returns the paths of those that were
 * edited by hand, and then the batch must not be committed; or by force, those of their backups. */
string_list generated_plan(struct workspace *w, const study_list *studies, bool force,
                           file_batch *batch);

/* The same for a model's definitions and the theorems on its outcomes. */
struct outcome_files {
    const char *model_path, *model, *outcomes_path, *outcomes;
};
typedef LIST(struct outcome_files) outcome_files_list;
string_list generated_plan_outcomes(struct workspace *w, const outcome_files_list *all, bool force,
                                    file_batch *batch);

/* Creates the directory and locks it until the process ends. Fails if another run keeps it. */
bool workspace_lock(struct workspace *w);

#endif
