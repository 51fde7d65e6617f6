/* Stops Z3 in the middle of a question when the run's budget is spent. Z3's own handling of Ctrl-C
 * would lose a signal that comes as it finishes. */
#ifndef RARIFY_INDUCTION_WATCHDOG_H
#define RARIFY_INDUCTION_WATCHDOG_H

#include <z3.h>

/* The context that is about to work on a question, or NULL once it has answered. */
void watchdog_guard(Z3_context z3);

#endif
