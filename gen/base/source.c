#include "base/source.h"

#include <string.h>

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

size_t source_column(const struct source *source, struct span span) {
    uint32_t start = source->line_starts.items[source_line(source, span) - 1];
    return utf8_width(source->text + start, span.start - start) + 1;
}
