/* The concrete state that a Z3 model gives to a symbolic one. */
#ifndef RARIFY_INDUCTION_DECODE_H
#define RARIFY_INDUCTION_DECODE_H

#include "induction/symbolic.h"

/* NULL if a number is too large. */
struct state *sym_decode(const struct sym_state *state, Z3_model model);

/* The same for the state before a growth. That after it is decoded too. */
struct state *sym_decode_growth(const struct sym_state *grown, Z3_model model,
                                struct state **after);

#endif
