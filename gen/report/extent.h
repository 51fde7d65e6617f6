/* What a check covered and what cut it, in words. */
#ifndef RARIFY_REPORT_EXTENT_H
#define RARIFY_REPORT_EXTENT_H

#include "check/verdict.h"

/* Of a search that ran to its end. */
const char *describe_cut(struct arena *arena, const struct coverage *c);

/* That a limit or Ctrl-C ended some work, and which option sets the limit. */
const char *describe_stop(struct arena *arena, enum stop stop, const char *work, const char *when);

/* Why a search is doubtful: it was stopped, or else the default bound cut it. */
const char *describe_doubt(struct arena *arena, const struct coverage *c);

/* What the search of a verdict covered. The second also says how many states that took. */
const char *describe_scope(const struct verdict *v);
const char *describe_extent(const struct verdict *v);

const char *describe_client(struct arena *arena, const struct tried_client *client);
string_list describe_clients(const struct verdict *v); /* the largest that were covered */
string_list describe_abandoned(const struct verdict *v);
const char *describe_protocol(const struct verdict *v);  /* NULL unless a definition has one */
const char *describe_arguments(const struct verdict *v); /* NULL if the clients pass none */
const char *describe_gaps(const struct verdict *v);      /* "" or "; ... never reached" */

/* "bound: ...", for induction. */
const char *describe_limits(const struct model *model, const struct induction_limits *limits);

/* Why limits that leave a variable uncovered do. */
const char *describe_shortfall(const struct model *model, const struct induction_limits *limits);

#endif
