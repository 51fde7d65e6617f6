/* Regular expressions for tokenisers. */
#ifndef RARIFY_BASE_PATTERN_H
#define RARIFY_BASE_PATTERN_H

#include "base/source.h"

enum { MAX_GROUPS = 8 };

/* Declare one as `static struct pattern p = {.text = "..."}`. It is compiled on first use. */
struct pattern {
    const char *text;
    bool unicode;   /* if set, subjects must be valid UTF-8 */
    bool is_native; /* compiled to machine code; if not, matching is only slower */
    void *code, *scratch;
};

struct match {
    size_t last;                    /* the highest group that took part */
    struct span groups[MAX_GROUPS]; /* group 0 is the whole match */
};

/* Whether the pattern matches exactly at this offset. */
bool pattern_match(struct pattern *pattern, const char *subject, size_t length, size_t offset,
                   struct match *match);

const char *span_text(struct arena *arena, const char *subject, struct span span);

#endif
