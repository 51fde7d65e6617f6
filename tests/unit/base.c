#include "base/hash.h"
#include "base/status.h"
#include "support.h"

static void near_misses_are_suggested(void) {
    const char *words[] = {"release", "relaxed", "acquire", "x"};
    string_list names = {words, COUNT_OF(words), 0};
    ASSERT_CONTAINS(did_you_mean(&test_arena, "relase", &names), "'release'");
    ASSERT_CONTAINS(did_you_mean(&test_arena, "acqiure", &names), "'acquire'");
    ASSERT_CONTAINS(did_you_mean(&test_arena, "X", &names), "'x'");
    ASSERT_SAME(did_you_mean(&test_arena, "y", &names), "");
    ASSERT_SAME(did_you_mean(&test_arena, "seq_cst", &names), "");
}

static void carets_count_characters(void) {
    const struct source *source = source_of("first\n\té ≤ bad\n");
    ASSERT_SAME(diagnostic_text(&test_arena, &(struct diagnostic){source, {14, 17}, "error", "no"}),
                "test:2:6: error: no\n\té ≤ bad\n\t    ^~~\n");
}

static void a_long_line_is_cut_around_the_caret(void) {
    const struct source *source =
        source_of(arena_format(&test_arena, "%*s!%*s", 5000, "", 5000, ""));
    const char *message =
        diagnostic_text(&test_arena, &(struct diagnostic){source, {5000, 5001}, "error", "no"});
    ASSERT_CONTAINS(message, "test:1:5001:");
    CU_ASSERT(strlen(message) < 500);
}

static void a_table_keeps_everything(void) {
    struct table table = {0};
    char *keys[500];
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        keys[i] = arena_format(&test_arena, "key%zu", i);
        table_set(&test_arena, &table, keys[i], keys[i]);
    }
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        CU_ASSERT_PTR_EQUAL(table_get(&table, arena_format(&test_arena, "key%zu", i)), keys[i]);
    CU_ASSERT_PTR_NULL(table_get(&table, "key"));
}

/* Ledgers and generated files store these. */
static void hashes_are_stable(void) {
    ASSERT_SAME(hash_hex(&test_arena, hash_string("", 0)), "2d06800538d394c2");
    CU_ASSERT_EQUAL(hash_lines("a\r\nb\r\n", 0), hash_lines("a\nb\n", 0));
    CU_ASSERT_NOT_EQUAL(hash_lines("a\nb\n", 0), hash_lines("ab\n", 0));
    CU_ASSERT_NOT_EQUAL(hash_both(1, 2), hash_both(2, 1));
}

static void the_worst_status_wins(void) {
    CU_ASSERT_EQUAL(status_worst(STATUS_INCONCLUSIVE, STATUS_FAILS), STATUS_FAILS);
    CU_ASSERT_EQUAL(status_worst(STATUS_BAD_INPUT, STATUS_FAILS), STATUS_BAD_INPUT);
    CU_ASSERT_EQUAL(status_worst(STATUS_HOLDS, STATUS_INCONCLUSIVE), STATUS_INCONCLUSIVE);
}

CU_TestInfo base_tests[] = {TEST(near_misses_are_suggested),
                            TEST(carets_count_characters),
                            TEST(a_long_line_is_cut_around_the_caret),
                            TEST(a_table_keeps_everything),
                            TEST(hashes_are_stable),
                            TEST(the_worst_status_wins),
                            CU_TEST_INFO_NULL};
