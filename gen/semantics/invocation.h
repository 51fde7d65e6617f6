/* What an operation of a defined object says of its call.
 *
 * Its value is one number that stands for the result, the arguments and, if the definition reads
 * callers, the caller's id. Equal calls have equal numbers, so whatever copies, packs or compares
 * operations needs no more than the kind and the value. The initial operation has the value 0. */
#ifndef RARIFY_SEMANTICS_INVOCATION_H
#define RARIFY_SEMANTICS_INVOCATION_H

#include "model/definition.h"
#include "semantics/state.h"

struct invocation {
    const struct method *method; /* NULL for the initial operation */
    int64_t caller;              /* a thread's id; an operation keeps it only if it is read */
    int64_t result;              /* `empty` if there is none; Booleans are 1 and 0 */
    int64_t arguments[MAX_ARITY];
};

/* With a kind and a value only. The method is a defined one. */
struct op invocation_op(const struct invocation *call);

/* The arguments that the method lacks are 0. */
struct invocation invocation_of(const struct definition *definition, const struct op *op);

/* "init", "enq(1)", "deq = 5" or "put(1, 2) = true", which are subjects too. */
const char *invocation_text(struct arena *arena, const struct invocation *call);

#endif
