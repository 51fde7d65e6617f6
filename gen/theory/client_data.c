#include "model/definition.h"
#include "model/users.h"
#include "search/witness.h"
#include "semantics/step.h"
#include "theory/data.h"

#include <assert.h>

static struct phrase assertion_name(const struct translator *t, const struct point *point) {
    if (!point->assertions.count)
        return form_constant(t->forms, "no_assertion");
    return FORM(t->forms, "assertion", phrase_atom(point_identifier(t->arena, point)));
}

static struct phrase point_term(const struct translator *t, const struct point *point) {
    assert(point);
    return FORM(t->forms, "point", term_number(t, point->thread->id),
                term_number(t, point_number(point)), assertion_name(t, point));
}

static struct phrase successors(const struct translator *t, const struct point *step) {
    phrase_list list = {0};
    for (size_t i = 0; i < step->jumps.count; i++)
        PUSH(t->arena, list,
             point_term(t, step->thread->points.items[step->jumps.items[i].target]));
    return form_list(t->forms, "list", list);
}

static struct phrase asserted_points(const struct translator *t, bool ends_only) {
    phrase_list list = {0};
    for (size_t i = 0; i < t->model->points.count; i++) {
        const struct point *point = t->model->points.items[i];
        if (point->assertions.count && (!ends_only || point_is_end(point)))
            PUSH(t->arena, list, point_term(t, point));
    }
    return form_list(t->forms, "list", list);
}

static const struct state *start_of(const struct model *model) {
    struct fault ignored = {0};
    return step_start(model->arena, model, &ignored);
}

static struct phrase race_statement(const struct translator *t, const struct point *step) {
    return FORM(t->forms, "race", point_term(t, step),
                phrase_atom(point_identifier(t->arena, step)));
}

static struct phrase permitted(const struct translator *t, const struct point *call) {
    return term_call_is_permitted(t, &call->access, term_number(t, call->thread->id));
}

bool has_protocol_theorem(const struct model *client) {
    for (size_t i = 0; i < client->points.count; i++)
        if (step_has_protocol(client->points.items[i]))
            return model_has_outline(client);
    return false;
}

static void add_protocols(const struct translator *t, json_t *data) {
    json_t *list = json_array();
    for (size_t i = 0; i < t->model->points.count; i++) {
        const struct point *call = t->model->points.items[i];
        if (step_has_protocol(call))
            json_array_append_new(
                list, json_pack("{sI sI ss ss}", "thread", (json_int_t)call->thread->id, "number",
                                point_number(call), "point", point_identifier(t->arena, call),
                                "condition", permitted(t, call).text));
    }
    json_object_update_new(data, json_pack("{sb so}", "has_protocol",
                                           has_protocol_theorem(t->model), "protocols", list));
}

struct phrase client_statement(const struct translator *t, const struct obligation *o) {
    struct phrase step = phrase_atom(o->step ? point_identifier(t->arena, o->step) : "");
    switch (o->kind) {
    case OBLIGATION_INITIAL:
        return FORM(t->forms, "initial",
                    o->thread ? assertion_name(t, state_point(start_of(t->model), o->thread->index))
                              : form_constant(t->forms, "invariants"));
    case OBLIGATION_LOCAL:
        return FORM(t->forms, "local", point_term(t, o->step), step, successors(t, o->step));
    case OBLIGATION_INTERFERENCE:
        return FORM(t->forms, "interference", point_term(t, o->step), step,
                    point_term(t, o->victim));
    case OBLIGATION_RACE:
        return race_statement(t, o->step);
    case OBLIGATION_PROTOCOL:
        return FORM(t->forms, "protocol", point_term(t, o->step), permitted(t, o->step));
    case OBLIGATION_FINAL:
        return FORM(t->forms, "final", asserted_points(t, true));
    default:
        return form_constant(t->forms, model_has_plain_access(t->model) ? "whole_plain_program"
                                                                        : "whole_program");
    }
}

/* `local` is the step's local obligation, which its interference obligations follow. */
static json_t *step_with_lemmas(const struct translator *t, const struct obligation *local) {
    const struct point *step = local->step;
    json_t *interferences = json_array();
    for (const struct obligation *o = local + 1; o->kind == OBLIGATION_INTERFERENCE; o++)
        if (o->victim->assertions.count)
            json_array_append_new(interferences, json_pack("{ss}", "name", o->name));
    json_t *data = step_data(t, step, point_identifier(t->arena, step));
    json_object_update_new(
        data,
        json_pack("{ss so ss}", "local", local->name, "interferences", interferences, "race_lemma",
                  step_may_race(t->model, step) ? "" : race_statement(t, step).text));
    return data;
}

static void add_threads(const struct translator *t, json_t *data) {
    json_t *threads = json_array(), *all_steps = json_array();
    for (size_t i = 0; i < t->model->threads.count; i++) {
        const struct thread *thread = t->model->threads.items[i];
        json_array_append_new(threads, json_pack("{sI sI ss s[]}", "thread", (json_int_t)thread->id,
                                                 "end", point_number(thread_end(thread)), "doc",
                                                 isabelle_prose(t->arena, thread->doc), "steps"));
    }
    obligation_list all = obligations_of_any_outline(t->arena, t->model);
    for (const struct obligation *o = all.items; o->kind != OBLIGATION_FINAL; o++) {
        if (o->kind != OBLIGATION_LOCAL)
            continue;
        json_t *step = step_with_lemmas(t, o);
        json_array_append(json_object_get(json_array_get(threads, o->step->thread->index), "steps"),
                          step);
        json_array_append_new(all_steps, step);
    }
    json_object_update_new(data, json_pack("{so so}", "threads", threads, "all_steps", all_steps));
}

static json_t *predicates_data(const struct translator *t) {
    const struct model *model = t->model;
    json_t *list = defines_data(t);
    json_array_append_new(list, predicate_data(t, "", &model->invariants));
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        if (point->assertions.count)
            json_array_append_new(
                list, predicate_data(t, assertion_name(t, point).text, &point->assertions));
    }
    json_array_append_new(list, predicate_data(t, "", &model->post));
    return list;
}

json_t *witness_data(const struct model *model, const struct witness *witness) {
    json_t *steps = json_array();
    for (size_t i = 0; i < witness->steps.count; i++) {
        const struct witness_step *step = &witness->steps.items[i];
        json_array_append_new(steps, json_pack("{sI sI sI sb sI}", "thread",
                                               (json_int_t)model->threads.items[step->thread]->id,
                                               "met", (json_int_t)step->met, "added",
                                               (json_int_t)step->added, "is_sc", step->instant > 0,
                                               "instant", (json_int_t)step->instant));
    }
    return steps;
}

static void add_witness(const struct model *model, json_t *data) {
    struct witness witness = witness_find(model);
    json_object_update_new(data, json_pack("{sb so}", "has_witness", witness.found, "witness",
                                           witness_data(model, &witness)));
}

static struct phrase entry_points(const struct translator *t) {
    const struct state *start = start_of(t->model);
    phrase_list entries = {0};
    for (size_t i = 0; i < t->model->threads.count; i++)
        if (start->pcs[i])
            PUSH(t->arena, entries,
                 FORM(t->forms, "change", term_number(t, t->model->threads.items[i]->id),
                      term_number(t, start->pcs[i] + 1)));
    return function_term(t, term_number(t, 1), entries);
}

void add_client_data(const struct translator *assertions, const struct translator *commands,
                     json_t *data) {
    json_object_update_new(data, json_pack("{ss ss so}", "entry", entry_points(commands).text,
                                           "outline", asserted_points(assertions, false).text,
                                           "predicates", predicates_data(assertions)));
    add_state_data(commands, data);
    add_threads(commands, data);
    add_protocols(assertions, data);
    add_witness(commands->model, data);
}
