#include "base/diagnostic.h"

enum { CONTEXT_BYTES = 120 }; /* of a long line, shown on each side of the caret */

const char *diagnostic_text(struct arena *arena, const struct diagnostic *d) {
    const struct source *source = d->source;
    struct span span = d->span;
    if (!source)
        return arena_format(arena, "rarify: %s: %s\n", d->severity, d->message);
    const char *text = source->text;
    size_t line = source_line(source, span);
    struct span shown = source_line_span(source, line);
    struct text out = {.arena = arena};
    text_format(&out, "%s:%zu:%zu: %s: %s\n", source->path, line, source_column(source, span),
                d->severity, d->message);
    if (span.start - shown.start > CONTEXT_BYTES)
        shown.start = (uint32_t)utf8_start(text, span.start - CONTEXT_BYTES);
    if (shown.end > span.start + CONTEXT_BYTES)
        shown.end = (uint32_t)utf8_start(text, span.start + CONTEXT_BYTES);

    struct text caret = {.arena = arena};
    for (const char *c = text + shown.start; c < text + shown.end;) {
        const char *from = c;
        uint32_t code = utf8_next(&c);
        if (code == 0xFFFD || (code < ' ' && code != '\t'))
            text_add(&out, "?");
        else
            text_add_bytes(&out, from, (size_t)(c - from));
        if (from < text + span.start)
            text_add(&caret, code == '\t' ? "\t" : " ");
    }
    text_add(&caret, "^");
    uint32_t end = span.end < shown.end ? span.end : shown.end;
    for (size_t i = end > span.start ? utf8_width(text + span.start, end - span.start) : 0; i > 1;
         i--)
        text_add(&caret, "~");
    text_format(&out, "\n%s\n", text_string(&caret));
    return text_string(&out);
}

void fail_with(struct escape *escape, const struct diagnostic *error) {
    escape->error = *error;
    longjmp(escape->target, 1);
}

void fail_at(struct escape *escape, const struct source *source, struct span span,
             const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vformat(escape->arena, format, arguments);
    va_end(arguments);
    fail_with(escape, &(struct diagnostic){source, span, "error", cause});
}

void fail(struct escape *escape, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vformat(escape->arena, format, arguments);
    va_end(arguments);
    fail_with(escape, &(struct diagnostic){.severity = "error", .message = cause});
}

const struct diagnostic *attempt(struct arena *arena, void (*work)(struct escape *, void *),
                                 void *argument) {
    struct escape *escape = NEW(arena, struct escape);
    escape->arena = arena;
    if (!setjmp(escape->target))
        work(escape, argument);
    return escape->error.message ? &escape->error : NULL;
}
