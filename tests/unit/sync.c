#include "support.h"
#include "sync/ledger.h"
#include "sync/scanner.h"

static uint64_t hash_of(const char *theory) {
    command_list commands = theory_scan_text(&test_arena, theory);
    return commands_hash(&commands);
}

static void comments_and_layout_do_not_count(void) {
    uint64_t plain = hash_of("lemma a: \"x = y\" by simp");
    CU_ASSERT_EQUAL(
        hash_of("text \\<open>a ‹b› lemma\\<close> lemma (* (* sorry *) *) a :\n\"x  =\n y\" "
                "\\<comment> ‹why› by simp"),
        plain);
    CU_ASSERT_NOT_EQUAL(hash_of("lemma a: \"x = z\" by simp"), plain);
    CU_ASSERT_NOT_EQUAL(hash_of("lemma a: \"(*) x = y\" by simp"),
                        hash_of("lemma a: \"(*) x = z\" by simp"));
}

static void commands_and_proofs_are_found(void) {
    command_list all =
        theory_scan_text(&test_arena, "theory T imports \"A-1.C\" B begin\n"
                                      "lemma one [simp]: \"sorry end\" by auto (* sorry *)\n"
                                      "theorem two: P apply simp sorry end");
    CU_ASSERT_EQUAL_FATAL(all.count, 4);
    string_list imports = theory_imports(&test_arena, &all);
    ASSERT_SAME(join(&test_arena, &imports, " "), "A-1.C B");
    ASSERT_SAME(all.items[1].name, "one");
    ASSERT_SAME(all.items[1].words.items[all.items[1].proof].text, "by");
    CU_ASSERT_FALSE(command_is_unfinished(&all.items[1]));
    CU_ASSERT(command_is_lemma(&all.items[2]) && command_is_unfinished(&all.items[2]));
    ASSERT_SAME(all.items[3].keyword, "end");
}

struct parsing {
    const char *text;
    struct ledger ledger;
};

static void parse(struct escape *escape, void *context) {
    struct parsing *p = context;
    p->ledger = ledger_parse(escape, source_of(p->text));
}

static const char *sample_ledger(void) {
    struct ledger ledger = {0};
    entry_list entries = {0};
    PUSH(&test_arena, entries, ((struct entry){"m", "post", RULING_DEFINITION, 4, 0, 0, NULL}));
    PUSH(&test_arena, entries,
         ((struct entry){"m", "final", RULING_FAILED, 1, 2, UINT64_MAX, "Isabelle 1"}));
    ledger_replace(&test_arena, &ledger, "m", entries);
    return ledger_print(&test_arena, &ledger);
}

static void a_ledger_reads_back(void) {
    struct parsing p = {.text = sample_ledger()};
    CU_ASSERT_PTR_NULL(attempt(&test_arena, parse, &p));
    ASSERT_SAME(ledger_print(&test_arena, &p.ledger), p.text);
    entry_list found = ledger_find(&p.ledger, "m", "final");
    CU_ASSERT(found.count == 1 && found.items[0].ruling == RULING_FAILED &&
              found.items[0].library == UINT64_MAX);
    CU_ASSERT_EQUAL(ledger_find(&p.ledger, "other", "final").count, 0);
}

static void every_changed_character_is_noticed(void) {
    const char *text = sample_ledger();
    for (size_t i = 0; text[i]; i++) {
        char *damaged = arena_format(&test_arena, "%s", text);
        damaged[i] = damaged[i] == '3' ? '4' : '3';
        CU_ASSERT_PTR_NOT_NULL(attempt(&test_arena, parse, &(struct parsing){.text = damaged}));
    }
}

CU_TestInfo sync_tests[] = {TEST(comments_and_layout_do_not_count),
                            TEST(commands_and_proofs_are_found), TEST(a_ledger_reads_back),
                            TEST(every_changed_character_is_noticed), CU_TEST_INFO_NULL};
