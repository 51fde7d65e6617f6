/* herd's C litmus tests, as syntax trees whose positions are in the test. */
#ifndef RARIFY_LITMUS_LITMUS_H
#define RARIFY_LITMUS_LITMUS_H

#include "syntax/tree.h"

/* Fails at the first thing that is malformed, or outside RC11 RAR. */
const struct tree *litmus_read(struct escape *escape, const struct source *file);

#endif
