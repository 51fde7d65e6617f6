#include "model/users.h"
#include "theory/data.h"
#include "theory/defined_terms.h"

#include <assert.h>

static struct phrase spec_name(const struct translator *t) {
    return term_spec_name(t, t->model->library->spec);
}

static bool is_limited(const struct translator *t) {
    return theories_have_limits(t->model->library);
}

static struct phrase number_of(const struct translator *t, const struct point *point) {
    return term_number(t, point_number(point));
}

static struct phrase method_index(const struct translator *t, const struct method *method) {
    return term_number(t, method - t->model->library->spec->methods);
}

static struct phrase method_name(const struct translator *t, const struct method *method) {
    return phrase_atom(mangle(t->arena, method->name));
}

static struct phrase clause_name(const struct translator *t, const struct claim *clause) {
    if (clause == t->model->library->clauses.items)
        return form_constant(t->forms, "observation");
    return FORM(t->forms, "clause", phrase_atom(mangle(t->arena, clause->name)));
}

/* The form `step` or `ready` about one step of a method. */
static struct phrase about_step(const struct translator *t, const char *form,
                                const struct point *step) {
    return FORM(t->forms, form, spec_name(t), method_index(t, step->method), number_of(t, step),
                phrase_atom(mangle(t->arena, step->name)));
}

static struct phrase move_term(const struct translator *t, const struct transition *transition) {
    const struct point *point = transition->point;
    struct phrase idle = number_of(t, point->thread->end);
    switch (transition->kind) {
    case TRANSITION_CALL:
        return FORM(t->forms, is_limited(t) ? "limited_call" : "call", spec_name(t), idle,
                    method_index(t, point->method), method_name(t, point->method));
    case TRANSITION_STEP:
        return about_step(t, "step", point);
    case TRANSITION_RETURN:
        return FORM(t->forms, "return", idle, method_name(t, point->method));
    default:
        return FORM(t->forms, translates_c11(t) ? "c11_client_step" : "client_step", idle);
    }
}

static struct phrase whole_statement(const struct translator *t) {
    if (!translates_c11(t))
        return FORM(t->forms, is_limited(t) ? "limited_library" : "whole_library", spec_name(t));
    return FORM(t->forms, model_has_plain_access(t->model) ? "plain_library" : "c11_library",
                spec_name(t), form_constant(t->forms, is_limited(t) ? "limits" : "unlimited"));
}

struct phrase library_statement(const struct translator *t, const struct obligation *o) {
    switch (o->kind) {
    case OBLIGATION_START:
        return FORM(t->forms, "start", clause_name(t, o->clause));
    case OBLIGATION_KEEP:
        return FORM(t->forms, "keep", move_term(t, o->transition), clause_name(t, o->clause));
    case OBLIGATION_READY:
        return about_step(t, "ready", o->transition->point);
    case OBLIGATION_ANSWER:
        return FORM(t->forms, "answer", spec_name(t), method_index(t, o->transition->point->method),
                    method_name(t, o->transition->point->method));
    case OBLIGATION_OBEYS:
        return obeys_statement(t, o->transition->point);
    default:
        return whole_statement(t);
    }
}

static json_t *method_data(const struct translator *t,
                           const struct implementation *implementation) {
    const struct library_thread *thread = t->model->library->threads;
    const struct method *method = implementation->method;
    json_t *steps = json_array();
    for (size_t i = 0; i < thread->transitions.count; i++) {
        const struct transition *transition = &thread->transitions.items[i];
        if (transition->kind != TRANSITION_STEP || transition->point->method != method)
            continue;
        json_t *step = step_data(t, transition->point, mangle(t->arena, transition->point->name));
        json_object_set_new(step, "linearises", json_boolean(transition_may_linearise(transition)));
        json_array_append_new(steps, step);
    }
    struct expr self = {.kind = EXPR_SELF},
                result = {.kind = EXPR_REGISTER, .reg = thread->result, .who = &self};
    const struct point *first = implementation->exit;
    while (first->index && first->thread->points.items[first->index - 1]->method == method)
        first = first->thread->points.items[first->index - 1];
    bool answers = method->yield == YIELDS_ITEM;
    return json_pack(
        "{ss ss so ss ss ss sI sb ss}", "method", method_name(t, method).text, "index",
        method_index(t, method).text, "steps", steps, "receive",
        term_effect(t, implementation->call).text, "entry", term_jump(t, implementation->call).text,
        "region",
        FORM(t->forms, "range", number_of(t, first), number_of(t, implementation->exit)).text,
        "exit", point_number(implementation->exit), "answers", answers, "answer",
        (answers ? term_expr(t, &result, true) : term_constant(t, TYPE_INT, VALUE_EMPTY, true))
            .text);
}

/* The lemmas for the initial state, and for each move. */
static void add_lemma_groups(const struct translator *t, const obligation_list *obligations,
                             json_t *data) {
    json_t *moves = json_array(), *group = json_array();
    json_object_update_new(data, json_pack("{so so}", "starts", group, "moves", moves));
    const struct transition *current = NULL;
    for (size_t i = 0; i < obligations->count; i++) {
        const struct obligation *o = &obligations->items[i];
        if (o->transition != current) {
            current = o->transition;
            assert(current);
            bool stutters = current->kind == TRANSITION_STEP && !transition_may_linearise(current);
            group = json_array();
            json_array_append_new(
                moves,
                json_pack("{ss ss ss so ss}", "transition", current->name, "instruction",
                          current->kind == TRANSITION_STEP ? mangle(t->arena, current->point->name)
                                                           : "",
                          "move", move_term(t, current).text, "keeps", group, "idle_lemma",
                          stutters ? about_step(t, "ready", current->point).text : ""));
        }
        if (o->clause)
            json_array_append_new(group, json_pack("{ss}", "name", o->name));
    }
}

void add_library_data(const struct translator *assertions, const struct translator *commands,
                      const obligation_list *obligations, json_t *data) {
    const struct translator *t = assertions;
    const struct library *library = t->model->library;
    json_t *methods = json_array(), *predicates = defines_data(t);
    for (size_t i = 0; i < library->threads->methods.count; i++)
        json_array_append_new(methods, method_data(commands, &library->threads->methods.items[i]));
    phrase_list clauses = {0}, past = {0};
    for (size_t i = 0; i < library->clauses.count; i++) {
        struct claim clause = library->clauses.items[i];
        struct phrase name = clause_name(t, &library->clauses.items[i]);
        PUSH(t->arena, clauses, name);
        clause.name = NULL;
        if (i)
            json_array_append_new(predicates,
                                  predicate_data(t, name.text, &(claim_list){&clause, 1, 1}));
    }
    if (model_has_objects(t->model))
        PUSH(t->arena, clauses, form_constant(t->forms, "objects_conform"));
    for (size_t i = 0; i < t->model->points.count; i++)
        if (t->model->points.items[i]->is_past)
            PUSH(t->arena, past, number_of(t, t->model->points.items[i]));
    json_object_update_new(data, json_pack("{ss sI so so ss ss}", "spec", spec_name(t).text, "idle",
                                           point_number(t->model->threads.items[0]->end), "methods",
                                           methods, "predicates", predicates, "clauses",
                                           form_list(t->forms, "list", clauses).text, "past",
                                           form_list(t->forms, "set", past).text));
    add_state_data(commands, data);
    add_inner_data(commands, data);
    add_limits_data(t, data);
    add_lemma_groups(t, obligations, data);
}
