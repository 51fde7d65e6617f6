/* States and traces as text, on standard output. */
#ifndef RARIFY_EMIT_DISPLAY_H
#define RARIFY_EMIT_DISPLAY_H

#include "check/store.h"

/* Each thread, the ghost variables, and each timeline with the threads' views. If `before` is not
 * NULL, the lines that differ from it are marked. */
void display_state(const struct state *state, const struct state *before);
void display_legend(void);

/* "line 19", or with its file if the model has several. */
const char *describe_line(const struct model *model, const struct point *point);

/* "thread 2, line 19: r1 := load(f, acquire)  [reads 1]" */
const char *describe_step(const struct trace_step *step);
void display_trace(const struct trace *trace);

#endif
