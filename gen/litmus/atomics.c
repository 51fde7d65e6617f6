/* The functions of <stdatomic.h>. */
#include "litmus/importer.h"
#include "model/print.h"

#include <string.h>
#include <strings.h>

/* A function is atomic_NAME_explicit. Its arguments are a location, values, and then orders. */
static const struct atomic_function {
    const char *name;
    enum access_kind kind;
    size_t arguments;
    const char *combine; /* the model's function of the old value and the operand */
} functions[] = {
    {"load", ACCESS_LOAD, 2, NULL},
    {"store", ACCESS_STORE, 3, NULL},
    {"exchange", ACCESS_SWAP, 3, NULL},
    {"fetch_add", ACCESS_FAI, 3, NULL},
    {"fetch_sub", ACCESS_FAI, 3, NULL},
    {"fetch_and", ACCESS_FAI, 3, "bit_and"},
    {"fetch_or", ACCESS_FAI, 3, "bit_or"},
    {"fetch_xor", ACCESS_FAI, 3, "bit_xor"},
    {"compare_exchange_strong", ACCESS_CAS, 5, NULL},
    {"compare_exchange_weak", ACCESS_CAS, 5, NULL},
};

static const struct atomic_function *function_of(const struct importer *m,
                                                 const struct term *call) {
    const char *name = call->word.text;
    for (const struct atomic_function *f = functions; f < functions + COUNT_OF(functions); f++) {
        if (!starts_with(name, "atomic_") || !starts_with(name + strlen("atomic_"), f->name))
            continue;
        const char *rest = name + strlen("atomic_") + strlen(f->name);
        if (!*rest)
            IMPORT_FAIL(m, call->word.span,
                        "'%s' is an SC access (seq_cst), which is outside RC11 RAR", name);
        if (!same(rest, "_explicit"))
            continue;
        if (call->operands.count != f->arguments)
            IMPORT_FAIL(m, call->word.span, "'%s' takes %zu arguments", name, f->arguments);
        return f;
    }
    string_list names = {0};
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        PUSH(m->arena, names, arena_format(m->arena, "atomic_%s_explicit", functions[i].name));
    if (strstr(name, "fence"))
        IMPORT_FAIL(m, call->word.span, "'%s' is a fence, which is outside RC11 RAR", name);
    IMPORT_FAIL(m, call->word.span, "unknown function '%s'%s", name,
                did_you_mean(m->arena, name, &names));
}

/* As in herd, a part that does not apply to the access is ignored. */
static enum order order_of(const struct importer *m, const struct term *term,
                           enum order applicable) {
    const char *name = term->word.text;
    if (!strcasecmp(order_word(name), "seq_cst"))
        IMPORT_FAIL(m, term->word.span, "'%s' makes an SC access, which is outside RC11 RAR", name);
    if (!strcasecmp(order_word(name), "consume"))
        IMPORT_FAIL(m, term->word.span, "'%s' is outside RC11 RAR", name);
    for (enum order order = ORDER_RELAXED; order <= ORDER_ACQ_REL; order++)
        if (!strcasecmp(order_word(name), order_name(order)))
            return (enum order)(order & applicable);
    IMPORT_FAIL(m, term->word.span,
                "expected memory_order_relaxed, _acquire, _release or _acq_rel");
}

static bool is_parameter(const struct importer *m, const struct term *term) {
    return !term->is_call && list_contains(&m->current->parameters, term->word.text);
}

/* x, x + offset, offset + x or &x[index] */
static struct location location_of(struct importer *m, const struct term *term) {
    const struct term *base = term;
    struct location location = {.in_bytes = same(term->word.text, "+")};
    if (same(term->word.text, "&") && term->operands.count == 1 &&
        same(term->operands.items[0]->word.text, "["))
        term = term->operands.items[0];
    else if (!location.in_bytes)
        term = NULL;
    if (term) {
        bool reversed = is_parameter(m, term->operands.items[1]);
        base = term->operands.items[reversed];
        location.index = term->operands.items[!reversed];
    }
    if (!is_parameter(m, base))
        IMPORT_FAIL(m, base->word.span,
                    "expected one of this thread's parameters, perhaps plus an index");
    location.variable = variable_named(m, base->word);
    location.span = base->word.span;
    if (location.index && !location.variable->size) /* as in a false dependency, x + (r ^ r) */
        location.variable->size = 1;
    return location;
}

struct atomic_call call_read(struct importer *m, const struct term *call) {
    const struct atomic_function *f = function_of(m, call);
    const struct term *const *argument = call->operands.items;
    struct atomic_call read = {.function = f, .kind = f->kind, .span = call->word.span};
    read.place = location_of(m, *argument++);
    if (f->kind == ACCESS_CAS)
        read.expected = location_of(m, *argument++);
    if (f->kind != ACCESS_LOAD)
        read.value = *argument++;
    read.order = order_of(m, *argument++,
                          f->kind == ACCESS_LOAD    ? ORDER_ACQUIRE
                          : f->kind == ACCESS_STORE ? ORDER_RELEASE
                                                    : ORDER_ACQ_REL);
    if (f->kind == ACCESS_CAS)
        read.failure_order = order_of(m, *argument, ORDER_ACQUIRE);
    return read;
}

/* herd adds bytes to a pointer. A read that then misses every element has no write to read from,
 * so its execution does not count. A store that misses gets an index that is out of range. */
static const struct syntax *element_at(struct importer *m, const struct named *variable,
                                       const struct syntax *bytes, bool reads) {
    struct element *outer = m->block;
    const struct syntax *index = temporary(m, false, bytes->span),
                        *width =
                            syntax_number(m->arena, (int64_t)variable->type.width, bytes->span);
    add_assignment(m, index, syntax_number(m->arena, -1, bytes->span));
    open_test(m, "if",
              with_number(m, syntax_operator(m->arena, EXPR_MODULO, bytes, width), EXPR_EQUAL, 0));
    add_assignment(m, index, syntax_operator(m->arena, EXPR_DIVIDE, bytes, width));
    m->block = outer;
    if (reads)
        open_test(m, "while",
                  syntax_operator(m->arena, EXPR_OR, with_number(m, index, EXPR_LESS, 0),
                                  with_number(m, index, EXPR_AT_LEAST, (int64_t)variable->size)));
    m->block = outer;
    return index;
}

const struct syntax *call_place(struct importer *m, const struct location *location,
                                const struct syntax *index, bool reads) {
    const char *name = name_in_model(m, location->variable);
    if (!location->variable->size)
        return syntax_name(m->arena, name, location->span);
    if (!index)
        index = syntax_number(m->arena, 0, location->span);
    else if (location->in_bytes)
        index = element_at(m, location->variable, index, reads);
    return syntax_applied(m->arena, SYNTAX_INDEX, name, index, NULL);
}

/* An access as a model has it. What is NULL or relaxed is left out. */
struct step {
    enum access_kind kind;
    const struct syntax *into, *old, *place, *expected, *value;
    enum order order, failure_order;
};

static struct element *add_access(struct importer *m, struct span span, struct step step) {
    struct element *element = add_step(m, access_name(step.kind), span);
    element_set(m->arena, element, "into", step.into);
    element_set(m->arena, element, "old", step.old);
    element_set(m->arena, element, "var", step.place);
    element_set(m->arena, element, "expected", step.expected);
    element_set(m->arena, element, step.kind == ACCESS_FAI ? "by" : "value", step.value);
    element_set_word(m->arena, element, "order", step.order ? order_name(step.order) : NULL);
    element_set_word(m->arena, element, "failure",
                     step.failure_order ? order_name(step.failure_order) : NULL);
    return element;
}

/* The expected value is behind a pointer, and a failure overwrites it. */
static const struct syntax *compare_exchange(struct importer *m, const struct atomic_call *call,
                                             struct operands o) {
    struct element *outer = m->block;
    const struct syntax *seen = temporary(m, false, call->span),
                        *ok = temporary(m, true, call->span);
    add_access(m, call->span,
               (struct step){.kind = ACCESS_LOAD, .into = seen, .place = o.expected});
    struct element *cas = add_access(m, call->span,
                                     (struct step){ACCESS_CAS, ok, seen, o.place, seen, o.value,
                                                   call->order, call->failure_order});
    if (ends_with(call->function->name, "weak"))
        element_set(m->arena, cas, "weak", syntax_name(m->arena, "true", call->span));
    open_test(m, "if", syntax_operator(m->arena, EXPR_NOT, ok, NULL));
    add_access(m, call->span,
               (struct step){.kind = ACCESS_STORE, .place = o.expected, .value = seen});
    m->block = outer;
    return ok;
}

/* A loop has the same outcomes as one update: its load and its failures are relaxed reads, of
 * writes before the one that it takes. */
static const struct syntax *fetch_by_loop(struct importer *m, const struct atomic_call *call,
                                          struct operands o) {
    struct element *outer = m->block;
    const struct syntax *seen = temporary(m, false, call->span),
                        *ok = temporary(m, true, call->span);
    const struct syntax *value =
        syntax_applied(m->arena, SYNTAX_CALL, call->function->combine, seen, o.value);
    open_test(m, "do", ok);
    add_access(m, call->span, (struct step){.kind = ACCESS_LOAD, .into = seen, .place = o.place});
    add_access(
        m, call->span,
        (struct step){ACCESS_CAS, ok, NULL, o.place, seen, value, call->order, ORDER_RELAXED});
    m->block = outer;
    return seen;
}

const struct syntax *call_add(struct importer *m, const struct atomic_call *call,
                              struct operands o) {
    if (call->kind == ACCESS_CAS)
        return compare_exchange(m, call, o);
    if (call->function->combine)
        return fetch_by_loop(m, call, o);
    if (same(call->function->name, "fetch_sub"))
        o.value = syntax_operator(m->arena, EXPR_NEGATE, o.value, NULL);
    if (!o.into && !o.is_unused)
        o.into = temporary(m, false, call->span);
    add_access(m, call->span,
               (struct step){call->kind, o.into, NULL, o.place, NULL, o.value, call->order,
                             ORDER_RELAXED});
    return o.into;
}
