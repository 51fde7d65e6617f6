/* Reading what `isabelle build` prints. */
#ifndef RARIFY_SYNC_MESSAGES_H
#define RARIFY_SYNC_MESSAGES_H

#include "sync/session.h"

/* The session that this line says has started, or NULL. */
const char *message_started(struct arena *arena, const char *line);

/* The first session that the output says has failed, or NULL. */
const char *messages_failed(struct arena *arena, const char *output);

/* The lines of its error messages. */
const char *messages_errors(struct arena *arena, const char *output);

/* With the user's files in the place of the sessions' copies. */
const char *messages_relocated(const struct workspace *w, const session_chain *sessions,
                               const char *text);

/* An error at the import for which Isabelle has no session, or NULL if that was not its trouble. */
const char *messages_unknown_session(const struct study *study, const char *errors);

#endif
