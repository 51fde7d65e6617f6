/* Seeded property tests: on random states, the symbolic semantics agrees with the concrete one. */
#include "induction/decode.h"
#include "search/store.h"
#include "states.h"
#include "support.h"

enum { STATES_PER_STEP = 12, C11_STATES_PER_STEP = 4 };

static const char program[] =
    "<var name='x'/><var name='a' size='2'/><object name='l' spec='lock'/>"
    "<object name='s' spec='stack'/><object name='q' spec='queue'/><ghost name='g' size='2'/>"
    "<thread id='1'><reg name='r'/><reg name='e'/><reg name='ok' type='bool'/>"
    "<load into='r' var='x'/><load into='r' var='a[r]' order='acquire'/>"
    "<store var='x' value='r'/><store var='a[r]' value='e' order='release'/>"
    "<fai into='r' var='x' by='2' order='acq_rel'/><swap into='r' var='a[1]' value='1' "
    "order='acquire'/>"
    "<cas into='ok' old='r' var='x' expected='1' value='2' order='release' failure='acquire'/>"
    "<if test='ok'><cas into='ok' var='a[r]' expected='r' value='0' order='acquire' weak='true'>"
    "<update ghost='g[r]' value='g[0] + 1' when='ok'/></cas></if>"
    "<assign into='r' value='(r - 5) div (e - 1) + (r - 5) mod (e - 1) * r'/>"
    "<call object='l' method='acquire'/><call object='l' method='release'/>"
    "<call object='s' method='push' args='r' order='release'/><call into='e' object='s' "
    "method='pop' order='acquire'/>"
    "<call object='q' method='enq' args='1'/><call into='e' object='q' method='deq' "
    "order='acquire'/>"
    "</thread><thread id='2'/>"
    "<post>possible(1, x = r)</post><post>definite(1, a[r] != 1)</post><post>seen(2, x > 0)</post>"
    "<post>conditional(1, x = 1, a[r] in 0..1)</post><post>conditional(2, a[0] = e, a[0] = "
    "e)</post>"
    "<post>covered(x not in {0})</post><post>hidden(a[1] = 1)</post><post>written(x = "
    "last(a[0]))</post>"
    "<post>before(x = 0, x >= 1)</post><post>unique(a[r] = 1)</post><post>e in {empty, g[r]}</post>"
    "<post>possible(2, s.pop(e))</post><post>definite(1, "
    "q.deq(e))</post><post>covered(s.pop(1))</post>"
    "<post>conditional(1, q.deq(1), x >= 0)</post><post>hidden(q.deq(1))</post><post>seen(1, "
    "s.push(1))</post>"
    "<post>conditional(2, l.release(2), x >= 0)</post><post>hidden(l.init) or "
    "covered(l.init)</post>"
    "<heap name='h' size='2'><field name='f'/></heap><ghost name='m' type='set' over='h'/>"
    "<post>forall c in h: c in m implies last(f[c]) = r</post>"
    "<post>exists c in addresses(h): forall v in values(f[c]): v in h</post>"
    "<post>items(s) = r</post><post>insertions(q) = items(q) + 1</post>"
    "<post>exists w in writes(x): front(w, a[r]) = latest(a[r]) and releasing(w)</post>"
    "<post>unmatched(front(latest(x), s))</post><post>may_write(1, x)</post>"
    "<post>e in 0..r</post>";

#define C11_DECLARATIONS "<var name='x'/><var name='d'/><var name='a' size='2'/>"
#define C11_REGISTERS "<reg name='r'/><reg name='ok' type='bool'/>"
#define C11_STEPS                                                                                  \
    "<load into='r' var='x'/><load into='r' var='a[r]' order='acquire'/>"                          \
    "<load into='r' var='x' order='seq_cst'/><load into='r' var='d' order='plain'/>"               \
    "<store var='x' value='r'/><store var='a[r]' value='1' order='release'/>"                      \
    "<store var='a[r]' value='1' order='plain'/><store var='x' value='2' order='seq_cst'/>"        \
    "<fai into='r' var='a[r]'/><fai var='a[1]' order='release'/><fai var='x' order='acquire'/>"    \
    "<swap var='a[r]' value='1' order='seq_cst'/>"                                                 \
    "<cas into='ok' var='a[r]' expected='1' value='2' order='release' failure='acquire'/>"         \
    "<cas into='ok' var='x' expected='1' value='2' order='seq_cst' weak='true'/>"                  \
    "<cas into='ok' var='x' expected='1' value='2' failure='seq_cst'/>"                            \
    "<fence order='acquire'/><fence order='release'/><fence order='acq_rel'/>"                     \
    "<fence order='seq_cst'/>"

/* These suit a client and a library alike. */
static const char *const c11_claims[] = {
    "possible(acquirable(1), x = 1)",
    "definite(released(1), a[r@1] != 1)",
    "seen(acquirable(2), d > 0)",
    "conditional(acquirable(1), x = 1, d >= 0)",
    "conditional(released(1), a[1] >= 0, x >= 0)",
    "front(released(1), x) = front(acquirable(2), x)",
    "forall w in writes(x): value(w) = 1 implies front(w, d) = latest(d)",
    "exists w in writes(a[r@1]): front(w, a[0]) >= front(1, a[0]) and not is_covered(w)",
    "releasing(front(1, x))",
    "author(latest(x)) = 1",
    "may_write(1, a[r@1])",
    "may_read(acquirable(1), d)",
    "may_read(released(1), a[1])",
    "may_store(2, a[0], 1)",
    "may_load(acquirable(2), a[r@1])",
    "may_write(1, x)",
    "may_write(latest(x), a[r@1], 2)",
    "may_write(front(1, a[r@1]), a[1])",
    "fence_after(front(1, x)) > fence_before(2)",
    "sc_before(1) >= sc_after(latest(a[r@1]))",
    "exists w in writes(x): sc_written(w) = sc_before(1)",
    "fence_before(front(1, x)) != sc_before(front(1, x))"};

enum { CLAIMS_ON_INSTANTS = 4 };

static const char *c11_claims_as(const char *open, const char *close, bool instants) {
    struct text text = {.arena = &test_arena};
    for (size_t i = 0; i < COUNT_OF(c11_claims) - (instants ? 0 : CLAIMS_ON_INSTANTS); i++)
        text_format(&text, "%s%s%s", open, c11_claims[i], close);
    return text.bytes;
}

static const struct model *under_rc20(struct model *model) {
    model_set_memory(model, &memory_rc20);
    return model_for_induction(model);
}

static const struct model *c11_client(bool instants) {
    return under_rc20(model_of(arena_format(
        &test_arena,
        C11_DECLARATIONS
        "<object name='l' spec='lock'/><object name='s' spec='stack'/><thread id='1'>" C11_REGISTERS
            C11_STEPS "<call object='l' method='acquire'/><call object='l' method='release'/>"
        "<call object='s' method='push' args='1'/><call object='s' method='pop' order='acquire'/>"
        "</thread><thread id='2'><store var='d' value='1' order='plain'/><load var='a[0]'/>"
        "<store var='a[0]' value='1' order='plain'/></thread><post>may_read(latest(l), d)</post>"
        "<post>front(latest(s), x) = latest(x)</post>%s",
        c11_claims_as("<post>", "</post>", instants))));
}

static const struct model *c11_library(void) {
    return under_rc20(model_in(
        arena_format(&test_arena,
                     "<library name='l' implements='lock'>" C11_DECLARATIONS C11_REGISTERS
                     "<method name='acquire'>" C11_STEPS "</method><method name='release'>"
                     "<store var='d' value='1' order='plain'/></method>"
                     "<invariant>view(latest(x)) >= view(latest(abstract))</invariant>"
                     "<invariant>view(acquirable(1)) >= view(released(2))</invariant>%s</library>",
                     c11_claims_as("<invariant>", "</invariant>", true))));
}

#define MEDLEY "<object name='o' spec='tests/defined/medley.xml'/><var name='d'/>"
#define MEDLEY_STEPS                                                                               \
    "<call object='o' method='put' args='r, 1'/><call object='o' method='take' into='e'/>"         \
    "<call object='o' method='has' args='r' into='ok'/>"                                           \
    "<call object='o' method='flip' args='r' into='r'/>"

static const char *const medley_claims[] = {
    "o.n + size(o.some) > length(o.row) + 1",
    "o.on",
    "r@1 in o.some",
    "front(1, o).row[r@1] = latest(o).row[0]",
    "exists x in remove(front(2, o).some, 1): x in o.some",
    "forall i in 0..length(o.row) - 1: exists j in 0..i: append(o.row, 1)[j + 1] = 1",
    "exists w in operations(o.put): argument(w, 1) = argument(w, 2) and releasing(w)",
    "forall w in operations(o): result(w) = empty or w.on or author(w) = 1",
    "result(front(1, o)) = e@1",
    "possible(1, o.put(r@1, 1))",
    "definite(1, o.has = true) or definite(1, o.init)",
    "seen(2, o.take != e@1)",
    "conditional(2, o.put, d >= 0)",
    "written(o.has(1) = ok@1)",
    "unique(o.take)",
    "before(o.flip, o.take = empty)"};

/* The last thread's id is not its number. */
static struct model *medley_client(const char *declarations, const char *steps) {
    struct text text = {.arena = &test_arena};
    text_format(&text,
                MEDLEY "<thread id='1'>" C11_REGISTERS "<reg name='e'/>" MEDLEY_STEPS
                       "%s</thread><thread id='2'/><thread id='7'/>%s",
                steps, declarations);
    for (size_t i = 0; i < COUNT_OF(medley_claims); i++)
        text_format(&text, "<post>%s</post>", medley_claims[i]);
    return model_of(text.bytes);
}

static const claim_list *claims_of(const struct model *model) {
    return model->library ? &model->library->clauses : &model->post;
}

/* Some assertion has another value symbolically than concretely. */
static term disagreement(const struct sym_state *symbolic, const struct state *state) {
    const struct logic *z = symbolic->z;
    term any = z->no;
    for (size_t i = 0; i < claims_of(state->model)->count; i++) {
        const struct expr *expr = claims_of(state->model)->items[i].expr;
        struct fault ignored = {0};
        term value = sym_eval(symbolic, expr).value;
        any = l_or(z, any, eval(state, expr, &ignored) ? l_not(z, value) : value);
    }
    return any;
}

/* Returns how many moves there were. */
static size_t compare_step(struct solver *s, const struct state *before) {
    const struct logic *z = s->z;
    const struct sym_state *after = solver_after(s, state_point(before, 0));
    struct fault ignored = {0};
    move_list moves = {0};
    term explained = z->no;
    step_moves(&test_arena, before, state_point(before, 0), &moves, &ignored);
    solver_enter(s, equals(s->before, before, NULL));
    for (size_t i = 0; i < moves.count; i++) {
        struct state *next = state_clone(&test_arena, before);
        step_apply(&test_arena, next, state_point(before, 0), &moves.items[i], &ignored);
        term reached = l_and(z, after->possible, equals(after, next, &moves.items[i]));
        CU_ASSERT(state_well_formed(next));
        CU_ASSERT_EQUAL(solver_ask(s, reached), Z3_L_TRUE);
        explained = l_or(z, explained, l_and(z, reached, l_not(z, disagreement(after, next))));
    }
    CU_ASSERT_EQUAL(solver_ask(s, l_and(z, after->possible, l_not(z, explained))), Z3_L_FALSE);
    solver_leave(s);
    return moves.count;
}

static struct solver *solver_for(const struct model *model) {
    size_t *room = NEW_ARRAY(&test_arena, model->locations.count, size_t);
    for (size_t x = 0; x < model->locations.count; x++)
        room[x] = usual_room(model->locations.items[x]->heap, OPERATIONS);
    return solver_new(model->arena, model,
                      (struct induction_limits){.room = room, .milliseconds = UINT32_MAX});
}

static void compare_steps(const struct model *model, size_t states_per_step) {
    struct solver *s = solver_for(model);
    random_seed(1);
    for (position pc = 0; pc + 1U < model->threads.items[0]->points.count; pc++) {
        size_t moves = 0;
        const struct access *access = &model->threads.items[0]->points.items[pc]->access;
        size_t states = states_per_step * (model->layout.clock && access->order & ORDER_SC ? 4 : 1);
        for (size_t i = 0; i < states || !moves; i++) {
            struct state *state = random_state(model, SIZE_MAX);
            state->pcs[0] = pc;
            moves += compare_step(s, state);
        }
    }
    solver_free(s);
}

static void steps_and_assertions_agree(void) {
    compare_steps(model_of(program), STATES_PER_STEP);
}

static void so_they_do_under_rc20(void) {
    compare_steps(c11_client(false), C11_STATES_PER_STEP);
    compare_steps(c11_client(true), C11_STATES_PER_STEP);
}

static void so_they_do_in_a_library(void) {
    compare_steps(c11_library(), C11_STATES_PER_STEP);
}

static void so_they_do_for_a_defined_object(void) {
    compare_steps(medley_client("", "<call object='o' method='flip' args='1' order='release'/>"
                                    "<call object='o' method='take' order='relaxed'/>"),
                  STATES_PER_STEP);
    compare_steps(
        under_rc20(medley_client("<post>may_write(1, d)</post><post>may_read(latest(o), d)</post>"
                                 "<post>fence_before(1) > fence_before(2)</post>"
                                 "<thread id='9'><store var='d' value='1' order='plain'/></thread>",
                                 "")),
        C11_STATES_PER_STEP);
}

/* Z3's state, decoded, is one that no claim can tell from the given one. */
static void compare_decoded(const struct solver *s, const struct state *state) {
    const struct state *decoded = sym_decode(s->before, s->answer);
    const claim_list *claims = claims_of(state->model);
    CU_ASSERT_FATAL(decoded && state_well_formed(decoded));
    for (size_t i = 0; i < claims->count; i++)
        CU_ASSERT_EQUAL(eval(decoded, claims->items[i].expr, &(struct fault){0}),
                        eval(state, claims->items[i].expr, &(struct fault){0}));
}

static void compare_well_formedness(const struct model *model, size_t trials) {
    struct solver *s = solver_for(model);
    size_t well_formed = 0;
    random_seed(2);
    for (size_t i = 0; i < trials; i++) {
        const struct state *state = random_state(model, random_below(model->locations.count));
        well_formed += state_well_formed(state);
        CU_ASSERT_EQUAL(solver_ask(s, equals(s->before, state, NULL)) == Z3_L_TRUE,
                        state_well_formed(state));
        if (state_well_formed(state))
            compare_decoded(s, state);
    }
    CU_ASSERT(well_formed > trials / 5 && well_formed < 4 * trials / 5);
    solver_free(s);
}

static void well_formedness_agrees(void) {
    compare_well_formedness(model_of(program), 400);
    compare_well_formedness(c11_client(true), 100);
    compare_well_formedness(medley_client("", ""), 100);
}

static void compare_packed(const struct model *model) {
    struct state *copy = state_new(&test_arena, model);
    struct packer *packer = store_whole(&test_arena, model).packer;
    random_seed(3);
    for (size_t i = 0; i < 200; i++) {
        struct state *state = random_state(model, SIZE_MAX);
        size_t ops = state->starts[state->locations];
        state->slots[0] = i % 2 ? INT64_MAX - (int64_t)i : (int64_t)i - INT64_MAX;
        unpack(packer, pack(packer, state), &test_arena, copy);
        CU_ASSERT(!memcmp(copy->slots, state->slots, model->slots * sizeof(int64_t)));
        CU_ASSERT(!memcmp(copy->tviews, state->tviews,
                          model->layout.rows * state->stride * sizeof(position)));
        CU_ASSERT(!memcmp(copy->mviews, state->mviews, ops * state->stride * sizeof(position)));
        for (size_t j = 0; j < ops; j++) {
            const struct op *a = &copy->ops[j], *b = &state->ops[j];
            CU_ASSERT(a->value == b->value && a->source == b->source && a->kind == b->kind &&
                      a->author == b->author && a->releasing == b->releasing &&
                      a->covered == b->covered);
        }
    }
}

static void packing_loses_nothing(void) {
    compare_packed(model_of(program));
    compare_packed(c11_client(true));
}

CU_TestInfo symbolic_tests[] = {TEST(steps_and_assertions_agree),
                                TEST(so_they_do_under_rc20),
                                TEST(so_they_do_in_a_library),
                                TEST(so_they_do_for_a_defined_object),
                                TEST(well_formedness_agrees),
                                TEST(packing_loses_nothing),
                                CU_TEST_INFO_NULL};
