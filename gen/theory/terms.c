#include "theory/terms.h"

#include "model/obligations.h"
#include "model/print.h"
#include "model/users.h"
#include "theory/defined_terms.h"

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
    if (built_in && reg_is_given(built_in, reg))
        return term_argument_in(t, t->model->library->spec,
                                t->in_command ? form_constant(t->forms, "argument")
                                              : FORM(t->forms, "given", thread_of(t, expr)),
                                given_index(built_in, reg));
    if (built_in && reg == built_in->promised)
        return FORM(t->forms, "promised", thread_of(t, expr));
    struct phrase whole = FORM(t->forms, "register", term_register_name(t, reg), t->registers);
    if (expr->who)
        return term_applied(t, whole, thread_of(t, expr));
    return reg->is_array
               ? term_applied(t, whole, term_index(t, operand(expr, 0), reg->size, reg->heap))
               : whole;
}

/* The form about an operation at a place, such as `value_of`. */
static struct phrase field_of(const struct translator *t, const char *form, const struct place *p,
                              struct phrase operation) {
    return FORM(t->forms, form, operation, term_place(t, p), memory(t, p));
}

struct phrase term_state_after(const struct translator *t, const struct place *p,
                               struct phrase operation) {
    return FORM(t->forms, "state_after", term_definition(t, definition_of(p->variable)),
                memory(t, p), term_place(t, p), operation);
}

static struct phrase defined_subject(const struct translator *t, const struct subject *subject) {
    struct phrase location = term_place(t, &subject->place),
                  value = form_constant(t->forms, "value");
    if (subject->operation->kind == KIND_INITIAL)
        return FORM(t->forms, "initial_op", location);
    phrase_list tests = {0};
    for (size_t i = 0; i < subject->arguments.count; i++)
        PUSH(t->arena, tests,
             FORM(t->forms, "equal",
                  term_recorded_argument(t, subject->place.variable->spec, value, i),
                  term_expr(t, subject->arguments.items[i], false)));
    if (subject->operand)
        PUSH(t->arena, tests,
             FORM(t->forms, expr_notation(subject->relation)->name,
                  FORM(t->forms, "result_in", value), term_result(t, subject->operand)));
    return FORM(t->forms, "calls_to", term_number(t, subject->operation->kind), location,
                term_all(t, tests));
}

static struct phrase subject(const struct translator *t, const struct subject *s) {
    if (definition_of(s->place.variable))
        return defined_subject(t, s);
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

static struct phrase is_among(const struct translator *t, const struct expr *operations,
                              struct phrase operation) {
    const struct subject *subject = operations->subjects;
    return FORM(t->forms, "equal", field_of(t, "kind_of", &subject->place, operation),
                term_number(t, subject->operation->kind));
}

static struct phrase of_operation(const struct translator *t, const struct expr *expr) {
    const struct place *p = expr->subjects ? &expr->subjects->place : NULL;
    const struct definition *definition = p ? definition_of(p->variable) : t->model->definition;
    if (expr->kind == EXPR_STATE_OF)
        return term_state_in(t, definition, expr->state,
                             p ? term_state_after(t, p, term_expr(t, operand(expr, 0), false))
                               : form_constant(t->forms, "that_state"));
    struct phrase value = p ? field_of(t, "value_of", p, term_expr(t, operand(expr, 0), false))
                            : form_constant(t->forms, "that_value");
    return expr->kind == EXPR_RESULT_OF
               ? FORM(t->forms, "result_in", value)
               : term_recorded_argument(t, &definition->spec, value, (size_t)expr->value);
}

/* The first operand is a set or a sequence, and any second a number. */
static struct phrase on_collection(const struct translator *t, const char *form,
                                   const struct expr *expr) {
    struct phrase collection = term_collection(t, operand(expr, 0));
    return expr->operands.count == 1
               ? FORM(t->forms, form, collection)
               : FORM(t->forms, form, collection, term_expr(t, operand(expr, 1), false));
}

/* What only defined objects have. A set is a list here. */
static struct phrase as_stored(const struct translator *t, const struct expr *expr) {
    switch (expr->kind) {
    case EXPR_AUTHOR:
        return form_constant(t->forms, "that_author");
    case EXPR_CALLER:
        return form_constant(t->forms, "caller");
    case EXPR_ARGUMENT:
        return term_argument_in(t, &t->model->definition->spec,
                                form_constant(t->forms, "call_argument"), (size_t)expr->value);
    case EXPR_STATE:
        return term_state_in(t, t->model->definition, expr->state,
                             form_constant(t->forms, "before_call"));
    case EXPR_STATE_OF:
    case EXPR_ARGUMENT_OF:
    case EXPR_RESULT_OF:
        return of_operation(t, expr);
    case EXPR_AS_NUMBER:
        return FORM(t->forms, "as_number", term_expr(t, operand(expr, 0), false));
    case EXPR_ELEMENT:
        return on_collection(t, "sequence_element", expr);
    default:
        return on_collection(t, expr_notation(expr->kind)->name, expr);
    }
}

struct phrase term_collection(const struct translator *t, const struct expr *expr) {
    expr = expr_behind_defines(expr);
    if (expr->kind != EXPR_SET && expr->kind != EXPR_SEQUENCE)
        return as_stored(t, expr);
    phrase_list items = {0};
    for (size_t i = 0; i < expr->operands.count; i++)
        PUSH(t->arena, items, term_expr(t, operand(expr, i), false));
    return form_list(t->forms, "list", items);
}

static struct phrase of_defined_object(const struct translator *t, const struct expr *expr) {
    return expr->type == TYPE_SET        ? FORM(t->forms, "members", term_collection(t, expr))
           : expr->type == TYPE_SEQUENCE ? term_collection(t, expr)
                                         : as_stored(t, expr);
}

static struct phrase quantified(const struct translator *t, const struct expr *expr) {
    const struct expr *range = operand(expr, 0);
    bool is_all = expr->kind == EXPR_FORALL, has_operations = range->kind == EXPR_OPERATIONS;
    struct phrase bound = bound_name(t, expr), body = term_expr(t, operand(expr, 1), false);
    if (has_operations && range->subjects->operation)
        body = FORM(t->forms, is_all ? "implies" : "and", is_among(t, range, bound), body);
    const char *name = !has_operations ? expr_notation(expr->kind)->name
                       : is_all        ? "forall_operations"
                                       : "exists_operations";
    return FORM(t->forms, name, bound, term_expr(t, range, false), body);
}

struct phrase term_all(const struct translator *t, phrase_list parts) {
    return parts.count == 1 ? parts.items[0]
           : parts.count    ? form_list(t->forms, "and", parts)
                            : form_constant(t->forms, "true");
}

struct phrase term_result(const struct translator *t, const struct expr *expr) {
    if (expr->type != TYPE_BOOL)
        return term_expr(t, expr, true);
    return FORM(t->forms, "item", FORM(t->forms, "as_number", term_expr(t, expr, false)));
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
        return quantified(t, expr);
    default:
        phrase = expr->kind >= EXPR_INSERT || (expr->kind == EXPR_AUTHOR && !expr->subjects)
                     ? of_defined_object(t, expr)
                 : expr->kind > EXPR_LAST ? on_operations(t, expr)
                 : expr->operands.count   ? operation(t, expr)
                                          : observation(t, expr);
    }
    return term_converted(t, phrase, expr_may_be_empty(expr), as_result);
}
