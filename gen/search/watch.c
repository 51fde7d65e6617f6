#include "search/watch.h"

_Static_assert(MAX_THREADS <= 64, "a thread is a bit");

struct watch watch_new(struct arena *arena, const struct model *model) {
    return (struct watch){.regs = NEW_ARRAY(arena, model->slots, bool),
                          .timelines = NEW_ARRAY(arena, model->locations.count, bool),
                          .latest = NEW_ARRAY(arena, model->locations.count, bool)};
}

struct watcher {
    struct watch *watch;
    const struct thread *owner;
};

static bool note(const struct expr *expr, void *context) {
    const struct watcher *w = context;
    struct watch *watch = w->watch;
    if (expr->kind == EXPR_REGISTER && (!w->owner || expr->reg->thread != w->owner))
        watch->regs[expr->reg->first] = true;
    if (expr_notation(expr->kind)->has_thread)
        *(expr->kind == EXPR_PC ? &watch->pcs : &watch->views) |= (uint64_t)1 << expr->thread;
    if (expr_reads_carried_view(expr))
        watch->views = UINT64_MAX;
    for (size_t i = 0; i < expr_subjects(expr); i++)
        for (size_t x = 0, end = place_range(&expr->subjects[i].place, &x); x < end; x++)
            (expr->kind == EXPR_LAST ? watch->latest : watch->timelines)[x] = true;
    return true;
}

void watch_expr(struct watch *watch, const struct expr *expr, const struct thread *owner) {
    expr_all(expr, note, &(struct watcher){watch, owner});
}

void watch_claims(struct watch *watch, const claim_list *claims) {
    for (size_t i = 0; i < claims->count; i++)
        watch_expr(watch, claims->items[i].expr, NULL);
}

static bool is_own(const struct expr *expr, void *context) {
    const struct watcher *w = context;
    return !expr_reads_memory(expr) && expr->kind != EXPR_PC &&
           (expr->kind != EXPR_REGISTER || expr->reg->thread == w->owner);
}

bool claims_are_private(const claim_list *claims, const struct thread *thread) {
    for (size_t i = 0; i < claims->count; i++)
        if (!expr_all(claims->items[i].expr, is_own, &(struct watcher){NULL, thread}))
            return false;
    return true;
}
