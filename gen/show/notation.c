#include "show/notation.h"

#include "model/print.h"

static const char *const symbols[] = {
    [EXPR_UNEQUAL] = "≠", [EXPR_AT_MOST] = "≤", [EXPR_AT_LEAST] = "≥", [EXPR_IN] = "∈",
    [EXPR_NOT] = "¬",     [EXPR_AND] = "∧",     [EXPR_OR] = "∨",       [EXPR_IMPLIES] = "⟹",
    [EXPR_FORALL] = "∀",  [EXPR_EXISTS] = "∃"};

static const char *symbol_of(enum expr_kind op) {
    return op < COUNT_OF(symbols) && symbols[op] ? symbols[op] : expr_notation(op)->symbol;
}

void phrasing_add(struct phrasing *p, enum role role, const char *text) {
    PUSH(p->arena, p->pieces, ((struct piece){role, text}));
}

static void symbol(struct phrasing *p, const char *text) {
    phrasing_add(p, ROLE_SYMBOL, text);
}

void phrasing_add_infix(struct phrasing *p, const char *text) {
    phrasing_add(p, ROLE_SPACE, " ");
    symbol(p, text);
    phrasing_add(p, ROLE_SPACE, " ");
}

void phrasing_add_comma(struct phrasing *p) {
    symbol(p, ",");
    phrasing_add(p, ROLE_BREAK, " ");
}

void phrasing_add_list(struct phrasing *p, const syntax_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        if (i)
            phrasing_add_comma(p);
        phrasing_add_syntax(p, list->items[i]);
    }
}

static void enclosed(struct phrasing *p, const char *open, syntax_list list, const char *close) {
    symbol(p, open);
    phrasing_add_list(p, &list);
    symbol(p, close);
}

static syntax_list only(const struct syntax *syntax, size_t i) {
    return (syntax_list){syntax->operands.items + i, 1, 1};
}

static bool is_operator(const struct syntax *syntax, enum expr_kind op) {
    return syntax->kind == SYNTAX_OPERATOR && syntax->op == op;
}

static bool is_outside(const struct syntax *syntax) {
    return is_operator(syntax, EXPR_NOT) && is_operator(syntax->operands.items[0], EXPR_IN);
}

/* Operand i, in parentheses if it binds less tightly than this. */
static void part(struct phrasing *p, const struct syntax *syntax, size_t i, int level) {
    const struct syntax *inner = syntax->operands.items[i];
    int own = inner->kind != SYNTAX_OPERATOR ? LEVEL_ATOM
              : is_outside(inner)            ? LEVEL_COMPARE
                                             : expr_notation(inner->op)->level;
    if (own < level)
        enclosed(p, "(", only(syntax, i), ")");
    else
        phrasing_add_syntax(p, inner);
}

static void subscript(struct phrasing *p, const char *mark, const struct syntax *thread) {
    bool simple = thread->kind == SYNTAX_NUMBER || thread->kind == SYNTAX_NAME;
    phrasing_add(p, ROLE_SUBSCRIPT, simple ? mark : arena_format(p->arena, "%s(", mark));
    phrasing_add_syntax(p, thread);
    phrasing_add(p, ROLE_SUBSCRIPT_END, simple ? "" : ")");
}

static bool is_observation(const struct syntax *call, enum expr_kind kind) {
    const struct notation *form = expr_notation(kind);
    return same(call->name, form->symbol) && call->operands.count == form->subjects + 1;
}

static void call(struct phrasing *p, const struct syntax *syntax) {
    bool possible = is_observation(syntax, EXPR_POSSIBLE),
         definite = is_observation(syntax, EXPR_DEFINITE);
    if (!possible && !definite && !is_observation(syntax, EXPR_CONDITIONAL)) {
        phrasing_add(p, ROLE_NAME, syntax->name);
        enclosed(p, "(", syntax->operands, ")");
        return;
    }
    if (!definite)
        enclosed(p, "⟨", only(syntax, 1), "⟩");
    if (!possible)
        enclosed(p, "[", only(syntax, syntax->operands.count - 1), "]");
    subscript(p, "_", syntax->operands.items[0]);
}

static void quantifier(struct phrasing *p, const struct syntax *syntax) {
    symbol(p, syntax_is_sum(syntax) ? "∑" : symbol_of(syntax->op));
    phrasing_add(p, ROLE_NAME, syntax->name);
    phrasing_add_infix(p, symbol_of(EXPR_IN));
    part(p, syntax, 0, LEVEL_RANGE);
    symbol(p, ":");
    phrasing_add(p, ROLE_BREAK, " ");
    part(p, syntax, 1, syntax_is_sum(syntax) ? LEVEL_PRODUCT : LEVEL_QUANTIFIER);
}

/* A conjunction inside a disjunction gets parentheses that it does not need. */
static void chain(struct phrasing *p, const struct syntax *syntax, const char *text) {
    enum expr_kind op = syntax->op;
    int level = op == EXPR_OR ? LEVEL_AND : expr_notation(op)->level;
    bool leftwards = level == LEVEL_SUM || level == LEVEL_PRODUCT;
    bool grouped = level <= LEVEL_AND, spaced = op != EXPR_RANGE;
    for (size_t i = 0; i < syntax->operands.count; i++) {
        if (i && spaced)
            phrasing_add(p, grouped || leftwards ? ROLE_BREAK : ROLE_SPACE, " ");
        if (grouped)
            phrasing_add(p, ROLE_GROUP, "");
        if (i)
            phrasing_add(p, op == EXPR_DIVIDE || op == EXPR_MODULO ? ROLE_KEYWORD : ROLE_SYMBOL,
                         text);
        if (i && spaced)
            phrasing_add(p, ROLE_SPACE, " ");
        part(p, syntax, i, level + (i ? op != EXPR_IMPLIES : !leftwards));
        if (grouped)
            phrasing_add(p, ROLE_GROUP_END, "");
    }
}

static void operation(struct phrasing *p, const struct syntax *syntax) {
    if (is_outside(syntax)) {
        chain(p, syntax->operands.items[0], "∉");
    } else if (syntax->op == EXPR_NOT || syntax->op == EXPR_NEGATE) {
        symbol(p, symbol_of(syntax->op));
        part(p, syntax, 0, LEVEL_ATOM);
    } else if (syntax->op == EXPR_FORALL || syntax->op == EXPR_EXISTS || syntax_is_sum(syntax)) {
        quantifier(p, syntax);
    } else if (syntax->op == EXPR_SET) {
        enclosed(p, "{", syntax->operands, "}");
    } else if (syntax->op == EXPR_SEQUENCE) {
        enclosed(p, "[", syntax->operands, "]");
    } else {
        chain(p, syntax, symbol_of(syntax->op));
    }
}

void phrasing_add_syntax(struct phrasing *p, const struct syntax *syntax) {
    if (syntax->kind == SYNTAX_NUMBER)
        symbol(p, print_value(p->arena, TYPE_INT, syntax->value));
    else if (syntax->kind == SYNTAX_OPERATOR)
        operation(p, syntax);
    else if (syntax->kind == SYNTAX_CALL)
        call(p, syntax);
    else if (syntax->kind == SYNTAX_FIELD || syntax->kind == SYNTAX_ELEMENT)
        part(p, syntax, 0, LEVEL_ATOM);
    else
        phrasing_add(p, ROLE_NAME, syntax->name);
    if (syntax->kind == SYNTAX_INDEX) {
        enclosed(p, "[", syntax->operands, "]");
    } else if (syntax->kind == SYNTAX_AT) {
        subscript(p, "@", syntax->operands.items[0]);
    } else if (syntax->kind == SYNTAX_MEMBER) {
        symbol(p, ".");
        phrasing_add_syntax(p, syntax->operands.items[0]);
    } else if (syntax->kind == SYNTAX_FIELD) {
        symbol(p, ".");
        phrasing_add(p, ROLE_NAME, syntax->name);
    } else if (syntax->kind == SYNTAX_ELEMENT) {
        enclosed(p, "[", only(syntax, 1), "]");
    }
}

const char *phrasing_text(const struct phrasing *p, const struct style *style) {
    struct text out = {.arena = p->arena};
    for (size_t i = 0; i < p->pieces.count; i++) {
        struct piece piece = p->pieces.items[i];
        const char *before = style->before[piece.role], *after = style->after[piece.role];
        text_add(&out, before ? before : "");
        if (!before || piece.role < ROLE_SPACE)
            style->add_text(&out, piece);
        text_add(&out, after ? after : "");
    }
    return text_string(&out);
}
