/* How long a timeline the symbolic states may have.
 *
 * A pass means little if some execution has a longer one, since then not even the reachable states
 * were all tried. So each variable gets room for those, or else the limits say which does not. */
#ifndef RARIFY_INDUCTION_LIMITS_H
#define RARIFY_INDUCTION_LIMITS_H

#include "search/explore.h"

/* No variable gets more room than this unless the user chooses it. */
enum { MOST_ROOM_BY_DEFAULT = 32 };

struct induction_limits {
    size_t operations;                /* on a timeline before the step, unless it needs more */
    const size_t *room;               /* by location: what it does get */
    const struct variable *uncovered; /* one that has too little, or NULL */
    size_t needed;         /* the longest timeline of any execution, which is then that one's */
    size_t items;          /* of a definition: in each of its sets and sequences */
    unsigned milliseconds; /* for one question */
    size_t jobs;
    bool is_reduced;   /* a library's clauses are tried part by part */
    bool is_symmetric; /* and what is shown of one of its threads is not shown again of the next */
    /* An operation of a defined object may start from any state that has the invariants, instead of
     * the one that its timeline gives. That is what a proof knows. */
    bool is_loose;
};

/* A heap has many fields, and each is written seldom, so their timelines are shorter. */
static inline size_t usual_room(bool is_field, size_t operations) {
    return is_field ? (operations + 1) / 2 : operations;
}

/* `chosen` is the most for any timeline, or 0 for the default. */
struct induction_limits induction_limits_for(const struct exploration *x, size_t chosen,
                                             unsigned milliseconds);

#endif
