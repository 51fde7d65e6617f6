#include "model/definition.h"

size_t definition_arity(const struct definition *definition) {
    size_t most = 0;
    for (const struct method *method = definition->spec.methods; method->name; method++)
        most = method->arity > most ? method->arity : most;
    return most;
}

static void visit_alternatives(const alternative_list *cases,
                               bool (*visit)(const struct expr *, void *), void *context) {
    for (size_t i = 0; i < cases->count; i++) {
        expr_all(cases->items[i].when, visit, context);
        expr_all(cases->items[i].value, visit, context);
    }
}

void definition_visit(const struct definition *definition,
                      bool (*visit)(const struct expr *, void *), void *context) {
    for (const struct method *method = definition->spec.methods; method->name; method++) {
        const struct defined_method *m = method->defined;
        for (size_t i = 0; i < m->requires.count; i++)
            expr_all(m->requires.items[i].expr, visit, context);
        expr_all(m->until, visit, context);
        visit_alternatives(&m->returns, visit, context);
        for (size_t s = 0; s < definition->states.count; s++)
            visit_alternatives(&m->updates[s], visit, context);
        for (size_t i = 0; i < m->synchronisations.count; i++)
            expr_all(m->synchronisations.items[i].when, visit, context);
    }
}

const struct expr *definition_at_call(struct arena *arena, const struct expr *expr,
                                      const struct access *call, const struct expr *caller,
                                      struct span span) {
    if (expr->kind == EXPR_ARGUMENT)
        return call->arguments.items[expr->value];
    if (expr->kind == EXPR_CALLER)
        return caller;
    if (expr->kind == EXPR_STATE)
        return expr_last_state(arena, call->place, expr->state, span);
    struct expr *copy = expr_new(arena, expr->kind, expr->type, span);
    copy->value = expr->value;
    copy->name = expr->name;
    for (size_t i = 0; i < expr->operands.count; i++)
        expr_add_operand(arena, copy,
                         definition_at_call(arena, operand(expr, i), call, caller, span));
    return copy;
}

const struct expr *step_protocol(struct arena *arena, const struct point *step,
                                 const struct expr *caller) {
    const claim_list *requires = &step->access.method->defined->requires;
    struct expr *all = expr_new(arena, EXPR_AND, TYPE_BOOL, step->span);
    caller = caller ? caller : expr_constant(arena, TYPE_INT, step->thread->id, step->span);
    for (size_t i = 0; i < requires->count; i++)
        expr_add_operand(
            arena, all,
            definition_at_call(arena, requires->items[i].expr, &step->access, caller, step->span));
    return requires->count == 1 ? operand(all, 0) : all;
}

struct model *definition_model(struct arena *arena, const struct definition *definition) {
    struct model *model = NEW(arena, struct model);
    *model = (struct model){.arena = arena,
                            .source = definition->source,
                            .name = definition->name,
                            .doc = definition->doc,
                            .span = definition->span,
                            .definition = definition};
    model_set_memory(model, &memory_rar);
    return model;
}

model_list model_definitions(const struct model *model) {
    model_list list = {0};
    for (size_t i = 0; i < model->variables.count; i++) {
        const struct definition *definition = definition_of(model->variables.items[i]);
        for (size_t j = 0; j < list.count; j++)
            definition = list.items[j]->definition == definition ? NULL : definition;
        if (definition)
            PUSH(model->arena, list, definition_model(model->arena, definition));
    }
    return list;
}
