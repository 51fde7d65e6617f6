#include "base/progress.h"

#include "base/budget.h"

#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

enum { COLUMNS = 79 };
static const double FIRST_AFTER_SECONDS = 1, REDRAWS_PER_SECOND = 4;

static bool started, on_terminal, visible;
static double start, due;

void progress_show(const char *format, ...) {
    if (!started) {
        started = true;
        on_terminal = isatty(STDERR_FILENO);
        start = seconds_now();
        due = start + FIRST_AFTER_SECONDS;
    }
    double now = on_terminal ? seconds_now() : 0;
    if (now < due)
        return;
    due = now + 1.0 / REDRAWS_PER_SECOND;
    char line[COLUMNS + 1];
    int length = snprintf(line, sizeof line, "%.0f s: ", now - start);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + length, sizeof line - (size_t)length, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\r%-*s", COLUMNS, line);
    visible = true;
}

void progress_clear(void) {
    if (visible)
        fprintf(stderr, "\r%*s\r", COLUMNS, "");
    visible = false;
}

void progress_note(const char *format, ...) {
    progress_clear();
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
}
