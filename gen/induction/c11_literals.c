#include "induction/c11_literals.h"

#include "model/definition.h"
#include "model/users.h"
#include "semantics/instants.h"

struct builder {
    const struct c11_request *request;
    const struct model *model;
    struct arena *arena;
    literal_list literals;
};

bool thread_has_holder(const struct thread *thread, enum holder holder) {
    for (size_t i = 0; holder && i < thread->points.count; i++) {
        const struct access *access = &thread->points.items[i]->access;
        if (access->is_fence &&
            access->order & (holder == HOLDER_ACQUIRABLE ? ORDER_ACQUIRE : ORDER_RELEASE))
            return true;
    }
    return !holder;
}

static bool has_room(const struct builder *b) {
    return b->literals.count <= b->request->most;
}

static void add(struct builder *b, const struct expr *expr, bool is_awkward) {
    PUSH(b->arena, b->literals, ((struct literal){expr, is_awkward}));
}

static struct expr *about(const struct builder *b, enum expr_kind kind, enum type type,
                          struct place place) {
    return expr_about(b->arena, kind, type, place, b->model->span);
}

static struct expr *of_operation(const struct builder *b, enum expr_kind kind, enum type type,
                                 struct place place, const struct expr *op) {
    struct expr *expr = about(b, kind, type, place);
    expr_add_operand(b->arena, expr, op);
    return expr;
}

static const struct expr *latest(const struct builder *b, struct place place) {
    return about(b, EXPR_LATEST, TYPE_OPERATION, place);
}

static const struct expr *bound(const struct builder *b, struct place place) {
    struct expr *w = about(b, EXPR_BOUND, TYPE_OPERATION, place);
    w->name = "w";
    return w;
}

/* Every operation that has the subject's value satisfies the claim, or some does. */
static const struct expr *quantified(const struct builder *b, enum expr_kind kind,
                                     const struct subject *p, const struct expr *claim) {
    const struct expr *w = bound(b, p->place),
                      *fits =
                          expr_test(b->arena, EXPR_EQUAL,
                                    of_operation(b, EXPR_VALUE, TYPE_INT, p->place, w), p->operand);
    if (p->operation)
        fits = expr_test(b->arena, EXPR_AND, fits,
                         of_operation(b, EXPR_RELEASING, TYPE_BOOL, p->place, w));
    struct expr *all =
        expr_test(b->arena, kind, about(b, EXPR_OPERATIONS, TYPE_SET, p->place),
                  expr_test(b->arena, kind == EXPR_FORALL ? EXPR_IMPLIES : EXPR_AND, fits, claim));
    all->name = w->name;
    return all;
}

/* So does every operation of the subject's method, on a defined object. */
static const struct expr *for_all_calls(const struct builder *b, const struct subject *p,
                                        const struct expr *claim) {
    struct expr *calls = about(b, EXPR_OPERATIONS, TYPE_SET, p->place);
    calls->subjects = p;
    struct expr *all = expr_test(b->arena, EXPR_FORALL, calls, claim);
    all->name = bound(b, p->place)->name;
    return all;
}

struct permission {
    struct place place;
    unsigned kind;
    size_t user;
};

/* It is of the operation, if there is one. */
static struct expr *permission(const struct builder *b, struct permission p,
                               const struct expr *op) {
    struct expr *expr = op ? of_operation(b, EXPR_MAY_OF, TYPE_BOOL, p.place, op)
                           : about(b, EXPR_MAY, TYPE_BOOL, p.place);
    expr->value = p.kind;
    expr->user = p.user;
    return expr;
}

static void add_holders(struct builder *b, struct permission p) {
    const subject_list *released = &b->request->released;
    for (size_t t = 0; t < b->model->threads.count; t++)
        for (enum holder holder = HOLDER_THREAD; holder <= HOLDER_RELEASED; holder++)
            if (thread_has_holder(b->model->threads.items[t], holder)) {
                struct expr *expr = permission(b, p, NULL);
                expr->thread = t;
                expr->holder = holder;
                add(b, expr, p.user);
            }
    for (const struct subject *s = released->items; s < released->items + released->count; s++) {
        if (s == released->items || !place_same(&s->place, &s[-1].place))
            add(b, permission(b, p, latest(b, s->place)), p.user);
        const struct expr *claim = permission(b, p, bound(b, s->place));
        if (!definition_of(s->place.variable))
            add(b, quantified(b, EXPR_FORALL, s, claim), p.user);
        else if (!s->operand && !s->arguments.count)
            add(b, for_all_calls(b, s, claim), p.user);
    }
}

/* Only for the kinds of access that some thread makes. */
static void add_permissions(struct builder *b, struct place place) {
    const struct model *model = b->model;
    unsigned all = 0;
    for (size_t t = 0; t < model->threads.count; t++)
        all |= user_kinds(model, place.variable, t);
    for (unsigned kind = 0; kind < RACE_KINDS; kind++)
        for (size_t user = 0; all >> kind & 1 && user <= model->threads.count && has_room(b);
             user++)
            if (!user || (b->request->is_wide &&
                          kinds_conflict(user_kinds(model, place.variable, user - 1), 1U << kind)))
                add_holders(b, (struct permission){place, kind, user});
}

static const struct expr *instant(const struct builder *b, unsigned kind, const struct expr *op) {
    struct expr *expr = of_operation(b, EXPR_INSTANT_OF, TYPE_INSTANT, op->subjects->place, op);
    expr->value = kind;
    return expr;
}

/* The last write to a location precedes a thread, or an access to another location. */
static void add_precedences(struct builder *b, struct place place, unsigned ceiling,
                            unsigned floor) {
    const subject_list *stored = &b->request->stored;
    const struct expr *after = instant(b, ceiling, latest(b, place));
    for (size_t t = 0; t < b->model->threads.count; t++) {
        struct expr *own = expr_new(b->arena, EXPR_INSTANT, TYPE_INSTANT, b->model->span);
        own->thread = t;
        own->value = floor;
        add(b, expr_test(b->arena, EXPR_AT_MOST, after, own), false);
    }
    for (const struct subject *s = stored->items; s < stored->items + stored->count; s++)
        if (!s->operation && !place_same(&s->place, &place))
            add(b,
                quantified(b, EXPR_EXISTS, s,
                           expr_test(b->arena, EXPR_AT_MOST, after,
                                     instant(b, floor, bound(b, s->place)))),
                false);
}

literal_list c11_literals(const struct c11_request *request) {
    const struct model *model = request->model;
    const struct sc_layout *sc = &model->layout.sc;
    struct builder b = {request, model, model->arena, {0}};
    for (size_t x = 0; x < model->locations.count && has_room(&b); x++) {
        struct place place = place_at(model, x);
        add_permissions(&b, place);
        if (has_instants(model, x) && sc->fenced)
            add_precedences(&b, place, FENCE_AFTER, FENCE_BEFORE);
        if (has_instants(model, x) && sc->passed)
            add_precedences(&b, place, SC_AFTER, SC_BEFORE);
    }
    return b.literals;
}
