/* What a verdict has to say about places in its files, with the evidence for each. */
#ifndef RARIFY_REPORT_REMARKS_H
#define RARIFY_REPORT_REMARKS_H

#include "check/verdict.h"

struct remark {
    struct diagnostic diagnostic;
    const char *details; /* whole lines of text; may be "" */
};
typedef LIST(struct remark) remark_list;

remark_list verdict_remarks(const struct verdict *v);

/* The verdict's counterexample, whose `last` is NULL if it has none. */
struct trace verdict_trace(const struct verdict *v);

/* The part of a claim that is false at the end of that, or NULL. */
const struct expr *verdict_false_conjunct(const struct verdict *v);

/* An addition of a repair, as the user would paste it. */
const char *addition_xml(const struct model *model, const struct addition *addition);

#endif
