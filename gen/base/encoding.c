#include "base/encoding.h"

#include "base/pattern.h"

#include <iconv.h>
#include <string.h>
#include <strings.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Text in Latin-1 hardly ever has a sequence of UTF-8, and damaged UTF-8 nearly always has one. */
static bool looks_like_latin(const struct source *file) {
    bool malformed = false;
    for (const char *c = file->text; c < file->text + file->length;) {
        const char *from = c;
        malformed |= utf8_next(&c) == 0xFFFD;
        if (c - from > 1)
            return false;
    }
    return malformed;
}

static const char *detect(struct arena *arena, const struct source *file) {
    static struct pattern declaration = {
        .text = "\\s*+<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([A-Za-z0-9._-]+)[\"']"};
    const char *bytes = file->text;
    if (file->length >= 4 && !memcmp(bytes, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (file->length >= 4 && !memcmp(bytes, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (file->length >= 2 && (starts_with(bytes, "\xFF\xFE") || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (file->length >= 2 && (starts_with(bytes, "\xFE\xFF") || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    /* A declaration that can be read as single bytes is not in UTF-16, whatever it says. And
     * editors do not change one that says UTF-8. */
    struct match match;
    if (pattern_match(&declaration, bytes, file->length, 0, &match)) {
        const char *declared = span_text(arena, bytes, match.groups[1]);
        if (strncasecmp(declared, "UTF-16", strlen("UTF-16")) != 0 &&
            strcasecmp(declared, "UTF-8") != 0)
            return declared;
    }
    return looks_like_latin(file) ? "WINDOWS-1252" : "UTF-8";
}

/* The characters that come with text from elsewhere, and that no one sees. */
static const char *const replacements[][2] = {
    {"\r\n", "\n"}, {"\r", "\n"}, {"\xC2\xA0", " "}, {BYTE_ORDER_MARK, ""}, {"\xE2\x80\x8B", ""}};

static struct source *plain_text(struct arena *arena, const char *path, char *text, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length;) {
        size_t r = text[i] == '\r' || text[i] & 0x80 ? 0 : COUNT_OF(replacements);
        while (r < COUNT_OF(replacements) && !starts_with(text + i, replacements[r][0]))
            r++;
        if (r == COUNT_OF(replacements)) {
            text[kept++] = text[i++];
            continue;
        }
        i += strlen(replacements[r][0]);
        if (*replacements[r][1])
            text[kept++] = *replacements[r][1];
    }
    text[kept] = '\0';
    return source_new(arena, path, text, kept);
}

/* Returns how many bytes at the end could not be decoded. */
static size_t decode(struct escape *escape, const struct source *file, const char *encoding,
                     struct text *out) {
    if (same(encoding, "UTF-8")) {
        size_t valid = utf8_valid_length(file->text, file->length);
        text_add_bytes(out, file->text, valid);
        return file->length - valid;
    }
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        fail_at(escape, file, (struct span){0, 5}, "unknown encoding '%s'", encoding);
    size_t unread = file->length, room = 3 * unread;
    text_reserve(out, room);
    char *in = arena_copy(escape->arena, file->text, unread), *end = out->bytes;
    iconv(converter, &in, &unread, &end, &room);
    iconv_close(converter);
    size_t length = (size_t)(end - out->bytes);
    out->length = utf8_valid_length(out->bytes, length);
    return unread + length - out->length;
}

const struct source *encoding_normalise(struct escape *escape, const struct source *file) {
    const char *encoding = detect(escape->arena, file);
    struct text text = {.arena = escape->arena};
    size_t unread = decode(escape, file, encoding, &text);
    const struct source *source = plain_text(escape->arena, file->path, text.bytes, text.length);
    uint32_t end = (uint32_t)strlen(source->text);
    if (end < source->length)
        fail_at(escape, source, (struct span){end, end}, "a NUL byte: this is not a text file");
    if (unread)
        fail_at(escape, source, (struct span){end, end},
                "this is not valid %s; save the file as UTF-8, or name its encoding in the first "
                "line, as in <?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>",
                encoding);
    return source;
}
