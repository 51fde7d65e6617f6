/* Expressions in the paper's notation, as pieces that each format styles in its own way.
 *
 * They are printed as they were written, with their parameters, defines and quantifiers. */
#ifndef RARIFY_SHOW_NOTATION_H
#define RARIFY_SHOW_NOTATION_H

#include "syntax/syntax.h"

enum role {
    ROLE_SYMBOL, /* also a number */
    ROLE_NAME,
    ROLE_KEYWORD,
    ROLE_SUPERSCRIPT, /* of a memory order */
    ROLE_SPACE,
    ROLE_BREAK,         /* a space at which a line may well end */
    ROLE_SUBSCRIPT,     /* starts one. Its text is how that is typed: _ or @, and perhaps ( */
    ROLE_SUBSCRIPT_END, /* likewise: nothing, or ) */
    ROLE_GROUP,         /* of pieces that stay on one line if they can */
    ROLE_GROUP_END,
    ROLE_CUT, /* where a line may end if it has no space to end at */
    ROLES
};

struct piece {
    enum role role;
    const char *text;
};

struct phrasing {
    struct arena *arena;
    LIST(struct piece) pieces;
};

void phrasing_add(struct phrasing *p, enum role role, const char *text);
void phrasing_add_infix(struct phrasing *p, const char *text); /* between two spaces */
void phrasing_add_comma(struct phrasing *p);
void phrasing_add_syntax(struct phrasing *p, const struct syntax *syntax);
void phrasing_add_list(struct phrasing *p, const syntax_list *list);

/* A format puts each piece between two strings. Those of a space and of the later roles stand for
 * it, unless they are NULL. */
struct style {
    const char *before[ROLES], *after[ROLES];
    void (*add_text)(struct text *out, struct piece piece);
};

const char *phrasing_text(const struct phrasing *p, const struct style *style);

#endif
