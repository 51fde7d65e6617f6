/* The concrete state that a Z3 model gives to a symbolic one. */
#ifndef RARIFY_INDUCTION_DECODE_H
#define RARIFY_INDUCTION_DECODE_H

#include "induction/symbolic.h"
#include "semantics/eval.h"

/* NULL if a number is too large. */
struct state *sym_decode(const struct sym_state *state, Z3_model model);

/* The same for the state before a growth. That after it is decoded too. */
struct state *sym_decode_growth(const struct sym_state *grown, Z3_model model,
                                struct state **after);

/* Likewise a state of a defined object, and a call without its result. */
const struct datum *sym_decode_object(const struct logic *z, const struct definition *definition,
                                      const struct sym_datum *state, Z3_model model);
bool sym_decode_call(const struct logic *z, const struct method *method,
                     const struct sym_call *call, Z3_model model, struct invocation *decoded);

#endif
