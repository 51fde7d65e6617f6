/* The first few values that something takes in the explored states, in ascending order. */
#ifndef RARIFY_INDUCTION_VALUES_H
#define RARIFY_INDUCTION_VALUES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MAX_VALUES = 8 };

struct values {
    int64_t items[MAX_VALUES];
    size_t count;
    bool more;
};

static inline void values_add(struct values *values, int64_t value) {
    size_t at = 0;
    while (at < values->count && values->items[at] < value)
        at++;
    if (at < values->count && values->items[at] == value)
        return;
    values->more = values->count == MAX_VALUES;
    if (values->more)
        return;
    memmove(values->items + at + 1, values->items + at, (values->count++ - at) * sizeof value);
    values->items[at] = value;
}

#endif
