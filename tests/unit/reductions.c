/* A search with reductions must find what one without them finds. */
#include "check/verdict.h"
#include "support.h"

#include <stdlib.h>

enum { PROGRAMS = 1000, LARGEST = 3000 };

/* More programs are tried if $RARIFY_PROGRAMS says so. */
static size_t program_count(void) {
    const char *wanted = getenv("RARIFY_PROGRAMS");
    return wanted ? strtoul(wanted, NULL, 10) : PROGRAMS;
}

static struct search search_for(bool claims) {
    return (struct search){.check_claims = claims, .jobs = 1, .limits = {LARGEST, 100}};
}

static const char *outcomes_of(const struct exploration *x) {
    struct state *state = state_new(&test_arena, x->model);
    string_list rows = {0}, distinct = {0};
    for (size_t i = 0; i < x->finals.count; i++) {
        struct text row = {.arena = &test_arena};
        store_load(&x->store, &test_arena, x->finals.items[i], state);
        for (size_t j = 0; j < x->search.observed.count; j++)
            text_format(
                &row, "%lld ",
                (long long)eval(state, x->search.observed.items[j].expr, &(struct fault){0}));
        text_add(&row, state->race.has_happened ? "raced" : "");
        PUSH(&test_arena, rows, text_string(&row));
    }
    SORT(rows, compare_strings);
    for (size_t i = 0; i < rows.count; i++)
        if (!i || !same(rows.items[i - 1], rows.items[i]))
            PUSH(&test_arena, distinct, rows.items[i]);
    return join(&test_arena, &distinct, "|");
}

/* All that a command would report of it, apart from its size and its trace. */
static const char *summary_of(const struct exploration *x) {
    struct text text = {.arena = &test_arena};
    if (x->failure.kind)
        return "fails";
    for (size_t y = 0; x->search.wants_longest && y < x->model->locations.count; y++)
        text_format(&text, "longest %zu, ", x->longest[y]);
    text_format(&text, "cut %d, full %d, ends %d, reached ", x->cut, x->full, x->finals.count > 0);
    for (size_t i = 0; i < x->model->points.count; i++)
        text_add(&text, x->reached[i] ? "1" : "0");
    text_format(&text, ", outcomes %s", outcomes_of(x));
    return text.bytes;
}

static bool can_move(const struct state *state) {
    struct successors next = {.arena = &test_arena, .bound = SIZE_MAX};
    for (size_t t = 0; t < state->model->threads.count && !next.count; t++)
        successors_of(&next, state, t);
    return next.count;
}

/* The trace is made by the plain semantics, so only its end can be wrong. */
static bool ends_in_its_failure(const struct failure *f) {
    const struct state *last = f->trace.last;
    struct successors next = {.arena = &test_arena, .bound = SIZE_MAX};
    if (f->point && state_point(last, f->point->thread->index) != f->point)
        return false;
    if (f->kind == FAILURE_RACE) {
        size_t marked = 0;
        for (size_t i = 0; i < f->trace.steps.count; i++)
            marked += f->trace.steps.items[i].races;
        return last->race.has_happened && marked == 2;
    }
    if (f->claim)
        return !eval(last, f->claim->expr, &(struct fault){0}) &&
               (f->kind != FAILURE_POST || state_finished(last));
    if (f->kind == FAILURE_FAULT && f->point)
        successors_of(&next, last, f->point->thread->index);
    return f->kind == FAILURE_FAULT ? !f->point || next.fault.message
                                    : f->point && !point_is_end(f->point) &&
                                          can_move(last) == (f->kind == FAILURE_STUCK);
}

struct tally {
    size_t compared, failing, whole_states, reduced_states;
};

static void compare(const char *xml, const struct model *model, struct search search,
                    struct tally *tally) {
    struct exploration *whole = explore_once(model, search);
    unsigned choices[] = {REDUCE_ALL, 1U << random_below(4),
                          1 + (unsigned)random_below(REDUCE_ALL)};
    struct coverage coverage = coverage_of_search(whole);
    for (size_t i = 0; i < COUNT_OF(choices) && !coverage_is_doubtful(&coverage); i++) {
        search.reductions = choices[i];
        struct exploration *x = explore_once(model, search);
        if (!x->stopped) {
            const char *setting = arena_format(&test_arena, "%s with %u: ", xml, choices[i]);
            ASSERT_SAME(arena_format(&test_arena, "%s%s", setting, summary_of(x)),
                        arena_format(&test_arena, "%s%s", setting, summary_of(whole)));
            CU_ASSERT(!x->failure.kind || ends_in_its_failure(&x->failure));
        }
        if (!i && !x->stopped) {
            tally->compared++;
            tally->failing += x->failure.kind != FAILURE_NONE;
            tally->whole_states += whole->store.count;
            tally->reduced_states += x->store.count;
        }
        store_free(&x->store);
    }
    store_free(&whole->store);
}

static struct tally compare_programs(uint64_t seed, struct search search,
                                     enum program_level level) {
    struct tally tally = {0};
    random_seed(seed);
    for (size_t i = 0; i < program_count(); i++) {
        const char *xml = random_program(search.check_claims && random_below(3), level);
        struct model *model = model_of(xml);
        if (random_below(2))
            model_set_memory(model, level && random_below(2) ? &memory_rc20 : &memory_rc11);
        search.wants_longest = !random_below(4);
        search.observed = search.check_claims ? (claim_list){0} : model_columns(model);
        for (size_t j = 0; !search.check_claims && j < model->post.count; j++)
            PUSH(&test_arena, search.observed, model->post.items[j]);
        compare(xml, model, search, &tally);
        arena_free(&test_arena);
    }
    CU_ASSERT(tally.compared > program_count() / 2);
    CU_ASSERT(tally.reduced_states <
              tally.whole_states * (level == PROGRAM_WITH_TOPICS ? 90 : 75) / 100);
    return tally;
}

static void outcomes_are_the_same(void) {
    struct tally tally = compare_programs(1, search_for(false), PROGRAM_OF_RAR);
    CU_ASSERT(tally.failing < tally.compared / 10);
}

static void claims_fail_alike(void) {
    struct tally tally = compare_programs(2, search_for(true), PROGRAM_OF_RAR);
    CU_ASSERT(tally.failing > tally.compared / 10 && tally.failing < tally.compared * 2 / 3);
}

static void threads_are_stuck_alike(void) {
    struct search search = search_for(true);
    search.check_termination = true;
    struct tally tally = compare_programs(3, search, PROGRAM_OF_RAR);
    CU_ASSERT(tally.failing > tally.compared / 10 && tally.failing < tally.compared * 2 / 3);
}

static void so_it_is_with_fences_races_and_sc(void) {
    struct search search = search_for(true);
    compare_programs(4, search_for(false), PROGRAM_OF_C11);
    struct tally tally = compare_programs(5, search, PROGRAM_OF_C11);
    CU_ASSERT(tally.failing > tally.compared / 10 && tally.failing < tally.compared * 3 / 4);
    search.check_termination = true;
    compare_programs(6, search, PROGRAM_OF_C11);
}

static void so_it_is_with_fence_views_permissions_and_instants(void) {
    compare_programs(7, search_for(false), PROGRAM_WITH_TOPICS);
    struct tally tally = compare_programs(8, search_for(true), PROGRAM_WITH_TOPICS);
    CU_ASSERT(tally.failing > tally.compared / 10 && tally.failing < tally.compared * 3 / 4);
}

#define PUBLISHER(more)                                                                            \
    "<var name='x'/><var name='y'/><var name='z'/><thread id='1'><store var='y' value='1'/>"       \
    "<store var='x' value='1' order='release'/>" more "</thread><thread id='2'><reg name='r'/>"

/* Failures that random programs seldom have. Each needs a read that could be taken for idle. */
static void no_read_that_matters_is_dropped(void) {
    static const char *const programs[] = {
        PUBLISHER("<store var='x' value='2'/>") "<do until='r = 2'><load into='r' var='x' "
                                                "order='acquire'/></do></thread>"
                                                "<post>not definite(2, y = 1)</post>",
        PUBLISHER("") "<load var='x' order='acquire'/><store var='z' value='1'/></thread>"
                      "<invariant>definite(2, y = 1) implies last(z) = 1</invariant>",
        PUBLISHER("") "<reg name='n'/><do until='r = 1'><assign into='n' value='(n + 1) mod 3'/>"
                      "<load into='r' var='x'/></do></thread><post>n = 1</post>"};
    struct search search = search_for(true);
    search.reductions = REDUCE_ALL;
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        struct exploration *x = explore_once(model_of(programs[i]), search);
        CU_ASSERT(x->failure.claim && ends_in_its_failure(&x->failure));
        store_free(&x->store);
    }
}

static void states_have_the_same_numbers_on_any_cores(void) {
    const struct model *model =
        model_of("<var name='x'/><thread id='1' count='4'><reg name='r'/>"
                 "<store var='x' value='self'/><load into='r' var='x'/></thread>");
    struct search search = {.jobs = 1, .limits = {SIZE_MAX, 100}};
    struct exploration *one = explore(model, search);
    search.jobs = 5;
    struct exploration *five = explore(model, search);
    size_t count = one->store.count;
    CU_ASSERT_FATAL(count > 2000 && five->store.count == count);
    CU_ASSERT(!memcmp(one->store.bytes, five->store.bytes, one->store.starts[count]));
    CU_ASSERT(!memcmp(one->store.parents, five->store.parents, count * sizeof(state_id)));
    store_free(&one->store);
    store_free(&five->store);
}

CU_TestInfo reduction_tests[] = {TEST(outcomes_are_the_same),
                                 TEST(claims_fail_alike),
                                 TEST(threads_are_stuck_alike),
                                 TEST(so_it_is_with_fences_races_and_sc),
                                 TEST(so_it_is_with_fence_views_permissions_and_instants),
                                 TEST(no_read_that_matters_is_dropped),
                                 TEST(states_have_the_same_numbers_on_any_cores),
                                 CU_TEST_INFO_NULL};
