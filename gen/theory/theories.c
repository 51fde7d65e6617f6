#include "theory/theories.h"

#include "model/describe.h"
#include "model/print.h"
#include "theory/data.h"
#include "theory/defined_terms.h"

static void read_forms(struct templates *t) {
    const struct forms *defined =
        forms_read(t->escape, templates_file(t, "definition_terms.txt"), NULL);
    t->client_forms = forms_read(t->escape, templates_file(t, "terms.txt"), defined);
    t->request_forms =
        forms_read(t->escape, templates_file(t, "request_terms.txt"), t->client_forms);
    t->library_forms =
        forms_read(t->escape, templates_file(t, "library_terms.txt"), t->request_forms);
}

static struct translator translator(struct templates *templates, const struct model *model,
                                    bool in_command) {
    if (!templates->library_forms)
        read_forms(templates);
    const struct forms *forms = model->library    ? templates->library_forms
                                : model->transfer ? templates->request_forms
                                                  : templates->client_forms;
    return (struct translator){
        forms,        model,
        model->arena, form_constant(forms, in_command ? "registers" : "state"),
        in_command,   forms != templates->client_forms};
}

static struct phrase statement(const struct translator *t, const struct obligation *o) {
    const struct transfer *transfer = t->model->transfer;
    if (transfer && transfer->is_chain)
        return chain_statement(t, o);
    if (transfer) {
        const struct link *link = transfer->links.items[0];
        bool is_c11 = link->library->memory->writes_release && same(o->name, "client_is_separate");
        return FORM(t->forms, is_c11 ? "c11_client_is_separate" : o->name,
                    term_spec_name(t, link->object->spec));
    }
    if (t->model->definition)
        return definition_statement(t, o);
    return (t->model->library ? library_statement : client_statement)(t, o);
}

void theories_check_size(struct escape *escape, const struct model *model) {
    size_t obligations = obligations_count(model), jumps = 0;
    if (obligations > MAX_THEORY_OBLIGATIONS)
        fail_at(escape, model->source, model->span,
                "this model has %zu obligations, and a theory is limited to %d; each step has one "
                "for each assertion of another thread, but only one for all the invariants",
                obligations, MAX_THEORY_OBLIGATIONS);
    for (size_t i = 0; i < model->points.count; i++)
        jumps += model->points.items[i]->jumps.count;
    if (jumps > MAX_THEORY_JUMPS)
        fail_at(escape, model->source, model->span,
                "this model has %zu jumps, and a theory is limited to %d; a label on an <if> makes "
                "its test a step, which ends a long row of them",
                jumps, MAX_THEORY_JUMPS);
}

void theories_check_features(struct escape *escape, const struct model *model) {
    const struct point *load = model_unordered_load(model);
    if (load)
        fail_at(escape, load->source, load->span,
                "an unordered load has no meaning in the theories; this %s can be checked, "
                "but not proved",
                model->library ? "library" : "model");
    if (!model_logic(model))
        fail_at(escape, model->source, model->span,
                "this %s names the memory model rar, whose theories have no fences, plain "
                "accesses or SC; name rc20",
                model->library ? "library" : "model");
}

struct theories theories_render(struct templates *templates, const struct model *model,
                                const obligation_list *obligations, const bool *by_hand) {
    struct arena *arena = model->arena;
    struct translator assertions = translator(templates, model, false),
                      commands = translator(templates, model, true);
    json_t *lemmas = json_array();
    json_t *on_limits = json_array(), *by_name = json_pack("{s[]}", "client_keeps_limits");
    bool is_chain = model->transfer && model->transfer->is_chain;
    for (size_t i = 0; i < obligations->count; i++) {
        const struct obligation *o = &obligations->items[i];
        json_t *lemma = json_pack("{ss ss sb}", "name", o->name, "statement",
                                  statement(&assertions, o).text, "by_hand", by_hand[i]);
        json_array_append_new(o->kind == OBLIGATION_LIMITS && !is_chain ? on_limits : lemmas,
                              lemma);
        if (is_chain)
            json_object_set_new(by_name, o->name, json_pack("[O]", lemma));
    }
    json_t *data = json_pack(
        "{ss ss ss sb so so}", "id", theory_id(model), "name", isabelle_prose(arena, model->name),
        "doc", isabelle_prose(arena, model->doc), "has_outline", model_has_outline(model),
        "obligations", lemmas, "limit_obligations", on_limits);
    json_object_update_new(data, by_name);
    const char *kind = model->library      ? "library_"
                       : is_chain          ? "chain_"
                       : model->transfer   ? "transfer_"
                       : model->definition ? "definition_"
                                           : "";
    if (model->library)
        add_library_data(&assertions, &commands, obligations, data);
    else if (is_chain)
        add_chain_data(&commands, data);
    else if (model->transfer)
        add_transfer_data(&commands, data);
    else if (model->definition)
        add_definition_data(&assertions, data);
    else
        add_client_data(&assertions, &commands, data);
    struct theories theories = {0};
    json_t *more = json_incref(data);
    theories.model = templates_render(templates, arena_format(arena, "%smodel.thy", kind), data);
    theories.theorems =
        templates_render(templates, arena_format(arena, "%stheorems.thy", kind), more);
    return theories;
}

const char *outcomes_render(struct templates *templates, const struct model *model,
                            const struct final_states *finals) {
    struct translator t = translator(templates, model, false);
    json_t *data =
        json_pack("{ss ss}", "id", theory_id(model), "name", isabelle_prose(t.arena, model->name));
    add_outcomes_data(&t, finals, data);
    return templates_render(templates, "outcomes.thy", data);
}

const char *proofs_render(struct templates *templates, const struct model *model) {
    return templates_render(templates, "proofs.thy", json_pack("{ss}", "id", theory_id(model)));
}

static void add_claims(const struct model *model, json_t *list, const claim_list *claims) {
    for (size_t i = 0; i < claims->count; i++)
        json_array_append_new(
            list,
            json_pack("{ss}", "text",
                      isabelle_prose(model->arena, print_expr(model, claims->items[i].expr))));
}

const char *skeleton_render(struct templates *templates, const struct model *model,
                            const struct obligation *o) {
    struct translator t = translator(templates, model, false);
    json_t *premises = json_array(), *goals = json_array();
    if (o->step)
        add_claims(model, premises, &o->step->assertions);
    for (size_t i = 0; o->step && !o->victim && i < o->step->jumps.count; i++)
        add_claims(model, goals,
                   &o->step->thread->points.items[o->step->jumps.items[i].target]->assertions);
    if (o->victim)
        add_claims(model, goals, &o->victim->assertions);
    if (o->kind == OBLIGATION_FINAL || o->kind == OBLIGATION_POST)
        add_claims(model, goals, &model->post);
    return templates_render(
        templates, "skeleton.thy",
        json_pack(
            "{ss ss ss sI ss ss sb so so}", "name", o->name, "goal",
            FORM(t.forms, model->library && o->kind == OBLIGATION_POST ? "whole_goal" : "goal",
                 phrase_atom(o->name))
                .text,
            "model", isabelle_prose(t.arena, model->name), "line",
            (json_int_t)source_line(model->source, o->span), "about",
            isabelle_prose(t.arena, describe_obligation(model, o)), "statement",
            statement(&t, o).text, "has_outline", model_has_outline(model) && !model->transfer,
            "premises", premises, "goals", goals));
}
