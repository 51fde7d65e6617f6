#include "check/check.h"

#include "check/library.h"
#include "check/model.h"
#include "check/object.h"
#include "check/protocol.h"
#include "induction/looseness.h"

bool wants_second_opinion(const struct verdict *v) {
    const struct refinement *mismatch = v->refinement.mismatch;
    return verdict_result(v) == RESULT_REFUTED && !v->memory->updates_continue &&
           model_has_sequences(mismatch ? mismatch->trace.last->model : v->model) &&
           !budget_spent();
}

void add_second_opinion(struct verdict *v, const struct verdict *in_c11) {
    v->in_c11 = verdict_result(in_c11) == RESULT_REFUTED ? NULL : in_c11;
}

static void preview(const struct listener *listener, const struct verdict *v) {
    if (listener)
        listener->preview(v);
}

static void deliver(verdict_list *list, const struct listener *listener, const struct verdict *v) {
    PUSH(v->model->arena, *list, v);
    if (listener)
        listener->verdict(v);
}

static const struct verdict *with_looseness(struct verdict *v) {
    if (outline_is_inductive(v))
        v->loose = looseness_check(v->model, v->limits);
    return v;
}

static const struct variant in_c11 = {.memory = &memory_rc11};

static bool hides_protocol(const struct input *input) {
    for (size_t i = 0; input->linked && i < input->used.count; i++)
        if (spec_has_requirements(input->used.items[i]->object->spec))
            return true;
    return false;
}

/* On a library, no step asks whether a call meets its `requires`. Returns the verdict if one does
 * not on the abstract objects. */
static const struct verdict *find_breach(struct escape *escape, const struct input *input,
                                         const struct choices *c, diagnostic_list *warnings) {
    struct verdict *v = protocol_check(escape, input, c, (struct variant){.memory = input->memory},
                                       PROTOCOL_STATES);
    v->warnings = *warnings;
    if (v->failure.fault.is_breach)
        return v;
    if (v->failure.kind || coverage_is_doubtful(&v->coverage))
        PUSH(escape->arena, *warnings,
             ((struct diagnostic){input->model->source, input->model->span, "warning",
                                  "only some executions were checked for calls that break a "
                                  "protocol; check this client without --use too"}));
    return NULL;
}

static const struct verdict *check_client(struct escape *escape, const struct input *input,
                                          const struct choices *c,
                                          const struct listener *listener) {
    struct model *model = input_program(input);
    diagnostic_list warnings = {0};
    PUSH_ALL(escape->arena, warnings, input->warnings);
    const struct verdict *breach =
        hides_protocol(input) ? find_breach(escape, input, c, &warnings) : NULL;
    if (breach)
        return breach;
    struct verdict *v = model_check(model, c, 0);
    v->warnings = warnings;
    if (wants_second_opinion(v)) {
        preview(listener, v);
        add_second_opinion(v, model_explore(input_lower_program(escape, input, c, in_c11), c));
    } else if (verdict_result(v) == RESULT_NOT_INDUCTIVE && !c->no_repair) {
        preview(listener, v);
        v->repair = model_infer(model, c)->repair;
    }
    return with_looseness(v);
}

static const struct verdict *check_refinement(struct escape *escape, const struct input *input,
                                              const struct choices *c,
                                              const struct listener *listener) {
    struct verdict *v =
        library_refinement(escape, input, c, (struct variant){.memory = input->memory});
    PUSH_ALL(escape->arena, v->warnings, input->warnings);
    for (size_t i = 0; i < c->clients.count; i++)
        PUSH_ALL(escape->arena, v->warnings, c->clients.items[i]->warnings);
    if (wants_second_opinion(v)) {
        preview(listener, v);
        add_second_opinion(v, library_refinement(escape, input, c, in_c11));
    }
    return v;
}

verdict_list check_input(struct escape *escape, const struct input *input, const struct choices *c,
                         const struct listener *listener) {
    verdict_list list = {0};
    bool is_library = input->model->library;
    const struct verdict *on_definition =
        input->model->definition ? definition_check(input, c) : definition_refuted(input);
    if (on_definition) {
        deliver(&list, listener, on_definition);
        return list;
    }
    deliver(&list, listener,
            (is_library ? check_refinement : check_client)(escape, input, c, listener));
    enum status status = verdicts_status(&list);
    if (is_library && model_has_outline(input->model) && status != STATUS_FAILS &&
        !(status && budget_spent()))
        deliver(&list, listener,
                with_looseness(library_simulation(escape, input, c,
                                                  (struct variant){.memory = input->memory})));
    if (outline_is_inductive(list.items[list.count - 1]))
        on_definition = definition_doubted(input->model, c);
    if (on_definition)
        deliver(&list, listener, on_definition);
    return list;
}

const struct verdict *check_inference(struct escape *escape, const struct input *input,
                                      const struct choices *c) {
    struct verdict *v = model_infer(input->model, c);
    if (wants_second_opinion(v))
        add_second_opinion(v, model_explore(input_lower(escape, input, c, in_c11, 0), c));
    return v;
}

const struct verdict *check_outcomes(struct escape *escape, const struct input *input,
                                     const struct choices *c) {
    const struct model *model = input_program(input);
    if (model->library)
        fail_at(escape, model->source, model->span,
                "a library has no outcomes of its own; run a client on it with --use");
    if (model->definition)
        fail_at(escape, model->source, model->span,
                "a definition has no outcomes of its own; run a client of it");
    if (definition_refuted(input))
        return definition_refuted(input);
    struct verdict *v = model_outcomes(model, c);
    if (wants_second_opinion(v))
        add_second_opinion(v, model_outcomes(input_lower_program(escape, input, c, in_c11), c));
    return v;
}
