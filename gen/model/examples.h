/* The arguments with which the search of a simulation calls the methods of a defined object. */
#ifndef RARIFY_MODEL_EXAMPLES_H
#define RARIFY_MODEL_EXAMPLES_H

#include "model/object_spec.h"

#include <stdint.h>

enum { MOST_EXAMPLE_VALUES = 5 };

struct examples {
    size_t count; /* 0 unless the object is defined and some method has an argument */
    int64_t values[MOST_EXAMPLE_VALUES]; /* in ascending order */
};

/* 1, 2 and the definition's constants, of which those that an argument is compared with come first.
 */
struct examples examples_for(const struct object_spec *spec);

/* How many lists of arguments a method gets, and the n-th of them. Several arguments are all equal,
 * or else neighbours among the values. */
size_t examples_count(const struct examples *examples, const struct method *method);
void examples_fill(const struct examples *examples, const struct method *method, size_t n,
                   int64_t *arguments);

#endif
