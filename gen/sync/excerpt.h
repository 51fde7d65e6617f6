/* A theory of theorems, cut down to some of its obligations. */
#ifndef RARIFY_SYNC_EXCERPT_H
#define RARIFY_SYNC_EXCERPT_H

#include "base/arena.h"

/* The theory without the lemmas and theorems that those named do not cite, and with an audit of
 * the named alone. What is left stays on its line. */
const char *theory_excerpt(struct arena *arena, const char *theory, const string_list *names);

#endif
