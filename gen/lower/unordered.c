/* Loads that are not sequenced after the access before them, as C's operands are not. */
#include "lower/lowering.h"

static bool leads_to(const jump_list *jumps, size_t target) {
    for (size_t i = 0; i < jumps->count; i++)
        if (jumps->items[i].target == target)
            return true;
    return false;
}

static bool follows_an_access(const struct point *point) {
    const struct thread *thread = point->thread;
    for (size_t i = 0; i < thread->points.count; i++) {
        const struct point *other = thread->points.items[i];
        bool fits =
            other->jumps.count == 1 && other->access.kind != ACCESS_NONE && !other->access.method;
        if (i + 1 == point->index ? !fits || !leads_to(&other->jumps, point->index)
                                  : leads_to(&other->jumps, point->index))
            return false;
    }
    return point->index && !leads_to(&thread->entry, point->index);
}

static bool depends_on(const struct access *load, const struct access *earlier) {
    return expr_reads(load->place.index, earlier->into) ||
           expr_reads(load->place.index, earlier->old);
}

/* The order of SC events asks which location a thread accessed last, and here there is none. It
 * makes no difference unless a variable has both kinds of access. */
static bool mixes_sc(const struct model *model, const struct variable *variable) {
    unsigned seen = 0;
    for (size_t i = 0; i < model->points.count; i++) {
        const struct access *a = &model->points.items[i]->access;
        if (a->place.variable != variable)
            continue;
        seen |= a->order & ORDER_SC ? 1 : 2;
        seen |= a->kind != ACCESS_CAS ? 0 : a->failure_order & ORDER_SC ? 1 : 2;
    }
    return seen == 3;
}

static void settle(const struct reader *r, const struct point *point) {
    struct point *const *points = point->thread->points.items;
    if (!follows_an_access(point))
        READER_FAIL(r, point->span,
                    "an unordered load must directly follow a load, a store or an update");
    if (r->instant)
        READER_FAIL(r, r->instant->span, "instants have no meaning with an unordered load");
    points[point->index - 1]->access.is_followed = true;
    for (size_t i = point->index; points[i]->access.is_unordered; i--) {
        if (depends_on(&point->access, &points[i - 1]->access))
            READER_FAIL(r, point->span,
                        "an unordered load cannot depend on an access that it is unordered with");
        if (mixes_sc(r->model, points[i]->access.place.variable) ||
            mixes_sc(r->model, points[i - 1]->access.place.variable))
            READER_FAIL(r, point->span,
                        "unordered accesses are not supported on a variable that has both seq_cst "
                        "and other accesses");
    }
}

void unordered_settle(const struct reader *r) {
    for (size_t i = 0; i < r->model->points.count; i++)
        if (r->model->points.items[i]->access.is_unordered)
            settle(r, r->model->points.items[i]);
}
