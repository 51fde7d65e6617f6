/* The three parts of a step as Isabelle terms. */
#ifndef RARIFY_THEORY_COMMANDS_H
#define RARIFY_THEORY_COMMANDS_H

#include "theory/terms.h"

struct phrase term_action(const struct translator *t, const struct access *access);
struct phrase term_effect(const struct translator *t, const struct point *step);
struct phrase term_jump(const struct translator *t, const struct point *step);

/* The one number that a call passes. */
struct phrase term_call_argument(const struct translator *t, const struct access *call);

/* The assertion that a call to a defined method meets its `requires`. */
struct phrase term_call_is_permitted(const struct translator *t, const struct access *call,
                                     struct phrase caller);

#endif
