#include "induction/sift.h"

#include "base/budget.h"
#include "base/parallel.h"

struct worker {
    struct arena arena;
    struct solver *solver; /* made when it is needed */
};

struct sifter {
    const struct model *model;
    struct induction_limits limits;
    const obligation_list *obligations;
    struct sieve sieve;
    LIST(size_t) groups; /* the first obligation of each */
    bool *holds;
    struct worker workers[MAX_JOBS];
};

size_t group_end(const obligation_list *obligations, size_t first) {
    const struct obligation *all = obligations->items;
    size_t end = first + 1;
    while (end < obligations->count &&
           (all[end].kind == OBLIGATION_INTERFERENCE || all[end].kind == OBLIGATION_RACE ||
            all[end].kind == OBLIGATION_PROTOCOL ||
            (all[end].transition && all[end].transition == all[first].transition)))
        end++;
    return end;
}

static void sift_group(void *context, size_t worker, size_t task) {
    struct sifter *f = context;
    struct worker *w = &f->workers[worker];
    size_t first = f->groups.items[task];
    if (budget_spent())
        return;
    if (!w->solver) {
        w->solver = solver_new(&w->arena, f->model, f->limits);
        w->solver->is_silent = worker != 0;
        if (f->sieve.prepare)
            f->sieve.prepare(w->solver);
    }
    w->solver->has_given_up = false;
    f->sieve.sift(w->solver, f->obligations->items + first,
                  group_end(f->obligations, first) - first, f->holds + first);
}

const bool *sift(const struct model *model, struct induction_limits limits,
                 const obligation_list *obligations, struct sieve sieve) {
    struct sifter f = {.model = model,
                       .limits = limits,
                       .obligations = obligations,
                       .sieve = sieve,
                       .holds = NEW_ARRAY(model->arena, obligations->count, bool)};
    for (size_t i = 0; i < obligations->count; i = group_end(obligations, i)) {
        enum obligation_kind kind = obligations->items[i].kind;
        f.holds[i] = kind == OBLIGATION_INITIAL || kind == OBLIGATION_START;
        if (!f.holds[i])
            PUSH(model->arena, f.groups, i);
    }
    size_t worthwhile = 1 + obligations->count / OBLIGATIONS_PER_CORE;
    parallel_for(limits.jobs < worthwhile ? limits.jobs : worthwhile, f.groups.count, sift_group,
                 &f);
    for (struct worker *w = f.workers; w < f.workers + MAX_JOBS; w++) {
        if (w->solver)
            solver_free(w->solver);
        arena_free(&w->arena);
    }
    return f.holds;
}
