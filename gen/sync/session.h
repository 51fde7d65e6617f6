/* The Isabelle sessions that one run needs.
 *
 * They hold private copies of the theories, so what was hashed is what is checked, whatever is
 * edited meanwhile. A session that later runs can start from is kept, under a name that follows
 * from its contents: that of a library, and that of the theories imported from elsewhere. */
#ifndef RARIFY_SYNC_SESSION_H
#define RARIFY_SYNC_SESSION_H

#include "base/files.h"
#include "sync/study.h"

#define SESSION_PASSING "Rarify_Run_"
#define SESSION_KEPT "Rarify_Kept_"

struct session {
    const char *name;
    const char *about; /* for people */
    bool kept;
    file_batch files; /* by their bare names; the ROOT is last */
};

/* Each is the parent of the next. The first stands on Rarify, and the last checks the study. */
typedef LIST(struct session) session_chain;

/* `only` names the obligations to check, or is NULL for all of them and the theorems. */
session_chain sessions_for(const struct study *study, const string_list *only);

/* What the study and its foundations import from other sessions. */
foreign_list study_foreign_theories(const struct study *study);

#endif
