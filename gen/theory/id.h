/* The names of theories. */
#ifndef RARIFY_THEORY_ID_H
#define RARIFY_THEORY_ID_H

#include "model/model.h"

/* What stands for the model in the names of its theories, which are also file names. It is the
 * model's name if that is plain, and otherwise has a hash of the name at its end. */
const char *theory_id(const struct model *model);

#endif
