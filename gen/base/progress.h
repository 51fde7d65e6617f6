/* A line that says how long work is going. It appears on standard error, if that is a terminal,
 * once the run has taken a second. */
#ifndef RARIFY_BASE_PROGRESS_H
#define RARIFY_BASE_PROGRESS_H

#include "base/arena.h"

/* This is cheap, and redraws the line a few times a second at most. */
void progress_show(const char *format, ...) PRINTF_LIKE(1, 2);

/* A line on standard error that stays, whether that is a terminal or not. */
void progress_note(const char *format, ...) PRINTF_LIKE(1, 2);

/* Must come before any other output. */
void progress_clear(void);

#endif
