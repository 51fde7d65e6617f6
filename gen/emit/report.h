/* What `check` and `outcomes` found, on standard output. */
#ifndef RARIFY_EMIT_REPORT_H
#define RARIFY_EMIT_REPORT_H

#include "check/repair.h"

/* A message with its position, the model's line and a caret. */
void report_at(const struct model *model, struct span span, const char *severity,
               const char *format, ...) PRINTF_LIKE(4, 5);

const char *describe_obligation(const struct model *model, const struct obligation *o);

/* Why the search was inconclusive, and what to do about it. */
const char *describe_cut(const struct exploration *x);

void report_failure(const struct exploration *x);
void report_vacuity(const struct exploration *x, const struct induction *induction);
void report_induction(const struct exploration *x, const struct induction *induction);
void report_additions(const struct model *model, const struct repair *repair);

/* The final states in herd7's format. */
void report_outcomes(const struct exploration *x);

#endif
