#include "check/verdict.h"

struct coverage coverage_of_search(const struct exploration *x) {
    return (struct coverage){.states = x->store.count,
                             .explored = x->expanded,
                             .depth = x->depth,
                             .bytes = x->bytes,
                             .bound = x->bound,
                             .cut_by_bound = x->cut,
                             .cut_by_heap = x->full,
                             .bound_is_default = !x->model->bound,
                             .stopped = x->stopped};
}

struct coverage coverage_of_refinement(const struct refinement *r, const struct model *concrete) {
    return (struct coverage){.states = r->pairs,
                             .explored = r->expanded,
                             .depth = r->depth,
                             .bytes = r->bytes,
                             .bound = r->bound,
                             .cut_by_bound = r->cut,
                             .cut_by_heap = r->full,
                             .bound_is_default = !concrete->bound,
                             .stopped = r->stopped};
}

/* Of several bounds, one that cut a search counts for more, and then one that is a default. */
static int weight_of_bound(const struct coverage *c) {
    return c->cut_by_bound ? 1 + c->bound_is_default : 0;
}

void coverage_add(struct coverage *all, const struct coverage *more) {
    all->states += more->states;
    all->explored += more->explored;
    all->depth = more->depth > all->depth ? more->depth : all->depth;
    all->bytes = more->bytes > all->bytes ? more->bytes : all->bytes;
    if (weight_of_bound(more) >= weight_of_bound(all)) {
        all->bound = more->bound;
        all->bound_is_default = more->bound_is_default;
    }
    all->cut_by_bound |= more->cut_by_bound;
    all->cut_by_heap |= more->cut_by_heap;
    all->stopped = more->stopped > all->stopped ? more->stopped : all->stopped;
}

struct verdict *verdict_new(enum verdict_kind kind, const struct model *model) {
    struct verdict *v = NEW(model->arena, struct verdict);
    *v = (struct verdict){.kind = kind, .model = model, .memory = model->memory};
    return v;
}

enum result verdict_result(const struct verdict *v) {
    if (v->is_skipped)
        return RESULT_SKIPPED;
    if (v->failure.kind || v->refinement.mismatch || v->weakening.as_written ||
        (v->histories && v->histories->failure.count))
        return RESULT_REFUTED;
    if (v->kind == ON_INFERENCE) /* an outline is a suggestion, which a proof will settle */
        return v->repair.result == REPAIR_FOUND  ? RESULT_HOLDS
               : v->repair.result == REPAIR_NONE ? RESULT_NO_OUTLINE
                                                 : RESULT_INCONCLUSIVE;
    if (v->induction.counterexamples.count)
        return RESULT_NOT_INDUCTIVE;
    bool open = coverage_is_doubtful(&v->coverage) || v->stopped || v->induction.undecided.count ||
                v->induction.is_partial || v->weakening.doubt ||
                (v->histories && !v->histories->calls);
    return open ? RESULT_INCONCLUSIVE : RESULT_HOLDS;
}

bool outline_is_inductive(const struct verdict *v) {
    return v && verdict_result(v) == RESULT_HOLDS && v->fate == INDUCTION_CHECKED;
}

enum status verdict_status(const struct verdict *v) {
    enum result result = verdict_result(v);
    if (result == RESULT_HOLDS || result == RESULT_SKIPPED)
        return STATUS_HOLDS;
    return result == RESULT_INCONCLUSIVE ? STATUS_INCONCLUSIVE : STATUS_FAILS;
}

enum status verdicts_status(const verdict_list *list) {
    enum status status = STATUS_HOLDS;
    for (size_t i = 0; i < list->count; i++)
        status = status_worst(status, verdict_status(list->items[i]));
    return status;
}
