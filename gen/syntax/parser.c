/* A recursive-descent parser. Each function is named after its level of the grammar in
 * docs/format.md. */
#include "model/model.h"
#include "syntax/lexer.h"
#include "syntax/syntax.h"

#include <errno.h>
#include <stdlib.h>

struct parser {
    struct escape *escape;
    const struct source *source;
    const struct token *token; /* the next one */
    size_t depth;
};

static const struct syntax *implication(struct parser *p);

static _Noreturn void expected(const struct parser *p, const char *what) {
    if (p->token->kind == TOKEN_END)
        fail_at(p->escape, p->source, p->token->span, "expected %s, but the text ends here", what);
    fail_at(p->escape, p->source, p->token->span, "expected %s, not '%s'", what, p->token->text);
}

static bool at(const struct parser *p, const char *text) {
    return same(p->token->text, text);
}

static bool accept(struct parser *p, const char *text) {
    if (!at(p, text))
        return false;
    p->token++;
    return true;
}

static void require(struct parser *p, const char *text) {
    if (!accept(p, text))
        expected(p, arena_format(p->escape->arena, "'%s'", text));
}

static void descend(struct parser *p) {
    if (++p->depth > MAX_NESTING)
        fail_at(p->escape, p->source, p->token->span, "this expression is nested more than %d deep",
                MAX_NESTING);
}

static struct syntax *begin(const struct parser *p, enum syntax_kind kind) {
    struct syntax *node = NEW(p->escape->arena, struct syntax);
    *node = (struct syntax){.kind = kind, .span = p->token->span};
    return node;
}

static struct syntax *end(const struct parser *p, struct syntax *node) {
    node->span.end = p->token[-1].span.end;
    return node;
}

static void add(const struct parser *p, struct syntax *node, const struct syntax *operand) {
    PUSH(p->escape->arena, node->operands, operand);
}

/* An operator that starts where its first operand does, or else at the next token. */
static struct syntax *operation(const struct parser *p, enum expr_kind op,
                                const struct syntax *first) {
    struct syntax *node = begin(p, SYNTAX_OPERATOR);
    node->op = op;
    if (first) {
        node->span = first->span;
        add(p, node, first);
    }
    return node;
}

/* Takes the next token if it is an infix operator of this level. */
static bool infix(struct parser *p, int level, enum expr_kind *op) {
    for (*op = EXPR_ADD; *op <= EXPR_RANGE && p->token->kind != TOKEN_END; (*op)++)
        if (expr_notation(*op)->level == level && accept(p, expr_notation(*op)->symbol))
            return true;
    return false;
}

static const char *name(struct parser *p) {
    if (p->token->kind != TOKEN_NAME)
        expected(p, "a name");
    return p->token++->text;
}

static void items(struct parser *p, struct syntax *node, const char *closing) {
    if (!at(p, closing))
        do
            add(p, node, implication(p));
        while (accept(p, ","));
    require(p, closing);
}

/* A number, a name or an expression in parentheses: what may follow `@` or `_`. */
static const struct syntax *simple(struct parser *p) {
    if (accept(p, "(")) {
        const struct syntax *inner = implication(p);
        require(p, ")");
        return inner;
    }
    struct syntax *node = begin(p, p->token->kind == TOKEN_NUMBER ? SYNTAX_NUMBER : SYNTAX_NAME);
    if (p->token->kind == TOKEN_NUMBER) {
        errno = 0;
        node->value = strtoll(p->token++->text, NULL, 10);
        if (errno)
            fail_at(p->escape, p->source, node->span, "this number does not fit in 64 bits");
    } else if (p->token->kind == TOKEN_NAME) {
        node->name = name(p);
    } else {
        expected(p, "an expression");
    }
    return node;
}

static const struct syntax *postfixed(struct parser *p, const struct syntax *left) {
    size_t depth = p->depth;
    while (at(p, ".") || at(p, "[")) {
        struct syntax *node = begin(p, at(p, ".") ? SYNTAX_FIELD : SYNTAX_ELEMENT);
        node->span = left->span;
        add(p, node, left);
        descend(p);
        p->token++;
        if (node->kind == SYNTAX_FIELD) {
            node->name = name(p);
        } else {
            add(p, node, implication(p));
            require(p, "]");
        }
        left = end(p, node);
    }
    p->depth = depth;
    return left;
}

/* No sequence has such an item. */
static bool is_subject(const struct syntax *syntax) {
    return syntax->kind == SYNTAX_OPERATOR
               ? syntax->op == EXPR_NOT || expr_is_comparison(syntax->op)
               : syntax->kind == SYNTAX_MEMBER && syntax->operands.items[0]->kind == SYNTAX_CALL;
}

/* [a, b], or [p]_t */
static const struct syntax *bracketed(struct parser *p) {
    struct syntax *node = operation(p, EXPR_SEQUENCE, NULL);
    p->token++;
    if (!at(p, "]"))
        do
            add(p, node, implication(p));
        while (!is_subject(node->operands.items[0]) && accept(p, ","));
    if (node->operands.count != 1 || !(at(p, "]_") || is_subject(node->operands.items[0]))) {
        require(p, "]");
        return postfixed(p, end(p, node));
    }
    require(p, "]_");
    const struct syntax *subject = node->operands.items[0];
    *node = (struct syntax){
        .kind = SYNTAX_CALL, .span = node->span, .name = expr_notation(EXPR_DEFINITE)->symbol};
    add(p, node, simple(p));
    add(p, node, subject);
    return end(p, node);
}

/* ⟨p⟩_t and ⟨p⟩[q]_t */
static const struct syntax *observation(struct parser *p) {
    struct syntax *node = begin(p, SYNTAX_CALL);
    add(p, node, NULL);
    p->token++;
    add(p, node, implication(p));
    enum expr_kind kind = accept(p, "⟩") ? EXPR_CONDITIONAL : EXPR_POSSIBLE;
    if (kind != EXPR_POSSIBLE) {
        require(p, "[");
        add(p, node, implication(p));
    }
    require(p, kind == EXPR_POSSIBLE ? "⟩_" : "]_");
    node->name = expr_notation(kind)->symbol;
    node->operands.items[0] = simple(p);
    return end(p, node);
}

static struct syntax *name_or_call(struct parser *p) {
    struct syntax *node = begin(p, SYNTAX_NAME);
    node->name = name(p);
    if (accept(p, "(")) {
        node->kind = SYNTAX_CALL;
        items(p, node, ")");
    }
    return end(p, node);
}

static const struct syntax *product(struct parser *p);
static const struct syntax *range(struct parser *p);

static const struct syntax *binder(struct parser *p, enum expr_kind op,
                                   const struct syntax *(*body)(struct parser *)) {
    struct syntax *node = operation(p, op, NULL);
    p->token++;
    node->name = name(p);
    require(p, "in");
    add(p, node, range(p));
    require(p, ":");
    add(p, node, body(p));
    return end(p, node);
}

static const struct syntax *primary(struct parser *p) {
    if (at(p, "sum") && p->token[1].kind == TOKEN_NAME && !same(p->token[1].text, "div") &&
        !same(p->token[1].text, "mod")) {
        descend(p);
        const struct syntax *total = binder(p, EXPR_ADD, product);
        p->depth--;
        return total;
    }
    if (at(p, "["))
        return bracketed(p);
    if (at(p, "("))
        return postfixed(p, simple(p));
    if (at(p, "⟨"))
        return observation(p);
    if (at(p, "{")) {
        struct syntax *set = operation(p, EXPR_SET, NULL);
        p->token++;
        items(p, set, "}");
        return end(p, set);
    }
    if (p->token->kind != TOKEN_NAME)
        return simple(p);
    struct syntax *node = name_or_call(p);
    if (node->kind == SYNTAX_CALL)
        return postfixed(p, node);
    if (accept(p, "[")) {
        node->kind = SYNTAX_INDEX;
        add(p, node, implication(p));
        require(p, "]");
    } else if (accept(p, "@")) {
        node->kind = SYNTAX_AT;
        add(p, node, simple(p));
    } else if (accept(p, ".")) {
        node->kind = SYNTAX_MEMBER;
        add(p, node, name_or_call(p));
    }
    return postfixed(p, end(p, node));
}

static const struct syntax *prefixed(struct parser *p, enum expr_kind op,
                                     const struct syntax *(*rest)(struct parser *)) {
    if (!at(p, expr_notation(op)->symbol))
        return rest(p);
    struct syntax *node = operation(p, op, NULL);
    p->token++;
    descend(p);
    add(p, node, prefixed(p, op, rest));
    p->depth--;
    return end(p, node);
}

static const struct syntax *leftwards(struct parser *p, int level,
                                      const struct syntax *(*next)(struct parser *)) {
    size_t depth = p->depth;
    const struct syntax *left = next(p);
    for (enum expr_kind op; infix(p, level, &op);) {
        struct syntax *node = operation(p, op, left);
        descend(p);
        add(p, node, next(p));
        left = end(p, node);
    }
    p->depth = depth;
    return left;
}

static const struct syntax *factor(struct parser *p) {
    return prefixed(p, EXPR_NEGATE, primary);
}

static const struct syntax *product(struct parser *p) {
    return leftwards(p, LEVEL_PRODUCT, factor);
}

static const struct syntax *sum(struct parser *p) {
    return leftwards(p, LEVEL_SUM, product);
}

static const struct syntax *range(struct parser *p) {
    return leftwards(p, LEVEL_RANGE, sum);
}

static const struct syntax *quantifier(struct parser *p) {
    return binder(p, at(p, "forall") ? EXPR_FORALL : EXPR_EXISTS, implication);
}

static const struct syntax *comparison(struct parser *p) {
    if (at(p, "forall") || at(p, "exists"))
        return quantifier(p);
    const struct syntax *left = range(p);
    enum expr_kind op = EXPR_IN;
    bool negated = at(p, "∉") || (at(p, "not") && same(p->token[1].text, "in"));
    if (negated)
        p->token += at(p, "not") ? 2 : 1;
    else if (!infix(p, LEVEL_COMPARE, &op))
        return left;
    struct syntax *node = operation(p, op, left);
    add(p, node, range(p));
    end(p, node);
    if (infix(p, LEVEL_COMPARE, &op))
        fail_at(p->escape, p->source, p->token[-1].span,
                "comparisons do not chain; join them with 'and'");
    return negated ? operation(p, EXPR_NOT, node) : node;
}

static const struct syntax *negation(struct parser *p) {
    return prefixed(p, EXPR_NOT, comparison);
}

static const struct syntax *junction(struct parser *p, enum expr_kind op,
                                     const struct syntax *(*next)(struct parser *)) {
    const struct syntax *first = next(p);
    if (!at(p, expr_notation(op)->symbol))
        return first;
    struct syntax *node = operation(p, op, first);
    while (accept(p, expr_notation(op)->symbol))
        add(p, node, next(p));
    return end(p, node);
}

static const struct syntax *conjunction(struct parser *p) {
    return junction(p, EXPR_AND, negation);
}

static const struct syntax *implication(struct parser *p) {
    descend(p);
    const struct syntax *result = junction(p, EXPR_OR, conjunction);
    if (accept(p, "implies")) {
        struct syntax *node = operation(p, EXPR_IMPLIES, result);
        add(p, node, implication(p));
        result = end(p, node);
    }
    p->depth--;
    return result;
}

static void finish(const struct parser *p) {
    if (p->token->kind != TOKEN_END)
        expected(p, "an operator or the end of the expression");
}

const struct syntax *parse_expression(struct escape *escape, const struct source *source,
                                      const struct located *text) {
    struct parser p = {escape, source, lexer_run(escape, source, text), 0};
    const struct syntax *result = implication(&p);
    finish(&p);
    return result;
}

syntax_list parse_list(struct escape *escape, const struct source *source,
                       const struct located *text) {
    struct parser p = {escape, source, lexer_run(escape, source, text), 0};
    syntax_list list = {0};
    if (p.token->kind != TOKEN_END)
        do
            PUSH(escape->arena, list, implication(&p));
        while (accept(&p, ","));
    finish(&p);
    return list;
}
