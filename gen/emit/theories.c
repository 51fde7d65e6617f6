/* Builds the data that the templates read. docs/architecture.md says what each template is for. */
#include "emit/theories.h"

#include "base/files.h"
#include "check/witness.h"
#include "emit/report.h"
#include "emit/template.h"
#include "emit/terms.h"
#include "model/print.h"
#include "semantics/step.h"

#include <assert.h>
#include <ctype.h>

enum { COLUMNS = 100 };

struct templates *templates_open(struct escape *escape, const char *directory) {
    struct templates *templates = NEW(escape->arena, struct templates);
    *templates = (struct templates){.escape = escape, .directory = directory};
    templates->forms =
        forms_read(escape, file_read(escape, path_join(escape->arena, directory, "terms.txt")));
    return templates;
}

static const char *render(struct templates *templates, const char *name, const json_t *data) {
    struct escape *escape = templates->escape;
    struct source *source = table_get(&templates->files, name);
    if (!source) {
        source = file_read(escape, path_join(escape->arena, templates->directory, name));
        table_set(escape->arena, &templates->files, name, source);
    }
    return wrap_lines(escape->arena, template_render(escape, source, data), COLUMNS);
}

const char *templates_render(struct templates *templates, const char *name, json_t *data) {
    const char *text = render(templates, name, data);
    json_decref(data);
    return text;
}

const char *theory_id(const struct model *model) {
    char *id = arena_format(model->arena, "%s", model->name);
    for (char *c = id; *c; c++)
        if (!isalnum((unsigned char)*c))
            *c = '_';
    if (same(id, model->name) && !ends_with(id, "_"))
        return id;
    return arena_format(model->arena, "%s_%.8s", id,
                        hash_hex(model->arena, hash_string(model->name, 0)));
}

static struct translator translator(const struct templates *templates, const struct model *model,
                                    const char *registers) {
    return (struct translator){templates->forms, model, model->arena,
                               form_constant(templates->forms, registers)};
}

static json_int_t point_number(const struct point *point) {
    return (json_int_t)point->index + 1;
}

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

static struct phrase statement(const struct translator *t, const struct obligation *o) {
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
    case OBLIGATION_FINAL:
        return FORM(t->forms, "final", asserted_points(t, true));
    default:
        return form_constant(t->forms, "whole_program");
    }
}

/* A function with one value everywhere, except where it is changed. */
static struct phrase function(const struct translator *t, struct phrase usual,
                              phrase_list changes) {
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
    phrase_list changes = {0};
    for (size_t i = 1; i < reg->size; i++)
        if (reg->initial[i] != reg->initial[0])
            PUSH(t->arena, changes,
                 FORM(t->forms, "change", term_number(t, (int64_t)i),
                      term_constant(t, reg->type, reg->initial[i], reg->may_be_empty)));
    return json_pack("{ss ss ss ss}", "name", term_register_name(t, reg).text, "type",
                     type_name(t, reg->type, reg->may_be_empty, reg->is_array), "initial",
                     reg->is_array ? function(t, initial, changes).text : initial.text, "doc",
                     isabelle_prose(t->arena, reg->doc));
}

static void add_state(const struct translator *t, json_t *data) {
    const struct model *model = t->model;
    const struct state *start = start_of(model);
    json_t *variables = json_array(), *objects = json_array(), *registers = json_array();
    for (size_t i = 0; i < model->variables.count; i++) {
        const struct variable *v = model->variables.items[i];
        const char *name = term_variable_name(t, v).text;
        json_array_append_new(variables,
                              json_pack("{ss sb ss}", "name", name, "is_array", v->is_array, "doc",
                                        isabelle_prose(t->arena, v->doc)));
        if (v->spec)
            json_array_append_new(objects,
                                  json_pack("{ss ss}", "name", name, "spec", v->spec->name));
    }
    for (size_t i = 0; i < model->regs.count; i++)
        json_array_append_new(registers, register_data(t, model->regs.items[i]));
    phrase_list values = {0}, entries = {0};
    for (size_t x = 0; x < model->locations.count; x++)
        if (state_timeline(start, x).ops[0].value)
            PUSH(t->arena, values,
                 FORM(t->forms, "change", term_location(t, x),
                      term_number(t, state_timeline(start, x).ops[0].value)));
    for (size_t i = 0; i < model->threads.count; i++)
        if (start->pcs[i])
            PUSH(t->arena, entries,
                 FORM(t->forms, "change", term_number(t, model->threads.items[i]->id),
                      term_number(t, start->pcs[i] + 1)));
    json_object_update_new(data, json_pack("{so so so sb ss ss}", "variables", variables, "objects",
                                           objects, "registers", registers, "has_registers",
                                           model->regs.count > 0, "initial_values",
                                           function(t, term_number(t, 0), values).text, "entry",
                                           function(t, term_number(t, 1), entries).text));
}

/* `local` is the step's local obligation, which its interference obligations follow. */
static json_t *step_data(const struct translator *t, const struct obligation *local) {
    const struct point *step = local->step;
    json_t *interferences = json_array();
    for (const struct obligation *o = local + 1; o->kind == OBLIGATION_INTERFERENCE; o++)
        if (o->victim->assertions.count)
            json_array_append_new(interferences, json_pack("{ss}", "name", o->name));
    return json_pack("{sI sI ss ss ss ss ss ss so}", "thread", (json_int_t)step->thread->id,
                     "number", point_number(step), "point", point_identifier(t->arena, step),
                     "source", isabelle_prose(t->arena, print_step(t->model, step)), "action",
                     term_action(t, &step->access).text, "effect", term_effect(t, step).text,
                     "jump", term_jump(t, step).text, "local", local->name, "interferences",
                     interferences);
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
        json_t *step = step_data(t, o);
        json_array_append(json_object_get(json_array_get(threads, o->step->thread->index), "steps"),
                          step);
        json_array_append_new(all_steps, step);
    }
    json_object_update_new(data, json_pack("{so so}", "threads", threads, "all_steps", all_steps));
}

static void add_conjuncts(const struct translator *t, phrase_list *list, const struct expr *expr) {
    if (expr->kind != EXPR_AND)
        PUSH(t->arena, *list, term_expr(t, expr, expr_may_be_empty(expr)));
    for (size_t i = 0; expr->kind == EXPR_AND && i < expr->operands.count; i++)
        add_conjuncts(t, list, operand(expr, i));
}

/* The invariant and the postcondition are named by the template. */
static json_t *predicate_data(const struct translator *t, const char *name,
                              const claim_list *claims) {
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

static json_t *predicates_data(const struct translator *t) {
    const struct model *model = t->model;
    json_t *list = json_array();
    for (size_t i = 0; i < model->defines.count; i++) {
        struct claim define = model->defines.items[i];
        const char *name = term_define_name(t, define.name).text;
        define.name = NULL;
        json_array_append_new(list, predicate_data(t, name, &(claim_list){&define, 1, 1}));
    }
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

static void add_witness(const struct model *model, json_t *data) {
    struct witness witness = witness_find(model);
    json_t *steps = json_array();
    for (size_t i = 0; i < witness.steps.count; i++) {
        const struct witness_step *step = &witness.steps.items[i];
        json_array_append_new(steps,
                              json_pack("{sI sI sI}", "thread",
                                        (json_int_t)model->threads.items[step->thread]->id, "met",
                                        (json_int_t)step->met, "added", (json_int_t)step->added));
    }
    json_object_update_new(data,
                           json_pack("{sb so}", "has_witness", witness.found, "witness", steps));
}

struct theories theories_render(struct templates *templates, const struct model *model,
                                const obligation_list *obligations, const bool *by_hand) {
    struct translator assertions = translator(templates, model, "state");
    struct translator commands = translator(templates, model, "registers");
    json_t *lemmas = json_array();
    for (size_t i = 0; i < obligations->count; i++)
        json_array_append_new(lemmas, json_pack("{ss ss sb}", "name", obligations->items[i].name,
                                                "statement",
                                                statement(&assertions, &obligations->items[i]).text,
                                                "by_hand", by_hand[i]));
    json_t *data =
        json_pack("{ss ss ss sb ss so so}", "id", theory_id(model), "name",
                  isabelle_prose(model->arena, model->name), "doc",
                  isabelle_prose(model->arena, model->doc), "has_outline", model_has_outline(model),
                  "outline", asserted_points(&assertions, false).text, "predicates",
                  predicates_data(&assertions), "obligations", lemmas);
    add_state(&commands, data);
    add_threads(&commands, data);
    add_witness(model, data);
    struct theories theories = {render(templates, "model.thy", data), NULL};
    theories.theorems = templates_render(templates, "theorems.thy", data);
    return theories;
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
    struct translator t = translator(templates, model, "state");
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
    return templates_render(templates, "skeleton.thy",
                            json_pack("{ss ss sI ss ss sb so so}", "name", o->name, "model",
                                      isabelle_prose(t.arena, model->name), "line",
                                      (json_int_t)source_line(model->source, o->span), "about",
                                      isabelle_prose(t.arena, describe_obligation(model, o)),
                                      "statement", statement(&t, o).text, "has_outline",
                                      model_has_outline(model), "premises", premises, "goals",
                                      goals));
}
