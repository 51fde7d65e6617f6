#include "search/simulation_plan.h"

#include "model/library.h"
#include "search/glance.h"
#include "search/symmetry.h"
#include "search/watch.h"

#include <string.h>

/* A conjunct of a clause. The clause passes if they all do, in whatever order. */
struct conjunct {
    const struct expr *expr;
    const struct claim *clause;
};

struct planner {
    struct arena *arena;
    const struct model *model;
    struct plan *plan;
    LIST(struct conjunct) conjuncts;
    struct watch ghosts; /* what steps read of other threads, in their ghost updates */
    struct kept_details *details;
    bool views_abstract; /* something reads a view of the abstract object */
    struct state *scratch;
    bool *regs; /* scratch too, by slot */
};

static void add_conjuncts(struct planner *p, const struct expr *expr, const struct claim *clause) {
    expr = expr_behind_defines(expr);
    if (expr->kind != EXPR_AND)
        PUSH(p->arena, p->conjuncts, ((struct conjunct){expr, clause}));
    for (size_t i = 0; expr->kind == EXPR_AND && i < expr->operands.count; i++)
        add_conjuncts(p, operand(expr, i), clause);
}

static void keep_views(struct planner *p, const struct place *holder, const struct place *viewed) {
    for (size_t x = 0, x_end = place_range(holder, &x); x < x_end; x++)
        for (size_t y = 0, y_end = place_range(viewed, &y); y < y_end; y++) {
            p->details[x].views[false][y] = p->details[x].views[true][y] = x != y;
            p->details[x].plain_views = true;
        }
}

static bool note_details(const struct expr *expr, void *context) {
    struct planner *p = context;
    bool of_operation = expr->kind == EXPR_FRONT_OF || expr->kind == EXPR_VIEW_OF;
    if (of_operation)
        keep_views(p, &operand(expr, 0)->subjects->place, &expr->subjects->place);
    if (expr->kind == EXPR_CONDITIONAL)
        keep_views(p, &expr->subjects[0].place, &expr->subjects[1].place);
    if (expr->kind == EXPR_AUTHOR)
        for (size_t x = 0, end = place_range(&expr->subjects->place, &x); x < end; x++)
            p->details[x].origin = true;
    for (size_t i = 0; i < expr_subjects(expr); i++)
        p->views_abstract |= (of_operation || expr_notation(expr->kind)->has_thread) &&
                             expr->subjects[i].place.variable == p->model->library->abstract;
    return true;
}

static void note_assignments(struct planner *p, const struct point *point) {
    for (size_t i = 0; i < point->assignments.count; i++) {
        const struct assignment *a = &point->assignments.items[i];
        const struct expr *parts[] = {a->index, a->value, a->condition};
        for (size_t j = 0; j < COUNT_OF(parts); j++) {
            watch_expr(&p->ghosts, parts[j], point->thread);
            expr_all(parts[j], note_details, p);
        }
    }
}

static void survey(struct planner *p) {
    const struct model *model = p->model;
    const claim_list *clauses = &model->library->clauses;
    size_t locations = model->locations.count;
    for (size_t x = 0; x < locations; x++)
        p->details[x] = (struct kept_details){
            .origin = model->locations.items[x]->spec,
            .views = {NEW_ARRAY(p->arena, locations, bool), NEW_ARRAY(p->arena, locations, bool)}};
    for (size_t i = 0; i < clauses->count; i++) {
        add_conjuncts(p, clauses->items[i].expr, &clauses->items[i]);
        expr_all(clauses->items[i].expr, note_details, p);
    }
    for (size_t i = 0; i < model->points.count; i++)
        note_assignments(p, model->points.items[i]);
}

/* A thread acquires only what is released, and only on that side. The abstract call goes at the end
 * of its timeline, wherever the thread's view of that is. */
static void forget_views(struct planner *p) {
    const struct model *model = p->model;
    for (size_t x = 0; x < model->locations.count; x++)
        for (size_t y = 0; y < model->locations.count; y++)
            p->details[x].views[true][y] |= x != y && same_side(model, x, y);
    p->plan->details = p->details;
    p->plan->unviewed = p->views_abstract ? NULL : model->library->abstract;
}

static struct glance glance_between(struct planner *p, const struct point *from, size_t to) {
    memset(p->regs, 0, p->model->slots);
    return (struct glance){.thread = from->thread,
                           .from = from->index,
                           .to = to,
                           .scratch = p->scratch,
                           .regs = p->regs};
}

static void forget_registers(struct planner *p, const struct thread *thread,
                             struct prospect *prospects) {
    for (size_t i = 0; i < thread->points.count; i++) {
        struct glance g = glance_between(p, prospects[i].point, i);
        prospects[i].watched = g.regs = NEW_ARRAY(p->arena, p->model->slots, bool);
        for (size_t j = 0; j < p->conjuncts.count; j++)
            glance_at(&g, p->conjuncts.items[j].expr);
    }
    prospects_of_library(p->arena, p->model, thread, p->ghosts.regs, prospects);
}

static bool reads_only_own(const struct expr *expr, const struct thread *thread) {
    struct claim claim = {.expr = expr};
    return claims_are_private(&(claim_list){&claim, 1, 1}, thread);
}

/* Whether the step is always possible, and no step of another thread shares anything with it. */
static bool is_local(const struct planner *p, const struct transition *transition) {
    const struct point *point = transition->point;
    const struct thread *thread = point->thread;
    bool local = !point_is_end(thread->points.items[point->index]) && !point->access.kind &&
                 !point->access.is_fence && !point->allocates &&
                 !transition_may_linearise(transition) && !(p->ghosts.pcs >> thread->index & 1);
    for (size_t i = 0; i < point->assignments.count; i++) {
        const struct assignment *a = &point->assignments.items[i];
        local = local && a->reg->thread == thread && !p->ghosts.regs[a->reg->first] &&
                reads_only_own(a->value, thread) && reads_only_own(a->condition, thread);
    }
    for (size_t i = 0; i < point->jumps.count; i++)
        local = local && point->jumps.items[i].target > point->index &&
                reads_only_own(point->jumps.items[i].condition, thread);
    return local;
}

/* Whether a local step leaves the conjunct as it is. */
static bool is_unmoved(struct planner *p, const struct expr *conjunct, const struct point *step) {
    bool unmoved = true;
    for (size_t i = 0; unmoved && i < step->jumps.count; i++) {
        struct glance g = glance_between(p, step, step->jumps.items[i].target);
        glance_at(&g, conjunct);
        unmoved = !g.tells_apart;
        for (size_t j = 0; j < step->assignments.count; j++)
            unmoved = unmoved && !g.regs[step->assignments.items[j].reg->first];
    }
    return unmoved;
}

/* Taking a local step at once skips the states in which its thread waits before it. No failure is
 * lost if each conjunct would still fail after the step, or fails as soon as the thread arrives. */
static void try_quiet(struct planner *p, struct prospect *prospect) {
    const struct point *step = prospect->point;
    claim_list early = {0};
    for (size_t i = 0; i < p->conjuncts.count; i++) {
        struct conjunct c = p->conjuncts.items[i];
        if (is_unmoved(p, c.expr, step))
            continue;
        struct glance g = glance_between(p, step, step->index);
        bool is_true = glance_at(&g, c.expr);
        if (g.reads_other)
            return;
        if (!is_true || g.reads_own || g.tells_apart)
            PUSH(p->arena, early, *c.clause);
    }
    prospect->quiet = true;
    prospect->early_clauses = early;
}

void plan_simulation(struct arena *arena, struct plan *plan) {
    const struct model *model = plan->model;
    unsigned reductions = plan->search.reductions;
    struct planner p = {.arena = arena,
                        .model = model,
                        .plan = plan,
                        .ghosts = watch_new(arena, model),
                        .details = NEW_ARRAY(arena, model->locations.count, struct kept_details),
                        .scratch = state_new(arena, model),
                        .regs = NEW_ARRAY(arena, model->slots, bool)};
    survey(&p);
    if (reductions & REDUCE_WRITES)
        forget_views(&p);
    plan->sorts = reductions & REDUCE_SYMMETRY && library_is_symmetric(model);
    for (size_t t = 0; t < model->threads.count; t++) {
        const struct library_thread *mine = &model->library->threads[t];
        struct prospect *prospects = plan->threads[t].prospects;
        if (plan->sorts && t)
            plan->threads[t].previous = t - 1;
        if (reductions & REDUCE_REGISTERS)
            forget_registers(&p, model->threads.items[t], prospects);
        for (size_t i = 0; reductions & REDUCE_ORDER && i < mine->transitions.count; i++)
            if (is_local(&p, &mine->transitions.items[i]))
                try_quiet(&p, &prospects[mine->transitions.items[i].point->index]);
    }
}
