#include "check/weaken.h"

#include "check/check.h"
#include "check/library.h"
#include "check/minimal.h"
#include "check/model.h"

struct weakener {
    struct escape *escape;
    const struct input *input;
    const struct choices *choices;
    struct verdict *verdict;
    struct weakening_part *part;
    uint64_t whole;
    uint64_t indispensable; /* the orders without which the whole is refuted */
};

static enum demand demand_of(const struct model *model) {
    return model->library            ? DEMAND_REFINEMENT
           : model->post.count       ? DEMAND_POST
           : model->invariants.count ? DEMAND_INVARIANTS
                                     : DEMAND_ASSERTIONS;
}

/* What a client must still do is its demand. The rest of it is its outline. */
static void set_outline_aside(struct model *model) {
    for (size_t i = 0; demand_of(model) != DEMAND_ASSERTIONS && i < model->points.count; i++)
        model->points.items[i]->assertions.count = 0;
    if (model->post.count)
        model->invariants.count = 0;
}

static struct verdict *try_demand(struct escape *escape, const struct weakener *w, uint64_t kept,
                                  const struct memory_model *memory) {
    struct variant variant = {memory, &(struct relaxation){w->part->orderings, kept}};
    struct choices c = *w->choices;
    c.no_induction = true;
    if (w->input->model->library)
        return library_refinement(escape, w->input, &c, variant);
    struct model *model = input_lower_program(escape, w->input, &c, variant);
    set_outline_aside(model);
    return model_check(model, &c, 0);
}

static void note_doubt(const struct weakener *w, const struct verdict *v) {
    if (verdict_result(v) == RESULT_INCONCLUSIVE && !w->part->doubt)
        w->part->doubt = v;
}

/* A trial whose verdict will be shown. */
static const struct verdict *show_demand(const struct weakener *w, uint64_t kept) {
    struct verdict *v = try_demand(w->escape, w, kept, w->input->memory);
    note_doubt(w, v);
    if (wants_second_opinion(v))
        add_second_opinion(v, try_demand(w->escape, w, kept, &memory_rc11));
    return v;
}

/* As for a proof: under rar, and on the abstract objects. */
static const struct verdict *show_outline(const struct weakener *w, uint64_t kept) {
    struct variant variant = {&memory_rar, &(struct relaxation){w->part->orderings, kept}};
    const struct verdict *v =
        w->input->model->library
            ? library_simulation(w->escape, w->input, w->choices, variant)
            : model_check(input_lower(w->escape, w->input, w->choices, variant, 0), w->choices, 0);
    note_doubt(w, v);
    return v;
}

struct trial {
    const struct weakener *weakener;
    uint64_t kept;
    const struct verdict *verdict;
};

static void run_trial(struct escape *escape, void *context) {
    struct trial *t = context;
    t->verdict = try_demand(escape, t->weakener, t->kept, t->weakener->input->memory);
}

static const struct verdict *verdict_moved(struct arena *to, struct arena *from,
                                           const struct verdict *v) {
    struct verdict *moved = NEW(to, struct verdict);
    struct model *model = NEW(to, struct model);
    *model = *v->model;
    model->arena = to;
    *moved = *v;
    moved->model = model;
    arena_adopt(to, from);
    return moved;
}

/* There may be many of these trials, so each has an arena of its own. */
static enum result result_of(struct weakener *w, uint64_t kept) {
    struct arena arena = {0};
    struct trial trial = {.weakener = w, .kept = kept};
    const struct diagnostic *error = attempt(&arena, run_trial, &trial);
    if (error) {
        arena_adopt(w->escape->arena, &arena);
        fail_with(w->escape, error);
    }
    enum result result = verdict_result(trial.verdict);
    if (result == RESULT_HOLDS)
        coverage_add(&w->verdict->coverage, &trial.verdict->coverage);
    if (result == RESULT_REFUTED && __builtin_popcountll(w->whole ^ kept) == 1)
        w->indispensable |= w->whole ^ kept;
    if (result == RESULT_INCONCLUSIVE && !w->part->doubt)
        w->part->doubt = verdict_moved(w->escape->arena, &arena, trial.verdict);
    arena_free(&arena);
    return result;
}

static bool passes(void *context, uint64_t kept) {
    return result_of(context, kept) == RESULT_HOLDS;
}

static const enum need *needs_of(const struct weakener *w, const set_list *sets) {
    enum need *needs = NEW_ARRAY(w->escape->arena, w->part->orderings.count, enum need);
    for (size_t i = 0; i < w->part->orderings.count; i++) {
        size_t count = 0;
        for (size_t j = 0; j < sets->count; j++)
            count += sets->items[j] >> i & 1;
        bool is_sure = !w->part->doubt || w->indispensable >> i & 1;
        needs[i] = !count                ? NEED_NONE
                   : count < sets->count ? NEED_SOMETIMES
                   : is_sure             ? NEED_ALWAYS
                                         : NEED_UNKNOWN;
    }
    return needs;
}

/* Each ordering is taken out of the first set that has it. */
static void explain(const struct weakener *w, const set_list *sets) {
    struct weakening_part *part = w->part;
    part->needs = needs_of(w, sets);
    for (size_t n = 0; n < sets->count; n++) {
        bool tried = model_has_outline(w->input->model);
        PUSH(
            w->escape->arena, part->sets,
            ((struct minimal_set){sets->items[n], tried ? show_outline(w, sets->items[n]) : NULL}));
    }
    for (size_t i = 0; i < part->orderings.count && !budget_spent(); i++) {
        size_t n = 0;
        while (n < sets->count && !(sets->items[n] >> i & 1))
            n++;
        if (n < sets->count)
            PUSH(w->escape->arena, part->removals,
                 ((struct removal){i, n, show_demand(w, sets->items[n] ^ (uint64_t)1 << i)}));
    }
}

const struct verdict *check_weakening(struct escape *escape, const struct input *input,
                                      const struct choices *c) {
    struct verdict *v = verdict_new(ON_WEAKENING, input->model);
    struct weakener w = {
        .escape = escape, .input = input, .choices = c, .verdict = v, .part = &v->weakening};
    w.part->demand = demand_of(input->model);
    w.part->orderings = orderings_of(escape, input->model);
    w.whole = lowest_bits(w.part->orderings.count);
    const struct verdict *written = show_demand(&w, w.whole);
    if (verdict_result(written) == RESULT_REFUTED)
        w.part->as_written = written;
    if (verdict_result(written) != RESULT_HOLDS)
        return v;
    v->coverage = written->coverage;
    v->refinement.covered = written->refinement.covered;
    v->skips_termination = written->skips_termination;
    set_list sets = minimal_sets(escape->arena, w.whole, passes, &w);
    if (!budget_spent())
        explain(&w, &sets);
    v->stopped = budget_spent();
    return v;
}
