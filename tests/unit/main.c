#include "check/definitions.h"
#include "support.h"
#include "xml/xml.h"

#include <CUnit/Basic.h>
#include <stdlib.h>

struct arena test_arena;

const struct source *source_of(const char *text) {
    return source_new(&test_arena, "test", text, strlen(text));
}

struct loading {
    const char *text;
    struct model *model;
};

static void load(struct escape *escape, void *context) {
    struct loading *loading = context;
    const struct tree *tree = xml_read(escape, source_of(loading->text));
    setting_list none = {0};
    definitions_resolve(escape, tree, &none);
    loading->model = lower(
        escape, tree, (struct instance){.objects = all_objects, .settings = &none, .threads = 2});
}

static const char *as_model(const char *body) {
    return arena_format(&test_arena, "<model name='m'>%s</model>", body);
}

struct model *model_in(const char *text) {
    struct loading loading = {text, NULL};
    const struct diagnostic *error = attempt(&test_arena, load, &loading);
    if (error) {
        fputs(diagnostic_text(&test_arena, error), stderr);
        abort();
    }
    return loading.model;
}

struct model *model_of(const char *body) {
    return model_in(as_model(body));
}

const char *error_of(const char *body) {
    const struct diagnostic *error =
        attempt(&test_arena, load, &(struct loading){as_model(body), NULL});
    return error ? diagnostic_text(&test_arena, error) : "no error";
}

static uint64_t random_state;

void random_seed(uint64_t seed) {
    random_state = seed;
}

size_t random_below(size_t limit) {
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(random_state >> 33) % limit;
}

void assert_text(const char *actual, const char *expected, bool whole, const char *file,
                 unsigned line) {
    bool ok = actual && (whole ? same(actual, expected) : strstr(actual, expected) != NULL);
    const char *message = arena_format(&test_arena, "expected \"%s\", got \"%s\"", expected,
                                       actual ? actual : "NULL");
    CU_assertImplementation(ok, line, message, file, "", CU_FALSE);
}

static void empty_arena(void) {
    arena_free(&test_arena);
}

int main(void) {
    CU_SuiteInfo suites[] = {{"base", NULL, NULL, NULL, empty_arena, base_tests},
                             {"expressions", NULL, NULL, NULL, empty_arena, expression_tests},
                             {"lowering", NULL, NULL, NULL, empty_arena, lowering_tests},
                             {"objects", NULL, NULL, NULL, empty_arena, object_tests},
                             {"symbolic", NULL, NULL, NULL, empty_arena, symbolic_tests},
                             {"templates", NULL, NULL, NULL, empty_arena, template_tests},
                             {"sync", NULL, NULL, NULL, empty_arena, sync_tests},
                             {"reductions", NULL, NULL, NULL, empty_arena, reduction_tests},
                             {"simulations", NULL, NULL, NULL, empty_arena, simulation_tests},
                             {"minimal", NULL, NULL, NULL, empty_arena, minimal_tests},
                             {"instants", NULL, NULL, NULL, empty_arena, instant_tests},
                             CU_SUITE_INFO_NULL};
    if (CU_initialize_registry() != CUE_SUCCESS || CU_register_suites(suites) != CUE_SUCCESS)
        return EXIT_FAILURE;
    CU_basic_run_tests();
    unsigned failures = CU_get_number_of_failures();
    CU_cleanup_registry();
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
