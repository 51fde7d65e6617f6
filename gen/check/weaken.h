/* The minimal sets of memory orders under which a model still passes. */
#ifndef RARIFY_CHECK_WEAKEN_H
#define RARIFY_CHECK_WEAKEN_H

#include "check/input.h"
#include "check/verdict.h"

const struct verdict *check_weakening(struct escape *escape, const struct input *input,
                                      const struct choices *c);

#endif
