/* What linking needs to know of a client or a library: its real registers, and its calls. */
#include "theory/data.h"
#include "theory/defined_terms.h"

static struct phrase register_item(const struct translator *t, struct reg *reg) {
    struct expr self = {.kind = EXPR_SELF},
                read = {.kind = EXPR_REGISTER,
                        .reg = reg,
                        .who = t->model->library && reg->thread ? &self : NULL};
    bool is_number = reg->type == TYPE_INT;
    struct phrase value = term_expr(t, &read, is_number);
    return is_number ? value : FORM(t->forms, "item", FORM(t->forms, "truth_value", value));
}

struct phrase own_registers(const struct translator *t, const struct thread *thread) {
    const struct library *library = t->model->library;
    phrase_list list = {0};
    for (size_t i = 0; i < thread->regs.count; i++) {
        struct reg *reg = thread->regs.items[i];
        if (!reg->is_auxiliary || (library && reg == library->threads->result))
            PUSH(t->arena, list, register_item(t, reg));
    }
    return form_list(t->forms, "list", list);
}

struct phrase common_registers(const struct translator *t) {
    phrase_list list = {0};
    for (size_t i = 0; i < t->model->regs.count; i++)
        if (reg_is_counter(t->model->regs.items[i]))
            PUSH(t->arena, list, register_item(t, t->model->regs.items[i]));
    return form_list(t->forms, "list", list);
}

struct phrase called_method(const struct translator *t, const struct access *call) {
    return term_number(t, call->method - call->place.variable->spec->methods);
}

struct phrase obeys_statement(const struct translator *t, const struct point *call) {
    struct translator command = *t;
    command.registers = form_constant(t->forms, "registers");
    command.in_command = true;
    const struct variable *object = call->access.place.variable;
    return FORM(t->forms, "obeys", term_spec_name(t, object->spec),
                term_number(t, point_number(call)), term_variable_name(t, object),
                called_method(t, &call->access), term_call_argument(&command, &call->access));
}

void add_inner_data(const struct translator *t, json_t *data) {
    const struct model *model = t->model;
    const struct library_thread *thread = model->library->threads;
    json_t *calls = json_array();
    for (size_t i = 0; i < thread->transitions.count; i++) {
        const struct transition *step = &thread->transitions.items[i];
        const struct access *call = &step->point->access;
        if (step->kind != TRANSITION_STEP || !call->method)
            continue;
        json_array_append_new(calls,
                              json_pack("{sI ss ss ss ss sb}", "number", point_number(step->point),
                                        "object", term_variable_name(t, call->place.variable).text,
                                        "method", called_method(t, call).text, "argument",
                                        term_call_argument(t, call).text, "transition", step->name,
                                        "guarded", call->method->guarded));
    }
    json_object_update_new(data, json_pack("{so ss ss sb}", "inner_calls", calls, "own",
                                           own_registers(t, model->threads.items[0]).text, "common",
                                           common_registers(t).text, "has_objects",
                                           model_has_objects(model)));
}
