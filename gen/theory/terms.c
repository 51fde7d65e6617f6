#include "theory/terms.h"

#include "model/obligations.h"
#include "model/print.h"
#include "model/users.h"

#include <assert.h>
#include <inttypes.h>

struct phrase term_number(const struct translator *t, int64_t value) {
    struct phrase digits =
        phrase_atom(arena_format(t->arena, "%" PRId64, value < 0 ? -value : value));
    return value < 0 ? FORM(t->forms, "negate", digits) : digits;
}

static struct phrase user_name(const struct translator *t, const char *name) {
    return phrase_atom(mangle(t->arena, name));
}

struct phrase term_register_name(const struct translator *t, const struct reg *reg) {
    if (!reg->thread)
        return FORM(t->forms, "ghost_name", user_name(t, reg->name));
    return FORM(t->forms, "register_name", term_number(t, reg->thread->id),
                user_name(t, reg->name));
}

struct phrase term_race_kind(const struct translator *t, enum race_kind kind) {
    static const char *const forms[] = {"plain_write", "plain_read", "atomic_write", "atomic_read"};
    return form_constant(t->forms, forms[kind]);
}

struct phrase term_variable_name(const struct translator *t, const struct variable *variable) {
    return FORM(t->forms, "location", user_name(t, variable->name));
}

struct phrase term_define_name(const struct translator *t, const char *name) {
    return FORM(t->forms, "define_name", user_name(t, name));
}

struct phrase term_applied(const struct translator *t, struct phrase function,
                           struct phrase argument) {
    return FORM(t->forms, "element", function, argument);
}

struct phrase term_location(const struct translator *t, size_t location) {
    const struct variable *variable = t->model->locations.items[location];
    struct phrase name = term_variable_name(t, variable);
    return variable->is_array
               ? term_applied(t, name, term_number(t, (int64_t)(location - variable->first)))
               : name;
}

struct phrase term_converted(const struct translator *t, struct phrase phrase, bool is_result,
                             bool as_result) {
    return is_result == as_result ? phrase
                                  : FORM(t->forms, as_result ? "item" : "number_of", phrase);
}

struct phrase term_constant(const struct translator *t, enum type type, int64_t value,
                            bool as_result) {
    if (type == TYPE_BOOL)
        return form_constant(t->forms, value ? "true" : "false");
    if (value == VALUE_EMPTY)
        return term_converted(t, form_constant(t->forms, "empty"), true, as_result);
    return term_converted(t, term_number(t, value), false, as_result);
}

struct phrase term_index(const struct translator *t, const struct expr *index, size_t size,
                         const struct heap *heap) {
    struct phrase value = term_expr(t, index, false);
    if (heap)
        return FORM(t->forms, "address", value);
    return index->kind == EXPR_CONSTANT
               ? value
               : FORM(t->forms, "index", term_number(t, (int64_t)size), value);
}

/* As its model names it, without the side that it has in a simulation. */
static struct phrase own_place(const struct translator *t, const struct place *p) {
    struct phrase name = term_variable_name(t, p->variable);
    return p->index ? term_applied(t, name,
                                   term_index(t, p->index, p->variable->size, p->variable->heap))
                    : name;
}

struct phrase term_place(const struct translator *t, const struct place *p) {
    const struct library *library = t->model->library;
    if (library && (p->variable->is_abstract || p->variable == library->client))
        return form_constant(t->forms, p->variable == library->abstract ? "abstract"
                                       : p->variable->is_abstract       ? "abstract_client"
                                                                        : "client");
    struct phrase name = own_place(t, p);
    return library && !t->in_command ? FORM(t->forms, "placed", name) : name;
}

static struct phrase memory(const struct translator *t, const struct place *p) {
    return form_constant(t->forms, p->variable->is_abstract ? "abstract_memory" : "memory");
}

static struct phrase thread_of(const struct translator *t, const struct expr *expr) {
    return expr->who ? term_expr(t, expr->who, false)
                     : term_number(t, t->model->threads.items[expr->thread]->id);
}

/* The memory in which the holder's view is its thread's. */
static struct phrase memory_seen(const struct translator *t, const struct expr *expr) {
    struct phrase all = memory(t, &expr->subjects->place);
    return expr->holder ? FORM(t->forms, holder_name(expr->holder), all) : all;
}

/* Under rar, an operation that does not release has a view all the same. Clients do not see it. */
static struct phrase view_of_operand(const struct translator *t, const struct expr *expr) {
    const struct place *p = &operand(expr, 0)->subjects->place;
    bool is_whole = t->model->library || (translates_c11(t) && !p->variable->spec);
    return FORM(t->forms, is_whole ? "whole_view" : "carried_view",
                term_expr(t, operand(expr, 0), false), term_place(t, p), memory(t, p));
}

static struct phrase permission(const struct translator *t, const struct expr *expr) {
    const struct place *p = &expr->subjects->place;
    if (!variable_is_watched(t->model, p->variable))
        return form_constant(t->forms, "true");
    struct phrase name = form_constant(t->forms, "may");
    if (expr->user_who || expr->user)
        name = FORM(t->forms, "may_after",
                    expr->user_who ? term_expr(t, expr->user_who, false)
                                   : term_number(t, t->model->threads.items[expr->user - 1]->id));
    return FORM(t->forms, "permission", name, term_race_kind(t, (enum race_kind)expr->value),
                own_place(t, p),
                expr->kind == EXPR_MAY_OF
                    ? view_of_operand(t, expr)
                    : FORM(t->forms, "thread_view", thread_of(t, expr), memory_seen(t, expr)));
}

static struct phrase instant(const struct translator *t, const struct expr *expr) {
    struct phrase clock = form_constant(t->forms, "clock");
    if (t->model->library)
        clock = FORM(t->forms, "placed", clock);
    if (expr->kind == EXPR_INSTANT)
        return FORM(t->forms, expr->value == FENCE_BEFORE ? "thread_fence" : "thread_sc",
                    thread_of(t, expr), clock);
    return FORM(t->forms, "instant_of", phrase_atom(expr_symbol(expr)), clock,
                term_place(t, &expr->subjects->place), term_expr(t, operand(expr, 0), false));
}

static struct phrase on_operations(const struct translator *t, const struct expr *expr) {
    const char *name = expr_notation(expr->kind)->name;
    if (expr->type == TYPE_INSTANT)
        return instant(t, expr);
    if (!expr->subjects)
        return form_constant(t->forms, name);
    if (expr_is_permission(expr))
        return permission(t, expr);
    const struct place *p = &expr->subjects->place;
    if (expr->kind <= EXPR_INSERTIONS)
        return FORM(t->forms, name, term_place(t, p), memory(t, p));
    if (expr_reads_carried_view(expr))
        return term_applied(t, view_of_operand(t, expr), term_place(t, p));
    struct phrase holder =
        expr->operands.count ? term_expr(t, operand(expr, 0), false) : thread_of(t, expr);
    return FORM(t->forms, name, holder, term_place(t, p), memory_seen(t, expr));
}

static struct phrase read_register(const struct translator *t, const struct expr *expr) {
    const struct reg *reg = expr->reg;
    const struct library_thread *built_in = t->model->library ? t->model->library->threads : NULL;
    if (built_in && reg == built_in->given && t->in_command)
        return form_constant(t->forms, "argument");
    if (built_in && (reg == built_in->given || reg == built_in->promised))
        return FORM(t->forms, reg->name, thread_of(t, expr));
    struct phrase whole = FORM(t->forms, "register", term_register_name(t, reg), t->registers);
    if (expr->who)
        return term_applied(t, whole, thread_of(t, expr));
    return reg->is_array
               ? term_applied(t, whole, term_index(t, operand(expr, 0), reg->size, reg->heap))
               : whole;
}

static struct phrase subject(const struct translator *t, const struct subject *s) {
    struct phrase location = term_place(t, &s->place);
    if (s->operation) {
        struct phrase name = FORM(t->forms, "operation", phrase_atom(s->place.variable->spec->name),
                                  phrase_atom(s->operation->name));
        struct phrase all = term_applied(t, name, location);
        return s->operand ? term_applied(t, all, term_expr(t, s->operand, s->operation->pooled))
                          : all;
    }
    if (!s->operand)
        return location;
    if (s->relation == EXPR_EQUAL)
        return FORM(t->forms, "has_value", location, term_expr(t, s->operand, false));
    bool results = s->relation == EXPR_IN && expr_may_be_empty(s->operand);
    struct phrase value = term_converted(t, form_constant(t->forms, "value"), false, results);
    return FORM(t->forms, "satisfying", location,
                FORM(t->forms, s->outside ? "not_in" : expr_notation(s->relation)->name, value,
                     term_expr(t, s->operand, results)));
}

static struct phrase observation(const struct translator *t, const struct expr *expr) {
    const struct notation *form = expr_notation(expr->kind);
    phrase_list arguments = {0};
    assert(expr->subjects || !form->subjects);
    if (form->has_thread)
        PUSH(t->arena, arguments, thread_of(t, expr));
    for (size_t i = 0; i < form->subjects; i++)
        PUSH(t->arena, arguments, subject(t, &expr->subjects[i]));
    if (form->subjects)
        PUSH(t->arena, arguments, memory_seen(t, expr));
    return form_apply(t->forms, form->name, arguments.items, arguments.count);
}

static phrase_list operands(const struct translator *t, const struct expr *expr, bool as_result) {
    phrase_list list = {0};
    for (size_t i = 0; i < expr->operands.count; i++)
        PUSH(t->arena, list, term_expr(t, operand(expr, i), as_result));
    return list;
}

static struct phrase bound_name(const struct translator *t, const struct expr *expr) {
    if (!expr->name)
        return form_constant(t->forms, "self");
    return FORM(t->forms, "bound", term_number(t, expr->value), user_name(t, expr->name));
}

static struct phrase operation(const struct translator *t, const struct expr *expr) {
    const char *name = expr_notation(expr->kind)->name;
    bool results =
        (expr->kind == EXPR_EQUAL || expr->kind == EXPR_UNEQUAL || expr->kind == EXPR_IN) &&
        (expr_may_be_empty(operand(expr, 0)) || expr_may_be_empty(operand(expr, 1)));
    if (results && operand(expr, 1)->kind == EXPR_RANGE)
        name = "item_in";
    phrase_list list = operands(t, expr, results);
    assert(list.items);
    bool reversed = expr->kind == EXPR_AT_LEAST;
    if (operand(expr, 0)->type == TYPE_VIEW)
        return FORM(t->forms, "view_at_most", list.items[reversed], list.items[!reversed]);
    return form_apply(t->forms, name, list.items, list.count);
}

struct phrase term_expr(const struct translator *t, const struct expr *expr, bool as_result) {
    const char *name = expr_notation(expr->kind)->name;
    struct phrase phrase;
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return term_constant(t, expr->type, expr->value, as_result);
    case EXPR_SET:
    case EXPR_AND:
    case EXPR_OR:
        return form_list(t->forms, name, operands(t, expr, as_result));
    case EXPR_ADDRESSES:
        return form_constant(t->forms, name);
    case EXPR_RANGE:
        return operation(t, expr);
    case EXPR_REGISTER:
        phrase = read_register(t, expr);
        break;
    case EXPR_BOUND:
        phrase = bound_name(t, expr);
        break;
    case EXPR_DEFINE:
        phrase = FORM(t->forms, name, term_define_name(t, expr->name));
        break;
    case EXPR_FORALL:
    case EXPR_EXISTS:
        if (operand(expr, 0)->subjects)
            name = expr->kind == EXPR_FORALL ? "forall_operations" : "exists_operations";
        return FORM(t->forms, name, bound_name(t, expr), term_expr(t, operand(expr, 0), false),
                    term_expr(t, operand(expr, 1), false));
    default:
        phrase = expr->kind > EXPR_LAST ? on_operations(t, expr)
                 : expr->operands.count ? operation(t, expr)
                                        : observation(t, expr);
    }
    return term_converted(t, phrase, expr_may_be_empty(expr), as_result);
}
