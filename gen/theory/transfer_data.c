#include "semantics/step.h"
#include "theory/data.h"
#include "theory/defined_terms.h"
#include "theory/id.h"

static const struct method *hole_method(const struct link *link, const struct point *point) {
    return point->access.place.variable == link->object ? point->access.method : NULL;
}

static struct phrase statement_term(const struct translator *t, const struct link *link,
                                    const struct point *step) {
    struct phrase effect = term_effect(t, step), jump = term_jump(t, step);
    if (!hole_method(link, step))
        return FORM(t->forms, "own_step", term_action(t, &step->access), effect, jump);
    return FORM(t->forms, "hole", called_method(t, &step->access),
                term_call_argument(t, &step->access), effect, jump);
}

/* Marks the points that a thread can reach from this one without having acquired the object. */
static void mark_outside(const struct link *link, const struct point *point, bool *outside) {
    const struct method *method = hole_method(link, point);
    bool known = outside[point->serial];
    outside[point->serial] = true;
    for (size_t i = 0; !known && !method && i < point->jumps.count; i++)
        mark_outside(link, point->thread->points.items[point->jumps.items[i].target], outside);
}

static json_t *holding_points(const struct translator *t, const struct link *link) {
    const struct model *model = t->model;
    bool *outside = NEW_ARRAY(t->arena, model->points.count, bool);
    struct fault ignored = {0};
    const struct state *start = step_start(t->arena, model, &ignored);
    for (size_t i = 0; i < model->threads.count; i++)
        mark_outside(link, state_point(start, i), outside);
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        const struct method *method = hole_method(link, point);
        for (size_t j = 0; method && method->guarded && j < point->jumps.count; j++)
            mark_outside(link, point->thread->points.items[point->jumps.items[j].target], outside);
    }
    json_t *list = json_array();
    for (size_t i = 0; i < model->points.count; i++)
        if (!outside[i])
            json_array_append_new(list, json_pack("{sI sI}", "thread",
                                                  (json_int_t)model->points.items[i]->thread->id,
                                                  "number", point_number(model->points.items[i])));
    return list;
}

void add_linked_client_data(const struct translator *t, json_t *data) {
    const struct model *model = t->model, *client = model->transfer->client;
    json_t *threads = json_array();
    for (size_t i = 0; i < model->threads.count; i++)
        json_array_append_new(
            threads, json_pack("{sI ss}", "thread", (json_int_t)model->threads.items[i]->id,
                               "registers", own_registers(t, model->threads.items[i]).text));
    add_state_data(t, data);
    json_object_update_new(data,
                           json_pack("{ss so sb}", "client", theory_id(client), "threads", threads,
                                     "client_has_protocol", has_protocol_theorem(client)));
}

void add_hole_data(const struct translator *t, const struct link *link, json_t *data) {
    bool is_defined = definition_of(link->object);
    add_client_limits_data(t, link, data);
    json_object_update_new(
        data,
        json_pack("{ss ss sb sb so}", "spec", term_spec_name(t, link->object->spec).text, "object",
                  term_variable_name(t, link->object).text, "is_defined", is_defined, "guarded",
                  spec_has_protocol(link->object->spec), "holding", holding_points(t, link)));
}

void add_transfer_data(const struct translator *t, json_t *data) {
    const struct model *model = t->model;
    const struct link *link = model->transfer->links.items[0];
    json_t *steps = json_array();
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        if (point_is_end(point))
            continue;
        json_t *step = step_data(t, point, point_identifier(t->arena, point));
        json_object_set_new(step, "statement", json_string(statement_term(t, link, point).text));
        json_object_set_new(step, "is_call", json_boolean(hole_method(link, point)));
        json_array_append_new(steps, step);
    }
    add_linked_client_data(t, data);
    add_hole_data(t, link, data);
    json_object_update_new(data, json_pack("{ss sb so}", "library", theory_id(link->library),
                                           "library_beyond_rar",
                                           link->library->memory->writes_release, "steps", steps));
}
