/* The instants of the logic against the reaches, which decide RC11, on seeded programs. */
#include "search/explore.h"
#include "support.h"

#include <stdlib.h>

enum { PROGRAMS = 150, LARGEST = 20000, LOCATIONS = 2 };

enum family { FENCES_ONLY, ALL_SC, MIXED };

static const char *order_for(enum family family, const char *weaker) {
    if (family == ALL_SC || (family == MIXED && random_below(2)))
        return "seq_cst";
    return random_below(4) ? "relaxed" : weaker;
}

/* Each store has a value of its own, and each read a register, so an outcome tells the execution.
 */
static void add_access(struct text *xml, enum family family, size_t x, size_t n, size_t value) {
    size_t kind = random_below(n ? 10 : 16);
    if (kind == 0) {
        text_format(xml, "<swap into='r%zu' var='x[%zu]' value='%zu' order='%s'/>", n, x, value,
                    order_for(family, "acq_rel"));
    } else if (kind == 1) {
        text_format(xml, "<cas old='r%zu' var='x[%zu]' expected='0' value='%zu' order='%s'", n, x,
                    value, order_for(family, "release"));
        text_format(xml, " failure='%s'/>", order_for(family, "acquire"));
    } else if (kind < 7) {
        text_format(xml, "<load into='r%zu' var='x[%zu]' order='%s'/>", n, x,
                    order_for(family, "acquire"));
    } else {
        text_format(xml, "<store var='x[%zu]' value='%zu' order='%s'/>", x, value,
                    order_for(family, "release"));
    }
}

static struct model *random_test(enum family family) {
    struct text xml = {.arena = &test_arena};
    size_t threads = 2 + random_below(2), value = 0;
    text_format(&xml, "<var name='x' size='%d'/>", LOCATIONS);
    for (size_t t = 0; t < threads; t++) {
        text_format(&xml, "<thread id='%zu'><reg name='r0'/><reg name='r1'/><reg name='r2'/>", t);
        size_t count = threads == 2 ? 2 + random_below(2) : t < 2 ? 2 : 1 + random_below(2);
        for (size_t n = 0, x = t; n < count; n++, x += random_below(6) != 0) {
            if (n && family != ALL_SC && random_below(family == MIXED ? 2 : 8))
                text_add(&xml, "<fence order='seq_cst'/>");
            add_access(&xml, family, x % LOCATIONS, n, ++value);
        }
        text_add(&xml, "</thread>");
    }
    text_add(&xml, "<post>last(x[0]) = last(x[1])</post>");
    return model_of(xml.bytes);
}

struct rules {
    bool reaches, instants, all_instants;
};

/* They are sorted and distinct. There are none if the search is too large. */
static string_list outcomes_under(struct model *model, struct rules rules) {
    model->has_no_reaches = !rules.reaches;
    model->kept_topics = rules.instants ? TOPIC_INSTANTS : 0;
    model->keeps_all_instants = rules.all_instants;
    model_set_memory(model, &memory_rc20);
    claim_list columns = model_columns(model);
    struct exploration *x = explore_once(
        model, (struct search){.observed = columns, .jobs = 1, .limits = {LARGEST, 100}});
    struct state *state = state_new(&test_arena, model);
    string_list rows = {0}, distinct = {0};
    for (size_t i = 0; !x->stopped && i < x->finals.count; i++) {
        struct text row = {.arena = &test_arena};
        store_load(&x->store, &test_arena, x->finals.items[i], state);
        CU_ASSERT(state_well_formed(state));
        for (size_t j = 0; j < columns.count; j++)
            text_format(&row, "%d ", (int)eval(state, columns.items[j].expr, &(struct fault){0}));
        PUSH(&test_arena, rows, text_string(&row));
    }
    store_free(&x->store);
    SORT(rows, compare_strings);
    for (size_t i = 0; i < rows.count; i++)
        if (!i || !same(rows.items[i - 1], rows.items[i]))
            PUSH(&test_arena, distinct, rows.items[i]);
    return distinct;
}

static void compare_family(enum family family) {
    static const struct rules others[] = {
        {false, true, false}, {false, true, true}, {true, true, false}};
    size_t compared = 0, restricted = 0;
    random_seed(family);
    for (size_t i = 0; i < PROGRAMS; i++) {
        struct model *model = random_test(family);
        string_list allowed = outcomes_under(model, (struct rules){.reaches = true});
        struct rules rules = others[i % COUNT_OF(others)];
        string_list found = outcomes_under(model, rules);
        for (size_t j = 0; found.count && j < allowed.count; j++)
            CU_ASSERT(list_contains(&found, allowed.items[j]));
        if (found.count && (family != MIXED || rules.reaches))
            CU_ASSERT_EQUAL(found.count, allowed.count);
        compared += found.count != 0;
        restricted += found.count && found.count < outcomes_under(model, (struct rules){0}).count;
        arena_free(&test_arena);
    }
    CU_ASSERT(compared > PROGRAMS * 9 / 10 && restricted > PROGRAMS / 10);
}

static void instants_are_exact_for_sc_fences(void) {
    compare_family(FENCES_ONLY);
}

static void instants_are_exact_if_all_accesses_are_sc(void) {
    compare_family(ALL_SC);
}

static void instants_allow_all_that_rc11_does(void) {
    compare_family(MIXED);
}

CU_TestInfo instant_tests[] = {TEST(instants_are_exact_for_sc_fences),
                               TEST(instants_are_exact_if_all_accesses_are_sc),
                               TEST(instants_allow_all_that_rc11_does), CU_TEST_INFO_NULL};
