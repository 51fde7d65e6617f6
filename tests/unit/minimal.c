#include "check/minimal.h"

#include "support.h"

enum { BITS = 7, SETS = 1 << BITS };

/* A set passes if it includes one of the generators. */
struct oracle {
    uint64_t generators[4];
    size_t asked[SETS];
};

static bool holds(const struct oracle *o, uint64_t set) {
    for (size_t i = 0; i < COUNT_OF(o->generators); i++)
        if (!(o->generators[i] & ~set))
            return true;
    return false;
}

static bool ask(void *context, uint64_t set) {
    struct oracle *o = context;
    CU_ASSERT_EQUAL(o->asked[set]++, 0);
    return holds(o, set);
}

static void finds_what_trying_every_set_finds(void) {
    random_seed(1);
    for (size_t round = 0; round < 100; round++) {
        struct oracle o = {0};
        for (size_t i = 0; i < COUNT_OF(o.generators); i++)
            o.generators[i] = random_below(SETS);
        set_list found = minimal_sets(&test_arena, SETS - 1, ask, &o);
        for (uint64_t set = 0; set < SETS; set++) {
            size_t expected = holds(&o, set), listed = 0;
            for (size_t bit = 0; bit < BITS; bit++)
                expected = expected && !(set >> bit & 1 && holds(&o, set ^ (uint64_t)1 << bit));
            for (size_t i = 0; i < found.count; i++)
                listed += found.items[i] == set;
            CU_ASSERT_EQUAL(listed, expected);
        }
    }
}

CU_TestInfo minimal_tests[] = {TEST(finds_what_trying_every_set_finds), CU_TEST_INFO_NULL};
