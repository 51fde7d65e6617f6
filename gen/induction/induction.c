#include "induction/induction.h"

#include "induction/decode.h"
#include "induction/shrink.h"
#include "induction/sift.h"
#include "semantics/well_formed.h"

#include <string.h>

/* With fewer obligations, one solver does everything sooner. */
enum { FEWEST_SIFTED = 4 * OBLIGATIONS_PER_CORE };

static bool stands_at(const struct state *state, const struct point *point, struct fault *fault) {
    return state_point(state, point->thread->index) == point &&
           !eval_false_claim(state, &point->assertions, fault);
}

static bool premises_hold(const struct state *state, const struct obligation *o,
                          struct fault *fault) {
    const struct model *model = state->model;
    if (!state_well_formed(state) || eval_false_claim(state, &model->invariants, fault))
        return false;
    for (size_t t = 0; !o->step && t < model->threads.count; t++)
        if (!stands_at(state, thread_end(model->threads.items[t]), fault))
            return false;
    return (!o->step || stands_at(state, o->step, fault)) &&
           (!o->victim || stands_at(state, o->victim, fault));
}

static bool goal_fails(struct counterexample *c, struct fault *fault) {
    const struct obligation *o = c->obligation;
    const struct state *after = c->step.after;
    if (o->kind == OBLIGATION_RACE) {
        c->step.races = after->race.has_happened;
        return c->step.races && !fault->inexact;
    }
    c->claimed = o->step && !o->victim ? state_point(after, o->step->thread->index) : o->victim;
    c->claim =
        eval_false_claim(after, c->claimed ? &c->claimed->assertions : &after->model->post, fault);
    if (!c->claim && o->kind == OBLIGATION_LOCAL) {
        c->claimed = NULL;
        c->claim = eval_false_claim(after, &after->model->invariants, fault);
    }
    return c->claim && !fault->inexact;
}

static bool protocol_fails(struct arena *arena, struct counterexample *c, struct fault *fault) {
    const struct point *call = c->obligation->step;
    struct claim *claim = NEW(arena, struct claim);
    *claim = (struct claim){NULL, "", step_protocol(arena, call, NULL), call->span};
    c->claim = claim;
    return !eval(c->before, claim->expr, fault) && !fault->inexact;
}

/* Trusts nothing of Z3's answer but the state before the step. */
static bool replay(struct arena *arena, const struct state *before, struct counterexample *c) {
    const struct obligation *o = c->obligation;
    struct fault fault = {0};
    if (!before || !premises_hold(before, o, &fault))
        return false;
    c->before = c->step.after = before;
    for (size_t t = 0; t < before->model->threads.count && !c->outside; t++)
        if (!stands_at(before, state_point(before, t), &(struct fault){0}))
            c->outside = state_point(before, t);
    if (!o->step)
        return goal_fails(c, &fault);
    if (o->kind == OBLIGATION_PROTOCOL)
        return protocol_fails(arena, c, &fault);
    struct successors next = {.arena = arena, .bound = SIZE_MAX};
    successors_of(&next, before, o->step->thread->index);
    for (size_t i = 0; i < next.count && !next.fault.inexact; i++) {
        c->step = trace_step_of(arena, before, &next.items[i]);
        if (goal_fails(c, &fault))
            return true;
    }
    return false;
}

static bool replay_question(const struct solver *s, const struct question *q,
                            struct counterexample *c) {
    (void)q;
    return replay(s->model->arena, sym_decode(s->before, s->answer), c);
}

static const struct object_step *loose_state(const struct solver *s) {
    for (size_t x = 0; x < s->model->locations.count; x++) {
        const struct sym_timeline *line = &s->before->timelines[x];
        for (size_t i = 1; line->history && i < line->slots; i++) {
            const struct sym_entry *entry = &line->history->entries[i];
            if (logic_holds(s->z, s->answer, entry->is_linked))
                continue;
            struct object_step *step = NEW(s->model->arena, struct object_step);
            step->object = s->model->locations.items[x];
            step->before =
                sym_decode_object(s->z, line->history->definition, entry->before, s->answer);
            return step->before ? step : NULL;
        }
    }
    return NULL;
}

static void examine(struct solver *s, struct induction *result, const struct question *q) {
    struct arena *arena = s->model->arena;
    if (q->violation == s->z->no)
        return;
    solver_enter(s, q->violation);
    Z3_lbool answer = solver_check(s, NULL, 0);
    if (answer == Z3_L_TRUE && !result->counterexamples.count)
        (s->limits.is_loose ? shrink_links : shrink)(s);
    solver_leave(s);
    struct counterexample c = {.obligation = q->obligation};
    c.object = answer == Z3_L_TRUE && s->limits.is_loose ? loose_state(s) : NULL;
    if (c.object || (answer == Z3_L_TRUE && !s->limits.is_loose && q->replay(s, q, &c)))
        PUSH(arena, result->counterexamples, c);
    else if (answer != Z3_L_FALSE)
        PUSH(arena, result->undecided, q->obligation);
}

bool induction_rules_out(struct solver *s, const question_list *questions) {
    term any = s->z->no;
    for (size_t i = 0; i < questions->count; i++)
        any = l_or(s->z, any, questions->items[i].violation);
    return solver_ask(s, any) == Z3_L_FALSE;
}

void induction_ask(struct solver *s, struct induction *result, const question_list *questions) {
    for (size_t i = 0; i < questions->count; i++) {
        size_t found = result->counterexamples.count;
        if (!found ||
            result->counterexamples.items[found - 1].obligation != questions->items[i].obligation)
            examine(s, result, &questions->items[i]);
    }
}

static question_list questions_about(struct solver *s, const struct obligation *group,
                                     size_t count) {
    question_list questions = {0};
    for (size_t i = 0; i < count; i++) {
        term premises = solver_premises(s, &group[i]);
        term violation = l_and(s->z, premises, l_not(s->z, solver_goal(s, &group[i])));
        PUSH(s->z->arena, questions,
             ((struct question){
                 .obligation = &group[i], .violation = violation, .replay = replay_question}));
    }
    return questions;
}

static void sift_group(struct solver *s, const struct obligation *group, size_t count,
                       bool *holds) {
    question_list questions = questions_about(s, group, count);
    memset(holds, induction_rules_out(s, &questions), count);
}

struct induction outline_check(const struct model *model, const bool *reached,
                               struct induction_limits limits) {
    model = model_for_induction(model);
    struct induction result = {.is_partial = limits.uncovered,
                               .obligations = obligations_of(model->arena, model)};
    const struct obligation *all = result.obligations.items;
    const bool *holds =
        result.obligations.count < FEWEST_SIFTED
            ? NULL
            : sift(model, limits, &result.obligations, (struct sieve){.sift = sift_group});
    struct solver *s = solver_new(model->arena, model, limits);
    for (size_t i = 0, end = 0; i < result.obligations.count; i = end) {
        end = group_end(&result.obligations, i);
        if (holds ? holds[i] : all[i].kind == OBLIGATION_INITIAL)
            continue;
        question_list questions = questions_about(s, all + i, end - i);
        if (holds || questions.count == 1 || !induction_rules_out(s, &questions))
            induction_ask(s, &result, &questions);
    }
    for (size_t i = 0; reached && i < model->points.count; i++)
        if (!reached[i] && model->points.items[i]->assertions.count &&
            solver_ask(s, l_and(s->z, s->invariants,
                                solver_precondition(s, model->points.items[i]))) == Z3_L_FALSE)
            PUSH(model->arena, result.contradictory, model->points.items[i]);
    solver_free(s);
    return result;
}

struct induction induction_check(const struct exploration *x, struct induction_limits limits) {
    return outline_check(x->model, x->reached, limits);
}
