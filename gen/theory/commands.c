#include "theory/commands.h"

#include "model/print.h"
#include "model/users.h"
#include "theory/defined_terms.h"

static struct phrase with_order(const struct translator *t, struct phrase action,
                                enum order order) {
    return term_applied(t, action, form_constant(t->forms, order_name(order)));
}

static struct phrase accessed(const struct translator *t, const struct access *access) {
    struct phrase place = term_place(t, &access->place);
    if (access->method || !translates_c11(t))
        return place;
    bool is_watched = variable_is_watched(t->model, access->place.variable);
    return FORM(t->forms, is_watched ? "watched_site" : "atomic_site", place);
}

static struct phrase action_name(const struct translator *t, const struct access *access) {
    if (access->method)
        return phrase_atom(access->method->name);
    struct phrase name = form_constant(t->forms, access->is_fence ? "fence"
                                                 : access->weak   ? "weak_cas"
                                                                  : access_name(access->kind));
    return translates_c11(t) && access->kind != ACCESS_NONE ? FORM(t->forms, "c11", name) : name;
}

/* Every argument has the same place, however many there are. */
struct phrase term_call_argument(const struct translator *t, const struct access *call) {
    struct phrase all = term_number(t, 0);
    if (!call->method->defined)
        return call->value ? term_expr(t, call->value, false) : all;
    for (size_t i = call->arguments.count; i-- > 0;)
        all = FORM(t->forms, "pair", term_expr(t, call->arguments.items[i], false), all);
    return all;
}

static struct phrase defined_call(const struct translator *t, const struct access *call) {
    struct phrase parts[] = {term_definition(t, definition_of(call->place.variable)),
                             term_kind(t, call->method),
                             form_constant(t->forms, order_name(call->order)),
                             term_place(t, &call->place), term_call_argument(t, call)};
    struct phrase action = FORM(t->forms, "action", form_constant(t->forms, "invoke"));
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        action = term_applied(t, action, parts[i]);
    return action;
}

struct phrase term_call_is_permitted(const struct translator *t, const struct access *call,
                                     struct phrase caller) {
    struct expr *last =
        expr_about(t->arena, EXPR_LATEST, TYPE_OPERATION, call->place, (struct span){0});
    return FORM(t->forms, "call_is_permitted",
                term_definition(t, call->method->defined->definition), term_kind(t, call->method),
                caller, term_call_argument(t, call),
                term_state_after(t, &call->place, term_expr(t, last, false)));
}

struct phrase term_action(const struct translator *t, const struct access *access) {
    const struct method *method = access->method;
    if (method && method->defined)
        return defined_call(t, access);
    struct phrase action = FORM(t->forms, "action", action_name(t, access));
    if (access->is_fence)
        return term_applied(t, with_order(t, action, access->order),
                            form_constant(t->forms, "clock"));
    if (access->kind == ACCESS_NONE)
        return action;
    if (!method || !method->always_ordered)
        action = with_order(t, action, access->order);
    if (access->kind == ACCESS_CAS)
        action = with_order(t, action, access->failure_order);
    action = term_applied(t, action, accessed(t, access));
    if (access->expected)
        action = term_applied(t, action, term_expr(t, access->expected, false));
    return access->value ? term_applied(t, action, term_expr(t, access->value, false)) : action;
}

/* A library's register is an array with the thread as its index. */
static struct phrase assign(const struct translator *t, const struct assignment *a,
                            struct phrase value) {
    struct phrase name = term_register_name(t, a->reg),
                  old = FORM(t->forms, "register", name, t->registers);
    bool indexed = a->index || (t->model->library && a->reg->thread);
    struct phrase index = a->index  ? term_index(t, a->index, a->reg->size, a->reg->heap)
                          : indexed ? form_constant(t->forms, "self")
                                    : old;
    if (a->condition)
        value = FORM(t->forms, "if", term_expr(t, a->condition, false), value,
                     indexed ? term_applied(t, old, index) : old);
    if (indexed)
        value = FORM(t->forms, "changed", old, FORM(t->forms, "change", index, value));
    return FORM(t->forms, "assign", name, value);
}

static struct phrase receive(const struct translator *t, struct reg *reg, const char *form,
                             bool is_result) {
    is_result = reg->type == TYPE_INT && (is_result || t->requests);
    return assign(t, &(struct assignment){.reg = reg},
                  term_converted(t, form_constant(t->forms, form), is_result, reg->may_be_empty));
}

static struct phrase assignment(const struct translator *t, const struct assignment *a) {
    if (reg_is_counter(a->reg))
        return assign(t, a,
                      FORM(t->forms, "next_address", term_expr(t, operand(a->value, 0), false)));
    return assign(t, a, term_expr(t, a->value, a->reg->may_be_empty));
}

struct phrase term_effect(const struct translator *t, const struct point *step) {
    const struct access *access = &step->access;
    phrase_list changes = {0};
    if (access->old)
        PUSH(t->arena, changes, receive(t, access->old, "observed", false));
    if (access->into && access->method && access->method->is_boolean)
        PUSH(t->arena, changes,
             assign(t, &(struct assignment){.reg = access->into},
                    FORM(t->forms, "as_truth", form_constant(t->forms, "outcome"))));
    else if (access->into)
        PUSH(t->arena, changes,
             receive(t, access->into, access->kind == ACCESS_CAS ? "succeeded" : "outcome",
                     access->method && access->method->yield == YIELDS_ITEM));
    for (size_t i = 0; i < step->assignments.count; i++)
        PUSH(t->arena, changes, assignment(t, &step->assignments.items[i]));
    return changes.count ? form_nest(t->forms, "then", 2, changes) : t->registers;
}

struct phrase term_jump(const struct translator *t, const struct point *step) {
    phrase_list branches = {0};
    for (size_t i = 0; i < step->jumps.count; i++) {
        const struct jump *jump = &step->jumps.items[i];
        if (jump->condition)
            PUSH(t->arena, branches, term_expr(t, jump->condition, false));
        PUSH(t->arena, branches, term_number(t, (int64_t)jump->target + 1));
        if (!jump->condition)
            return form_nest(t->forms, "if", 3, branches);
    }
    return (struct phrase){0};
}
