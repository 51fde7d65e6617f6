/* Counterexamples to induction: well-formed states, reachable or not, that falsify an obligation.
 */
#ifndef RARIFY_CHECK_INDUCTION_H
#define RARIFY_CHECK_INDUCTION_H

#include "check/explore.h"
#include "check/solver.h"

/* It has been replayed on the concrete semantics. For the final obligation there is no step. */
struct counterexample {
    const struct obligation *obligation;
    struct trace_step step;
    const struct claim *claim; /* that is false afterwards */
    const struct point
        *claimed; /* the claim's point, or NULL for an invariant or the postcondition */
};

struct induction {
    obligation_list obligations;
    LIST(struct counterexample) counterexamples;
    LIST(const struct obligation *)
    undecided; /* Z3 gave no answer, or none that could be replayed */
    LIST(const struct point *) contradictory; /* no well-formed state satisfies the precondition */
};

/* A bound that leaves room for every timeline of a short execution, and one operation more. */
size_t induction_default_bound(const struct exploration *x);

/* The exploration found no failure, so it has settled the initial obligations. */
struct induction induction_check(const struct exploration *x, struct induction_limits limits);

#endif
