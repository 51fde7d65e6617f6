#include "semantics/datum.h"

#include "model/print.h"

#include <stdlib.h>

static int compare_items(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

struct datum datum_set_of(int64_t *items, size_t count) {
    size_t kept = 0;
    if (count > 1)
        qsort(items, count, sizeof *items, compare_items);
    for (size_t i = 0; i < count; i++)
        if (!kept || items[kept - 1] != items[i])
            items[kept++] = items[i];
    return (struct datum){.items = items, .count = kept};
}

/* How many items are smaller. */
static size_t rank(struct datum set, int64_t item) {
    size_t low = 0;
    for (size_t high = set.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (set.items[middle] < item)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool datum_has(struct datum set, int64_t item) {
    size_t at = rank(set, item);
    return at < set.count && set.items[at] == item;
}

struct datum datum_put(struct arena *arena, struct datum sequence, size_t at, int64_t item) {
    int64_t *items = NEW_ARRAY(arena, sequence.count + 1, int64_t);
    for (size_t i = 0; i < sequence.count; i++)
        items[i + (i >= at)] = sequence.items[i];
    items[at] = item;
    return (struct datum){.items = items, .count = sequence.count + 1};
}

struct datum datum_insert(struct arena *arena, struct datum set, int64_t item) {
    return datum_has(set, item) ? set : datum_put(arena, set, rank(set, item), item);
}

struct datum datum_remove(struct arena *arena, struct datum set, int64_t item) {
    if (!datum_has(set, item))
        return set;
    int64_t *items = NEW_ARRAY(arena, set.count, int64_t);
    for (size_t i = 0, at = rank(set, item); i + 1 < set.count; i++)
        items[i] = set.items[i + (i >= at)];
    return (struct datum){.items = items, .count = set.count - 1};
}

const char *datum_text(struct arena *arena, enum type type, struct datum datum) {
    if (type <= TYPE_BOOL)
        return print_value(arena, type, datum.number);
    struct text text = {.arena = arena};
    text_add(&text, type == TYPE_SET ? "{" : "[");
    for (size_t i = 0; i < datum.count; i++) {
        text_add(&text, i ? ", " : "");
        text_add_value(&text, datum.items[i]);
    }
    text_add(&text, type == TYPE_SET ? "}" : "]");
    return text_string(&text);
}

const char *datum_state_text(struct arena *arena, const struct definition *definition,
                             const struct datum *state) {
    struct text text = {.arena = arena};
    for (size_t i = 0; i < definition->states.count; i++) {
        const struct state_variable *variable = definition->states.items[i];
        text_format(&text, "%s%s = %s", i ? ", " : "", variable->name,
                    datum_text(arena, variable->type, state[i]));
    }
    return text_string(&text);
}
