/* Control points, obligations and the extent of a search, in words. */
#ifndef RARIFY_EMIT_DESCRIBE_H
#define RARIFY_EMIT_DESCRIBE_H

#include "check/induction.h"

const char *describe_point(const struct model *model, const struct point *point);
const char *describe_obligation(const struct model *model, const struct obligation *o);
const char *describe_limits(const struct model *model, struct induction_limits limits);

/* Of a search that ran to its end: the model's bound if that cut it, or else 0, and whether a full
 * heap did. */
const char *describe_cut(struct arena *arena, size_t bound, bool full);

/* That a limit or Ctrl-C ended some work, and which option sets the limit. */
const char *describe_stop(struct arena *arena, enum stop stop, const char *work, const char *when);

/* Why a search was inconclusive: it was stopped, or else the default bound cut it. */
const char *describe_doubt(struct arena *arena, enum stop stop, size_t states, size_t expanded,
                           size_t bound);
const char *describe_search_doubt(const struct exploration *x);

#endif
