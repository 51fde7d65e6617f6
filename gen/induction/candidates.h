/* Assertions that might strengthen an outline. Each is true at its control point in every state
 * that the explorer reached. */
#ifndef RARIFY_INDUCTION_CANDIDATES_H
#define RARIFY_INDUCTION_CANDIDATES_H

#include "search/explore.h"

enum { CANDIDATE_TIERS = 4 };

/* "guard implies literal", by their indices. Guard 0 is `true` and literal 0 is `false`. */
struct candidate {
    size_t guard, literal;
    size_t tier; /* a lower one is more natural to read */
};
typedef LIST(struct candidate) candidate_list;

struct candidates {
    expr_list guards;   /* another thread's control point, or the value of a register */
    expr_list literals; /* observations, values of registers, and their negations */
    candidate_list *at; /* by the serial of a point; NULL if the model is too large */
};

/* In the order in which they are tried. */
enum vocabulary {
    VOCABULARY_USUAL,
    VOCABULARY_LOCAL, /* also what has been written, but under no guard about another thread */
    VOCABULARY_WIDE,  /* all of both */
};

struct candidates candidates_collect(const struct exploration *x, enum vocabulary vocabulary);

#endif
