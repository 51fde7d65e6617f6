/* What `check` and `outcomes` found, on standard output. */
#ifndef RARIFY_EMIT_REPORT_H
#define RARIFY_EMIT_REPORT_H

#include "check/refinement.h"
#include "check/repair.h"

/* A message with its position, the model's line and a caret. */
void report_at(const struct model *model, struct span span, const char *severity,
               const char *format, ...) PRINTF_LIKE(4, 5);

void report_point(const struct model *model, const struct point *point, const char *severity,
                  const char *message);

/* `step` is NULL for a fault in an assertion. */
void report_fault(const struct model *model, const struct fault *fault, const struct point *step);

const char *describe_obligation(const struct model *model, const struct obligation *o);

/* Why the search, or else the induction check, was inconclusive, and what to do about it. */
const char *describe_doubt(const struct exploration *x);
const char *describe_limits(const struct model *model, struct induction_limits limits);

void report_failure(const struct exploration *x);
void report_vacuity(const struct exploration *x, const struct induction *induction);
void report_induction(const struct exploration *x, const struct induction *induction);
void report_additions(const struct model *model, const struct repair *repair);

/* Why a library does not refine its object. */
void report_mismatch(const struct refinement *refinement);

/* The final states in herd7's format. */
bool report_outcomes(const struct exploration *x); /* false if a column has a fault */

#endif
