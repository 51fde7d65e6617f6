/* The parts of a state that claims look at. No reduction may lose or reorder a change to them. */
#ifndef RARIFY_SEARCH_WATCH_H
#define RARIFY_SEARCH_WATCH_H

#include "model/model.h"

struct watch {
    bool *regs;          /* by a register's first slot */
    bool *timelines;     /* by location */
    bool *latest;        /* by location: only the value of its last write */
    uint64_t pcs, views; /* a bit for each thread */
};

struct watch watch_new(struct arena *arena, const struct model *model);

/* The registers of `owner`, which may be NULL, are left out. */
void watch_expr(struct watch *watch, const struct expr *expr, const struct thread *owner);
void watch_claims(struct watch *watch, const claim_list *claims);

/* Whether they read nothing but constants and this thread's registers. */
bool claims_are_private(const claim_list *claims, const struct thread *thread);

#endif
