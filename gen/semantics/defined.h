/* The behaviour of a defined object on concrete timelines, as docs/objects.md gives it. eval.h has
 * its states. Results live in the arena, and faults have spans in the definition's source. */
#ifndef RARIFY_SEMANTICS_DEFINED_H
#define RARIFY_SEMANTICS_DEFINED_H

#include "semantics/eval.h"
#include "semantics/object.h"

extern const struct object_rules defined_rules;

/* These four are about a call in this state before it, and ignore the call's `result`. The first
 * gives the first `requires` that is false, or NULL. */
const struct claim *defined_broken_requirement(struct arena *arena, const struct datum *state,
                                               const struct invocation *call, struct fault *fault);
bool defined_until(struct arena *arena, const struct datum *state, const struct invocation *call,
                   struct fault *fault);
bool defined_allows(struct arena *arena, const struct datum *state, const struct invocation *call,
                    struct fault *fault); /* by both of those */
int64_t defined_result(struct arena *arena, const struct datum *state,
                       const struct invocation *call, struct fault *fault);

/* The first invariant that is false, or NULL. */
const struct claim *defined_broken_invariant(struct arena *arena,
                                             const struct definition *definition,
                                             const struct datum *state, struct fault *fault);

/* By position, below `at`: the partners of this call, if it goes directly before the operation that
 * is now at `at`, or to the end. They follow from the timeline, so a move does not list them. */
const bool *defined_partners(struct arena *arena, struct timeline timeline, size_t at,
                             const struct invocation *call, struct fault *fault);

/* An operation of a history, and the state after it. The first of a history has no call. */
struct moment {
    const struct invocation *call;
    const struct datum *state;
};

/* Sets those partners that one element gives to a call after the first `at` moments. */
void defined_mark_partners(struct arena *arena, const struct synchronisation *s,
                           const struct moment *past, size_t at, const struct invocation *call,
                           bool *partners, struct fault *fault);

#endif
