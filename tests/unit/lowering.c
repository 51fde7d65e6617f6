#include "model/obligations.h"
#include "model/print.h"
#include "support.h"

static const struct model *thread_of(const char *statements) {
    return model_of(arena_format(&test_arena,
                                 "<thread id='1'><reg name='p' type='bool'/>"
                                 "<reg name='q' type='bool'/>%s</thread>",
                                 statements));
}

static void add_jumps(struct text *out, const struct model *model, const jump_list *jumps) {
    for (size_t i = 0; i < jumps->count; i++) {
        const struct jump *jump = &jumps->items[i];
        text_format(out, "%s%s%zu%s", jump->condition ? print_expr(model, jump->condition) : "",
                    jump->condition ? "?" : "", jump->target + 1, jump->condition ? " " : "");
    }
}

/* The jumps from the entry and from each point, separated by bars. */
static const char *flow(const char *statements) {
    const struct model *model = thread_of(statements);
    struct text out = {.arena = &test_arena};
    add_jumps(&out, model, &model->threads.items[0]->entry);
    for (size_t i = 0; i + 1 < model->points.count; i++) {
        text_add(&out, " | ");
        add_jumps(&out, model, &model->points.items[i]->jumps);
    }
    return text_string(&out);
}

static void a_test_belongs_to_the_step_before(void) {
    ASSERT_SAME(flow("<skip/><if test='p'><skip/></if>"), "1 | p?2 3 | 3");
    ASSERT_SAME(flow("<if test='p'><skip/><else><skip/></else></if>"), "p?1 2 | 3 | 3");
    ASSERT_SAME(flow("<if test='p'><skip/></if><else><skip/></else>"), "p?1 2 | 3 | 3");
    ASSERT_SAME(flow("<while test='p'><skip/></while>"), "p?1 2 | p?1 2");
    ASSERT_SAME(flow("<do until='p'><skip/></do>"), "1 | not p?1 2");
    ASSERT_SAME(flow("<do until='p'><do until='q'><skip/></do><skip/></do>"),
                "1 | not q?1 2 | not p?1 3");
    ASSERT_SAME(flow("<if test='p'><if test='q'><skip/></if></if><skip/>"), "p and q?1 2 | 2 | 3");
}

static void an_assertion_or_a_label_makes_it_a_step(void) {
    ASSERT_SAME(flow("<assert>q</assert><if test='p'><skip/></if>"), "1 | p?2 3 | 3");
    ASSERT_SAME(flow("<while test='p' label='top'><skip/></while>"), "1 | p?2 3 | 1");
    ASSERT_SAME(flow("<do until='p'><skip/><assert>q</assert></do>"), "1 | 2 | not p?1 3");
    ASSERT_SAME(flow("<assert>q</assert><do until='p'><skip/></do>"), "1 | not p?1 2");
    ASSERT_SAME(flow("<if test='p'><skip/><assert>q</assert></if>"), "p?1 3 | 2 | 3");
}

static void no_loop_goes_round_without_a_step(void) {
    ASSERT_SAME(flow("<while test='p'/>"), "p?1 2 | p?1 2");
    ASSERT_SAME(flow("<while test='p' label='w'/>"), "1 | p?1 2");
    ASSERT_SAME(flow("<do until='p'><if test='q'><skip/></if></do>"),
                "q?1 2 | 2 | not p and q?1 not p?2 3");
}

static const char *names(const char *first_thread) {
    const struct model *model = model_of(arena_format(
        &test_arena, "<thread id='1'>%s</thread><thread id='2'><assert>true</assert></thread>",
        first_thread));
    obligation_list list = obligations_of(&test_arena, model);
    string_list all = {0};
    for (size_t i = 0; i < list.count; i++)
        PUSH(&test_arena, all, list.items[i].name);
    return join(&test_arena, &all, " ");
}

static void obligations_are_named_by_label(void) {
    ASSERT_SAME(
        names("<skip label='cs'/>"),
        "initial_invariant initial_t1 initial_t2 local_t1_cs interference_t1_cs_t2_end final");
    ASSERT_CONTAINS(names("<skip/><skip label='cs'/>"),
                    "local_t1_1 interference_t1_1_t2_end local_t1_cs interference_t1_cs_t2_end");
    ASSERT_CONTAINS(names("<skip label='a_t2_b'/>"), "interference_t1_a_t''2_b_t2_end");
}

static void different_names_stay_different(void) {
    ASSERT_SAME(mangle(&test_arena, "foo_1"), "foo_1");
    ASSERT_SAME(mangle(&test_arena, "x_"), "x_'");
    ASSERT_SAME(mangle(&test_arena, "r_update"), "r_update'");
    ASSERT_SAME(mangle(&test_arena, "é"), "'e9'");
}

CU_TestInfo lowering_tests[] = {
    TEST(a_test_belongs_to_the_step_before), TEST(an_assertion_or_a_label_makes_it_a_step),
    TEST(no_loop_goes_round_without_a_step), TEST(obligations_are_named_by_label),
    TEST(different_names_stay_different),    CU_TEST_INFO_NULL};
