/* Counterexamples to induction for a library's simulation relation. */
#ifndef RARIFY_INDUCTION_SIMULATION_H
#define RARIFY_INDUCTION_SIMULATION_H

#include "induction/induction.h"

/* Exploring the library found no failure, which settles the initial obligations. */
struct induction simulation_check(const struct model *library, struct induction_limits limits);

#endif
