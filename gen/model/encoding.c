#include "model/encoding.h"

#include "base/pattern.h"

#include <iconv.h>
#include <string.h>
#include <strings.h>

static const char *detect(struct arena *arena, const struct source *file) {
    static struct pattern declaration = {
        .text = "<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([A-Za-z0-9._-]+)[\"']"};
    const char *bytes = file->text;
    if (file->length >= 2 && (starts_with(bytes, "\xFF\xFE") || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (file->length >= 2 && (starts_with(bytes, "\xFE\xFF") || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    struct match match;
    if (!pattern_match(&declaration, bytes, file->length, 0, &match))
        return "UTF-8";
    /* A declaration that can be read as single bytes is not in UTF-16, whatever it says. */
    const char *declared = span_text(arena, bytes, match.groups[1]);
    return strncasecmp(declared, "UTF-16", 6) == 0 ? "UTF-8" : declared;
}

static struct source *plain_lines(struct arena *arena, const char *path, char *text,
                                  size_t length) {
    size_t kept = 0;
    for (size_t i = starts_with(text, "\xEF\xBB\xBF") ? 3 : 0; i < length; i++)
        if (text[i] != '\r')
            text[kept++] = text[i];
        else if (text[i + 1] != '\n')
            text[kept++] = '\n';
    text[kept] = '\0';
    return source_new(arena, path, text, kept);
}

const struct source *encoding_normalise(struct escape *escape, const struct source *file) {
    struct arena *arena = escape->arena;
    const char *encoding = detect(arena, file);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        fail_at(escape, file, (struct span){0, 5}, "unknown encoding '%s'", encoding);
    size_t unread = file->length, room = 3 * unread;
    char *in = arena_copy(arena, file->text, unread);
    char *text = arena_alloc(arena, room + 1, 1), *out = text;
    iconv(converter, &in, &unread, &out, &room);
    iconv_close(converter);
    const struct source *source = plain_lines(arena, file->path, text, (size_t)(out - text));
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
