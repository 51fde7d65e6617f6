/* From an input to its verdicts. */
#ifndef RARIFY_CHECK_CHECK_H
#define RARIFY_CHECK_CHECK_H

#include "check/input.h"
#include "check/verdict.h"

/* A client gets one verdict. A library gets one on its refinement, and then one on its simulation.
 * A repair that is found is also added to the model. The listener may be NULL. */
verdict_list check_input(struct escape *escape, const struct input *input, const struct choices *c,
                         const struct listener *listener);

/* What is inferred is added to the model. */
const struct verdict *check_inference(struct escape *escape, const struct input *input,
                                      const struct choices *c);

const struct verdict *check_outcomes(struct escape *escape, const struct input *input,
                                     const struct choices *c);

/* Whether release sequences might undo this verdict, because it is a refutation without them. */
bool wants_second_opinion(const struct verdict *v);

/* Takes the verdict of the same check with them. */
void add_second_opinion(struct verdict *v, const struct verdict *in_c11);

#endif
