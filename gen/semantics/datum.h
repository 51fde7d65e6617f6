/* The values of a defined object's states. They are never changed, so they share their items. */
#ifndef RARIFY_SEMANTICS_DATUM_H
#define RARIFY_SEMANTICS_DATUM_H

#include "model/definition.h"

/* A number or a Boolean; or the items of a sequence, or those of a set in ascending order. A state
 * of the object is an array of these, by the index of each state variable. */
struct datum {
    int64_t number;
    const int64_t *items;
    size_t count;
};

struct datum datum_set_of(int64_t *items, size_t count); /* which it sorts in place */
bool datum_has(struct datum set, int64_t item);
struct datum datum_insert(struct arena *arena, struct datum set, int64_t item);
struct datum datum_remove(struct arena *arena, struct datum set, int64_t item);
struct datum datum_put(struct arena *arena, struct datum sequence, size_t at, int64_t item);

/* "3", "true", "{1, 2}" or "[2, 1]". */
const char *datum_text(struct arena *arena, enum type type, struct datum datum);

/* "items = [1], taken = 0". */
const char *datum_state_text(struct arena *arena, const struct definition *definition,
                             const struct datum *state);

#endif
