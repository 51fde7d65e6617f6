#include "report/object.h"

#include "model/print.h"

#include <inttypes.h>

json_t *histories_data(const struct histories *h) {
    json_t *values = json_array();
    for (size_t i = 0; i < h->values.count; i++)
        json_array_append_new(values, json_integer(h->values.items[i]));
    return json_pack("{so so so so sb sb}", "calls", json_count(h->calls), "threads",
                     json_count(h->callers), "arguments", values, "states", json_count(h->states),
                     "exhaustive", h->is_exhaustive, "sampled", h->is_sampled);
}

static moment_list history_of(const struct verdict *v) {
    moment_list moments = {0};
    if (!v->histories || !v->induction.counterexamples.count)
        return v->histories ? v->histories->failure : moments;
    const struct object_step *step = v->induction.counterexamples.items->object;
    if (step->before)
        PUSH(v->model->arena, moments, ((struct moment){NULL, step->before}));
    PUSH(v->model->arena, moments,
         ((struct moment){step->before ? &step->call : NULL, step->after}));
    return moments;
}

static json_t *states_data(struct arena *arena, const struct definition *definition,
                           const struct datum *state) {
    json_t *list = json_array();
    for (size_t i = 0; state && i < definition->states.count; i++) {
        const struct state_variable *variable = definition->states.items[i];
        json_array_append_new(list, json_pack("{ss ss}", "name", variable->name, "value",
                                              datum_text(arena, variable->type, state[i])));
    }
    return list;
}

static void add_call(struct arena *arena, json_t *data, const struct invocation *call,
                     bool has_returned) {
    const struct method *method = call->method;
    json_t *arguments = json_array();
    for (size_t i = 0; i < method->arity; i++)
        json_array_append_new(arguments,
                              json_string(print_value(arena, TYPE_INT, call->arguments[i])));
    json_object_update_new(
        data, json_pack("{ss so ss*}", "method", method->name, "arguments", arguments, "result",
                        method->yield && has_returned
                            ? print_value(arena, method_result_type(method), call->result)
                            : NULL));
}

/* A call that has a fault has no result. */
static const char *describe_moment(const struct verdict *v, struct moment moment) {
    struct arena *arena = v->model->arena;
    if (!moment.call)
        return v->induction.counterexamples.count &&
                       v->induction.counterexamples.items->object->before
                   ? "in a state that the invariants allow"
                   : "initially";
    struct method method = *moment.call->method;
    struct invocation call = *moment.call;
    method.yield = moment.state ? method.yield : YIELDS_NOTHING;
    call.method = &method;
    const char *text = invocation_text(arena, &call);
    return v->model->definition->reads_callers
               ? arena_format(arena, "thread %" PRId64 ", %s", call.caller, text)
               : text;
}

json_t *history_data(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    moment_list moments = history_of(v);
    json_t *list = json_array();
    for (size_t i = 0; i < moments.count; i++) {
        struct moment moment = moments.items[i];
        json_t *data =
            json_pack("{ss so}", "description", describe_moment(v, moment), "object_state",
                      states_data(arena, v->model->definition, moment.state));
        if (moment.call)
            add_call(arena, data, moment.call, moment.state);
        if (moment.call && v->model->definition->reads_callers)
            json_object_set_new(data, "thread", json_integer(moment.call->caller));
        json_array_append_new(list, data);
    }
    return list;
}

void display_history(struct text *out, const struct verdict *v) {
    const struct definition *definition = v->model->definition;
    moment_list moments = history_of(v);
    for (size_t i = 0; i < moments.count; i++) {
        const struct datum *state = definition->states.count ? moments.items[i].state : NULL;
        text_format(out, "%6s%s%s%s\n", i ? arena_format(out->arena, "%zu. ", i) : "",
                    describe_moment(v, moments.items[i]), state ? ":  " : "",
                    state ? datum_state_text(out->arena, definition, state) : "");
    }
}

static const struct expr *false_part(const struct frame *frame, const struct expr *expr) {
    if (expr->kind == EXPR_IMPLIES && operand(expr, 1)->kind != EXPR_CONSTANT)
        return false_part(frame, operand(expr, 1));
    for (size_t i = 0; expr->kind == EXPR_AND && i < expr->operands.count; i++)
        if (!eval_in_frame(frame, operand(expr, i), &(struct fault){0}).number)
            return false_part(frame, operand(expr, i));
    return expr;
}

const struct expr *history_false_conjunct(const struct verdict *v) {
    const struct claim *broken = v->induction.counterexamples.count
                                     ? v->induction.counterexamples.items->claim
                                     : v->histories->broken;
    moment_list moments = history_of(v);
    if (!broken || !moments.count)
        return NULL;
    struct frame last = {.arena = v->model->arena, .state = moments.items[moments.count - 1].state};
    return false_part(&last, broken->expr);
}

void object_add_to_timeline(json_t *data, const struct state *state, size_t x) {
    const struct definition *definition = definition_of(state->model->locations.items[x]);
    if (!definition)
        return;
    struct arena arena = {0};
    struct timeline line = state_timeline(state, x);
    const struct datum *const *states = eval_states(&arena, definition, line, &(struct fault){0});
    for (size_t i = 0; i < line.length; i++) {
        json_t *op = json_array_get(json_object_get(data, "operations"), i);
        struct invocation call = invocation_of(definition, &line.ops[i]);
        if (call.method)
            add_call(&arena, op, &call, true);
        json_object_set_new(op, "state_after",
                            json_string(datum_state_text(&arena, definition, states[i])));
    }
    json_object_set_new(data, "object_state",
                        states_data(&arena, definition, states[line.length - 1]));
    arena_free(&arena);
}

const char *describe_partners(const struct trace_step *step) {
    const struct method *method = step->point->access.method;
    if (!method || !method->defined || !step->move.acquires || !step->after)
        return NULL;
    struct arena *arena = step->after->model->arena;
    struct timeline line = state_timeline(step->after, step->move.location);
    struct invocation call = invocation_of(method->defined->definition, &step->move.op);
    const bool *partners = defined_partners(arena, line, step->move.at, &call, &(struct fault){0});
    string_list positions = {0};
    for (size_t i = 1; i < step->move.at; i++)
        if (partners[i] && line.ops[i].releasing)
            PUSH(arena, positions, arena_format(arena, "%zu", i));
    return !positions.count ? "acquires nothing"
                            : arena_format(arena, "acquires from position%s %s",
                                           plural(positions.count), join(arena, &positions, ", "));
}
