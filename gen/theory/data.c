#include "theory/data.h"

#include "model/print.h"
#include "model/users.h"
#include "theory/defined_terms.h"
#include "theory/id.h"

struct phrase function_term(const struct translator *t, struct phrase usual, phrase_list changes) {
    struct phrase constant = FORM(t->forms, "everywhere", usual);
    return changes.count
               ? FORM(t->forms, "changed", constant, form_list(t->forms, "changes", changes))
               : constant;
}

static const char *type_name(const struct translator *t, enum type type, bool may_be_empty,
                             bool is_array) {
    struct phrase name = form_constant(t->forms, type == TYPE_BOOL ? "bool"
                                                 : may_be_empty    ? "result"
                                                                   : "int");
    return is_array ? FORM(t->forms, "array", name).text : name.text;
}

static json_t *register_data(const struct translator *t, const struct reg *reg) {
    struct phrase initial = term_constant(t, reg->type, reg->initial[0], reg->may_be_empty);
    bool is_function = reg->is_array || (reg->thread && t->model->library);
    phrase_list changes = {0};
    for (size_t i = 1; i < reg->size; i++)
        if (reg->initial[i] != reg->initial[0])
            PUSH(t->arena, changes,
                 FORM(t->forms, "change", term_number(t, (int64_t)i),
                      term_constant(t, reg->type, reg->initial[i], reg->may_be_empty)));
    return json_pack("{ss ss ss ss}", "name", term_register_name(t, reg).text, "type",
                     type_name(t, reg->type, reg->may_be_empty, is_function), "initial",
                     is_function ? function_term(t, initial, changes).text : initial.text, "doc",
                     isabelle_prose(t->arena, reg->doc));
}

/* A library's one thread stands for all that may call it. */
static struct phrase accessors(const struct translator *t, const struct variable *variable) {
    phrase_list all = {0};
    for (size_t i = 0; i < t->model->threads.count; i++)
        for (enum race_kind kind = 0; kind < RACE_KINDS; kind++)
            if (user_kinds(t->model, variable, i) >> kind & 1)
                PUSH(t->arena, all,
                     FORM(t->forms, "accessor", term_number(t, t->model->threads.items[i]->id),
                          term_race_kind(t, kind)));
    struct phrase set = form_list(t->forms, "set", all);
    size_t most = t->model->library ? t->model->library->limits.threads : 0;
    return most ? FORM(t->forms, "few_accessors", term_number(t, (int64_t)most), set)
                : FORM(t->forms, "accessors", set);
}

static void add_c11_data(const struct translator *t, json_t *data) {
    json_t *watched = json_array();
    for (size_t i = 0; i < t->model->variables.count; i++) {
        const struct variable *v = t->model->variables.items[i];
        if (variable_is_watched(t->model, v))
            json_array_append_new(
                watched, json_pack("{ss sb ss}", "name", term_variable_name(t, v).text, "is_array",
                                   v->is_array, "accessors", accessors(t, v).text));
    }
    json_object_update_new(data,
                           json_pack("{sb sb so}", "beyond_rar", translates_c11(t), "has_plain",
                                     json_array_size(watched) > 0, "watched", watched));
}

static json_t *definitions_data(const struct translator *t) {
    json_t *list = json_array();
    model_list definitions = model_definitions(t->model);
    for (size_t i = 0; i < definitions.count; i++)
        json_array_append_new(list,
                              json_pack("{ss}", "definition", theory_id(definitions.items[i])));
    return list;
}

void add_state_data(const struct translator *t, json_t *data) {
    const struct model *model = t->model;
    const struct library *library = model->library;
    json_t *variables = json_array(), *objects = json_array(), *registers = json_array();
    phrase_list values = {0};
    for (size_t i = 0; i < model->variables.count; i++) {
        const struct variable *v = model->variables.items[i];
        if (library && (v->is_abstract || v == library->client))
            continue;
        const char *name = term_variable_name(t, v).text;
        json_array_append_new(variables,
                              json_pack("{ss sb ss}", "name", name, "is_array", v->is_array, "doc",
                                        isabelle_prose(t->arena, v->doc)));
        if (v->spec)
            json_array_append_new(objects, json_pack("{ss ss}", "name", name, "spec",
                                                     term_spec_name(t, v->spec).text));
        for (size_t j = 0; j < v->size; j++)
            if (v->initial[j])
                PUSH(t->arena, values,
                     FORM(t->forms, "change", term_location(t, v->first + j),
                          term_number(t, v->initial[j])));
    }
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        if (!library || (!reg_is_given(library->threads, reg) && reg != library->threads->promised))
            json_array_append_new(registers, register_data(t, reg));
    }
    json_object_update_new(data, json_pack("{so so so sb ss}", "variables", variables, "objects",
                                           objects, "registers", registers, "has_registers",
                                           json_array_size(registers) > 0, "initial_values",
                                           function_term(t, term_number(t, 0), values).text));
    add_c11_data(t, data);
    json_object_set_new(data, "definitions", definitions_data(t));
}

json_t *step_data(const struct translator *t, const struct point *step, const char *identifier) {
    return json_pack("{sI sI ss ss ss ss ss}", "thread", (json_int_t)step->thread->id, "number",
                     point_number(step), "point", identifier, "source",
                     isabelle_prose(t->arena, print_step(t->model, step)), "action",
                     term_action(t, &step->access).text, "effect", term_effect(t, step).text,
                     "jump", term_jump(t, step).text);
}

static void add_conjuncts(const struct translator *t, phrase_list *list, const struct expr *expr) {
    if (expr->kind != EXPR_AND)
        PUSH(t->arena, *list, term_expr(t, expr, expr_may_be_empty(expr)));
    for (size_t i = 0; expr->kind == EXPR_AND && i < expr->operands.count; i++)
        add_conjuncts(t, list, operand(expr, i));
}

/* The invariant and the postcondition are named by the template. */
json_t *predicate_data(const struct translator *t, const char *name, const claim_list *claims) {
    phrase_list parts = {0};
    struct text doc = {.arena = t->arena};
    const char *type = type_name(t, TYPE_BOOL, false, false);
    for (const struct claim *c = claims->items; claims->count && c < claims->items + claims->count;
         c++) {
        add_conjuncts(t, &parts, c->expr);
        type = type_name(t, c->expr->type, expr_may_be_empty(c->expr), false);
        text_format(&doc, "%s%s %s ", c->name ? c->name : "",
                    !c->name  ? ""
                    : *c->doc ? ":"
                              : ".",
                    c->doc);
    }
    if (!parts.count)
        PUSH(t->arena, parts, term_constant(t, TYPE_BOOL, true, false));
    json_t *conjuncts = json_array();
    for (size_t i = 0; i < parts.count; i++)
        json_array_append_new(conjuncts,
                              json_pack("{ss}", "term",
                                        parts.count > 1 ? form_item(t->forms, "and", parts.items[i])
                                                        : parts.items[i].text));
    return json_pack("{ss ss ss so sb sb}", "name", name, "type", type, "doc",
                     isabelle_prose(t->arena, squeeze(t->arena, text_string(&doc))), "conjuncts",
                     conjuncts, "is_invariant", claims == &t->model->invariants, "is_post",
                     claims == &t->model->post);
}

json_t *defines_data(const struct translator *t) {
    json_t *list = json_array();
    for (size_t i = 0; i < t->model->defines.count; i++) {
        struct claim define = t->model->defines.items[i];
        const char *name = term_define_name(t, define.name).text;
        define.name = NULL;
        json_array_append_new(list, predicate_data(t, name, &(claim_list){&define, 1, 1}));
    }
    return list;
}
