/* Atomic statements: their accesses, memory orders, results and ghost updates. */
#include "lower/lowering.h"
#include "model/print.h"

#include <strings.h>

/* seq_cst is read with both an acquire and a release. */
static enum order read_order(const struct reader *r, const struct value *text) {
    static const char *const names[] = {"relaxed", "acquire", "release",
                                        "acq_rel", "seq_cst", "plain"};
    static const unsigned orders[] = {
        ORDER_RELAXED, ORDER_ACQUIRE, ORDER_RELEASE, ORDER_ACQ_REL, ORDER_SC | ORDER_ACQ_REL,
        ORDER_PLAIN};
    if (!text)
        return ORDER_RELAXED;
    const char *word = order_word(text->word);
    if (!strcasecmp(word, "consume"))
        READER_FAIL(r, text->span, "'%s' is outside RC11; compilers treat it as 'acquire'", word);
    return (enum order)
        orders[reader_choice(r, word, text->span, "memory order", names, COUNT_OF(names))];
}

/* An order that is made of these bits. */
static enum order restricted_order(const struct reader *r, const struct value *text,
                                   const char *what, unsigned bits) {
    enum order order = read_order(r, text);
    if (order & ORDER_SC && bits & ORDER_SC)
        return (enum order)(order & bits);
    if (!(order & ~bits))
        return order;
    string_list names = {0};
    for (unsigned other = 0; other <= ORDER_PLAIN; other++)
        if (!(other & ~bits) && (!(other & ORDER_SC) || other == ORDER_SC))
            PUSH(r->arena, names, arena_format(r->arena, "'%s'", order_name((enum order)other)));
    const char *last = names.items[--names.count];
    READER_FAIL(r, text->span, "the order '%s' does not fit %s; use %s%s%s", order_name(order),
                what, join(r->arena, &names, ", "), names.count ? " or " : "", last);
}

static bool read_flag(const struct scope *scope, const struct element *element, const char *name) {
    const struct value *text = element_attribute(element, name);
    struct scope constants = *scope;
    constants.level = READS_CONSTANTS;
    return text && elaborate_value(&constants, text, TYPE_BOOL)->value;
}

struct reg *own_register(const struct scope *scope, const char *name, struct span span) {
    struct reader *r = scope->reader;
    struct reg *reg = table_get(&r->locals[scope->thread->index].regs, name);
    if (reg && reg->is_auxiliary)
        READER_FAIL(r, span, "'%s' is auxiliary: only assertions may read it", name);
    if (reg)
        return reg;
    string_list names = {0};
    for (size_t i = 0; i < scope->thread->regs.count; i++)
        PUSH(r->arena, names, scope->thread->regs.items[i]->name);
    const char *hint = did_you_mean(r->arena, name, &names);
    READER_FAIL(r, span, "'%s' is not a register of this thread%s", name,
                *hint ? hint : "; declare it with <reg>");
}

static struct reg *result_register(const struct scope *scope, const struct value *text,
                                   enum type type) {
    if (!text)
        return NULL;
    struct reg *reg = own_register(scope, reader_name(scope->reader, text), text->span);
    if (reg->type != type)
        READER_FAIL(scope->reader, text->span,
                    "type error: the result is %s, so '%s' must be declared with type=\"%s\"",
                    type == TYPE_BOOL ? "a Boolean" : "a number", reg->name,
                    type == TYPE_BOOL ? "bool" : "int");
    return reg;
}

const struct method *read_method(const struct reader *r, const struct object_spec *spec,
                                 const struct value *text) {
    return reader_method(r, spec, text->word, text->span);
}

const char *arguments_in_words(struct arena *arena, size_t count) {
    return count > 1 ? arena_format(arena, "%zu arguments", count)
           : count   ? "one argument"
                     : "no argument";
}

static void read_call(const struct scope *scope, const struct element *element,
                      struct access *access) {
    struct reader *r = scope->reader;
    access->place = elaborate_place(
        scope, value_expression(r->escape, element_attribute(element, "object")), SORT_OBJECT);
    if (access->place.variable->is_abstract)
        READER_FAIL(r, element_attribute(element, "object")->span,
                    "only assertions may name 'abstract'; declare an <object> to call one");
    const struct method *method = access->method =
        read_method(r, access->place.variable->spec, element_attribute(element, "method"));

    const struct value *args = element_attribute(element, "args");
    syntax_list arguments = args ? value_list(r->escape, args) : (syntax_list){0};
    if (arguments.count != method->arity)
        READER_FAIL(r, args ? args->span : element->span, "'%s' takes %s, but has %zu",
                    method->name, arguments_in_words(r->arena, method->arity), arguments.count);
    for (size_t i = 0; i < arguments.count; i++)
        PUSH(r->arena, access->arguments, elaborate_number(scope, arguments.items[i]));
    access->value = arguments.count ? access->arguments.items[0] : NULL;

    const struct value *order = element_attribute(element, "order");
    if (method->defined && !order)
        access->order = method->order;
    else if (!method->always_ordered)
        access->order =
            restricted_order(r, order, arena_format(r->arena, "'%s'", method->name), method->order);
    else if (order && read_order(r, order) != method->order)
        READER_FAIL(r, order->span, "'%s' always has the order '%s'; leave it out", method->name,
                    order_name(method->order));

    const struct value *into = element_attribute(element, "into");
    if (into && method->yield == YIELDS_NOTHING)
        READER_FAIL(r, into->span, "'%s' yields no result", method->name);
    access->into = result_register(scope, into, method_result_type(method));
    if (access->into && method->yield == YIELDS_ITEM && !method->is_never_empty)
        access->into->may_be_empty = true;
    if (r->library && method->defined && method->defined->definition->reads_callers)
        r->library->tells_threads_apart = true;
}

static void read_cas(const struct scope *scope, const struct element *element,
                     struct access *access) {
    struct reader *r = scope->reader;
    const struct value *old = element_attribute(element, "old");
    access->weak = read_flag(scope, element, "weak");
    access->expected = elaborate_value(scope, element_attribute(element, "expected"), TYPE_INT);
    access->failure_order = restricted_order(r, element_attribute(element, "failure"),
                                             "a failed CAS", ORDER_ACQUIRE | ORDER_SC);
    access->old = result_register(scope, old, TYPE_INT);
}

static void read_access(const struct scope *scope, const struct element *element,
                        struct access *access) {
    struct reader *r = scope->reader;
    const struct value *order = element_attribute(element, "order");
    const struct value *value =
        element_attribute(element, access->kind == ACCESS_FAI ? "by" : "value");
    access->place = elaborate_place(
        scope, value_expression(r->escape, element_attribute(element, "var")), SORT_VARIABLE);
    access->order =
        access->kind == ACCESS_LOAD
            ? restricted_order(r, order, "a load", ORDER_ACQUIRE | ORDER_SC | ORDER_PLAIN)
        : access->kind == ACCESS_STORE
            ? restricted_order(r, order, "a store", ORDER_RELEASE | ORDER_SC | ORDER_PLAIN)
            : restricted_order(r, order, "an update", ORDER_ACQ_REL | ORDER_SC);
    access->is_unordered = read_flag(scope, element, "unordered");
    if (value)
        access->value = elaborate_value(scope, value, TYPE_INT);
    else if (access->kind == ACCESS_FAI)
        access->value = expr_constant(r->arena, TYPE_INT, 1, element->span);
    if (access->kind == ACCESS_CAS)
        read_cas(scope, element, access);
    access->into = result_register(scope, element_attribute(element, "into"),
                                   access->kind == ACCESS_CAS ? TYPE_BOOL : TYPE_INT);
}

static void read_fence(const struct reader *r, const struct element *element,
                       struct access *access) {
    const struct value *order = element_attribute(element, "order");
    access->is_fence = true;
    access->order = read_order(r, order);
    if (!(access->order & ORDER_ACQ_REL))
        READER_FAIL(
            r, order->span,
            "the order '%s' does not fit a fence; use 'acquire', 'release', 'acq_rel' or 'seq_cst'",
            order_name(access->order));
}

/* <assign>, whose target is a register or a ghost, or <update>, whose target is a ghost. */
static struct assignment read_assignment(const struct scope *outer, const struct element *element) {
    struct reader *r = outer->reader;
    bool update = same(element->name, "update");
    const struct syntax *target =
        value_expression(r->escape, element_attribute(element, update ? "ghost" : "into"));
    if (target->kind != SYNTAX_NAME && target->kind != SYNTAX_INDEX)
        READER_FAIL(r, target->span, "expected the name of what is assigned");
    const struct symbol *symbol = table_get(&r->globals, target->name);
    struct scope scope = *outer;
    struct assignment assignment = {0};
    if (symbol && symbol->kind == SYMBOL_GHOST) {
        scope.level = READS_GHOSTS;
        assignment.reg = symbol->ghost;
    } else if (update) {
        string_list names = reader_symbol_names(r, SYMBOL_GHOST);
        READER_FAIL(r, target->span, "unknown ghost variable '%s'%s", target->name,
                    did_you_mean(r->arena, target->name, &names));
    } else {
        assignment.reg = own_register(&scope, target->name, target->span);
    }
    const struct reg *reg = assignment.reg;
    const struct value *when = element_attribute(element, "when");
    assignment.index = elaborate_index(&scope, target, reg->is_array, reg->size);
    assignment.value = elaborate_as(
        &scope, value_expression(r->escape, element_attribute(element, "value")), reg->type);
    assignment.condition = when ? elaborate_value(&scope, when, TYPE_BOOL) : NULL;
    return assignment;
}

static const struct expr *returned(const struct scope *scope, const struct value *text,
                                   const struct method *method) {
    struct reader *r = scope->reader;
    const struct expr *value =
        elaborate_as(scope, value_expression(r->escape, text), method_result_type(method));
    if (method->is_never_empty && is_constant(value) && value->value == VALUE_EMPTY)
        READER_FAIL(r, text->span, "by its definition, '%s' never returns 'empty'", method->name);
    if (!method->is_boolean)
        return value;
    if (is_constant(value))
        return expr_constant(r->arena, TYPE_INT, value->value, value->span);
    struct expr *number = expr_new(r->arena, EXPR_AS_NUMBER, TYPE_INT, value->span);
    expr_add_operand(r->arena, number, value);
    return number;
}

static void read_return(const struct scope *scope, const struct element *element,
                        struct point *point) {
    struct reader *r = scope->reader;
    const struct value *value = element_attribute(element, "value");
    if (!value != (point->method->yield != YIELDS_ITEM))
        READER_FAIL(r, element->span, "'%s' returns %s value", point->method->name,
                    value ? "no" : "a");
    if (value)
        PUSH(r->arena, point->assignments,
             ((struct assignment){.reg = r->library->threads[scope->thread->index].result,
                                  .value = returned(scope, value, point->method)}));
}

static void read_alloc(const struct scope *scope, const struct element *element,
                       struct point *point) {
    struct reader *r = scope->reader;
    point->allocates =
        reader_heap(r, value_expression(r->escape, element_attribute(element, "heap")));
    struct reg *counter = point->allocates->counter;
    const struct expr *count = expr_register(r->arena, counter, element->span);
    struct expr *next =
        expr_test(r->arena, EXPR_ADD, count, expr_constant(r->arena, TYPE_INT, 1, element->span));
    next->type = TYPE_INT;
    struct reg *into = result_register(scope, element_attribute(element, "into"), TYPE_INT);
    PUSH(r->arena, point->assignments, ((struct assignment){.reg = counter, .value = next}));
    PUSH(r->arena, point->assignments, ((struct assignment){.reg = into, .value = count}));
}

void statement_read(const struct scope *scope, const struct element *element, struct point *point) {
    struct arena *arena = scope->reader->arena;
    for (enum access_kind kind = ACCESS_LOAD; kind <= ACCESS_CALL; kind++)
        if (same(element->name, access_name(kind)))
            point->access.kind = kind;
    if (point->access.kind == ACCESS_CALL)
        read_call(scope, element, &point->access);
    else if (point->access.kind != ACCESS_NONE)
        read_access(scope, element, &point->access);
    else if (same(element->name, "fence"))
        read_fence(scope->reader, element, &point->access);
    else if (same(element->name, "return"))
        read_return(scope, element, point);
    else if (same(element->name, "alloc"))
        read_alloc(scope, element, point);
    else if (same(element->name, "assign"))
        PUSH(arena, point->assignments, read_assignment(scope, element));
    for (size_t i = 0; i < element->children.count; i++)
        if (same(element->children.items[i]->name, "update"))
            PUSH(arena, point->assignments, read_assignment(scope, element->children.items[i]));
}

static bool spread_emptiness(const struct model *model) {
    bool changed = false;
    for (size_t i = 0; i < model->points.count; i++)
        for (size_t j = 0; j < model->points.items[i]->assignments.count; j++) {
            const struct assignment *a = &model->points.items[i]->assignments.items[j];
            if (!a->reg->may_be_empty && expr_may_be_empty(a->value))
                changed = a->reg->may_be_empty = true;
        }
    return changed;
}

/* What can be decided only once every statement is known. */
void statements_settle(struct reader *r) {
    const struct model *model = r->model;
    while (spread_emptiness(model))
        continue;
    unordered_settle(r);
    for (size_t i = 0; i < model->points.count; i++) {
        const struct access *access = &model->points.items[i]->access;
        if (access->method && access->into && access->method->yield == YIELDS_VERSION)
            access->into->is_auxiliary = true;
    }
    for (size_t i = 0; i < r->uses.count; i++)
        if (r->uses.items[i].reg->is_auxiliary)
            READER_FAIL(r, r->uses.items[i].span, "'%s' %s auxiliary: only assertions may read it",
                        r->uses.items[i].reg->name,
                        r->library ? "is" : "receives a version, which is");
}
