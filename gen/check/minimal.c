/* A tree of hitting sets: any other minimal set lacks some member of each one that is known. */
#include "check/minimal.h"

#include "base/budget.h"

#include <stdlib.h>

struct enumeration {
    struct arena *arena;
    bool (*passes)(void *context, uint64_t set);
    void *context;
    set_list minimal, passing, failing;
};

static bool includes(uint64_t larger, uint64_t smaller) {
    return !(smaller & ~larger);
}

static bool passes(struct enumeration *e, uint64_t set) {
    for (size_t i = 0; i < e->passing.count; i++)
        if (includes(set, e->passing.items[i]))
            return true;
    for (size_t i = 0; i < e->failing.count; i++)
        if (includes(e->failing.items[i], set))
            return false;
    bool result = !budget_spent() && e->passes(e->context, set);
    PUSH(e->arena, *(result ? &e->passing : &e->failing), set);
    return result;
}

static uint64_t lowest(uint64_t set) {
    return set & -set;
}

static uint64_t minimal_within(struct enumeration *e, uint64_t set) {
    for (size_t i = 0; i < e->minimal.count; i++)
        if (includes(set, e->minimal.items[i]))
            return e->minimal.items[i];
    for (uint64_t rest = set; rest; rest ^= lowest(rest))
        if (passes(e, set ^ lowest(rest)))
            set ^= lowest(rest);
    PUSH(e->arena, e->minimal, set);
    return set;
}

/* Finds those within `set` that include `required`. */
static void enumerate(struct enumeration *e, uint64_t set, uint64_t required) {
    if (budget_spent() || !passes(e, set))
        return;
    for (uint64_t rest = minimal_within(e, set) & ~required; rest; rest ^= lowest(rest)) {
        enumerate(e, set ^ lowest(rest), required);
        required |= lowest(rest);
    }
}

static int compare_sets(const void *a, const void *b) {
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    int order = __builtin_popcountll(x) - __builtin_popcountll(y);
    return order ? order : (x > y) - (x < y);
}

set_list minimal_sets(struct arena *arena, uint64_t whole,
                      bool (*test)(void *context, uint64_t set), void *context) {
    struct enumeration e = {.arena = arena, .passes = test, .context = context};
    PUSH(arena, e.passing, whole);
    enumerate(&e, whole, 0);
    SORT(e.minimal, compare_sets);
    return e.minimal;
}
