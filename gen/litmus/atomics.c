/* The functions of <stdatomic.h>. */
#include "litmus/importer.h"
#include "model/print.h"

#include <string.h>
#include <strings.h>

/* A function is atomic_NAME_explicit. Its arguments are a location, values, and then orders. */
static const struct function {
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

static const struct function *function_of(const struct importer *m, const struct term *call) {
    const char *name = call->word.text;
    for (const struct function *f = functions; f < functions + COUNT_OF(functions); f++) {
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

/* The attribute for an order. As in herd, a part that does not apply to the access is ignored. */
static const char *order_attribute(const struct importer *m, const struct term *term,
                                   const char *attribute, enum order applicable) {
    const char *name = term->word.text;
    if (!strcasecmp(order_word(name), "seq_cst"))
        IMPORT_FAIL(m, term->word.span, "'%s' makes an SC access, which is outside RC11 RAR", name);
    if (!strcasecmp(order_word(name), "consume"))
        IMPORT_FAIL(m, term->word.span, "'%s' is outside RC11 RAR", name);
    for (enum order order = ORDER_RELAXED; order <= ORDER_ACQ_REL; order++)
        if (!strcasecmp(order_word(name), order_name(order)))
            return order & applicable ? arena_format(m->arena, " %s=\"%s\"", attribute,
                                                     order_name(order & applicable))
                                      : "";
    IMPORT_FAIL(m, term->word.span,
                "expected memory_order_relaxed, _acquire, _release or _acq_rel");
}

static bool is_parameter(const struct importer *m, const struct term *term) {
    return !term->is_call && list_contains(&m->current->parameters, term->word.text);
}

/* herd adds bytes to a pointer. A read that then misses every element has no write to read from,
 * so its execution does not count. A store that misses gets an index that is out of range. */
static const char *element_at(struct importer *m, const struct named *variable,
                              const struct term *offset, bool reads) {
    const char *bytes = value_enclosed(m, lower_number(m, offset));
    const char *index = temporary(m, false, offset->word.span);
    emit(m, "<assign into=\"%s\" value=\"-1\"/>", index);
    emit(m, "<if test=\"%s mod %zu = 0\">", bytes, variable->width);
    emit(m, "<assign into=\"%s\" value=\"%s div %zu\"/>", index, bytes, variable->width);
    emit(m, "</if>");
    if (reads)
        emit(m, "<while test=\"%s not in 0..%zu\"/>", index, variable->size - 1);
    return index;
}

/* x, x + offset, offset + x or &x[index] */
static const char *location(struct importer *m, const struct term *term, bool reads) {
    const struct term *base = term, *index = NULL;
    bool in_bytes = same(term->word.text, "+");
    if (same(term->word.text, "&") && term->operands.count == 1 &&
        same(term->operands.items[0]->word.text, "["))
        term = term->operands.items[0];
    else if (!in_bytes)
        term = NULL;
    if (term) {
        bool reversed = is_parameter(m, term->operands.items[1]);
        base = term->operands.items[reversed];
        index = term->operands.items[!reversed];
    }
    if (!is_parameter(m, base))
        IMPORT_FAIL(m, base->word.span,
                    "expected one of this thread's parameters, perhaps plus an index");
    struct named *variable = variable_named(m, base->word);
    if (index && !variable->size) /* as in a false dependency, x + (r ^ r) */
        variable->size = 1;
    if (!variable->size)
        return variable->in_model;
    return arena_format(m->arena, "%s[%s]", variable->in_model,
                        !index     ? "0"
                        : in_bytes ? element_at(m, variable, index, reads)
                                   : lower_number(m, index).text);
}

/* The expected value is behind a pointer, and a failure overwrites it. */
static struct value compare_exchange(struct importer *m, const struct term *call,
                                     const char *place) {
    const struct term *const *arguments = call->operands.items;
    const char *expected = location(m, arguments[1], true),
               *value = lower_number(m, arguments[2]).text;
    const char *seen = temporary(m, false, call->word.span),
               *ok = temporary(m, true, call->word.span);
    const char *success = order_attribute(m, arguments[3], "order", ORDER_ACQ_REL);
    emit(m, "<load into=\"%s\" var=\"%s\"/>", seen, expected);
    emit(m, "<cas into=\"%s\" old=\"%s\" var=\"%s\" expected=\"%s\" value=\"%s\"%s%s%s/>", ok, seen,
         place, seen, value, success, order_attribute(m, arguments[4], "failure", ORDER_ACQUIRE),
         strstr(call->word.text, "weak") ? " weak=\"true\"" : "");
    emit(m, "<if test=\"not %s\">", ok);
    emit(m, "<store var=\"%s\" value=\"%s\"/>", expected, seen);
    emit(m, "</if>");
    return (struct value){ok, true, true};
}

/* A loop has the same outcomes as one update: its load and its failures are relaxed reads, of
 * writes before the one that it takes. */
static struct value fetch_by_loop(struct importer *m, const struct term *call, const char *place,
                                  const char *operand, const char *order) {
    const char *seen = temporary(m, false, call->word.span),
               *ok = temporary(m, true, call->word.span);
    emit(m, "<do until=\"%s\">", ok);
    emit(m, "<load into=\"%s\" var=\"%s\"/>", seen, place);
    emit(m, "<cas into=\"%s\" var=\"%s\" expected=\"%s\" value=\"%s(%s, %s)\"%s/>", ok, place, seen,
         function_of(m, call)->combine, seen, operand, order);
    emit(m, "</do>");
    return (struct value){seen, false, true};
}

struct value lower_call(struct importer *m, const struct term *call, const char *wanted) {
    const struct function *f = function_of(m, call);
    const struct term *const *arguments = call->operands.items;
    bool loads = f->kind == ACCESS_LOAD, stores = f->kind == ACCESS_STORE,
         unused = wanted && !*wanted;
    if (stores && !unused)
        IMPORT_FAIL(m, call->word.span, "a store has no value");
    check_sequenced(m, call);
    const char *place = location(m, arguments[0], !stores);
    if (f->kind == ACCESS_CAS)
        return compare_exchange(m, call, place);
    struct value value = loads ? (struct value){"", false, true} : lower_number(m, arguments[1]);
    const char *order = order_attribute(m, arguments[f->arguments - 1], "order",
                                        loads    ? ORDER_ACQUIRE
                                        : stores ? ORDER_RELEASE
                                                 : ORDER_ACQ_REL);
    if (f->combine)
        return fetch_by_loop(m, call, place, value.text, order);
    if (same(f->name, "fetch_sub"))
        value.text = arena_format(m->arena, "-%s", value_enclosed(m, value));
    const char *result = wanted ? wanted : temporary(m, false, call->word.span);
    emit(m, "<%s%s var=\"%s\"%s%s/>", access_name(f->kind),
         unused ? "" : arena_format(m->arena, " into=\"%s\"", result), place,
         loads ? ""
               : arena_format(m->arena, " %s=\"%s\"", f->kind == ACCESS_FAI ? "by" : "value",
                              value.text),
         order);
    return (struct value){result, false, true};
}
