#include "support.h"
#include "template/template.h"
#include "theory/forms.h"

struct rendering {
    const char *template, *result;
    json_t *data;
};

static void render(struct escape *escape, void *context) {
    struct rendering *r = context;
    r->result = template_render(escape, source_of(r->template), r->data);
}

/* The result, or the error. */
static const char *rendered(const char *template) {
    struct rendering r = {template, NULL,
                          json_pack("{ss si sb s[] s[{ss}{ss}]}", "text", "{{n}}", "n", 7, "no", 0,
                                    "none", "list", "x", "a", "x", "b")};
    const struct diagnostic *error = attempt(&test_arena, render, &r);
    json_decref(r.data);
    return error ? diagnostic_text(&test_arena, error) : r.result;
}

static void values_and_sections(void) {
    ASSERT_SAME(rendered("{{n}} {{text}}"), "7 {{n}}");
    ASSERT_SAME(rendered("{{#list}}{{x}}{{n}}{{^last}}, {{/last}}{{/list}}"), "a7, b7");
    ASSERT_SAME(rendered("{{#no}}a{{/no}}{{^no}}b{{/no}}{{#none}}c{{/none}}{{^none}}d{{/none}}"),
                "bd");
    ASSERT_SAME(rendered("{{! note }}\n  {{#list}}\n{{x}}\n{{/list}}\nend\n"), "a\nb\nend\n");
}

static void errors_name_their_line(void) {
    ASSERT_CONTAINS(rendered("\n{{nope}}"), "test:2:1: error: the template has no value 'nope'");
    ASSERT_CONTAINS(rendered("\n {{#list}}"), "test:2:2: error: this section is not closed");
    ASSERT_CONTAINS(rendered("{{#list}}{{/no}}"), "does not close");
    ASSERT_CONTAINS(rendered("{{ n"), "malformed");
    ASSERT_CONTAINS(rendered("{{list}}"), "can only start a section");
}

static void long_lines_break_outside_parentheses(void) {
    ASSERT_SAME(wrap_lines(&test_arena, "  aaaa bbbb cccc (d e f) gg\nh\n", 20),
                "  aaaa bbbb cccc\n    (d e f) gg\nh\n");
    ASSERT_SAME(wrap_lines(&test_arena, "unbreakable_word next", 10), "unbreakable_word\n  next");
}

static void prose_cannot_leave_its_cartouche(void) {
    ASSERT_SAME(isabelle_prose(&test_arena, "\\<close> @{term x} › é ∧\\"),
                "\\ <close> @ {term x} U+203A é ∧\\ ");
}

CU_TestInfo template_tests[] = {TEST(values_and_sections), TEST(errors_name_their_line),
                                TEST(long_lines_break_outside_parentheses),
                                TEST(prose_cannot_leave_its_cartouche), CU_TEST_INFO_NULL};
