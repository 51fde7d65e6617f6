/* Each `alike` says whether the exchange turns its first argument into its second. */
#include "search/symmetry.h"

#include <stdlib.h>
#include <string.h>

struct exchange {
    const struct thread *a, *b;
};

static size_t image(const struct exchange *e, size_t thread) {
    return thread == e->a->index ? e->b->index : thread == e->b->index ? e->a->index : thread;
}

static bool regs_alike(const struct exchange *e, const struct reg *r, const struct reg *s) {
    if (!r || (r->thread != e->a && r->thread != e->b))
        return r == s;
    size_t i = 0;
    while (r->thread->regs.items[i] != r)
        i++;
    return (r->thread == e->a ? e->b : e->a)->regs.items[i] == s;
}

static bool exprs_alike(const struct exchange *e, const struct expr *p, const struct expr *q);

static bool places_alike(const struct exchange *e, const struct place *p, const struct place *q) {
    return p->variable == q->variable && exprs_alike(e, p->index, q->index);
}

static bool subjects_alike(const struct exchange *e, const struct subject *p,
                           const struct subject *q) {
    return places_alike(e, &p->place, &q->place) && p->operation == q->operation &&
           p->relation == q->relation && p->outside == q->outside &&
           exprs_alike(e, p->operand, q->operand);
}

static bool never_faults(const struct expr *expr, void *context) {
    (void)context;
    enum expr_kind kind = expr->kind;
    if ((kind >= EXPR_NEGATE && kind <= EXPR_BIT_XOR) || kind == EXPR_FORALL || kind == EXPR_EXISTS)
        return false;
    if (kind == EXPR_REGISTER && expr->reg->is_array && operand(expr, 0)->kind != EXPR_CONSTANT)
        return false;
    for (size_t i = 0; i < expr_subjects(expr); i++) {
        const struct subject *subject = &expr->subjects[i];
        if ((subject->place.index && subject->place.index->kind != EXPR_CONSTANT) ||
            (subject->operand && expr_may_be_empty(subject->operand)))
            return false;
    }
    for (size_t i = 0; kind != EXPR_EQUAL && kind != EXPR_UNEQUAL && i < expr->operands.count; i++)
        if (expr_may_be_empty(operand(expr, i)))
            return false;
    return true;
}

/* Quantifiers over threads are expanded, so the exchange permutes the operands of a junction. Their
 * order matters only if it could hide a fault. */
static bool alike_in_any_order(const struct exchange *e, const struct expr *p,
                               const struct expr *q) {
    size_t count = p->operands.count, matched = 0;
    bool *taken = memset(checked_realloc(NULL, count, sizeof(bool)), 0, count * sizeof(bool));
    for (; matched < count; matched++) {
        size_t j = 0;
        while (j < count && (taken[j] || !exprs_alike(e, operand(p, matched), operand(q, j))))
            j++;
        if (j == count)
            break;
        taken[j] = true;
    }
    free(taken);
    return matched == count;
}

static bool exprs_alike(const struct exchange *e, const struct expr *p, const struct expr *q) {
    if (!p || !q)
        return p == q;
    if (p->kind != q->kind || p->size != q->size || p->value != q->value ||
        p->kind == EXPR_AUTHOR || p->operands.count != q->operands.count ||
        expr_subjects(p) != expr_subjects(q) || !regs_alike(e, p->reg, q->reg) ||
        (expr_notation(p->kind)->has_thread && image(e, p->thread) != q->thread))
        return false;
    for (size_t i = 0; i < expr_subjects(p); i++)
        if (!subjects_alike(e, &p->subjects[i], &q->subjects[i]))
            return false;
    if ((p->kind == EXPR_AND || p->kind == EXPR_OR) && expr_all(p, never_faults, NULL))
        return alike_in_any_order(e, p, q);
    for (size_t i = 0; i < p->operands.count; i++)
        if (!exprs_alike(e, operand(p, i), operand(q, i)))
            return false;
    return true;
}

static bool claims_alike(const struct exchange *e, const claim_list *p, const claim_list *q) {
    bool alike = p->count == q->count;
    for (size_t i = 0; alike && i < p->count; i++)
        alike = exprs_alike(e, p->items[i].expr, q->items[i].expr);
    return alike;
}

static bool jumps_alike(const struct exchange *e, const jump_list *p, const jump_list *q) {
    bool alike = p->count == q->count;
    for (size_t i = 0; alike && i < p->count; i++)
        alike = p->items[i].target == q->items[i].target &&
                exprs_alike(e, p->items[i].condition, q->items[i].condition);
    return alike;
}

static bool accesses_alike(const struct exchange *e, const struct access *p,
                           const struct access *q) {
    return p->kind == q->kind && p->order == q->order && p->failure_order == q->failure_order &&
           p->weak == q->weak && p->method == q->method && places_alike(e, &p->place, &q->place) &&
           exprs_alike(e, p->value, q->value) && exprs_alike(e, p->expected, q->expected) &&
           regs_alike(e, p->into, q->into) && regs_alike(e, p->old, q->old);
}

static bool steps_alike(const struct exchange *e, const struct point *p, const struct point *q) {
    bool alike = accesses_alike(e, &p->access, &q->access) && p->allocates == q->allocates &&
                 jumps_alike(e, &p->jumps, &q->jumps) &&
                 p->assignments.count == q->assignments.count;
    for (size_t i = 0; alike && i < p->assignments.count; i++) {
        const struct assignment *x = &p->assignments.items[i], *y = &q->assignments.items[i];
        alike = regs_alike(e, x->reg, y->reg) && exprs_alike(e, x->index, y->index) &&
                exprs_alike(e, x->value, y->value) && exprs_alike(e, x->condition, y->condition);
    }
    return alike;
}

static bool threads_alike(const struct exchange *e, const struct thread *t, const struct thread *u,
                          bool with_outline) {
    bool alike = jumps_alike(e, &t->entry, &u->entry);
    for (size_t i = 0; alike && i < t->points.count; i++) {
        const struct point *p = t->points.items[i], *q = u->points.items[i];
        alike = steps_alike(e, p, q) &&
                (!with_outline || claims_alike(e, &p->assertions, &q->assertions));
    }
    return alike;
}

bool threads_interchangeable(const struct model *model, size_t a, size_t b, bool with_outline) {
    struct exchange e = {model->threads.items[a], model->threads.items[b]};
    bool alike = e.a->points.count == e.b->points.count && e.a->regs.count == e.b->regs.count;
    for (size_t i = 0; alike && i < e.a->regs.count; i++)
        alike = e.a->regs.items[i]->initial[0] == e.b->regs.items[i]->initial[0];
    alike = alike && threads_alike(&e, e.a, e.b, with_outline);
    for (size_t t = 0; alike && t < model->threads.count; t++)
        alike = t == a || t == b ||
                threads_alike(&e, model->threads.items[t], model->threads.items[t], with_outline);
    return alike && (!with_outline || claims_symmetric(model, a, b, &model->invariants));
}

bool claims_symmetric(const struct model *model, size_t a, size_t b, const claim_list *claims) {
    return claims_alike(&(struct exchange){model->threads.items[a], model->threads.items[b]},
                        claims, claims);
}
