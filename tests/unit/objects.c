/* The stack's and the queue's timelines, written as `init@3 push(2)@2 push(1)@1`. */
#include "base/pattern.h"
#include "model/print.h"
#include "semantics/container.h"
#include "support.h"

#include <stdlib.h>

/* Three threads, each about to make the call. */
static struct state *timeline_of(const char *spec, const char *call, const char *timeline) {
    static struct pattern entry = {.text = " ?(\\w+)(?:\\((\\w+)\\))?(?:@(\\d))?"};
    const struct model *model = model_of(arena_format(
        &test_arena,
        "<object name='c' spec='%s'/><thread id='1' count='3'><call object='c' %s/></thread>", spec,
        call));
    struct state *state = state_new(&test_arena, model);
    struct match m;
    for (size_t at = 0, i = 0; pattern_match(&entry, timeline, strlen(timeline), at, &m);
         at = m.groups[0].end, i++) {
        const char *name = span_text(&test_arena, timeline, m.groups[1]);
        const char *value = span_text(&test_arena, timeline, m.groups[2]);
        struct op op = {.value = strtol(value, NULL, 10)};
        op.kind = same(name, "push") || same(name, "enq") ? KIND_PUT
                  : same(value, "empty")                  ? KIND_MISS
                                                          : KIND_TAKE;
        for (position j = 1; op.kind == KIND_TAKE && j < i; j++)
            if (state->ops[j].kind == KIND_PUT && state->ops[j].value == op.value) {
                state->ops[j].covered = true;
                op.source = j;
            }
        if (i)
            state_insert(&test_arena, state, 0, i, op);
        if (m.last == 3)
            state_tview(state, (size_t)(timeline[m.groups[3].start] - '1'))[0] = (position)i;
    }
    return state;
}

/* Each thread's next results as value:position, or only the positions. */
static const char *next_calls(const char *spec, const char *call, const char *timeline) {
    const struct state *state = timeline_of(spec, call, timeline);
    struct text out = {.arena = &test_arena};
    move_list moves = {0};
    struct fault fault = {0};
    CU_ASSERT(state_well_formed(state));
    for (size_t t = 0; t < 3; t++) {
        step_moves(&test_arena, state, state_point(state, t), &moves, &fault);
        text_add(&out, t ? " |" : "");
        for (size_t i = moves.count; i-- > 0;) {
            const struct move *move = &moves.items[i];
            if (move->op.kind == KIND_PUT)
                text_format(&out, " %u", move->at);
            else
                text_format(&out, " %s:%u", print_value(&test_arena, TYPE_INT, move->result),
                            move->at);
        }
    }
    return text_string(&out) + 1;
}

static void results_of_the_next_pop(void) {
    const char *pop = "method='pop'";
    ASSERT_SAME(next_calls("stack", pop, "init@3 push(2)@2 push(1)@1"),
                "1:3 | 2:2 1:3 | empty:1 2:2 1:3");
    ASSERT_SAME(next_calls("stack", pop, "init push(2)@2 pop(2)@3 push(1)@1"),
                "1:4 | empty:3 1:4 | empty:3 1:4");
    ASSERT_SAME(next_calls("stack", pop, "init@3 push(2)@2 push(1) pop(1)@1"),
                "2:4 | 2:2 2:4 | empty:1 2:2 2:4");
}

static void results_of_the_next_dequeue(void) {
    const char *deq = "method='deq'";
    ASSERT_SAME(next_calls("queue", deq, "init@3 enq(1)@1 enq(2)@2"),
                "1:2 1:3 | 1:3 | empty:1 1:2 1:3");
    ASSERT_SAME(next_calls("queue", deq, "init@3 enq(1)@1 enq(2) deq(1)@2"),
                "2:4 | 2:4 | empty:1 2:4");
}

static void an_insertion_keeps_the_matching(void) {
    const char *push = "method='push' args='9'", *enq = "method='enq' args='9'";
    ASSERT_SAME(next_calls("stack", push, "init@1 pop(empty)@2 push(1)@3 pop(1)"), "2 4 | 2 4 | 4");
    ASSERT_SAME(next_calls("queue", enq, "init@1 deq(empty)@2 enq(1)@3 deq(1)"), "3 4 | 3 4 | 3 4");
}

static void illegal_histories_are_not_well_formed(void) {
    CU_ASSERT_FALSE(
        state_well_formed(timeline_of("stack", "method='pop'", "init push(1) pop(empty) pop(1)")));
    CU_ASSERT_FALSE(
        state_well_formed(timeline_of("stack", "method='pop'", "init push(1) push(2) pop(1)")));
    CU_ASSERT_FALSE(
        state_well_formed(timeline_of("queue", "method='deq'", "init enq(1) enq(2) deq(2)")));
    CU_ASSERT_FALSE(state_well_formed(timeline_of("queue", "method='deq'", "init deq(1)")));
}

CU_TestInfo object_tests[] = {TEST(results_of_the_next_pop), TEST(results_of_the_next_dequeue),
                              TEST(an_insertion_keeps_the_matching),
                              TEST(illegal_histories_are_not_well_formed), CU_TEST_INFO_NULL};
