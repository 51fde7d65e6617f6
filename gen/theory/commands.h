/* The three parts of a step as Isabelle terms. */
#ifndef RARIFY_THEORY_COMMANDS_H
#define RARIFY_THEORY_COMMANDS_H

#include "theory/terms.h"

struct phrase term_action(const struct translator *t, const struct access *access);
struct phrase term_effect(const struct translator *t, const struct point *step);
struct phrase term_jump(const struct translator *t, const struct point *step);

#endif
