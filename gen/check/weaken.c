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
    uint64_t unreached;     /* so every set keeps them */
    bool is_deep;           /* a library's trials go as far as `check` does */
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
    if (!model->topics)
        return;
    model_find_topics(model);
    model_set_memory(model, model->memory);
}

static struct verdict *try_demand(struct escape *escape, const struct weakener *w, uint64_t kept,
                                  const struct memory_model *memory, bool is_shown) {
    struct variant variant = {memory, &(struct relaxation){w->part->orderings, kept}};
    struct choices c = *w->choices;
    c.no_induction = true;
    c.any_trace = !is_shown;
    c.is_shallow = !is_shown && !w->is_deep;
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
    struct verdict *v = try_demand(w->escape, w, kept, w->input->memory, true);
    note_doubt(w, v);
    if (wants_second_opinion(v))
        add_second_opinion(v, try_demand(w->escape, w, kept, &memory_rc11, true));
    return v;
}

/* As for a proof: under its logic, and on the abstract objects. */
static const struct verdict *show_outline(const struct weakener *w, uint64_t kept) {
    struct variant variant = {model_logic(w->input->model),
                              &(struct relaxation){w->part->orderings, kept}};
    const struct verdict *v =
        w->input->model->library
            ? library_simulation(w->escape, w->input, w->choices, variant)
            : model_check(input_lower(w->escape, w->input, w->choices, variant, 0), w->choices, 0);
    note_doubt(w, v);
    return v;
}

struct attempt {
    const struct weakener *weakener;
    uint64_t kept;
    const struct verdict *verdict;
};

static void run_trial(struct escape *escape, void *context) {
    struct attempt *t = context;
    t->verdict = try_demand(escape, t->weakener, t->kept, t->weakener->input->memory, false);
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
    struct attempt trial = {.weakener = w, .kept = kept};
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
    struct weakener *w = context;
    return result_of(w, kept | w->unreached) == RESULT_HOLDS;
}

static const enum need *needs_of(const struct weakener *w, const set_list *sets) {
    enum need *needs = NEW_ARRAY(w->escape->arena, w->part->orderings.count, enum need);
    for (size_t i = 0; i < w->part->orderings.count; i++) {
        size_t count = 0;
        for (size_t j = 0; j < sets->count; j++)
            count += sets->items[j] >> i & 1;
        bool is_sure = !w->part->doubt || w->indispensable >> i & 1;
        needs[i] = w->unreached >> i & 1 ? NEED_UNREACHED
                   : !count              ? NEED_NONE
                   : count < sets->count ? NEED_SOMETIMES
                   : is_sure             ? NEED_ALWAYS
                                         : NEED_UNKNOWN;
    }
    return needs;
}

static bool client_reaches(const struct verdict *v, const struct ordering *o) {
    size_t copies = 0;
    for (size_t i = 0; i < v->model->points.count; i++)
        copies += !v->model->points.items[i]->call &&
                  v->model->points.items[i]->span.start == o->point->span.start;
    for (size_t i = 0; i < v->vacuity.unreached.count; i++)
        copies -= v->vacuity.unreached.items[i]->span.start == o->point->span.start;
    return copies;
}

/* The order of a CAS is reached only by a success, and that of its failure only by one. */
static uint64_t unreached_in(const struct weakener *w, const struct verdict *v) {
    uint64_t unreached = 0;
    for (size_t i = 0; i < w->part->orderings.count; i++) {
        const struct ordering *o = &w->part->orderings.items[i];
        bool writes = !o->on_failure && o->point->access.kind > ACCESS_LOAD;
        unsigned ways = o->point->access.method ? TAKEN_WITH_WRITE | TAKEN_WITHOUT_WRITE
                        : writes                ? TAKEN_WITH_WRITE
                                                : TAKEN_WITHOUT_WRITE;
        bool reached = v->kind == ON_REFINEMENT ? v->refinement.reach->steps[o->point->index] & ways
                                                : client_reaches(v, o);
        unreached |= (uint64_t)!reached << i;
    }
    return unreached;
}

/* A library's sets are sought with its smaller clients, and then each is checked as `check` would.
 * Returns whether they stand. If not, the next search will know better. */
static bool confirm(struct weakener *w, const set_list *sets, const struct verdict *written) {
    w->part->sets.count = 0;
    for (size_t n = 0; n < sets->count && !budget_spent(); n++) {
        uint64_t kept = sets->items[n];
        const struct verdict *v = kept == w->whole || !w->input->model->library
                                      ? written
                                      : try_demand(w->escape, w, kept, w->input->memory, true);
        enum result result = verdict_result(v);
        uint64_t unreached = result == RESULT_HOLDS ? unreached_in(w, v) & ~kept : 0;
        note_doubt(w, v);
        w->unreached |= unreached;
        w->is_deep |= result == RESULT_REFUTED;
        if (unreached || result == RESULT_REFUTED)
            return false;
        PUSH(w->escape->arena, w->part->sets, ((struct minimal_set){kept, v, NULL}));
    }
    return true;
}

static set_list find_sets(struct weakener *w, const struct verdict *written) {
    set_list sets;
    do {
        sets = minimal_sets(w->escape->arena, w->whole & ~w->unreached, passes, w);
        for (size_t n = 0; n < sets.count; n++)
            sets.items[n] |= w->unreached;
    } while (!confirm(w, &sets, written));
    return sets;
}

static bool covers(const struct verdict *v, const struct tried_client *client) {
    const struct refinement_part *part = &v->refinement;
    for (const struct tried_client *c = part->covered.items;
         c < part->covered.items + part->covered.count; c++)
        if (client->path ? c->path == client->path : shape_includes(&c->shape, &client->shape))
            return true;
    return false;
}

/* Weaker orders take more work, so the answer is for the clients that every set got through. */
static void note_clients(const struct weakener *w) {
    struct refinement_part *all = &w->verdict->refinement;
    const struct refinement_part *first = &w->part->sets.items[0].demand->refinement;
    *all = (struct refinement_part){.arguments = first->arguments, .abandoned = first->abandoned};
    for (size_t i = 0; i < first->covered.count; i++) {
        bool by_all = true;
        for (size_t n = 1; n < w->part->sets.count; n++)
            by_all &= covers(w->part->sets.items[n].demand, &first->covered.items[i]);
        if (by_all)
            PUSH(w->escape->arena, all->covered, first->covered.items[i]);
    }
}

/* Of the orders that no set has, some that the simulation can do without, all at once. */
static uint64_t spared_by_simulation(const struct weakener *w) {
    uint64_t spare = 0, spared = 0;
    for (size_t i = 0; i < w->part->orderings.count; i++)
        spare |= (uint64_t)(w->part->needs[i] == NEED_NONE) << i;
    for (size_t n = 0; n < w->part->sets.count; n++)
        if (outline_is_inductive(w->part->sets.items[n].outline))
            return spare;
    for (; spare && !w->choices->no_induction && !budget_spent(); spare &= spare - 1)
        if (outline_is_inductive(show_outline(w, w->whole ^ spared ^ (spare & -spare))))
            spared |= spare & -spare;
    return spared;
}

/* Each ordering is taken out of the first set that has it. */
static void explain(const struct weakener *w, const set_list *sets) {
    struct weakening_part *part = w->part;
    bool has_outline = model_has_outline(w->input->model) && model_logic(w->input->model);
    part->needs = needs_of(w, sets);
    for (size_t n = 0; n < sets->count; n++) {
        part->sets.items[n].outline = has_outline ? show_outline(w, sets->items[n]) : NULL;
        coverage_add(&w->verdict->coverage, &part->sets.items[n].demand->coverage);
    }
    part->simulated = has_outline && w->input->model->library ? spared_by_simulation(w) : 0;
    note_clients(w);
    for (size_t i = 0; i < part->orderings.count && !budget_spent(); i++) {
        size_t n = 0;
        while (n < sets->count && !(sets->items[n] >> i & 1))
            n++;
        if (n < sets->count && !(w->unreached >> i & 1))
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
    v->skips_termination = written->skips_termination;
    w.unreached = unreached_in(&w, written);
    set_list sets = find_sets(&w, written);
    if (!budget_spent())
        explain(&w, &sets);
    v->stopped = budget_spent();
    return v;
}
