/* The abstract side of the plain search: all the states of the client on the object that can
 * explain a trace, in the sense of state_refines in Refinement.thy. */
#ifndef RARIFY_REFINEMENT_MATCH_H
#define RARIFY_REFINEMENT_MATCH_H

#include "refinement/refinement.h"

/* An abstract state, and the threads that have made the call which they are concretely inside. */
struct explanation {
    const struct state *state;
    state_id id;
    uint64_t performed;
};
typedef LIST(struct explanation) explanation_list;

struct matcher {
    struct arena arena;
    const struct model *abstract;
    size_t object; /* its location */
    bool is_blind; /* to views, so it finds all that the client must reckon with */
    struct store store;
    LIST(struct abstract_state *) abstract_states; /* by id */
    struct successors next;
    explanation_list found;    /* in order: of the initial state, and then of the last step */
    struct fault fault;        /* the first in a definition */
    struct refinement *result; /* which is told of a mismatch */
};

void matcher_start(struct matcher *k, const struct trial *trial, struct refinement *result);
void matcher_free(struct matcher *k);

/* The second says why the first found nothing. */
void match_step(struct matcher *k, const explanation_list *from, const struct successor *step);
void match_diagnose(struct matcher *k, const explanation_list *from, const struct successor *step);

/* Whether the object refuses the call that the thread is about to make. */
bool match_breaks_protocol(struct matcher *k, const explanation_list *from, size_t t);

/* Whether, in what was found last, a call in progress has yet to take effect, and has a false
 * `requires`. */
bool match_lacks_requirement(struct matcher *k, const struct state *c);

/* Whether the thread's call finds the lock held or the container empty, or may wait for a defined
 * object, while no call in progress has taken effect. */
bool match_waits(struct matcher *k, const explanation_list *from, const struct state *c, size_t t);

bool explanations_include(const explanation_list *larger, const explanation_list *smaller);

#endif
