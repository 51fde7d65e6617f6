#include "syntax/syntax.h"

const struct syntax *syntax_number(struct arena *arena, int64_t value, struct span span) {
    struct syntax *node = NEW(arena, struct syntax);
    *node =
        (struct syntax){.kind = SYNTAX_NUMBER, .value = value < 0 ? -value : value, .span = span};
    return value < 0 ? syntax_operator(arena, EXPR_NEGATE, node, NULL) : node;
}

const struct syntax *syntax_name(struct arena *arena, const char *name, struct span span) {
    struct syntax *node = NEW(arena, struct syntax);
    *node = (struct syntax){.kind = SYNTAX_NAME, .name = name, .span = span};
    return node;
}

struct syntax *syntax_applied(struct arena *arena, enum syntax_kind kind, const char *name,
                              const struct syntax *a, const struct syntax *b) {
    struct syntax *node = NEW(arena, struct syntax);
    *node = (struct syntax){.kind = kind, .name = name, .span = a->span};
    PUSH(arena, node->operands, a);
    if (b) {
        PUSH(arena, node->operands, b);
        node->span.end = b->span.end > a->span.end ? b->span.end : a->span.end;
    }
    return node;
}

struct syntax *syntax_operator(struct arena *arena, enum expr_kind op, const struct syntax *a,
                               const struct syntax *b) {
    struct syntax *node = syntax_applied(arena, SYNTAX_OPERATOR, NULL, a, b);
    node->op = op;
    return node;
}
