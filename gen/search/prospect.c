#include "search/prospect.h"

#include "model/library.h"

#include <string.h>

static uint8_t use_by(const struct access *access) {
    static const uint8_t by_kind[] = {[ACCESS_LOAD] = USE_READ | USE_COVERED,
                                      [ACCESS_STORE] = USE_WRITE,
                                      [ACCESS_CAS] = USE_READ | USE_WRITE | USE_COVERED,
                                      [ACCESS_FAI] = USE_READ | USE_WRITE,
                                      [ACCESS_SWAP] = USE_READ | USE_WRITE,
                                      [ACCESS_CALL] = USE_READ | USE_WRITE | USE_COVERED |
                                                      USE_ACQUIRE | USE_CALL};
    return by_kind[access->kind] | (access_may_acquire(access) ? USE_ACQUIRE : 0);
}

/* Returns whether that added anything. */
static bool inherit(struct prospect *to, const struct prospect *from, size_t words) {
    bool grew = from->releases > to->releases || from->has_events > to->has_events ||
                from->writes > to->writes || from->has_acquire_fence > to->has_acquire_fence;
    to->releases |= from->releases;
    to->has_events |= from->has_events;
    to->writes |= from->writes;
    to->has_acquire_fence |= from->has_acquire_fence;
    for (size_t i = 0; i < words; i++) {
        grew |= (from->uses[i] & ~to->uses[i]) != 0;
        to->uses[i] |= from->uses[i];
    }
    return grew;
}

static void spread(struct prospect *prospects, size_t count, size_t words) {
    for (bool changed = true; changed;) {
        changed = false;
        for (struct prospect *p = prospects + count; p-- > prospects;)
            for (size_t i = 0; i < p->point->jumps.count; i++)
                changed |= inherit(p, &prospects[p->point->jumps.items[i].target], words);
    }
}

static void add_use(struct prospect *p, uint8_t use) {
    const struct access *access = &p->point->access;
    for (size_t x = 0, end = access->kind ? place_range(&access->place, &x) : 0; x < end; x++)
        use_bytes(p->uses)[x] |= use;
}

static bool may_only_read(const struct point *point) {
    return point->access.kind <= ACCESS_LOAD || point->access.kind == ACCESS_CAS;
}

/* Whether steps that need not write lead from the point back to it. */
static bool is_on_reading_cycle(const struct point *start, bool *seen, const struct point **stack) {
    const struct thread *thread = start->thread;
    size_t height = 0;
    memset(seen, false, thread->points.count);
    for (stack[height++] = start; height && !seen[start->index];) {
        const struct point *point = stack[--height];
        for (size_t i = 0; may_only_read(point) && i < point->jumps.count; i++) {
            size_t target = point->jumps.items[i].target;
            if (!seen[target])
                stack[height++] = thread->points.items[target];
            seen[target] = true;
        }
    }
    return seen[start->index];
}

static void find_spins(struct arena *arena, struct prospect *prospects, size_t count) {
    bool *seen = NEW_ARRAY(arena, count, bool), may_loop = false;
    const struct point **stack = NEW_ARRAY(arena, count, const struct point *);
    for (struct prospect *p = prospects + count; p-- > prospects;) {
        may_loop |= p->loops;
        p->spins = may_loop && p->point->access.kind == ACCESS_LOAD &&
                   is_on_reading_cycle(p->point, seen, stack);
    }
}

/* With SC, where a write goes matters even if nobody will read it. Assertions on fence views, marks
 * or instants may look at a thread's rows at any time. */
void prospects_of_memory(struct arena *arena, const struct model *model,
                         const struct thread *thread, struct prospect *prospects) {
    size_t count = thread->points.count, words = use_words(model);
    bool is_shown = model->layout.topics & TOPICS_OF_C11;
    for (struct prospect *p = prospects; p < prospects + count; p++) {
        const struct access *access = &p->point->access;
        p->uses = NEW_ARRAY(arena, words, uint64_t);
        p->releases = access->method || access->order & ORDER_RELEASE;
        p->has_events = is_shown || access->kind || access->is_fence;
        p->writes = is_shown || access->kind > ACCESS_LOAD;
        p->has_acquire_fence = is_shown || (access->is_fence && access->order & ORDER_ACQUIRE);
        add_use(p, use_by(access) | (model->layout.sc.parts ? USE_READ : 0));
        for (size_t i = 0; i < p->point->jumps.count; i++)
            p->loops |= p->point->jumps.items[i].target <= p->point->index;
    }
    find_spins(arena, prospects, count);
    spread(prospects, count, words);
    if (!model->layout.threads[thread->index].acquirable)
        return;
    for (struct prospect *p = prospects; p < prospects + count; p++)
        add_use(p, p->has_acquire_fence && use_by(&p->point->access) & USE_READ ? USE_ACQUIRE : 0);
    spread(prospects, count, words);
}

/* A set of the thread's registers, by their number in it. */
struct liveness {
    const struct thread *thread;
    size_t *numbers; /* by slot */
    bool *live;
};

static void set_live(const struct liveness *l, const struct reg *reg, bool live) {
    if (reg && reg->thread == l->thread)
        l->live[l->numbers[reg->first]] = live;
}

static bool note_read(const struct expr *expr, void *context) {
    if (expr->kind == EXPR_REGISTER)
        set_live(context, expr->reg, true);
    return true;
}

static void reads(struct liveness *l, const struct expr *expr) {
    expr_all(expr, note_read, l);
}

static void reads_all(struct liveness *l, const expr_list *list) {
    for (size_t i = 0; i < list->count; i++)
        reads(l, list->items[i]);
}

/* From what is live after the step to what is live before it. */
static void step_back(struct liveness *l, const struct point *point) {
    for (size_t i = 0; i < point->jumps.count; i++)
        reads(l, point->jumps.items[i].condition);
    for (size_t i = point->assignments.count; i-- > 0;) {
        const struct assignment *a = &point->assignments.items[i];
        if (!a->condition)
            set_live(l, a->reg, false);
        reads(l, a->index);
        reads(l, a->value);
        reads(l, a->condition);
    }
    set_live(l, point->access.into, false);
    set_live(l, point->access.old, false);
    reads(l, point->access.place.index);
    reads(l, point->access.value);
    reads_all(l, &point->access.arguments);
    reads(l, point->access.expected);
}

static void add_live(struct liveness *l, const bool *live) {
    for (size_t r = 0; r < l->thread->regs.count; r++)
        l->live[r] |= live[r];
}

static void arrive_at(struct liveness *l, const struct prospect *target, const bool *live) {
    add_live(l, live);
    for (size_t i = 0; target->checks_early && i < target->point->assertions.count; i++)
        reads(l, target->point->assertions.items[i].expr);
}

/* The same for one transition of a library, whose targets have their rows in the table. */
static void transition_back(struct liveness *l, const struct library_thread *mine,
                            const struct transition *transition, const bool *table) {
    const struct point *point = transition->point;
    size_t width = l->thread->regs.count;
    memset(l->live, 0, width);
    if (transition_may_linearise(transition)) {
        for (size_t i = 0; i < point->jumps.count; i++)
            if (l->thread->points.items[point->jumps.items[i].target]->is_past)
                add_live(l, table + point->jumps.items[i].target * width);
        step_back(l, transition->twin);
    }
    for (size_t i = 0; i < point->jumps.count; i++)
        if (!transition_may_linearise(transition) ||
            !l->thread->points.items[point->jumps.items[i].target]->is_past)
            add_live(l, table + point->jumps.items[i].target * width);
    step_back(l, point);
    if (transition->kind == TRANSITION_CALL) {
        for (size_t i = 0; i < mine->givens.count; i++)
            set_live(l, mine->givens.items[i], false);
    } else if (transition->kind == TRANSITION_RETURN && point->method->yield == YIELDS_ITEM) {
        set_live(l, mine->result, true);
        set_live(l, mine->promised, true);
    }
}

/* Adds to the table what the transitions need. Returns whether that was anything. */
static bool library_back(struct liveness *l, const struct library_thread *mine, bool *table) {
    size_t width = l->thread->regs.count;
    bool grew = false;
    for (size_t i = mine->transitions.count; i-- > 0;) {
        bool *row = table + mine->transitions.items[i].point->index * width;
        transition_back(l, mine, &mine->transitions.items[i], table);
        add_live(l, row);
        grew |= memcmp(row, l->live, width) != 0;
        memcpy(row, l->live, width);
    }
    return grew;
}

static struct liveness liveness_new(struct arena *arena, const struct model *model,
                                    const struct thread *thread) {
    struct liveness l = {thread, NEW_ARRAY(arena, model->slots, size_t),
                         NEW_ARRAY(arena, thread->regs.count, bool)};
    for (size_t r = 0; r < thread->regs.count; r++)
        l.numbers[thread->regs.items[r]->first] = r;
    return l;
}

static void list_live(struct arena *arena, const struct thread *thread, const bool *table,
                      const bool *always, struct prospect *prospects) {
    size_t width = thread->regs.count;
    for (size_t p = 0; p < thread->points.count; p++) {
        prospects[p].live = (slot_list){0};
        for (size_t r = 0; r < width; r++)
            if (table[p * width + r] || always[thread->regs.items[r]->first])
                PUSH(arena, prospects[p].live, (uint32_t)thread->regs.items[r]->first);
    }
}

void prospects_of_library(struct arena *arena, const struct model *model,
                          const struct thread *thread, const bool *always,
                          struct prospect *prospects) {
    size_t count = thread->points.count, width = thread->regs.count;
    struct liveness l = liveness_new(arena, model, thread);
    bool *table = NEW_ARRAY(arena, count * width, bool);
    for (size_t p = 0; p < count; p++)
        for (size_t r = 0; r < width; r++)
            table[p * width + r] = prospects[p].watched[thread->regs.items[r]->first];
    while (library_back(&l, &model->library->threads[thread->index], table))
        continue;
    list_live(arena, thread, table, always, prospects);
}

void prospects_of_registers(struct arena *arena, const struct model *model,
                            const struct thread *thread, const bool *always, const bool *finally,
                            struct prospect *prospects) {
    size_t count = thread->points.count, width = thread->regs.count;
    struct liveness l = liveness_new(arena, model, thread);
    bool *table = NEW_ARRAY(arena, count * width, bool);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t p = count; p-- > 0;) {
            const struct point *point = prospects[p].point;
            for (size_t r = 0; r < width; r++)
                l.live[r] = point_is_end(point) && finally[thread->regs.items[r]->first];
            for (size_t i = 0; i < point->jumps.count; i++) {
                size_t target = point->jumps.items[i].target;
                arrive_at(&l, &prospects[target], table + target * width);
            }
            step_back(&l, point);
            changed |= memcmp(table + p * width, l.live, width) != 0;
            memcpy(table + p * width, l.live, width);
        }
    }
    list_live(arena, thread, table, always, prospects);
}
