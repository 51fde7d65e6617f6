/* Verdicts on standard output, as text or as part of the JSON document. */
#ifndef RARIFY_REPORT_REPORT_H
#define RARIFY_REPORT_REPORT_H

#include "check/verdict.h"
#include "report/output.h"

/* Returns its status. */
enum status report_verdict(const struct verdict *v);

/* Reports each verdict, and shows a counterexample as soon as it is known. In text, the second
 * says nothing of one that holds. */
extern const struct listener report_listener, report_quiet_listener;

/* For a command whose output has no room for them. */
void report_warnings(struct arena *arena, const diagnostic_list *warnings);

#endif
