/* How one search of one model is reduced: what a stored state keeps, which steps commute, and
 * which threads are sorted.
 *
 * A plan makes guesses that pay when they are right. The search checks them as it goes, and starts
 * again with a revised plan if one is wrong. */
#ifndef RARIFY_SEARCH_PLAN_H
#define RARIFY_SEARCH_PLAN_H

#include "search/prospect.h"
#include "search/search.h"

struct thread_plan {
    struct prospect *prospects; /* by control point */
    unsigned pc_bits;
    size_t previous; /* the nearest earlier thread that is interchangeable, or else this one */
};

/* What is kept of the operations of one location of a library. */
struct kept_details {
    bool origin;      /* the source and the author */
    bool plain_views; /* anything of the views of those that do not release */
    bool *views[2];   /* by whether the operation releases, then by the location that is viewed */
};

struct plan {
    const struct model *model;
    struct search search;
    size_t bound;
    struct thread_plan *threads;
    slot_list ghosts;
    uint64_t *watched; /* the uses that claims have for each location */

    /* Of a library, whose timelines are kept whole. Both are NULL if all of an operation is. */
    const struct kept_details *details; /* by location */
    const struct variable *unviewed;    /* the abstract object, if no view of it matters */

    bool forgets; /* the earliest writes */
    /* By location: its values are versions that nothing reads, and a loop would never repeat. */
    bool *unnumbered;
    /* Guess: whoever accesses this location sees its last write, so the older ones can go. */
    bool *race_free;
    /* Guess, unless this is set: the bound cuts nothing, so forgotten writes need no count. */
    bool counts;
    /* Guess: the bound cuts nothing, so no write can disable another. */
    bool writes_commute;

    bool postpones; /* a thread's reads wait for its next other step */
    bool monotone;  /* no claim looks at views, so advancing one only takes behaviours away */
    bool any_order; /* of the first calls of a library's threads: they are sorted, or not alike */
    bool sorts;     /* some threads are interchangeable */
    bool unfolds;   /* and yet final states tell them apart, so those are stored in every order */
};

struct plan *plan_new(struct arena *arena, const struct model *model, struct search search);

/* Each gives up a guess, and returns whether the plan had made it. */
bool plan_expect_race(struct plan *plan, size_t location);
bool plan_expect_cut(struct plan *plan);
bool plan_count_writes(struct plan *plan);

#endif
