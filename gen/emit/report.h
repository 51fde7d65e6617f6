/* What `check` and `outcomes` found. */
#ifndef RARIFY_EMIT_REPORT_H
#define RARIFY_EMIT_REPORT_H

#include "check/refinement.h"
#include "check/repair.h"
#include "emit/describe.h"
#include "emit/output.h"

/* A message with its position, the model's line and a caret. */
void report_at(const struct model *model, struct span span, const char *severity,
               const char *format, ...) PRINTF_LIKE(4, 5);

void report_point(const struct model *model, const struct point *point, const char *severity,
                  const char *message);

/* `step` is NULL for a fault in an assertion. */
void report_fault(const struct model *model, const struct fault *fault, const struct point *step);

void report_failure(const struct exploration *x);
void report_vacuity(const struct exploration *x, const struct induction *induction);
void report_induction(const struct exploration *x, const struct induction *induction);
void report_additions(const struct model *model, const struct repair *repair);

/* Data only: the extent of a search, and how each obligation fared. */
void record_search(const struct exploration *x);
void record_obligations(const struct model *model, const struct induction *induction);

/* Why a library does not refine its object. */
void report_mismatch(const struct refinement *refinement);

/* The final states in herd7's format. */
bool report_outcomes(const struct exploration *x,
                     const claim_list *columns); /* false if a column has a fault */

#endif
