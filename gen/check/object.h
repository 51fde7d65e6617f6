/* The check of a definition, by itself or as a part of an input that names it. */
#ifndef RARIFY_CHECK_OBJECT_H
#define RARIFY_CHECK_OBJECT_H

#include "check/input.h"
#include "check/verdict.h"

const struct verdict *definition_check(const struct input *input, const struct choices *c);

/* The refutation of the first definition that the input relies on whose invariants are false; or
 * NULL. */
const struct verdict *definition_refuted(const struct input *input);

/* The verdict on the first definition of a client or a library whose invariants are not known to be
 * inductive; or NULL. */
const struct verdict *definition_doubted(const struct model *user, const struct choices *c);

#endif
