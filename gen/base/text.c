#include "base/text.h"

#include <ctype.h>
#include <string.h>

void text_reserve(struct text *text, size_t more) {
    if (text->bytes && text->length + more < text->capacity)
        return;
    text->capacity = 2 * text->length + more + 32;
    text->bytes =
        memcpy(arena_alloc(text->arena, text->capacity, 1), text_string(text), text->length);
}

void text_add_bytes(struct text *text, const char *bytes, size_t length) {
    text_reserve(text, length);
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add(struct text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_format(struct text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_add(text, arena_vformat(text->arena, format, arguments));
    va_end(arguments);
}

const char *text_string(const struct text *text) {
    return text->bytes ? text->bytes : "";
}

bool ends_with(const char *string, const char *suffix) {
    size_t whole = strlen(string), part = strlen(suffix);
    return whole >= part && same(string + whole - part, suffix);
}

bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

int compare_strings(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool list_contains(const string_list *list, const char *string) {
    for (size_t i = 0; i < list->count; i++)
        if (same(list->items[i], string))
            return true;
    return false;
}

const char *join(struct arena *arena, const string_list *list, const char *separator) {
    struct text text = {.arena = arena};
    for (size_t i = 0; i < list->count; i++) {
        text_add(&text, i ? separator : "");
        text_add(&text, list->items[i]);
    }
    return text_string(&text);
}

const char *squeeze(struct arena *arena, const char *string) {
    char *result = arena_alloc(arena, strlen(string) + 1, 1);
    size_t length = 0;
    for (const char *c = string; *c; c++) {
        if (is_blank(*c))
            continue;
        if (length && is_blank(c[-1]))
            result[length++] = ' ';
        result[length++] = *c;
    }
    return result;
}

uint32_t utf8_next(const char **cursor) {
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 0xFFFD;
    unsigned extra = bytes[0] < 0xE0 ? 1 : bytes[0] < 0xF0 ? 2 : 3;
    uint32_t code = bytes[0] & (0x3FU >> extra);
    for (unsigned i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0xFFFD;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    static const uint32_t least_code[] = {0, 0x80, 0x800, 0x10000};
    if (code < least_code[extra] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return 0xFFFD;
    *cursor += extra;
    return code;
}

size_t utf8_valid_length(const char *bytes, size_t length) {
    for (const char *c = bytes; c < bytes + length;) {
        const char *from = c;
        if (utf8_next(&c) == 0xFFFD && c - from == 1)
            return (size_t)(from - bytes);
    }
    return length;
}

size_t utf8_start(const char *bytes, size_t offset) {
    while (offset && ((unsigned char)bytes[offset] & 0xC0) == 0x80)
        offset--;
    return offset;
}

const char *utf8_repaired(struct arena *arena, const char *bytes) {
    struct text text = {.arena = arena};
    while (*bytes) {
        const char *from = bytes;
        if (utf8_next(&bytes) == 0xFFFD)
            text_add(&text, "\xEF\xBF\xBD");
        else
            text_add_bytes(&text, from, (size_t)(bytes - from));
    }
    return text_string(&text);
}

size_t utf8_width(const char *bytes, size_t length) {
    size_t width = 0;
    for (size_t i = 0; i < length; i++)
        width += ((unsigned char)bytes[i] & 0xC0) != 0x80;
    return width;
}

enum { LONGEST_COMPARED = 40 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edits from one name to the other, ignoring case. Swapping neighbours is one edit. */
static size_t distance(const char *a, const char *b) {
    size_t n = strlen(a), m = strlen(b);
    if (n > LONGEST_COMPARED || m > LONGEST_COMPARED)
        return SIZE_MAX;
    size_t d[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= n; i++)
        for (size_t j = 0; j <= m; j++) {
            if (!i || !j) {
                d[i][j] = i + j;
                continue;
            }
            size_t differs = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            d[i][j] = least(d[i - 1][j - 1] + differs, least(d[i - 1][j], d[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[n][m];
}

const char *did_you_mean(struct arena *arena, const char *given, const string_list *names) {
    const char *best = NULL;
    size_t length = strlen(given);
    size_t limit = length < 2 ? 1 : length < 6 ? 2 : 3;
    for (size_t i = 0; i < names->count; i++) {
        size_t edits = distance(given, names->items[i]);
        if (edits > 1 && length > 2 && starts_with(names->items[i], given))
            edits = 1;
        if (edits < limit) {
            limit = edits;
            best = names->items[i];
        }
    }
    return best ? arena_format(arena, "; did you mean '%s'?", best) : "";
}
