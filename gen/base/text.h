/* Building and comparing UTF-8 strings. */
#ifndef RARIFY_BASE_TEXT_H
#define RARIFY_BASE_TEXT_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* A string under construction. Start from {.arena = ...}. */
struct text {
    struct arena *arena;
    char *bytes;
    size_t length, capacity;
};

void text_reserve(struct text *text, size_t more); /* adding that much will not allocate */
void text_add_bytes(struct text *text, const char *bytes, size_t length);
void text_add(struct text *text, const char *string);
void text_format(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);
const char *text_string(const struct text *text); /* never NULL */

static inline bool same(const char *a, const char *b) {
    return *a == *b && strcmp(a, b) == 0;
}

static inline bool starts_with(const char *string, const char *prefix) {
    return !*prefix || (*string == *prefix && strncmp(string, prefix, strlen(prefix)) == 0);
}

bool ends_with(const char *string, const char *suffix);
bool is_blank(char c);
const char *plural(size_t count);                  /* "s" unless the count is 1 */
int compare_strings(const void *a, const void *b); /* for SORT on a string_list */
bool list_contains(const string_list *list, const char *string);
const char *join(struct arena *arena, const string_list *list, const char *separator);

/* Without leading and trailing space, and with each inner run of it as one space. */
const char *squeeze(struct arena *arena, const char *string);

/* Reads one character and advances. A malformed byte is read as U+FFFD. */
uint32_t utf8_next(const char **cursor);
size_t utf8_valid_length(const char *bytes, size_t length); /* of their start; a NUL follows them */
size_t utf8_start(const char *bytes, size_t offset);        /* of the character at this offset */
const char *utf8_repaired(struct arena *arena, const char *bytes); /* with U+FFFD where needed */
size_t utf8_width(const char *bytes, size_t length);

/* "; did you mean 'x'?" for the closest of the names, or "" if none is close. */
const char *did_you_mean(struct arena *arena, const char *given, const string_list *names);

#endif
