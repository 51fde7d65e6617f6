#include "induction/solver.h"

#include "base/budget.h"
#include "base/progress.h"
#include "induction/watchdog.h"

struct solver *solver_new(struct arena *arena, const struct model *model,
                          struct induction_limits limits) {
    struct solver *s = NEW(arena, struct solver);
    s->z = logic_new(arena);
    Z3_context z3 = s->z->z3;
    s->model = model;
    s->limits = limits;
    s->z3 = Z3_mk_simple_solver(z3);
    Z3_solver_inc_ref(z3, s->z3);
    Z3_params params = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, params);
    Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "ctrl_c"), false);
    /* Z3's older simplex is twice as fast on the many comparisons of a heap's views. */
    if (model_has_heap(model))
        Z3_params_set_uint(z3, params, Z3_mk_string_symbol(z3, "arith.solver"), 2);
    Z3_solver_set_params(z3, s->z3, params);
    Z3_params_dec_ref(z3, params);
    s->before = sym_state_new(s->z, model, limits.room, limits.is_loose);
    s->after = NEW_ARRAY(arena, model->points.count, struct sym_state *);
    s->assertions = NEW_ARRAY(arena, model->points.count, term);
    s->invariants = sym_claims(s->before, model_invariants(model));
    Z3_solver_assert(z3, s->z3, s->before->well_formed);
    return s;
}

void solver_free(struct solver *s) {
    if (s->answer)
        Z3_model_dec_ref(s->z->z3, s->answer);
    Z3_solver_dec_ref(s->z->z3, s->z3);
    logic_free(s->z);
}

const struct sym_state *solver_after(struct solver *s, const struct point *step) {
    if (!s->after[step->serial])
        s->after[step->serial] = sym_step(s->before, step);
    return s->after[step->serial];
}

static term assertions_before(struct solver *s, const struct point *point) {
    if (!s->assertions[point->serial])
        s->assertions[point->serial] = sym_claims(s->before, &point->assertions);
    return s->assertions[point->serial];
}

term solver_precondition(struct solver *s, const struct point *point) {
    return l_and(s->z, sym_at(s->before, point), assertions_before(s, point));
}

term solver_outline(struct solver *s) {
    term all = s->z->yes;
    for (size_t i = 0; i < s->model->points.count; i++) {
        const struct point *point = s->model->points.items[i];
        all = l_and(s->z, all,
                    l_implies(s->z, sym_at(s->before, point), assertions_before(s, point)));
    }
    return all;
}

term solver_protocol(const struct sym_state *state, const struct point *call) {
    return sym_eval(state, step_protocol(state->z->arena, call, NULL)).value;
}

term solver_premises(struct solver *s, const struct obligation *o) {
    term all = s->invariants;
    if (o->step) {
        all = l_and(s->z, all, solver_precondition(s, o->step));
        if (o->kind != OBLIGATION_PROTOCOL)
            all = l_and(s->z, all, solver_after(s, o->step)->possible);
    }
    if (o->victim)
        all = l_and(s->z, all, solver_precondition(s, o->victim));
    for (size_t t = 0; !o->step && t < s->model->threads.count; t++)
        all = l_and(s->z, all, solver_precondition(s, thread_end(s->model->threads.items[t])));
    return all;
}

/* A premise that the step leaves the very same term is no part of the goal. */
term solver_goal(struct solver *s, const struct obligation *o) {
    const struct logic *z = s->z;
    if (!o->step)
        return sym_claims(s->before, &s->model->post);
    if (o->kind == OBLIGATION_PROTOCOL)
        return solver_protocol(s->before, o->step);
    const struct sym_state *after = solver_after(s, o->step);
    if (o->kind == OBLIGATION_RACE)
        return l_not(z, sym_races(after));
    term goal = sym_claims(after, o->victim ? &o->victim->assertions : &s->model->invariants);
    if (goal == (o->victim ? assertions_before(s, o->victim) : s->invariants))
        goal = z->yes;
    for (size_t i = 0; !o->victim && i < o->step->jumps.count; i++) {
        const struct point *next = o->step->thread->points.items[o->step->jumps.items[i].target];
        term there = sym_at(after, next);
        goal = l_and(z, goal, l_implies(z, there, sym_claims(after, &next->assertions)));
    }
    return goal;
}

/* Once the budget is spent nothing more is asked, so Z3 need not take in any formula. */
void solver_enter(struct solver *s, term assumption) {
    s->scopes_left_out += s->scopes_left_out || budget_spent();
    if (s->scopes_left_out)
        return;
    Z3_solver_push(s->z->z3, s->z3);
    Z3_solver_assert(s->z->z3, s->z3, assumption);
}

void solver_leave(struct solver *s) {
    if (s->scopes_left_out)
        s->scopes_left_out--;
    else
        Z3_solver_pop(s->z->z3, s->z3, 1);
}

Z3_lbool solver_check(struct solver *s, const term *assumptions, size_t count) {
    Z3_context z3 = s->z->z3;
    struct guarded question = {
        .z3 = z3, .solver = s->z3, .deadline = seconds_now() + s->limits.milliseconds / 1e3};
    if (budget_spent() || !watchdog_guard(&question))
        return Z3_L_UNDEF;
    if (!s->is_silent)
        progress_show("question %zu to Z3", ++s->questions);
    Z3_lbool result = Z3_solver_check_assumptions(z3, s->z3, (unsigned)count, assumptions);
    watchdog_release(&question);
    s->has_given_up |= result == Z3_L_UNDEF;
    if (result != Z3_L_TRUE)
        return result;
    if (s->answer)
        Z3_model_dec_ref(z3, s->answer);
    s->answer = Z3_solver_get_model(z3, s->z3);
    Z3_model_inc_ref(z3, s->answer);
    return result;
}

bool solver_entails(struct solver *s, term goal) {
    term denial = l_not(s->z, goal);
    return denial == s->z->no || (!s->has_given_up && solver_check(s, &denial, 1) == Z3_L_FALSE);
}

Z3_lbool solver_ask(struct solver *s, term question) {
    if (question == s->z->no)
        return Z3_L_FALSE;
    solver_enter(s, question);
    Z3_lbool result = solver_check(s, NULL, 0);
    solver_leave(s);
    return result;
}
