/* One history of a defined object, for the reduced search.
 *
 * Operations before which no call can go any more are summed up: by the state after them, and by a
 * relic for each that may still be a partner. Only the later ones are listed. In place of a view,
 * an operation carries the tokens that whoever acquires from it must have seen. */
#ifndef RARIFY_REFINEMENT_PAST_H
#define RARIFY_REFINEMENT_PAST_H

#include "refinement/bonds.h"
#include "search/packing.h"
#include "semantics/defined.h"

/* What the histories of one search have in common.
 *
 * Short of PLACE_ANYWHERE, an operation is spent once a call that changes the state has picked it
 * by its marks, and cannot be acquired from again. With PLACE_REMOVALS_FIRST, a call with a result
 * goes as early as that result allows, unless it puts arguments into the state. */
struct canon {
    const struct traits *traits;
    bond_list bonds;
    size_t threads;
    int64_t ids[MAX_THREADS];
    enum placement placement;
    bool has_shadows;
    bool goes_early;   /* some call may go before the end */
    bool only_queries; /* and then it is a query, which leaves nothing behind but a viewfront */
};

/* The threads are those of the model. Only a general client may need shadows. */
const struct canon *canon_new(struct arena *arena, const struct traits *traits,
                              const struct model *model, enum placement placement, bool is_general);

struct load {
    uint64_t tokens;
    bool is_spent;
};

/* It stands for all the earlier operations that have these marks, or for the last of them. */
struct relic {
    size_t bond;
    const struct datum *marks;
    struct load load;
};

struct entry {
    const struct invocation *call;
    struct load load;
    bool is_repeated;          /* it stands for several, so it must go on changing nothing */
    uint64_t implied;          /* the tokens that its own makes needless; this is not packed */
    const struct datum *after; /* the state */
};

struct past {
    bool is_shadow; /* it has no tokens, and only shows what the client must reckon with */
    const struct datum *state;
    LIST(struct relic) relics;
    LIST(struct entry) entries;
    uint8_t fronts[MAX_THREADS + 1]; /* how many entries lie behind each; the last is the baton's */
    uint64_t performed;
    int64_t *results; /* by thread */
};
typedef LIST(struct past *) past_list;

/* A call that is about to take effect. */
struct bid {
    const struct invocation *call;
    size_t thread;
    enum order order;
    uint64_t token;
    uint64_t implied, seen; /* the tokens that its thread had seen at the call, and has by now */
};

/* Whatever is made lives in the arena. A fault is the definition's. */
struct workshop {
    struct arena *arena;
    const struct canon *canon;
    struct fault fault;
    uint64_t ended; /* the threads whose viewfronts no longer count */
};

struct past *past_start(struct workshop *w, bool is_shadow);
const struct datum *past_last_state(const struct past *past);
uint64_t past_tokens(const struct past *past);

/* Adds a history for each way in which the call can take effect. */
void past_extend(struct workshop *w, const struct past *past, const struct bid *bid,
                 past_list *results);

/* Thread `order[t]` takes the place, and the id, of thread t. */
struct past *past_reordered(struct workshop *w, const struct past *past, const uint64_t *order);

/* Sums up what it can. */
void past_settle(struct workshop *w, struct past *past);

#endif
