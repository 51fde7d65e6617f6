#include "base/source.h"

#include <string.h>

enum { CONTEXT_BYTES = 120 }; /* of a long line, shown on each side of the caret */

struct source *source_new(struct arena *arena, const char *path, const char *text, size_t length) {
    struct source *source = NEW(arena, struct source);
    *source = (struct source){.path = path, .text = text, .length = length};
    PUSH(arena, source->line_starts, 0);
    for (uint32_t i = 0; i < length; i++)
        if (text[i] == '\n')
            PUSH(arena, source->line_starts, i + 1);
    return source;
}

size_t source_line(const struct source *source, struct span span) {
    size_t low = 1, high = source->line_starts.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (source->line_starts.items[middle] <= span.start)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct span source_line_span(const struct source *source, size_t line) {
    if (line < 1 || line > source->line_starts.count)
        line = source->line_starts.count;
    uint32_t start = source->line_starts.items[line - 1];
    return (struct span){start, start + (uint32_t)strcspn(source->text + start, "\r\n")};
}

static uint32_t character_start(const char *text, uint32_t offset) {
    while (offset && ((unsigned char)text[offset] & 0xC0) == 0x80)
        offset--;
    return offset;
}

const char *source_message(struct arena *arena, const struct source *source, struct span span,
                           const char *severity, const char *message) {
    const char *text = source->text;
    size_t line = source_line(source, span);
    struct span shown = source_line_span(source, line);
    struct text out = {.arena = arena};
    text_format(&out, "%s:%zu:%zu: %s: %s\n", source->path, line,
                utf8_width(text + shown.start, span.start - shown.start) + 1, severity, message);
    if (span.start - shown.start > CONTEXT_BYTES)
        shown.start = character_start(text, span.start - CONTEXT_BYTES);
    if (shown.end > span.start + CONTEXT_BYTES)
        shown.end = character_start(text, span.start + CONTEXT_BYTES);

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

void fail_at(struct escape *escape, const struct source *source, struct span span,
             const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vformat(escape->arena, format, arguments);
    va_end(arguments);
    escape->message = source_message(escape->arena, source, span, "error", cause);
    longjmp(escape->target, 1);
}

void fail(struct escape *escape, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vformat(escape->arena, format, arguments);
    va_end(arguments);
    escape->message = arena_format(escape->arena, "rarify: error: %s\n", cause);
    longjmp(escape->target, 1);
}

const char *attempt(struct arena *arena, void (*work)(struct escape *, void *), void *argument) {
    struct escape *escape = NEW(arena, struct escape);
    escape->arena = arena;
    if (!setjmp(escape->target))
        work(escape, argument);
    return escape->message;
}
