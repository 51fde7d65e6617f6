/* Verdicts as JSON, as docs/json.md describes it. */
#ifndef RARIFY_REPORT_DATA_H
#define RARIFY_REPORT_DATA_H

#include "base/json.h"
#include "check/verdict.h"

json_t *verdict_data(const struct verdict *v);

/* How each fared. An induction that was not checked has no obligations of its own. */
json_t *obligations_data(const struct model *model, const struct induction *induction);

json_t *counterexample_data(const struct verdict *v); /* or NULL */
json_t *remarks_data(const struct verdict *v);

const char *observation_name(const struct final_states *finals);

#endif
