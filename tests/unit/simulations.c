/* A simulation gets the same verdict with any reductions, and on any number of cores. */
#include "base/files.h"
#include "base/hash.h"
#include "check/model.h"
#include "support.h"
#include "xml/xml.h"

#include <stdlib.h>

enum { MUTANTS = 4, THREADS = 3 };

struct specimen {
    const char *path;
    size_t calls, induction_bound;
};

static const struct specimen locks[] = {{"models/sequence_lock.xml", 4, 0},
                                        {"models/test_and_set_lock.xml", 4, 0},
                                        {"models/ticket_lock.xml", 4, 0},
                                        {"tests/libraries/wrapped_lock.xml", 4, 0}},
                             stack = {"models/treiber_stack.xml", 2, 3},
                             composed = {"tests/libraries/locked_stack.xml", 2, 0};

/* More are tried of each library if $RARIFY_MUTANTS says so. */
static size_t mutant_count(void) {
    const char *wanted = getenv("RARIFY_MUTANTS");
    return wanted ? strtoul(wanted, NULL, 10) : MUTANTS;
}

struct loading {
    const char *path, *text;
    struct model *model;
};

static void read_text(struct escape *escape, void *context) {
    struct loading *loading = context;
    loading->text = file_read(escape, loading->path)->text;
}

static const char *text_of(const struct specimen *specimen) {
    struct loading loading = {.path = specimen->path};
    CU_ASSERT_FATAL(!attempt(&test_arena, read_text, &loading));
    return loading.text;
}

static void load(struct escape *escape, void *context) {
    struct loading *loading = context;
    struct setting nodes = {"NODES", 2, false};
    loading->model = lower(escape, xml_read(escape, source_of(loading->text)),
                           (struct instance){.objects = all_objects,
                                             .settings = &(setting_list){&nodes, 1, 1},
                                             .threads = THREADS});
}

/* NULL if it has an error. */
static const struct model *library_of(const char *text) {
    struct loading loading = {.text = text};
    return attempt(&test_arena, load, &loading) ? NULL : loading.model;
}

static const char *spliced(const char *text, const char *from, const char *to, const char *new) {
    return arena_format(&test_arena, "%.*s%s%s", (int)(from - text), text, new, to);
}

static const char *replaced(const char *text, const char *old, const char *new) {
    const char *from = strstr(text, old);
    CU_ASSERT_FATAL(from != NULL);
    return spliced(text, from, from + strlen(old), new);
}

/* An edit replaces `old`, and with `end` everything up to the next of those. */
static const struct edit {
    const char *old, *end, *new;
} edits[] = {{"<assert>", "</assert>", ""},
             {"<clause ", "</clause>", ""},
             {"<assert>", " and ", "<assert>"},
             {" and ", NULL, " or "},
             {" and ", NULL, " or true and "},
             {" implies", NULL, " and false implies"},
             {" = ", NULL, " != "},
             {" = ", NULL, " ≤ "},
             {" ≤ ", NULL, " ≥ "},
             {" ≤ ", NULL, " = "},
             {" + ", NULL, " - "},
             {"not ", NULL, ""},
             {" order=\"", "\"", ""}};

/* NULL if the edit that it drew has no place. */
static const char *mutant_of(const char *text) {
    const struct edit *edit = &edits[random_below(COUNT_OF(edits))];
    string_list places = {0};
    for (const char *at = strstr(text, edit->old); at; at = strstr(at + 1, edit->old))
        PUSH(&test_arena, places, at);
    if (!places.count)
        return NULL;
    const char *from = places.items[random_below(places.count)], *to = from + strlen(edit->old);
    if (!edit->end)
        return spliced(text, from, to, edit->new);
    to = strstr(to, edit->end);
    return to ? spliced(text, from, to + strlen(edit->end), edit->new) : NULL;
}

static void describe_state(struct text *text, const struct state *state) {
    struct store store = store_whole(&test_arena, state->model);
    struct packed packed = pack(store.packer, state);
    text_format(text, " %s", hash_hex(&test_arena, store_hash(packed)));
}

/* What must not depend on the reductions. */
static const char *findings_of(const struct verdict *v) {
    struct text text = {.arena = &test_arena};
    text_format(&text, "result %d, failure %d", verdict_result(v), v->failure.kind);
    if (v->failure.kind) {
        text_format(&text, " of %s after %zu steps, shortest %d",
                    v->failure.claim ? v->failure.claim->name : v->failure.fault.message,
                    v->failure.trace.steps.count, !v->failure.trace.may_be_long);
        describe_state(&text, v->failure.trace.last);
        return text_string(&text);
    }
    text_format(&text, ", cut %d, full %d, unreached %zu, undecided %zu, room",
                v->coverage.cut_by_bound, v->coverage.cut_by_heap, v->vacuity.unreached.count,
                v->induction.undecided.count);
    for (size_t x = 0; v->limits.room && x < v->model->locations.count; x++)
        text_format(&text, " %zu", v->limits.room[x]);
    for (size_t i = 0; i < v->induction.counterexamples.count; i++)
        text_format(&text, ", %s", v->induction.counterexamples.items[i].obligation->name);
    return text_string(&text);
}

/* What must not depend on the cores. */
static const char *evidence_of(const struct verdict *v) {
    struct text text = {.arena = &test_arena};
    text_format(&text, "%s, %zu states", findings_of(v), v->coverage.states);
    for (size_t i = 0; i < v->induction.counterexamples.count; i++)
        describe_state(&text, v->induction.counterexamples.items[i].before);
    return text_string(&text);
}

static const struct verdict *verdict_with(const struct model *model,
                                          const struct specimen *specimen, unsigned reductions,
                                          size_t jobs, bool induction) {
    struct choices c = {.search = {.reductions = reductions,
                                   .jobs = jobs,
                                   .limits = {DEFAULT_MAX_STATES, DEFAULT_MAX_MEBIBYTES}},
                        .induction_bound = specimen->induction_bound,
                        .solver_milliseconds = UINT32_MAX,
                        .no_induction = !induction};
    return model_check(model, &c, specimen->calls);
}

static void assert_alike(const char *text, const char *actual, const char *expected) {
    if (!same(actual, expected))
        fputs(text, stderr);
    ASSERT_SAME(actual, expected);
}

static enum result compare(const char *text, const struct specimen *specimen) {
    const struct model *model = library_of(text);
    const struct verdict *whole = verdict_with(model, specimen, 0, 1, true),
                         *one = verdict_with(model, specimen, REDUCE_ALL, 1, true),
                         *many = verdict_with(model, specimen, REDUCE_ALL, 5, true);
    assert_alike(text, findings_of(one), findings_of(whole));
    assert_alike(text, evidence_of(many), evidence_of(one));
    return verdict_result(whole);
}

static void compare_mutants(const struct specimen *specimen, size_t *results) {
    for (size_t count = 0; count < mutant_count();) {
        const char *text = mutant_of(text_of(specimen));
        if (text && library_of(text)) {
            results[compare(text, specimen)]++;
            count++;
        }
        arena_free(&test_arena);
    }
}

static void mutants_get_the_same_verdicts(void) {
    size_t results[RESULT_SKIPPED + 1] = {0};
    random_seed(4);
    compare_mutants(&stack, results);
    for (size_t i = 0; i < COUNT_OF(locks); i++)
        compare_mutants(&locks[i], results);
    compare_mutants(&composed, results);
    CU_ASSERT(results[RESULT_HOLDS] && results[RESULT_REFUTED] && results[RESULT_NOT_INDUCTIVE]);
}

static const char *with_clause(const struct specimen *specimen, const char *clause) {
    return replaced(
        text_of(specimen), "<simulation>",
        arena_format(&test_arena, "<simulation><clause name='probe'>%s</clause>", clause));
}

/* Each clause looks at something that a reduction would otherwise lose or change. */
static void what_a_clause_reads_is_kept(void) {
    static const struct {
        const struct specimen *specimen;
        bool is_true;
        const char *clause;
    } probes[] = {
        {&stack, false, "forall t in threads: pc(t) = idle implies top@t = 0"},
        {&stack, true, "forall t in threads: pc(t) = push_end implies ok@t and v@t = given@t"},
        {&stack, false, "forall t in threads: pc(t) != pop_end"},
        {&stack, false, "forall t in threads: pc(t) = answer implies v@t != 1"},
        {&stack, false, "forall t in threads: pc(t) = push_end implies last(Top) != null"},
        {&stack, false,
         "forall t in threads: forall u in threads: pc(t) = push_end implies pc(u) != answer"},
        {&stack, false, "forall t in threads: result@t = empty or pc(t) = idle"},
        {&stack, false, "forall w in writes(nxt[1]): value(front(w, val[1])) = 0"},
        {&stack, true,
         "forall w in writes(nxt[1]): author(w) != 0 implies value(front(w, val[1])) != 0"},
        {&stack, true, "forall t in threads: pc(t) = link implies author(latest(val[n@t])) = t"},
        {&stack, true,
         "forall t in threads: pc(t) = fetch implies front(t, abstract) = latest(abstract)"},
        {&locks[1], true, "forall t in threads: holds(t) implies author(latest(word)) = t"},
        {&locks[1], false, "author(latest(abstract)) != 3"},
        {&locks[1], false,
         "forall t in threads: forall u in threads: t > u and pc(t) = idle implies pc(u) = idle"},
        {&locks[1], false,
         "forall t in threads: length(abstract) = 1 and pc(t) = set implies exists u in threads: u "
         "!= t and (pc(u) != idle or view(t) ≤ view(u))"},
        {&locks[1], true, "forall t in threads: holds(t) implies t ≤ 3"},
        {&locks[2], false,
         "forall t in threads: forall u in threads: t > u and pc(u) = wait implies not holds(t)"},
        {&locks[2], false, "forall t in threads: holds(t) implies mine@t + 1 = t"}};
    for (size_t i = 0; i < COUNT_OF(probes); i++) {
        const struct specimen *specimen = probes[i].specimen;
        const struct model *model = library_of(with_clause(specimen, probes[i].clause));
        assert_alike(probes[i].clause, model ? "read" : "not read", "read");
        if (!model)
            continue;
        const struct verdict *whole = verdict_with(model, specimen, 0, 1, false);
        assert_alike(probes[i].clause, whole->failure.kind ? "false" : "true",
                     probes[i].is_true ? "true" : "false");
        assert_alike(probes[i].clause,
                     findings_of(verdict_with(model, specimen, REDUCE_ALL, 1, false)),
                     findings_of(whole));
    }
}

static void each_reduction_saves_states(void) {
    const struct model *model = library_of(text_of(&locks[0]));
    size_t whole = verdict_with(model, &locks[0], 0, 1, false)->coverage.states;
    for (unsigned reduction = 1; reduction < REDUCE_ALL; reduction *= 2)
        CU_ASSERT(verdict_with(model, &locks[0], reduction, 1, false)->coverage.states < whole);
}

CU_TestInfo simulation_tests[] = {TEST(mutants_get_the_same_verdicts),
                                  TEST(what_a_clause_reads_is_kept),
                                  TEST(each_reduction_saves_states), CU_TEST_INFO_NULL};
