/* Input files, and positions in them. */
#ifndef RARIFY_BASE_SOURCE_H
#define RARIFY_BASE_SOURCE_H

#include "base/text.h"

/* Byte offsets into a source; the end is exclusive. */
struct span {
    uint32_t start, end;
};

struct source {
    const char *path;
    const char *text; /* UTF-8, ending in NUL */
    size_t length;
    LIST(uint32_t) line_starts;
};

struct source *source_new(struct arena *arena, const char *path, const char *text, size_t length);
size_t source_line(const struct source *source, struct span span);   /* from 1 */
size_t source_column(const struct source *source, struct span span); /* from 1, in characters */
struct span source_line_span(const struct source *source, size_t line);

#endif
