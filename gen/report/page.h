/* Verdicts as the data of templates/outline.html. */
#ifndef RARIFY_REPORT_PAGE_H
#define RARIFY_REPORT_PAGE_H

#include "base/json.h"
#include "check/verdict.h"
#include "sync/standing.h"

/* A model with more has no matrix on its page. */
enum { MAX_PAGE_OBLIGATIONS = 10000 };

/* Nothing in it is escaped yet. With a review, each obligation has its standing in the ledger,
 * unless the check has refuted it. */
json_t *page_results(const verdict_list *verdicts, const struct review *review);

#endif
