/* Rarify's sessions in the user's Isabelle home: their directories, locks and removal.
 *
 * `isabelle build` does not expect a second build beside it. So runs pass a gate one at a time,
 * and leave it only when everything beneath their own session is built. Each also locks the
 * sessions that it uses, against their removal, and the library, against a rebuild for another
 * installation of Rarify. Isabelle inherits the locks, so they last even if Rarify is killed. */
#ifndef RARIFY_SYNC_HOME_H
#define RARIFY_SYNC_HOME_H

#include "sync/session.h"

struct home {
    const char *directory; /* has a directory and a lock file for each session */
    string_list heaps;     /* where Isabelle may write, in a directory for each platform */
};

struct lease {
    const struct home *home;
    struct workspace *workspace;
    const session_chain *sessions;
    double deadline;

    bool granted; /* false if the time ran out, or the run was interrupted */
    LIST(int) locks;
    bool in_gate; /* the gate is one of the locks */
    size_t gate;
};

/* Waits for the locks, and writes the sessions' files. It is work for `attempt`, on a lease. */
void lease_take(struct escape *escape, void *context);
void lease_leave_gate(struct lease *lease);

/* Gives up all locks, and removes what no run uses and is not worth keeping. */
void lease_release(struct lease *lease);

const char *home_path(struct arena *arena, const struct home *home, const struct session *session);

#endif
