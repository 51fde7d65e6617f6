/* Expressions as written, before names are resolved. */
#ifndef RARIFY_SYNTAX_SYNTAX_H
#define RARIFY_SYNTAX_SYNTAX_H

#include "model/expr.h"
#include "syntax/lexer.h"

enum syntax_kind {
    SYNTAX_NUMBER,
    SYNTAX_NAME,
    SYNTAX_OPERATOR, /* also a set or a sequence, and a quantifier or a sum with its variable as the
                        name */
    SYNTAX_CALL,     /* name(operands), which the paper's brackets abbreviate */
    SYNTAX_INDEX,    /* name[operand] */
    SYNTAX_AT,       /* name@operand */
    SYNTAX_MEMBER,   /* name.operand, where the operand is a name or a call */
    SYNTAX_FIELD,    /* operand.name, where the operand is not a name */
    SYNTAX_ELEMENT,  /* operand[operand], likewise */
};

typedef LIST(const struct syntax *) syntax_list;

struct syntax {
    enum syntax_kind kind;
    enum expr_kind op;
    struct span span;
    const char *name;
    int64_t value;
    syntax_list operands;
};

static inline bool syntax_is_sum(const struct syntax *syntax) {
    return syntax->kind == SYNTAX_OPERATOR && syntax->op == EXPR_ADD && syntax->name;
}

/* For builders. A negative number is a negation, as it would be parsed. `b` may be NULL. */
const struct syntax *syntax_number(struct arena *arena, int64_t value, struct span span);
const struct syntax *syntax_name(struct arena *arena, const char *name, struct span span);
struct syntax *syntax_applied(struct arena *arena, enum syntax_kind kind, const char *name,
                              const struct syntax *a, const struct syntax *b);
struct syntax *syntax_operator(struct arena *arena, enum expr_kind op, const struct syntax *a,
                               const struct syntax *b);

/* parser.c */
const struct syntax *parse_expression(struct escape *escape, const struct source *source,
                                      const struct located *text);

/* None or more expressions, separated by commas. */
syntax_list parse_list(struct escape *escape, const struct source *source,
                       const struct located *text);

#endif
