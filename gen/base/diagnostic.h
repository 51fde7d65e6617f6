/* Messages that point into a file, and the errors that end a piece of work. */
#ifndef RARIFY_BASE_DIAGNOSTIC_H
#define RARIFY_BASE_DIAGNOSTIC_H

#include "base/source.h"

#include <setjmp.h>

struct diagnostic {
    const struct source *source; /* NULL if it is about no place in a file */
    struct span span;
    const char *severity, *message;
};
typedef LIST(struct diagnostic) diagnostic_list;

/* "path:line:column: severity: message", then the source line and a caret. */
const char *diagnostic_text(struct arena *arena, const struct diagnostic *d);

/* Readers stop at their first error by jumping back to the setjmp that called them. */
struct escape {
    jmp_buf target;
    struct arena *arena;
    struct diagnostic error;
};

_Noreturn void fail_at(struct escape *escape, const struct source *source, struct span span,
                       const char *format, ...) PRINTF_LIKE(4, 5);
_Noreturn void fail(struct escape *escape, const char *format, ...) PRINTF_LIKE(2, 3);
_Noreturn void fail_with(struct escape *escape, const struct diagnostic *error);

/* Runs the work. Returns NULL, or the error that stopped it. */
const struct diagnostic *attempt(struct arena *arena, void (*work)(struct escape *, void *),
                                 void *argument);

#endif
