/* Each `alike` says whether the exchange turns its first argument into its second. */
#include "search/symmetry.h"

#include "model/definition.h"
#include "model/library.h"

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

typedef bool comparison(const struct exchange *e, const struct expr *p, const struct expr *q);
static comparison exprs_alike;

static bool places_alike(const struct exchange *e, const struct place *p, const struct place *q) {
    return p->variable == q->variable && exprs_alike(e, p->index, q->index);
}

static bool lists_alike(const struct exchange *e, const expr_list *p, const expr_list *q) {
    bool alike = p->count == q->count;
    for (size_t i = 0; alike && i < p->count; i++)
        alike = exprs_alike(e, p->items[i], q->items[i]);
    return alike;
}

static bool subjects_alike(const struct exchange *e, const struct subject *p,
                           const struct subject *q) {
    return places_alike(e, &p->place, &q->place) && p->operation == q->operation &&
           p->relation == q->relation && p->outside == q->outside &&
           exprs_alike(e, p->operand, q->operand) && lists_alike(e, &p->arguments, &q->arguments);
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
        for (size_t j = 0; j < subject->arguments.count; j++)
            if (expr_may_be_empty(subject->arguments.items[j]))
                return false;
    }
    for (size_t i = 0; kind != EXPR_EQUAL && kind != EXPR_UNEQUAL && i < expr->operands.count; i++)
        if (expr_may_be_empty(operand(expr, i)))
            return false;
    return true;
}

/* Quantifiers over threads are expanded, so the exchange permutes the operands of a junction. Their
 * order matters only if it could hide a fault. */
static bool alike_in_any_order(const struct exchange *e, const struct expr *p, const struct expr *q,
                               comparison *alike) {
    size_t count = p->operands.count, matched = 0;
    bool *taken = memset(checked_realloc(NULL, count, sizeof(bool)), 0, count * sizeof(bool));
    for (; matched < count; matched++) {
        size_t j = 0;
        while (j < count && (taken[j] || !alike(e, operand(p, matched), operand(q, j))))
            j++;
        if (j == count)
            break;
        taken[j] = true;
    }
    free(taken);
    return matched == count;
}

/* The side of `author(w) = t`, or of its negation, that is the constant t; or else NULL. */
static const struct expr *named_author(const struct expr *expr, size_t side) {
    if (expr->kind != EXPR_EQUAL && expr->kind != EXPR_UNEQUAL)
        return NULL;
    const struct expr *name = expr_behind_defines(operand(expr, side));
    return name->kind == EXPR_CONSTANT &&
                   expr_behind_defines(operand(expr, !side))->kind == EXPR_AUTHOR
               ? name
               : NULL;
}

/* Sorting threads renames the authors of operations, so nothing else may be done with those. */
static bool authors_alike(const struct exchange *e, const struct expr *p, const struct expr *q,
                          size_t side) {
    if (p->kind != q->kind || !named_author(q, side))
        return false;
    int64_t name = named_author(p, side)->value;
    const struct expr *u = expr_behind_defines(operand(p, !side)),
                      *w = expr_behind_defines(operand(q, !side));
    int64_t a = e->a->id, b = e->b->id; /* 0 is the author of the initial writes too */
    return a && b &&
           named_author(q, side)->value == (name == a   ? b
                                            : name == b ? a
                                                        : name) &&
           subjects_alike(e, u->subjects, w->subjects) &&
           exprs_alike(e, operand(u, 0), operand(w, 0));
}

static bool exprs_alike(const struct exchange *e, const struct expr *p, const struct expr *q) {
    if (!p || !q)
        return p == q;
    for (size_t side = 0; side < 2; side++)
        if (named_author(p, side))
            return authors_alike(e, p, q, side);
    if (p->kind != q->kind || p->size != q->size || p->value != q->value || p->state != q->state ||
        p->holder != q->holder || (p->user ? image(e, p->user - 1) + 1 : 0) != q->user ||
        p->kind == EXPR_AUTHOR || p->operands.count != q->operands.count ||
        expr_subjects(p) != expr_subjects(q) || !regs_alike(e, p->reg, q->reg) ||
        (expr_notation(p->kind)->has_thread && image(e, p->thread) != q->thread))
        return false;
    for (size_t i = 0; i < expr_subjects(p); i++)
        if (!subjects_alike(e, &p->subjects[i], &q->subjects[i]))
            return false;
    if ((p->kind == EXPR_AND || p->kind == EXPR_OR) && expr_all(p, never_faults, NULL))
        return alike_in_any_order(e, p, q, exprs_alike);
    return lists_alike(e, &p->operands, &q->operands);
}

/* Of parts that fail their clause if they are false, just as if they fault. So their order cannot
 * matter. */
static bool demands_alike(const struct exchange *e, const struct expr *p, const struct expr *q) {
    p = expr_behind_defines(p);
    q = expr_behind_defines(q);
    if (p->kind != q->kind || p->operands.count != q->operands.count)
        return false;
    if (p->kind == EXPR_AND)
        return alike_in_any_order(e, p, q, demands_alike);
    if (p->kind != EXPR_IMPLIES && p->kind != EXPR_FORALL)
        return exprs_alike(e, p, q);
    return p->value == q->value && exprs_alike(e, operand(p, 0), operand(q, 0)) &&
           demands_alike(e, operand(p, 1), operand(q, 1));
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
           p->weak == q->weak && p->is_unordered == q->is_unordered && p->method == q->method &&
           places_alike(e, &p->place, &q->place) && exprs_alike(e, p->value, q->value) &&
           lists_alike(e, &p->arguments, &q->arguments) &&
           exprs_alike(e, p->expected, q->expected) && regs_alike(e, p->into, q->into) &&
           regs_alike(e, p->old, q->old);
}

/* Such an operation keeps its caller's id, which sorting threads does not rename. */
static bool passes_own_id(const struct access *access) {
    return access->method && access->method->defined &&
           access->method->defined->definition->reads_callers;
}

static bool steps_alike(const struct exchange *e, const struct point *p, const struct point *q) {
    if (p->thread != q->thread && passes_own_id(&p->access))
        return false;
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

static bool transitions_alike(const struct exchange *e, const struct library_thread *t,
                              const struct library_thread *u) {
    bool alike = t->transitions.count == u->transitions.count;
    for (size_t i = 0; alike && i < t->transitions.count; i++)
        alike = steps_alike(e, t->transitions.items[i].point, u->transitions.items[i].point);
    return alike;
}

bool library_is_symmetric(const struct model *model) {
    const struct library *library = model->library;
    bool alike = library_callers_are_alike(library);
    for (size_t b = 1; alike && b < model->threads.count; b++) {
        struct exchange e = {model->threads.items[b - 1], model->threads.items[b]};
        alike = threads_interchangeable(model, b - 1, b, false);
        for (size_t t = 0; alike && t < model->threads.count; t++)
            alike = transitions_alike(&e, &library->threads[t], &library->threads[image(&e, t)]);
        for (size_t i = 0; alike && i < library->clauses.count; i++)
            alike =
                demands_alike(&e, library->clauses.items[i].expr, library->clauses.items[i].expr);
    }
    return alike;
}

bool conjuncts_mirrored(const struct model *model, size_t a, size_t b, const struct expr *p,
                        const struct expr *q) {
    return demands_alike(&(struct exchange){model->threads.items[a], model->threads.items[b]}, p,
                         q);
}

bool claims_symmetric(const struct model *model, size_t a, size_t b, const claim_list *claims) {
    return claims_alike(&(struct exchange){model->threads.items[a], model->threads.items[b]},
                        claims, claims);
}
