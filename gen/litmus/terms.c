/* C expressions, by precedence. Casts are dropped. */
#include "litmus/importer.h"

#include <string.h>

static const struct {
    const char *symbol;
    int level;
} infixes[] = {{"||", 1}, {"&&", 2}, {"|", 3},  {"^", 4}, {"&", 5}, {"==", 6}, {"!=", 6}, {"<", 7},
               {"<=", 7}, {">", 7},  {">=", 7}, {"+", 8}, {"-", 8}, {"*", 9},  {"/", 9},  {"%", 9}};

bool at_type(const struct importer *m) {
    static const char *const types[] = {
        "int",  "long",       "short",       "char",        "signed",      "unsigned",
        "bool", "_Bool",      "_Atomic",     "volatile",    "const",       "register",
        "void", "atomic_int", "atomic_uint", "atomic_long", "atomic_bool", "atomic_char"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (word_is(m, types[i]))
            return true;
    return m->word.kind == WORD_NAME && ends_with(m->word.text, "_t") &&
           strstr(m->word.text, "int");
}

static struct term *term_of(struct importer *m, struct word word, const struct term *a,
                            const struct term *b) {
    struct term *term = NEW(m->arena, struct term);
    term->word = word;
    if (a)
        PUSH(m->arena, term->operands, a);
    if (b)
        PUSH(m->arena, term->operands, b);
    return term;
}

static const struct term *unary(struct importer *m);

static const struct term *parenthesised(struct importer *m) {
    if (!at_type(m)) {
        const struct term *inner = term_parse(m);
        word_expect(m, ")");
        return inner;
    }
    while (at_type(m) || word_is(m, "*"))
        word_take(m);
    word_expect(m, ")");
    return unary(m);
}

static const struct term *primary(struct importer *m) {
    if (word_accept(m, "("))
        return parenthesised(m);
    if (m->word.kind != WORD_NUMBER && m->word.kind != WORD_NAME)
        word_unexpected(m, "an expression");
    struct term *term = term_of(m, word_take(m), NULL, NULL);
    if (term->word.kind == WORD_NAME && word_is(m, "[")) {
        struct word bracket = word_take(m);
        term = term_of(m, bracket, term, term_parse(m));
        word_expect(m, "]");
    } else if (term->word.kind == WORD_NAME && word_accept(m, "(")) {
        term->is_call = true;
        while (!word_accept(m, ")")) {
            if (term->operands.count)
                word_expect(m, ",");
            PUSH(m->arena, term->operands, term_parse(m));
        }
    }
    return term;
}

static const struct term *unary(struct importer *m) {
    descend(m);
    const struct term *term = NULL;
    if (m->word.kind == WORD_SYMBOL && !m->word.text[1] && strchr("-!~*&", *m->word.text)) {
        struct word sign = word_take(m);
        term = term_of(m, sign, unary(m), NULL);
    } else {
        term = primary(m);
    }
    m->depth--;
    return term;
}

static int level_here(const struct importer *m) {
    for (size_t i = 0; i < COUNT_OF(infixes); i++)
        if (word_is(m, infixes[i].symbol))
            return infixes[i].level;
    return 0;
}

static const struct term *above(struct importer *m, int level) {
    size_t depth = m->depth;
    const struct term *left = unary(m);
    for (int next = level_here(m); next > level; next = level_here(m)) {
        descend(m);
        struct word sign = word_take(m);
        left = term_of(m, sign, left, above(m, next));
    }
    m->depth = depth;
    return left;
}

const struct term *term_parse(struct importer *m) {
    return above(m, 0);
}
