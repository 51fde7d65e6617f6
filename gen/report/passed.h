/* In words, the arguments that most general clients pass to a defined object. */
#ifndef RARIFY_REPORT_PASSED_H
#define RARIFY_REPORT_PASSED_H

#include "refinement/arguments.h"

/* NULL if no method has one. */
const char *describe_passed(struct arena *arena, const struct object_spec *spec,
                            const struct arguments *arguments);

#endif
