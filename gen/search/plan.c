#include "search/plan.h"

#include "search/bits.h"
#include "search/simulation_plan.h"
#include "search/symmetry.h"
#include "search/watch.h"

#include <string.h>

struct planner {
    struct arena *arena;
    const struct model *model;
    struct plan *plan;
    struct watch always, finally;
};

static bool reduces(const struct planner *p, enum reduction reduction) {
    return p->plan->search.reductions & reduction;
}

static const claim_list *final_claims(const struct plan *plan) {
    return plan->search.check_claims ? &plan->model->post : &plan->search.observed;
}

/* The plan that keeps everything. */
static void plan_thread(struct planner *p, const struct thread *thread) {
    struct thread_plan *mine = &p->plan->threads[thread->index];
    *mine = (struct thread_plan){NEW_ARRAY(p->arena, thread->points.count, struct prospect),
                                 bits_for(thread->points.count - 1), thread->index};
    struct prospect whole = {
        .uses = p->plan->watched, .has_events = true, .writes = true, .has_acquire_fence = true};
    for (size_t i = 0; i < thread->regs.count; i++)
        PUSH(p->arena, whole.live, (uint32_t)thread->regs.items[i]->first);
    for (size_t i = 0; i < thread->points.count; i++) {
        whole.point = thread->points.items[i];
        mine->prospects[i] = whole;
    }
}

/* A ghost update may read other threads' registers, and so watches them as a claim does. */
static void watch_point(struct planner *p, struct prospect *prospect) {
    const struct point *point = prospect->point;
    if (p->plan->search.check_claims) {
        prospect->checks_early = claims_are_private(&point->assertions, point->thread);
        if (!prospect->checks_early)
            watch_claims(&p->always, &point->assertions);
    }
    for (size_t i = 0; i < point->assignments.count; i++) {
        const struct assignment *a = &point->assignments.items[i];
        watch_expr(&p->always, a->index, point->thread);
        watch_expr(&p->always, a->value, point->thread);
        watch_expr(&p->always, a->condition, point->thread);
    }
}

static void watch_everything(struct planner *p) {
    const struct model *model = p->model;
    p->always = watch_new(p->arena, model);
    p->finally = watch_new(p->arena, model);
    watch_claims(&p->finally, final_claims(p->plan));
    if (p->plan->search.check_claims)
        watch_claims(&p->always, &model->invariants);
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        watch_point(p, &p->plan->threads[point->thread->index].prospects[point->index]);
    }
    p->plan->monotone = !p->always.views && !p->finally.views;
}

/* Otherwise each would have to keep the registers that are observed of the other. */
static bool observed_alike(const struct planner *p, size_t t, size_t u) {
    const struct thread *a = p->model->threads.items[t], *b = p->model->threads.items[u];
    bool alike = a->regs.count == b->regs.count;
    for (size_t i = 0; alike && i < a->regs.count; i++)
        alike =
            p->finally.regs[a->regs.items[i]->first] == p->finally.regs[b->regs.items[i]->first];
    return alike;
}

static void find_twin(struct planner *p, size_t t) {
    struct plan *plan = p->plan;
    for (size_t u = t; u-- > 0;)
        if (observed_alike(p, u, t) &&
            threads_interchangeable(p->model, u, t, plan->search.check_claims)) {
            plan->threads[t].previous = u;
            plan->sorts = true;
            plan->unfolds |= !claims_symmetric(p->model, u, t, final_claims(plan));
            return;
        }
}

static bool is_unwatched(const struct planner *p, const struct reg *reg) {
    return !reg || (reg->thread && !p->always.regs[reg->first]);
}

static bool has_shared_assertion(const struct planner *p, const struct prospect *prospect) {
    return p->plan->search.check_claims && !prospect->checks_early;
}

static bool is_quiet(const struct planner *p, const struct prospect *prospects, size_t index) {
    const struct point *point = prospects[index].point;
    const struct access *access = &point->access;
    uint64_t bit = (uint64_t)1 << point->thread->index;
    if (p->model->layout.topics & TOPICS_OF_C11 && (access->kind || access->is_fence))
        return false;
    bool quiet = !point_is_end(point) && !access->method && !(p->always.pcs & bit) &&
                 !(p->always.views & bit && access_may_acquire(access)) &&
                 is_unwatched(p, access->into) && is_unwatched(p, access->old) &&
                 !has_shared_assertion(p, &prospects[index]);
    for (size_t x = 0, end = access->kind ? place_range(&access->place, &x) : 0; x < end; x++)
        quiet = quiet && !p->always.timelines[x] && !p->always.latest[x];
    for (size_t i = 0; i < point->assignments.count; i++)
        quiet = quiet && is_unwatched(p, point->assignments.items[i].reg);
    for (size_t i = 0; i < point->jumps.count; i++)
        quiet = quiet && !has_shared_assertion(p, &prospects[point->jumps.items[i].target]);
    return quiet;
}

/* Adds to each location the writes of a thread, counting those that may repeat twice. */
static void count_writes(const struct thread *thread, const struct prospect *prospects,
                         size_t *writes) {
    bool loops = false;
    for (size_t i = 0; i < thread->points.count; i++)
        loops |= prospects[i].loops;
    for (size_t i = 0; i < thread->points.count; i++) {
        const struct access *access = &thread->points.items[i]->access;
        if (access->kind == ACCESS_NONE || access->kind == ACCESS_LOAD || access->method)
            continue;
        for (size_t x = 0, end = place_range(&access->place, &x); x < end; x++)
            writes[x] += loops ? 2 : 1;
    }
}

static bool updates_read(const struct reg *reg) {
    for (size_t i = 0; reg && i < reg->thread->points.count; i++) {
        const struct point *point = reg->thread->points.items[i];
        for (size_t j = 0; j < point->assignments.count; j++) {
            const struct assignment *a = &point->assignments.items[j];
            if (expr_reads(a->index, reg) || expr_reads(a->value, reg) ||
                expr_reads(a->condition, reg))
                return true;
        }
    }
    return false;
}

static bool yields_inner_version(const struct point *point) {
    return point->call && point->access.method && point->access.method->yield == YIELDS_VERSION;
}

/* No claim can speak of the objects of a linked library, but its ghost updates may. */
static void forget_versions(struct planner *p) {
    struct point *const *points = p->model->points.items;
    for (size_t i = 0; i < p->model->points.count; i++)
        if (yields_inner_version(points[i]))
            p->plan->unnumbered[points[i]->access.place.variable->first] = true;
    for (size_t i = 0; i < p->model->points.count; i++)
        if (yields_inner_version(points[i]) && updates_read(points[i]->access.into))
            p->plan->unnumbered[points[i]->access.place.variable->first] = false;
}

static void plan_forgetting(struct planner *p) {
    const struct model *model = p->model;
    struct plan *plan = p->plan;
    size_t *writes = NEW_ARRAY(p->arena, model->locations.count, size_t);
    for (size_t t = 0; t < model->threads.count; t++)
        count_writes(model->threads.items[t], plan->threads[t].prospects, writes);
    for (size_t x = 0; x < model->locations.count; x++) {
        bool whole = p->always.timelines[x] || p->finally.timelines[x];
        bool latest = p->always.latest[x] || p->finally.latest[x];
        use_bytes(plan->watched)[x] = whole ? USE_WHOLE : latest ? USE_LATEST : 0;
        plan->race_free[x] = !whole && writes[x] > 1;
    }
    forget_versions(p);
    plan->forgets = true;
    plan->counts = model->bound || plan->search.wants_longest;
}

static void reduce(struct planner *p) {
    struct plan *plan = p->plan;
    watch_everything(p);
    for (size_t t = 0; reduces(p, REDUCE_SYMMETRY) && t < p->model->threads.count; t++)
        find_twin(p, t);
    for (size_t t = 0; t < p->model->threads.count; t++) {
        const struct thread *thread = p->model->threads.items[t];
        struct prospect *prospects = plan->threads[t].prospects;
        prospects_of_memory(p->arena, p->model, thread, prospects);
        if (reduces(p, REDUCE_REGISTERS))
            prospects_of_registers(p->arena, p->model, thread, p->always.regs, p->finally.regs,
                                   prospects);
        for (size_t i = 0; reduces(p, REDUCE_ORDER) && i < thread->points.count; i++)
            prospects[i].quiet = is_quiet(p, prospects, i);
    }
    if (reduces(p, REDUCE_WRITES) && !p->model->layout.clock) /* an SC fence looks at every write */
        plan_forgetting(p);
    plan->writes_commute = reduces(p, REDUCE_ORDER);
    /* A thread that has read, and can now never finish, is in a state that postponing skips. */
    plan->postpones = reduces(p, REDUCE_ORDER) && !plan->search.check_termination;
}

struct plan *plan_new(struct arena *arena, const struct model *model, struct search search) {
    struct plan *plan = NEW(arena, struct plan);
    struct planner p = {.arena = arena, .model = model, .plan = plan};
    *plan = (struct plan){.model = model,
                          .search = search,
                          .bound = search_bound(model),
                          .threads = NEW_ARRAY(arena, model->threads.count, struct thread_plan),
                          .watched = NEW_ARRAY(arena, use_words(model), uint64_t),
                          .unnumbered = NEW_ARRAY(arena, model->locations.count, bool),
                          .race_free = NEW_ARRAY(arena, model->locations.count, bool)};
    memset(plan->watched, USE_WHOLE, model->locations.count);
    for (size_t t = 0; t < model->threads.count; t++)
        plan_thread(&p, model->threads.items[t]);
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        for (size_t j = 0; !reg->thread && j < reg->size; j++)
            PUSH(arena, plan->ghosts, (uint32_t)(reg->first + j));
    }
    if (search.reductions && model->library)
        plan_simulation(arena, plan);
    else if (search.reductions)
        reduce(&p);
    plan->any_order = model->library && (plan->sorts || !library_is_symmetric(model));
    return plan;
}

/* What is true of one element of an array is likely to be true of the others. */
bool plan_expect_race(struct plan *plan, size_t location) {
    const struct variable *variable = plan->model->locations.items[location];
    bool guessed = plan->race_free[location];
    memset(plan->race_free + variable->first, false, variable->size * sizeof(bool));
    return guessed;
}

bool plan_count_writes(struct plan *plan) {
    bool guessed = plan->forgets && !plan->counts;
    plan->counts |= guessed;
    return guessed;
}

bool plan_expect_cut(struct plan *plan) {
    bool guessed = plan_count_writes(plan) || plan->writes_commute;
    plan->writes_commute = false;
    return guessed;
}
