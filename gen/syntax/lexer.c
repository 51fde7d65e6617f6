#include "syntax/lexer.h"

#include "base/pattern.h"

#include <string.h>

enum { GROUP_SPACE = 1, GROUP_NUMBER, GROUP_NAME, GROUP_SYMBOL };

static struct pattern token_pattern = {
    .text =
        "(\\s++)|([0-9]++)|(" NAME_PATTERN ")|"
        "(\\]_|⟩_|\\.\\.|==>|=>|->|[=!<>]=|&&|\\|\\||[-+*=<>!(){}\\[\\],:.@¬∧∨⟹⇒→⟶≠≤≥∈∉∀∃∑⟨⟩−])",
    .unicode = true};

static const char *const spellings[][2] = {
    {"¬", "not"},      {"!", "not"},      {"∧", "and"},       {"&&", "and"},    {"∨", "or"},
    {"||", "or"},      {"⟹", "implies"},  {"⇒", "implies"},   {"→", "implies"}, {"⟶", "implies"},
    {"=>", "implies"}, {"->", "implies"}, {"==>", "implies"}, {"==", "="},      {"≠", "!="},
    {"≤", "<="},       {"≥", ">="},       {"∈", "in"},        {"∀", "forall"},  {"∃", "exists"},
    {"∑", "sum"},      {"−", "-"}};

static const char *const operators[] = {"forall", "exists", "implies", "or", "and", "not", "in"};

static bool is_operator(const char *word) {
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (same(word, operators[i]))
            return true;
    return false;
}

static const char *plain_spelling(const char *symbol) {
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (same(symbol, spellings[i][0]))
            return spellings[i][1];
    return symbol;
}

const struct token *lexer_run(struct escape *escape, const struct source *source,
                              const struct located *text) {
    LIST(struct token) tokens = {0};
    struct span last = {text->offsets[0], text->offsets[0]};
    for (size_t at = 0; at < text->length;) {
        struct match match;
        struct span span = {text->offsets[at], text->offsets[at]};

        if (!pattern_match(&token_pattern, text->text, text->length, at, &match)) {
            const char *start = text->text + at, *end = start;
            utf8_next(&end);
            fail_at(escape, source, span, "unexpected character '%.*s'%s", (int)(end - start),
                    start,
                    *start == '/'   ? "; division is written 'div'"
                    : *start == '%' ? "; the remainder is written 'mod'"
                                    : "");
        }
        at = match.groups[0].end;
        if (match.last == GROUP_SPACE)
            continue;
        span.end = text->offsets[at];
        const char *word = plain_spelling(span_text(escape->arena, text->text, match.groups[0]));
        enum token_kind kind = match.last == GROUP_NUMBER                       ? TOKEN_NUMBER
                               : match.last == GROUP_NAME && !is_operator(word) ? TOKEN_NAME
                                                                                : TOKEN_SYMBOL;
        PUSH(escape->arena, tokens, ((struct token){kind, word, span}));
        last = span;
    }
    PUSH(escape->arena, tokens, ((struct token){TOKEN_END, "", {last.end, last.end}}));
    return tokens.items;
}

bool lexer_is_name(const char *text) {
    static struct pattern name = {.text = NAME_PATTERN "\\z", .unicode = true};
    struct match match;
    return pattern_match(&name, text, strlen(text), 0, &match);
}

bool lexer_is_reserved(const char *word) {
    static const char *const constants[] = {"true", "false", "null", "empty"};
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        if (same(word, constants[i]))
            return true;
    return is_operator(word);
}
