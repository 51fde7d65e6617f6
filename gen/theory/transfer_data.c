#include "semantics/step.h"
#include "theory/data.h"
#include "theory/defined_terms.h"
#include "theory/id.h"

static const struct method *hole_method(const struct transfer *transfer,
                                        const struct point *point) {
    return point->access.place.variable == transfer->object ? point->access.method : NULL;
}

static struct phrase statement_term(const struct translator *t, const struct point *step) {
    const struct transfer *transfer = t->model->transfer;
    const struct method *method = hole_method(transfer, step);
    struct phrase effect = term_effect(t, step), jump = term_jump(t, step);
    if (!method)
        return FORM(t->forms, "own_step", term_action(t, &step->access), effect, jump);
    return FORM(t->forms, "hole", term_number(t, method - transfer->object->spec->methods),
                term_call_argument(t, &step->access), effect, jump);
}

static struct phrase own_registers(const struct translator *t, const struct thread *thread) {
    phrase_list list = {0};
    for (size_t i = 0; i < thread->regs.count; i++) {
        struct expr read = {.kind = EXPR_REGISTER, .reg = thread->regs.items[i]};
        if (read.reg->is_auxiliary)
            continue;
        bool is_number = read.reg->type == TYPE_INT;
        struct phrase value = term_expr(t, &read, is_number);
        PUSH(t->arena, list,
             is_number ? value : FORM(t->forms, "item", FORM(t->forms, "truth_value", value)));
    }
    return form_list(t->forms, "list", list);
}

/* Marks the points that a thread can reach from this one without having acquired the object. */
static void mark_outside(const struct transfer *transfer, const struct point *point,
                         bool *outside) {
    const struct method *method = hole_method(transfer, point);
    bool known = outside[point->serial];
    outside[point->serial] = true;
    for (size_t i = 0; !known && !method && i < point->jumps.count; i++)
        mark_outside(transfer, point->thread->points.items[point->jumps.items[i].target], outside);
}

static json_t *holding_points(const struct translator *t) {
    const struct model *model = t->model;
    bool *outside = NEW_ARRAY(t->arena, model->points.count, bool);
    struct fault ignored = {0};
    const struct state *start = step_start(t->arena, model, &ignored);
    for (size_t i = 0; i < model->threads.count; i++)
        mark_outside(model->transfer, state_point(start, i), outside);
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        const struct method *method = hole_method(model->transfer, point);
        for (size_t j = 0; method && method->guarded && j < point->jumps.count; j++)
            mark_outside(model->transfer, point->thread->points.items[point->jumps.items[j].target],
                         outside);
    }
    json_t *list = json_array();
    for (size_t i = 0; i < model->points.count; i++)
        if (!outside[i])
            json_array_append_new(list, json_pack("{sI sI}", "thread",
                                                  (json_int_t)model->points.items[i]->thread->id,
                                                  "number", point_number(model->points.items[i])));
    return list;
}

void add_transfer_data(const struct translator *t, json_t *data) {
    const struct model *model = t->model;
    const struct transfer *transfer = model->transfer;
    json_t *steps = json_array(), *threads = json_array();
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        if (point_is_end(point))
            continue;
        json_t *step = step_data(t, point, point_identifier(t->arena, point));
        json_object_set_new(step, "statement", json_string(statement_term(t, point).text));
        json_object_set_new(step, "is_call", json_boolean(hole_method(transfer, point)));
        json_array_append_new(steps, step);
    }
    for (size_t i = 0; i < model->threads.count; i++)
        json_array_append_new(
            threads, json_pack("{sI ss}", "thread", (json_int_t)model->threads.items[i]->id,
                               "registers", own_registers(t, model->threads.items[i]).text));
    add_state_data(t, data);
    add_client_limits_data(t, data);
    json_object_set_new(data, "client_has_protocol",
                        json_boolean(has_protocol_theorem(transfer->client)));
    json_object_set_new(data, "is_defined", json_boolean(definition_of(transfer->object)));
    json_object_set_new(data, "library_beyond_rar",
                        json_boolean(transfer->library->memory->writes_release));
    json_object_update_new(
        data, json_pack("{ss ss ss ss so so sb so}", "client", theory_id(transfer->client),
                        "library", theory_id(transfer->library), "spec",
                        term_spec_name(t, transfer->object->spec).text, "object",
                        term_variable_name(t, transfer->object).text, "steps", steps, "threads",
                        threads, "guarded", spec_has_protocol(transfer->object->spec), "holding",
                        holding_points(t)));
}
