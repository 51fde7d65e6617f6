/* States and traces as text. */
#ifndef RARIFY_REPORT_DISPLAY_H
#define RARIFY_REPORT_DISPLAY_H

#include "report/state_data.h"

/* Each thread, the ghost variables, and each timeline with the threads' views. If `before` is not
 * NULL, the lines that differ from it are marked. */
void display_state(struct text *out, const struct state *state, const struct state *before);
void display_legend(struct text *out, const struct model *model);
void display_trace(struct text *out, const struct trace *trace);

#endif
