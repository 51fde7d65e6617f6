/* The tokens of expressions. */
#ifndef RARIFY_SYNTAX_LEXER_H
#define RARIFY_SYNTAX_LEXER_H

#include "base/diagnostic.h"

#define NAME_PATTERN "[\\p{L}_][\\p{L}\\p{M}0-9_]*+"

/* Decoded text. `offsets[i]` is where byte i was written, and there is one for the end too. */
struct located {
    const char *text;
    size_t length;
    const uint32_t *offsets;
};

enum token_kind { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_SYMBOL };

/* A symbol's text is its plain spelling. Operators that are words are symbols too, except `div`
 * and `mod`, which may also be names. */
struct token {
    enum token_kind kind;
    const char *text;
    struct span span;
};

/* All tokens, ending with TOKEN_END. */
const struct token *lexer_run(struct escape *escape, const struct source *source,
                              const struct located *text);

/* Whether this is exactly one name. */
bool lexer_is_name(const char *text);

/* Whether the word is an operator or a constant. */
bool lexer_is_reserved(const char *word);

#endif
