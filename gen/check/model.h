/* The checks of one lowered model: a client, or a library with a few threads and its simulation. */
#ifndef RARIFY_CHECK_MODEL_H
#define RARIFY_CHECK_MODEL_H

#include "check/input.h"
#include "check/verdict.h"

/* INDUCTION_CHECKED, or why it would not be. */
enum induction_fate induction_fate_of(const struct model *model, const struct choices *c);

/* The executions, and then induction. `calls` is for a library. */
struct verdict *model_check(const struct model *model, const struct choices *c, size_t calls);

/* The executions alone, under a memory model that has no logic. A trace need not be a shortest. */
struct verdict *model_explore(const struct model *model, const struct choices *c);

/* Completes the outline, or finds one, and adds that to the model. */
struct verdict *model_infer(struct model *model, const struct choices *c);

/* The final states, whatever the assertions say. */
struct verdict *model_outcomes(const struct model *model, const struct choices *c);

#endif
