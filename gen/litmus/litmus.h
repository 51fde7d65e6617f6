/* herd's C litmus tests. A test is translated into a model, which is then read like any other. */
#ifndef RARIFY_LITMUS_LITMUS_H
#define RARIFY_LITMUS_LITMUS_H

#include "base/diagnostic.h"

struct litmus {
    const char *name; /* in full: the model's own may be shortened */
    const char *xml;
};

/* Fails at the first thing that is malformed, or outside RC11 RAR. */
struct litmus litmus_translate(struct escape *escape, const struct source *file);

#endif
