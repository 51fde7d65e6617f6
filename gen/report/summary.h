/* A verdict in one line. Every format takes its words from here. */
#ifndef RARIFY_REPORT_SUMMARY_H
#define RARIFY_REPORT_SUMMARY_H

#include "check/verdict.h"

struct summary {
    const char *word; /* one of those in docs/json.md */
    const char *rest; /* stands directly after it, and says how far the word goes */
};

struct summary summary_of(const struct verdict *v);
const char *summary_line(const struct verdict *v);

/* Only a search that nothing cut can say that an outline is true. */
const char *not_inductive_word(const struct verdict *v);

const char *why_no_logic(const struct model *model);
const char *why_no_repair(struct arena *arena, const struct repair *repair);

#endif
