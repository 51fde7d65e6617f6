/* Theories in which Isabelle replays the outcomes that a search finds under rc20. */
#ifndef RARIFY_PROVE_OUTCOMES_H
#define RARIFY_PROVE_OUTCOMES_H

#include "check/verdict.h"
#include "prove/directory.h"

/* The inputs must be under rc20. A search that fails or is inconclusive goes to the listener and
 * the status instead of the list. */
verdict_list outcomes_find(struct escape *escape, const input_list *inputs, const struct choices *c,
                           const struct listener *listener, enum status *status);

/* `files` gets those of each verdict. The caller holds the directory's lock. */
struct writing outcomes_write(struct workspace *w, const verdict_list *verdicts, bool force,
                              outcome_files_list *files);

#endif
