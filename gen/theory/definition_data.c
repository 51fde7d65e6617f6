/* An object's definition, as the data of its templates. */
#include "model/commuting.h"
#include "model/print.h"
#include "theory/data.h"
#include "theory/defined_terms.h"
#include "theory/id.h"

static struct phrase spec_name(const struct translator *t) {
    return term_spec_name(t, &t->model->definition->spec);
}

static struct phrase invariant_name(const struct translator *t, const struct claim *invariant) {
    return FORM(t->forms, "object_invariant", spec_name(t),
                phrase_atom(mangle(t->arena, invariant->name)));
}

static struct phrase constructor(const struct translator *t) {
    return FORM(t->forms, "state_constructor", phrase_atom(theory_id(t->model)));
}

static bool is_collection(enum type type) {
    return type == TYPE_SET || type == TYPE_SEQUENCE;
}

static struct phrase stored(const struct translator *t, const struct expr *value) {
    return is_collection(value->type) ? term_collection(t, value) : term_expr(t, value, false);
}

static struct phrase first_that_applies(const struct translator *t, const alternative_list *cases,
                                        struct phrase (*translate)(const struct translator *,
                                                                   const struct expr *),
                                        struct phrase otherwise) {
    phrase_list branches = {0};
    for (size_t i = 0; i < cases->count; i++) {
        const struct alternative *a = &cases->items[i];
        if (!a->when) {
            otherwise = translate(t, a->value);
            break;
        }
        PUSH(t->arena, branches, term_expr(t, a->when, false));
        PUSH(t->arena, branches, translate(t, a->value));
    }
    PUSH(t->arena, branches, otherwise);
    return form_nest(t->forms, "if", 3, branches);
}

static struct phrase update_term(const struct translator *t, const struct defined_method *method) {
    const struct definition *definition = method->definition;
    struct phrase before = form_constant(t->forms, "before_call"), after = constructor(t);
    bool changes = false;
    for (size_t i = 0; i < definition->states.count; i++) {
        struct phrase old = term_state_in(t, definition, definition->states.items[i], before);
        after = term_applied(t, after, first_that_applies(t, &method->updates[i], stored, old));
        changes = changes || method->updates[i].count;
    }
    return changes ? after : before;
}

/* Of the methods that have a bit. */
static struct phrase kinds_term(const struct translator *t, uint64_t methods) {
    phrase_list kinds = {0};
    for (size_t i = 0; i < t->model->definition->method_count; i++)
        if (methods >> i & 1)
            PUSH(t->arena, kinds, term_number(t, (int64_t)i + 1));
    return form_list(t->forms, "set", kinds);
}

static const char *truth(const struct translator *t, bool value) {
    return term_constant(t, TYPE_BOOL, value, false).text;
}

static json_t *partners_data(const struct translator *t, const struct defined_method *method) {
    json_t *list = json_array();
    for (size_t i = 0; i < method->synchronisations.count; i++) {
        const struct synchronisation *s = &method->synchronisations.items[i];
        phrase_list tests = {0};
        PUSH(t->arena, tests, FORM(t->forms, "that_kind_in", kinds_term(t, s->with)));
        if (s->when)
            PUSH(t->arena, tests, term_expr(t, s->when, false));
        json_array_append_new(list, json_pack("{ss ss}", "only_last", truth(t, s->only_last),
                                              "test", term_all(t, tests).text));
    }
    return list;
}

/* Where a definition can tell, its callers have the ids that a model's threads can have. */
static json_t *method_data(const struct translator *t, const struct method *method) {
    const struct defined_method *defined = method->defined;
    phrase_list protocol = {0}, until = {0};
    for (size_t i = 0; i < defined->requires.count; i++)
        PUSH(t->arena, protocol, term_expr(t, defined->requires.items[i].expr, false));
    if (defined->definition->reads_callers)
        PUSH(t->arena, until, form_constant(t->forms, "real_caller"));
    if (defined->until)
        PUSH(t->arena, until, term_expr(t, defined->until, false));
    struct phrase nothing = term_constant(t, TYPE_INT, VALUE_EMPTY, true);
    return json_pack(
        "{ss ss ss ss ss ss ss ss so ss ss ss sb sb}", "method", mangle(t->arena, method->name),
        "title", isabelle_prose(t->arena, method->name), "doc",
        isabelle_prose(t->arena, defined->doc), "kind", term_kind(t, method).text, "requires",
        term_all(t, protocol).text, "until", term_all(t, until).text, "result",
        first_that_applies(t, &defined->returns, term_result, nothing).text, "update",
        update_term(t, defined).text, "partners", partners_data(t, defined), "order",
        form_constant(t->forms, order_name(method->order)).text, "returns",
        truth(t, defined->returns.count), "anywhere", truth(t, defined->goes_anywhere), "commutes",
        defined->goes_anywhere && method_commutes(defined), "guarded", method->guarded);
}

struct phrase definition_statement(const struct translator *t, const struct obligation *o) {
    struct phrase definition = term_definition(t, t->model->definition);
    return o->method
               ? FORM(t->forms, "method_keeps", definition, term_kind(t, o->method),
                      invariant_name(t, o->clause))
               : FORM(t->forms, "initial_invariant", invariant_name(t, o->clause), definition);
}

void add_definition_data(const struct translator *t, json_t *data) {
    const struct definition *definition = t->model->definition;
    json_t *states = json_array(), *invariants = json_array(), *methods = json_array();
    struct phrase initial = constructor(t);
    for (size_t i = 0; i < definition->states.count; i++) {
        const struct state_variable *state = definition->states.items[i];
        const char *type = is_collection(state->type) ? "collection"
                           : state->type == TYPE_BOOL ? "bool"
                                                      : "int";
        initial = term_applied(t, initial, stored(t, state->initial));
        json_array_append_new(states,
                              json_pack("{ss ss ss}", "name", term_state_name(t, state).text,
                                        "type", form_constant(t->forms, type).text, "doc",
                                        isabelle_prose(t->arena, state->doc)));
    }
    for (size_t i = 0; i < definition->invariants.count; i++) {
        const struct claim *invariant = &definition->invariants.items[i];
        json_array_append_new(invariants,
                              json_pack("{ss ss ss}", "name", invariant_name(t, invariant).text,
                                        "term", term_expr(t, invariant->expr, false).text, "doc",
                                        isabelle_prose(t->arena, invariant->doc)));
    }
    for (size_t i = 0; i < definition->method_count; i++)
        json_array_append_new(methods, method_data(t, &definition->spec.methods[i]));
    json_object_update_new(data,
                           json_pack("{ss ss ss ss so so so}", "spec", spec_name(t).text,
                                     "constructor", constructor(t).text, "initial", initial.text,
                                     "kinds", kinds_term(t, UINT64_MAX).text, "states", states,
                                     "invariants", invariants, "methods", methods));
}
