/* States and steps as JSON, from which their text and their pages are made too. */
#ifndef RARIFY_REPORT_STATE_DATA_H
#define RARIFY_REPORT_STATE_DATA_H

#include "base/json.h"
#include "search/trace.h"

/* The locations are those that are worth showing in `latest`. */
json_t *state_data(const struct state *state, const struct state *latest);

/* `kind` is "execution", or "induction" for a step from any state. */
json_t *trace_data(const struct trace *trace, const char *kind);

/* "thread 2, line 19: r1 := load(f, acquire)  [reads 1]" */
const char *describe_step(const struct model *model, const struct trace_step *step);

#endif
