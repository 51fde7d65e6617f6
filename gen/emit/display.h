/* States and traces as text. */
#ifndef RARIFY_EMIT_DISPLAY_H
#define RARIFY_EMIT_DISPLAY_H

#include "emit/state_data.h"

/* Each thread, the ghost variables, and each timeline with the threads' views. If `before` is not
 * NULL, the lines that differ from it are marked. */
void display_state(const struct state *state, const struct state *before);
void display_legend(void);

/* This also records the trace as the result's counterexample. */
void display_trace(const struct trace *trace);

#endif
