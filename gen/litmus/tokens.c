#include "base/pattern.h"
#include "litmus/importer.h"
#include "syntax/lexer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP_SKIPPED = 1, GROUP_NUMBER, GROUP_NAME };

static struct pattern word_pattern = {
    .text = "(\\s++|//[^\\n]*+)|([0-9]\\w*+)|(" NAME_PATTERN ")|"
            "(/\\\\|\\\\/|=>|[=!<>]=|<>|&&|\\|\\||[-+*/%=<>!~&|^(){}\\[\\],:;])",
    .unicode = true};

/* The offset behind a comment that starts here, or this offset. herd's own comments nest. */
static size_t behind_comment(const struct importer *m, size_t start) {
    const char *text = m->source->text;
    bool nests = !m->in_code && starts_with(text + start, "(*");
    if (!nests && !starts_with(text + start, "/*"))
        return start;
    size_t open = 1;
    for (size_t at = start + 2; text[at]; at++) {
        bool opens = nests && starts_with(text + at, "(*");
        if (!opens && !starts_with(text + at, nests ? "*)" : "*/"))
            continue;
        at++;
        open = opens ? open + 1 : open - 1;
        if (!open)
            return at + 1;
    }
    IMPORT_FAIL(m, ((struct span){(uint32_t)start, (uint32_t)start + 2}),
                "this comment never ends");
}

static struct word scan(const struct importer *m, size_t at) {
    const struct source *source = m->source;
    while (at < source->length) {
        struct match match;
        size_t behind = behind_comment(m, at);
        if (behind > at) {
            at = behind;
            continue;
        }
        if (!pattern_match(&word_pattern, source->text, source->length, at, &match)) {
            const char *start = source->text + at, *end = start;
            utf8_next(&end);
            IMPORT_FAIL(m, ((struct span){(uint32_t)at, (uint32_t)at}),
                        "unexpected character '%.*s'", (int)(end - start), start);
        }
        at = match.groups[0].end;
        if (match.last != GROUP_SKIPPED)
            return (struct word){match.last == GROUP_NUMBER ? WORD_NUMBER
                                 : match.last == GROUP_NAME ? WORD_NAME
                                                            : WORD_SYMBOL,
                                 span_text(m->arena, source->text, match.groups[0]),
                                 match.groups[0]};
    }
    return (struct word){WORD_END, "", {m->word.span.end, m->word.span.end}};
}

struct word word_take(struct importer *m) {
    struct word taken = m->word;
    m->word = scan(m, taken.span.end);
    return taken;
}

bool word_is(const struct importer *m, const char *text) {
    return same(m->word.text, text);
}

bool word_accept(struct importer *m, const char *text) {
    bool found = word_is(m, text);
    if (found)
        word_take(m);
    return found;
}

void word_unexpected(const struct importer *m, const char *wanted) {
    if (m->word.kind == WORD_END)
        IMPORT_FAIL(m, m->word.span, "expected %s, but the file ends", wanted);
    IMPORT_FAIL(m, m->word.span, "expected %s, not '%s'", wanted, m->word.text);
}

struct word word_expect(struct importer *m, const char *text) {
    if (!word_is(m, text))
        word_unexpected(m, arena_format(m->arena, "'%s'", text));
    return word_take(m);
}

struct word word_name(struct importer *m, const char *what) {
    if (m->word.kind != WORD_NAME)
        word_unexpected(m, what);
    return word_take(m);
}

int64_t word_value(const struct importer *m, struct word number) {
    char *end = NULL;
    errno = 0;
    int64_t value = strtoll(number.text, &end, strpbrk(number.text, "xX") ? 16 : 10);
    if (errno || *end || value > INT32_MAX)
        IMPORT_FAIL(m, number.span, "'%s' is not a number that fits an int", number.text);
    return value;
}

int64_t word_integer(struct importer *m) {
    bool negative = word_accept(m, "-");
    if (m->word.kind == WORD_NAME || word_is(m, "&"))
        IMPORT_FAIL(m, m->word.span, "expected a number: a pointer as a value is not supported");
    if (m->word.kind != WORD_NUMBER)
        word_unexpected(m, "a number");
    int64_t value = word_value(m, word_take(m));
    return negative ? -value : value;
}

void descend(struct importer *m) {
    if (++m->depth > MAX_NESTING / 2)
        IMPORT_FAIL(m, m->word.span, "this nests more than %d deep", MAX_NESTING / 2);
}

bool word_is_thread(struct word word) {
    const char *text = word.text;
    return text[0] == 'P' && text[1] && !text[1 + strspn(text + 1, "0123456789")];
}
