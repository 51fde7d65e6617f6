/* Control points, obligations and the sizes of clients, in words. */
#ifndef RARIFY_MODEL_DESCRIBE_H
#define RARIFY_MODEL_DESCRIBE_H

#include "model/obligations.h"

const char *describe_point(const struct model *model, const struct point *point);
const char *describe_obligation(const struct model *model, const struct obligation *o);
const char *describe_shape(struct arena *arena, const struct shape *shape);

#endif
