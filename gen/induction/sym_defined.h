/* The behaviour of a defined object on symbolic timelines. This mirrors semantics/defined.h. */
#ifndef RARIFY_INDUCTION_SYM_DEFINED_H
#define RARIFY_INDUCTION_SYM_DEFINED_H

#include "induction/symbolic.h"

/* What a call does in one state. */
struct sym_effect {
    term is_allowed; /* by its `requires` and its `until` */
    struct sym_value result;
    const struct sym_datum *after;
};

struct sym_effect sym_perform(const struct logic *z, const struct method *method,
                              const struct sym_datum *state, const struct sym_call *call);

/* Any state with the invariants and at most this many items in each set and sequence, if what it
 * adds to `premise` holds. */
const struct sym_datum *sym_any_object_state(const struct logic *z,
                                             const struct definition *definition, size_t room,
                                             term *premise);

/* Gives a new timeline its history, and returns what makes it well-formed. */
term sym_new_history(const struct sym_state *state, size_t x);

/* The call that the step makes on x. A library's abstract call goes at the end. */
struct sym_move sym_defined_move(const struct sym_state *before, const struct point *step, size_t x,
                                 const struct sym_request *request);

#endif
