/* Input files, positions in them, and errors that point there. */
#ifndef RARIFY_BASE_SOURCE_H
#define RARIFY_BASE_SOURCE_H

#include "base/text.h"

#include <setjmp.h>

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
size_t source_line(const struct source *source, struct span span); /* from 1 */
struct span source_line_span(const struct source *source, size_t line);

/* "path:line:column: severity: message", then the source line and a caret. */
const char *source_message(struct arena *arena, const struct source *source, struct span span,
                           const char *severity, const char *message);

/* Readers stop at their first error by jumping back to the setjmp that called them. */
struct escape {
    jmp_buf target;
    struct arena *arena;
    const char *message; /* complete, and ending in a newline */
};

_Noreturn void fail_at(struct escape *escape, const struct source *source, struct span span,
                       const char *format, ...) PRINTF_LIKE(4, 5);
_Noreturn void fail(struct escape *escape, const char *format, ...) PRINTF_LIKE(2, 3);

/* Runs the work. Returns NULL, or the message of the error that stopped it. */
const char *attempt(struct arena *arena, void (*work)(struct escape *, void *), void *argument);

#endif
