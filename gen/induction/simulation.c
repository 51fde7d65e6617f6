/* The questions follow the moves and conditions of Simulation.thy. */
#include "induction/simulation.h"

#include "induction/decode.h"
#include "induction/parts.h"
#include "induction/sift.h"
#include "model/definition.h"
#include "model/limits.h"
#include "search/symmetry.h"
#include "semantics/well_formed.h"

#include <string.h>

/* Where a transition leads, and when. */
struct effect {
    const struct sym_state *after;
    term condition;
};

struct effects {
    struct effect cases[2]; /* the second is the non-stuttering one, if there is one */
    size_t count;
    const struct sym_value *arguments;
    term unready; /* it linearises when the abstract call cannot happen */
};

static term observation(const struct sym_state *state) {
    return sym_eval(state, state->model->library->clauses.items[0].expr).value;
}

static term within_limits(const struct sym_state *state) {
    return sym_eval(state, limits_premise(state->z->arena, state->model)).value;
}

static void add_linearisation(struct effects *e, const struct transition *transition) {
    const struct sym_state *after = e->cases[0].after, *both = sym_step(after, transition->twin);
    const struct logic *z = after->z;
    const struct point *point = transition->point;
    term past = z->no;
    for (size_t i = 0; i < point->jumps.count; i++) {
        const struct point *next = point->thread->points.items[point->jumps.items[i].target];
        past = l_or(z, past, next->is_past ? sym_at(after, next) : z->no);
    }
    term latest = after->timelines[after->model->library->abstract->first].latest;
    term appends = l_and(z, both->possible, l_less(z, latest, both->moves[0].op.stamp));
    e->cases[e->count++] = (struct effect){both, l_and3(z, after->possible, past, appends)};
    e->cases[0].condition = l_and(z, after->possible, l_not(z, past));
    if (point->method->may_wait)
        e->unready = l_and3(z, after->possible, past, l_not(z, appends));
}

/* Whether a client may make the call in this state. */
static term is_permitted(const struct sym_state *state, const struct point *twin) {
    return step_has_protocol(twin) ? solver_protocol(state, twin) : sym_step(state, twin)->possible;
}

static const struct sym_state *with_any_arguments(const struct sym_state *state,
                                                  const reg_list *givens, struct effects *e) {
    struct sym_value *arguments = NEW_ARRAY(state->z->arena, givens->count, struct sym_value);
    for (size_t i = 0; i < givens->count; i++) {
        state = sym_forget(state, givens->items[i]);
        arguments[i] = state->slots[givens->items[i]->first];
    }
    e->arguments = arguments;
    return state;
}

static struct effects effects_of(const struct sym_state *before,
                                 const struct transition *transition) {
    const struct logic *z = before->z;
    const struct point *point = transition->point;
    const reg_list *givens = &before->model->library->threads[point->thread->index].givens;
    struct effects e = {.count = 1, .unready = z->no};
    if (transition->kind == TRANSITION_CALL)
        before = with_any_arguments(before, givens, &e);
    const struct sym_state *after =
        (transition_is_growth(transition) ? sym_growth : sym_step)(before, point);
    e.cases[0] = (struct effect){after, after->possible};
    if (transition->kind == TRANSITION_CALL && point->method->guarded) {
        e.cases[0].condition = l_and(z, after->possible, is_permitted(before, transition->twin));
    } else if (after->grown) {
        e.cases[0].condition = l_and(z, after->possible, observation(after));
    } else if (transition->kind == TRANSITION_CLIENT && transition->twin) {
        /* That client steps keep the observation is proved once and for all. */
        const struct sym_state *both = sym_step(after, transition->twin);
        term alike = l_equal(z, after->moves[0].source, both->moves[0].source);
        e.cases[0] = (struct effect){
            both, l_and3(z, l_and(z, after->possible, both->possible), alike, observation(both))};
    } else if (transition_may_linearise(transition)) {
        add_linearisation(&e, transition);
    }
    if (transition->kind == TRANSITION_CALL)
        e.cases[0].condition = l_and(z, e.cases[0].condition, within_limits(after));
    return e;
}

/* No step makes a growth, so this checks the state that Z3 gave for after it. */
static bool breaks_by_growth(const struct state *after, struct counterexample *c) {
    const struct model *model = after->model;
    const struct state *before = c->before;
    size_t thread = c->step.point->thread->index, later = model->layout.threads[thread].acquirable;
    struct fault fault = {0};
    c->step.after = after;
    c->step.is_taken = true;
    return point_is_end(state_point(before, thread)) && state_well_formed(after) &&
           row_includes(after, state_tview(after, thread), state_tview(before, thread)) &&
           row_includes(after, state_tview(after, later), state_tview(before, later)) &&
           eval(after, model->library->clauses.items[0].expr, &fault) &&
           !eval(after, c->claim->expr, &fault) && !fault.inexact;
}

static bool decode_arguments(const struct solver *s, const struct question *q, int64_t *arguments) {
    for (size_t i = 0; q->arguments && i < s->model->library->threads->givens.count; i++)
        if (!logic_value(s->z, s->answer, q->arguments[i].value, &arguments[i]) ||
            arguments[i] == VALUE_EMPTY)
            return false;
    return true;
}

static bool replay(const struct solver *s, const struct question *q, struct counterexample *c) {
    struct arena *arena = s->model->arena;
    const struct obligation *o = q->obligation;
    struct state *grown = NULL;
    const struct state *before = q->grown ? sym_decode_growth(q->grown, s->answer, &grown)
                                          : sym_decode(s->before, s->answer);
    struct successors next = {.arena = arena, .bound = SIZE_MAX};
    struct fault fault = {0};
    int64_t arguments[MAX_ARITY] = {0};
    const struct expr *limits = limits_premise(arena, s->model);
    if (!before || !state_well_formed(before) || !eval(before, limits, &fault) ||
        eval_false_claim(before, model_invariants(s->model), &fault) ||
        !decode_arguments(s, q, arguments))
        return false;
    c->step = (struct trace_step){.point = q->transition->point, .after = before};
    c->before = before;
    c->claim = o->clause;
    if (grown)
        return breaks_by_growth(grown, c);
    successors_by(&next, before, q->transition, arguments);
    if (o->kind == OBLIGATION_OBEYS)
        return step_has_protocol(c->step.point)
                   ? !eval(before, step_protocol(arena, c->step.point, NULL), &fault) &&
                         !fault.inexact
                   : next.waits;
    if (!o->clause)
        return next.fault.message ==
               (o->kind == OBLIGATION_READY ? cannot_linearise : wrong_answer);
    for (size_t i = 0; i < next.count && !next.fault.inexact; i++)
        if ((q->transition->kind != TRANSITION_CALL || eval(next.items[i].state, limits, &fault)) &&
            !eval(next.items[i].state, o->clause->expr, &fault)) {
            c->step = trace_step_of(arena, before, &next.items[i]);
            return !fault.inexact;
        }
    return false;
}

static term violation(const struct solver *s, const struct obligation *o,
                      const struct transition *transition, const struct effects *e) {
    const struct logic *z = s->z;
    if (o->kind == OBLIGATION_READY)
        return e->unready;
    if (o->kind == OBLIGATION_OBEYS)
        return l_and(z, sym_at(s->before, transition->point),
                     l_not(z, is_permitted(s->before, transition->point)));
    if (o->kind == OBLIGATION_ANSWER) {
        const struct library_thread *mine =
            &s->model->library->threads[transition->point->thread->index];
        struct sym_value a = s->before->slots[mine->result->first],
                         b = s->before->slots[mine->promised->first];
        return l_and(z, e->cases[0].condition, l_not(z, sym_values_equal(z, a, b)));
    }
    term any = z->no, before = sym_eval(s->before, o->clause->expr).value;
    for (size_t i = 0; i < e->count; i++) {
        term after = sym_eval(e->cases[i].after, o->clause->expr).value;
        if (after != before)
            any = l_or(z, any, l_and(z, e->cases[i].condition, l_not(z, after)));
    }
    return any;
}

struct variant_of_step {
    const struct transition *transition;
    struct effects effects;
};
typedef LIST(struct variant_of_step) variant_list;

static variant_list variants_of(struct solver *s, const struct obligation *group) {
    const struct library *library = s->model->library;
    size_t movers = library_is_symmetric(s->model) ? 1 : s->model->threads.count;
    variant_list variants = {0};
    for (size_t t = 0; t < movers; t++)
        for (size_t i = 0; i < library->threads[t].transitions.count; i++) {
            const struct transition *transition = &library->threads[t].transitions.items[i];
            if (same(transition->name, group->transition->name) &&
                transition_is_obliged(s->model, transition))
                PUSH(s->z->arena, variants,
                     ((struct variant_of_step){transition, effects_of(s->before, transition)}));
        }
    return variants;
}

static void assume_relation(struct solver *s) {
    const struct library *library = s->model->library;
    const struct sym_timeline *client = &s->before->timelines[library->client->first];
    const struct sym_timeline *copy = &s->before->timelines[library->abstract_client->first];
    solver_enter(s, l_and3(s->z, s->invariants, within_limits(s->before),
                           l_equal(s->z, client->latest, copy->latest)));
}

static void sift_group(struct solver *s, const struct obligation *group, size_t count,
                       bool *holds) {
    variant_list variants = variants_of(s, group);
    memset(holds, true, count);
    for (const struct variant_of_step *v = variants.items; v < variants.items + variants.count;
         v++) {
        for (size_t k = 0; s->limits.is_reduced && k < v->effects.count; k++) {
            solver_enter(s, v->effects.cases[k].condition);
            for (size_t i = 0; i < count; i++)
                if (holds[i] && group[i].clause)
                    holds[i] = clause_is_kept(s, group[i].clause->expr, v->effects.cases[k].after);
            solver_leave(s);
        }
        for (size_t i = 0; i < count; i++)
            if (holds[i] && !(s->limits.is_reduced && group[i].clause))
                holds[i] = !s->has_given_up && solver_ask(s, violation(s, &group[i], v->transition,
                                                                       &v->effects)) == Z3_L_FALSE;
    }
}

static void examine_group(struct solver *s, struct induction *result,
                          const struct obligation *group, size_t count, const bool *holds) {
    variant_list variants = variants_of(s, group);
    question_list questions = {0};
    for (size_t i = 0; i < count; i++)
        for (const struct variant_of_step *v = variants.items;
             !holds[i] && v < variants.items + variants.count; v++)
            PUSH(s->z->arena, questions,
                 ((struct question){&group[i], violation(s, &group[i], v->transition, &v->effects),
                                    replay, v->transition, v->effects.arguments,
                                    v->effects.cases->after->grown ? v->effects.cases->after
                                                                   : NULL}));
    induction_ask(s, result, &questions);
}

struct induction simulation_check(const struct model *library, struct induction_limits limits) {
    library = model_for_induction(library);
    struct induction result = {.is_partial = limits.uncovered,
                               .obligations = obligations_of(library->arena, library)};
    const bool *holds =
        sift(library, limits, &result.obligations, (struct sieve){assume_relation, sift_group});
    if (!memchr(holds, false, result.obligations.count))
        return result;
    struct solver *s = solver_new(library->arena, library, limits);
    assume_relation(s);
    for (size_t i = 0, end = 0; i < result.obligations.count; i = end) {
        end = group_end(&result.obligations, i);
        if (memchr(holds + i, false, end - i))
            examine_group(s, &result, result.obligations.items + i, end - i, holds + i);
    }
    solver_free(s);
    return result;
}
