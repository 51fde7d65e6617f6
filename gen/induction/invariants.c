#include "induction/invariants.h"

#include "induction/decode.h"
#include "induction/shrink.h"
#include "induction/sym_defined.h"
#include "semantics/defined.h"

enum { LEAST_ITEMS = 6, SPARE_ITEMS = 2 };

static bool note_constant(const struct expr *expr, void *context) {
    int64_t *room = context;
    if (expr->kind == EXPR_CONSTANT && expr->value <= MOST_ROOM_BY_DEFAULT - SPARE_ITEMS &&
        expr->value + SPARE_ITEMS > *room)
        *room = expr->value + SPARE_ITEMS;
    return true;
}

size_t invariants_room(const struct definition *definition, size_t chosen) {
    int64_t room = LEAST_ITEMS;
    bool has_items = false;
    for (size_t s = 0; s < definition->states.count; s++)
        has_items |= definition->states.items[s]->type > TYPE_BOOL;
    for (size_t i = 0; i < definition->invariants.count; i++)
        expr_all(definition->invariants.items[i].expr, note_constant, &room);
    definition_visit(definition, note_constant, &room);
    return !has_items ? 0 : chosen ? chosen : (size_t)room;
}

/* Any call, from any state that has the invariants. */
struct trial {
    struct solver *solver;
    const struct definition *definition;
    const struct sym_datum *before;
    struct sym_call call;
};

static bool is_false(struct arena *arena, const struct claim *invariant, const struct datum *state,
                     struct fault *fault) {
    return !eval_in_frame(&(struct frame){.arena = arena, .state = state}, invariant->expr, fault)
                .number;
}

/* Trusts nothing of Z3's answer but the state before the call, the caller and the arguments. */
static bool replay(const struct trial *t, const struct obligation *o, struct object_step *step) {
    const struct solver *s = t->solver;
    struct arena *arena = s->model->arena;
    struct fault fault = {0};
    step->before = sym_decode_object(s->z, t->definition, t->before, s->answer);
    if (!step->before || !sym_decode_call(s->z, o->method, &t->call, s->answer, &step->call) ||
        defined_broken_invariant(arena, t->definition, step->before, &fault) ||
        defined_broken_requirement(arena, step->before, &step->call, &fault) ||
        !defined_until(arena, step->before, &step->call, &fault))
        return false;
    step->call.result = defined_result(arena, step->before, &step->call, &fault);
    step->after = eval_next_state(arena, step->before, &step->call, &fault);
    return is_false(arena, o->clause, step->after, &fault) && !fault.inexact;
}

static Z3_lbool ask(const struct trial *t, const struct obligation *o, bool shrinks,
                    struct object_step *step) {
    struct solver *s = t->solver;
    struct sym_effect effect = sym_perform(s->z, o->method, t->before, &t->call);
    term kept =
        sym_value_in_frame(s->z, &(struct sym_frame){.state = effect.after}, o->clause->expr).value;
    solver_enter(s, l_and(s->z, effect.is_allowed, l_not(s->z, kept)));
    Z3_lbool answer = solver_check(s, NULL, 0);
    if (answer == Z3_L_TRUE && shrinks)
        shrink_object(s, t->definition, t->before, &t->call);
    solver_leave(s);
    return answer == Z3_L_TRUE && !replay(t, o, step) ? Z3_L_UNDEF : answer;
}

static Z3_lbool fails_initially(const struct model *model, const struct obligation *o,
                                struct object_step *step) {
    struct fault fault = {0};
    step->after = eval_initial_state(model->arena, model->definition);
    bool fails = is_false(model->arena, o->clause, step->after, &fault);
    return fault.inexact ? Z3_L_UNDEF : fails ? Z3_L_TRUE : Z3_L_FALSE;
}

static struct trial trial_new(const struct model *model, struct induction_limits limits) {
    struct trial t = {solver_new(model->arena, model, limits), model->definition, NULL, {0}};
    const struct logic *z = t.solver->z;
    term premise = z->yes;
    t.before = sym_any_object_state(z, t.definition, limits.items, &premise);
    t.call.caller = l_fresh_number(z);
    for (size_t i = 0; i < definition_arity(t.definition); i++)
        t.call.arguments[i] = l_fresh_number(z);
    solver_enter(t.solver, premise);
    return t;
}

struct induction invariants_check(const struct model *model, struct induction_limits limits) {
    struct induction result = {.obligations = obligations_of(model->arena, model)};
    if (!result.obligations.count)
        return result;
    struct trial t = trial_new(model, limits);
    for (size_t i = 0; i < result.obligations.count; i++) {
        const struct obligation *o = &result.obligations.items[i];
        struct object_step *step = NEW(model->arena, struct object_step);
        Z3_lbool answer = o->method ? ask(&t, o, !result.counterexamples.count, step)
                                    : fails_initially(model, o, step);
        if (answer == Z3_L_TRUE)
            PUSH(model->arena, result.counterexamples,
                 ((struct counterexample){.obligation = o, .claim = o->clause, .object = step}));
        else if (answer == Z3_L_UNDEF)
            PUSH(model->arena, result.undecided, o);
    }
    solver_free(t.solver);
    return result;
}
