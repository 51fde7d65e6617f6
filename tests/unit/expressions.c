#include "model/print.h"
#include "support.h"

static const char *body(const char *assertion) {
    return arena_format(
        &test_arena,
        "<param name='N' value='2'/><var name='x'/><var name='a' size='2' init='3, 4'/>"
        "<object name='s' spec='stack'/><define name='twice' args='v'>2 * v</define>"
        "<thread id='1' count='N'><reg name='r' init='self'/><skip label='go'/></thread>"
        "<thread id='7'><reg name='p' type='bool'/><reg name='q' init='-7'/></thread>"
        "<post><![CDATA[%s]]></post>",
        assertion);
}

static const char *reprinted(const char *assertion) {
    const struct model *model = model_of(body(assertion));
    return print_expr(model, model->post.items[0].expr);
}

/* "true", "false" or the fault, in the initial state. */
static const char *initially(const char *assertion) {
    const struct model *model = model_of(body(assertion));
    struct fault fault = {0};
    bool holds = eval(step_start(&test_arena, model, &fault), model->post.items[0].expr, &fault);
    return fault.message ? fault.message : holds ? "true" : "false";
}

static void operators_bind_as_documented(void) {
    ASSERT_SAME(reprinted("p implies p implies p"), "p implies (p implies p)");
    ASSERT_SAME(reprinted("(p or p) and not q = 1"), "(p or p) and not (q = 1)");
    ASSERT_SAME(reprinted("p or (p and p)"), "p or p and p");
    ASSERT_SAME(reprinted("q - (q - 1) = (q - q) - 1"), "q - (q - 1) = q - q - 1");
    ASSERT_SAME(reprinted("(q + 1) * -q in 1..q + 1"), "(q + 1) * -q in 1..q + 1");
}

static void the_papers_notation_means_the_same(void) {
    ASSERT_SAME(reprinted("[x = 1]_2"), "definite(2, x = 1)");
    ASSERT_SAME(reprinted("¬⟨s.pop(empty)⟩_(N - 1)"), "not possible(1, s.pop(empty))");
    ASSERT_SAME(reprinted("⟨x = 1⟩[a[1] = q]_7"), "conditional(7, x = 1, a[1] = q)");
    ASSERT_SAME(reprinted("q ≠ 1 ∧ q ≤ 2 ∨ q ≥ 3 ⟹ q ∈ {4}"),
                "q != 1 and q <= 2 or q >= 3 implies q in {4}");
    ASSERT_SAME(reprinted("written(x ∉ {1, 2})"), "written(x not in {1, 2})");
}

static void fixed_quantifiers_are_expanded(void) {
    ASSERT_SAME(reprinted("∀t ∈ 1..N: r@t = twice(t)"), "r@1 = 2 and r@2 = 4");
    ASSERT_SAME(reprinted("forall t in 1..N: t < N implies pc(t + 1) = go"), "pc(2) = go");
    ASSERT_SAME(reprinted("exists t in 1..0: r@t = 1"), "false");
    ASSERT_SAME(reprinted("exists i in 0..q: i = 3"), "exists i in 0..q: i = 3");
}

static void sums_are_expanded(void) {
    ASSERT_SAME(reprinted("q = sum t in 1..N: 2 * r@t + 1"), "q = 2 * r@1 + 2 * r@2 + 1");
    ASSERT_SAME(initially("(∑ i in {3, 1, 3}: i) = 4 and (sum i in 1..0: q) = 0"), "true");
    ASSERT_SAME(initially("forall sum in 4..4: sum div 2 = 2 and sum in {4}"), "true");
    ASSERT_CONTAINS(error_of(body("0 = sum i in 0..q: i")), "a sum ranges over a fixed set");
    ASSERT_CONTAINS(error_of(body("0 = sum i in {q, 1}: i")), "a sum ranges over a fixed set");
    ASSERT_CONTAINS(error_of(body("0 = sum i in 1..0: p")), "expected a number");
}

static void division_rounds_down(void) {
    ASSERT_SAME(initially("q div 2 = -4 and q mod 2 = 1"), "true");
    ASSERT_SAME(initially("q div -2 = 3 and q mod -2 = -1"), "true");
    ASSERT_SAME(initially("7 div -2 = -4 and 7 mod -2 = -1"), "true");
}

static void faults_are_reported(void) {
    ASSERT_SAME(initially("1 div (q + 7) = 0"), "division by zero");
    ASSERT_SAME(initially("q * 9223372036854775807 < 0"), "integer overflow");
    ASSERT_SAME(initially("q - 9223372036854775801 < 0"), "integer overflow");
    ASSERT_SAME(initially("last(a[q]) = 3"), "the index is out of range");
    ASSERT_SAME(initially("q = -7 or 1 div (q + 7) = 0"), "true");
    ASSERT_CONTAINS(error_of(body("9223372036854775807 + 1 > 0")), "integer overflow");
    ASSERT_CONTAINS(error_of(body("q = 9223372036854775808")), "64 bits");
}

static void empty_is_no_number(void) {
    ASSERT_SAME(initially("q != empty and empty != 0 and empty not in -9..9 and null = 0"), "true");
    ASSERT_CONTAINS(error_of(body("empty + 1 = 1")), "'empty' is not a number");
}

static void observations_of_the_initial_state(void) {
    ASSERT_SAME(initially("definite(1, a[1] = 4) and possible(7, a[0] < 4) and last(a[r@1]) = 4"),
                "true");
    ASSERT_SAME(initially("covered(x = 0) and written(x = 0) and seen(1, x = 0) and unique(x = 0)"),
                "true");
    ASSERT_SAME(initially("conditional(1, x = 1, x = 9) and before(x = 0, x = 1)"), "true");
    ASSERT_SAME(initially("hidden(x = 0) or conditional(1, x = 0, x = 0) or before(x = 0, x = 0)"),
                "false");
    ASSERT_SAME(initially("definite(1, s.pop(empty)) and not possible(1, s.pop(empty))"), "true");
}

static void nesting_and_size_are_limited(void) {
    struct text deep = {.arena = &test_arena};
    for (size_t i = 0; i < 5000; i++)
        text_add(&deep, "(not -");
    ASSERT_CONTAINS(error_of(body(deep.bytes)), "nested more than");
    ASSERT_CONTAINS(
        error_of(body("forall i in 1..60: forall j in 1..60: forall k in 1..60: q = i")),
        "expands to more than");
}

CU_TestInfo expression_tests[] = {TEST(operators_bind_as_documented),
                                  TEST(the_papers_notation_means_the_same),
                                  TEST(fixed_quantifiers_are_expanded),
                                  TEST(sums_are_expanded),
                                  TEST(division_rounds_down),
                                  TEST(faults_are_reported),
                                  TEST(empty_is_no_number),
                                  TEST(observations_of_the_initial_state),
                                  TEST(nesting_and_size_are_limited),
                                  CU_TEST_INFO_NULL};
