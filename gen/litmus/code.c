/* A thread's statements and expressions as XML. An expression's accesses become statements before
 * it, and so does whatever a model's expressions cannot say. */
#include "litmus/importer.h"

#include <inttypes.h>
#include <string.h>

void emit(struct importer *m, const char *format, ...) {
    struct process *p = m->current;
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vformat(m->arena, format, arguments);
    va_end(arguments);
    p->indent -= starts_with(line, "</");
    text_format(&p->code, "%*s%s\n", (int)(4 + 2 * p->indent), "", line);
    p->indent += !starts_with(line, "</") && !ends_with(line, "/>");
}

static void assign(struct importer *m, const char *target, const char *value) {
    if (!same(target, value))
        emit(m, "<assign into=\"%s\" value=\"%s\"/>", target, value);
}

const char *value_enclosed(const struct importer *m, struct value value) {
    return value.is_atom ? value.text : arena_format(m->arena, "(%s)", value.text);
}

static struct value infix(struct importer *m, struct value a, const char *sign, struct value b,
                          bool is_bool) {
    return (struct value){
        arena_format(m->arena, "%s %s %s", value_enclosed(m, a), sign, value_enclosed(m, b)),
        is_bool, false};
}

static struct value atom(const char *text) {
    return (struct value){text, false, true};
}

static struct value choose(struct importer *m, const char *target, struct value test,
                           const char *yes, const char *no) {
    emit(m, "<if test=\"%s\">", test.text);
    assign(m, target, yes);
    emit(m, "</if>");
    emit(m, "<else>");
    assign(m, target, no);
    emit(m, "</else>");
    return atom(target);
}

static const struct term *first_call(const struct term *term) {
    const struct term *found = term->is_call ? term : NULL;
    for (size_t i = 0; !found && i < term->operands.count; i++)
        found = first_call(term->operands.items[i]);
    return found;
}

void check_sequenced(const struct importer *m, const struct term *term) {
    bool earlier = false;
    for (size_t i = 0; i < term->operands.count; i++) {
        const struct term *call = first_call(term->operands.items[i]);
        if (call && earlier)
            IMPORT_FAIL(
                m, call->word.span,
                "C does not order this access after the one before it; give each a statement");
        earlier |= call != NULL;
    }
}

static struct value lower(struct importer *m, const struct term *term, const char *wanted);

struct value lower_number(struct importer *m, const struct term *term) {
    struct value value = lower(m, term, NULL);
    return value.is_bool ? choose(m, temporary(m, false, term->word.span), value, "1", "0") : value;
}

static struct value lower_test(struct importer *m, const struct term *term) {
    struct value value = lower(m, term, NULL);
    return value.is_bool ? value : infix(m, value, "!=", atom("0"), true);
}

static struct value connective(struct importer *m, const struct term *term) {
    bool both = same(term->word.text, "&&");
    struct value left = lower_test(m, term->operands.items[0]);
    const char *result = temporary(m, true, term->word.span);
    assign(m, result, left.text);
    emit(m, "<if test=\"%s%s\">", both ? "" : "not ", result);
    assign(m, result, lower_test(m, term->operands.items[1]).text);
    emit(m, "</if>");
    return (struct value){result, true, true};
}

/* C rounds towards zero and a model rounds down, so they agree unless the signs differ. */
static struct value divide(struct importer *m, const struct term *term, struct value a,
                           struct value b) {
    const char *sign = same(term->word.text, "/") ? "div" : "mod";
    struct value agree = infix(m, infix(m, a, "&lt;", atom("0"), true), "=",
                               infix(m, b, "&lt;", atom("0"), true), true);
    return choose(
        m, temporary(m, false, term->word.span), agree, infix(m, a, sign, b, false).text,
        arena_format(m->arena, "-((-%s) %s %s)", value_enclosed(m, a), sign, value_enclosed(m, b)));
}

static struct value binary(struct importer *m, const struct term *term) {
    const char *sign = term->word.text;
    if (same(sign, "&&") || same(sign, "||"))
        return connective(m, term);
    check_sequenced(m, term);
    struct value a = lower_number(m, term->operands.items[0]);
    struct value b = lower_number(m, term->operands.items[1]);
    if (strchr("/%", *sign))
        return divide(m, term, a, b);
    if (strchr("&|^", *sign))
        return atom(arena_format(m->arena, "bit_%s(%s, %s)",
                                 *sign == '&'   ? "and"
                                 : *sign == '|' ? "or"
                                                : "xor",
                                 a.text, b.text));
    return infix(m, a, same(sign, "==") ? "=" : xml_escaped(m->arena, sign), b,
                 !strchr("+-*", *sign));
}

static struct value prefix(struct importer *m, const struct term *term) {
    const struct term *inner = term->operands.items[0];
    char sign = *term->word.text;
    if (sign == '&')
        IMPORT_FAIL(m, term->word.span, "a pointer as a value is not supported");
    const char *operand = value_enclosed(m, (sign == '!' ? lower_test : lower_number)(m, inner));
    return (struct value){arena_format(m->arena, "%s%s",
                                       sign == '!'   ? "not "
                                       : sign == '~' ? "-1 - "
                                                     : "-",
                                       operand),
                          sign == '!', false};
}

static void refuse_plain_access(const struct importer *m, const struct term *term) {
    if (same(term->word.text, "[") || (same(term->word.text, "*") && term->operands.count == 1))
        IMPORT_FAIL(m, term->word.span,
                    "a non-atomic access is outside RC11 RAR; use atomic_load_explicit or "
                    "atomic_store_explicit");
}

static struct value lower(struct importer *m, const struct term *term, const char *wanted) {
    refuse_plain_access(m, term);
    if (term->is_call)
        return lower_call(m, term, wanted);
    if (term->word.kind == WORD_NUMBER)
        return atom(arena_format(m->arena, "%" PRId64, word_value(m, term->word)));
    if (same(term->word.text, "true") || same(term->word.text, "false"))
        return atom(same(term->word.text, "true") ? "1" : "0");
    if (term->word.kind == WORD_NAME)
        return atom(register_named(m, m->current, term->word)->in_model);
    return term->operands.count == 1 ? prefix(m, term) : binary(m, term);
}

static void read_assignment(struct importer *m, struct word name) {
    const char *target = register_named(m, m->current, name)->in_model;
    struct value value = lower(m, term_parse(m), target);
    if (value.is_bool)
        choose(m, target, value, "1", "0");
    else
        assign(m, target, value.text);
}

static void read_declaration(struct importer *m) {
    while (at_type(m))
        word_take(m);
    do {
        if (word_is(m, "*"))
            IMPORT_FAIL(m, m->word.span, "a pointer as a value is not supported");
        struct word name = word_name(m, "the name of a register");
        register_named(m, m->current, name);
        if (word_accept(m, "="))
            read_assignment(m, name);
    } while (word_accept(m, ","));
    word_expect(m, ";");
}

static void read_branch(struct importer *m, const char *tag) {
    word_expect(m, "(");
    const struct term *test = term_parse(m);
    word_expect(m, ")");
    struct value value = lower_test(m, test);
    bool loops = same(tag, "while");
    const char *held = loops ? temporary(m, true, test->word.span) : value.text;
    assign(m, held, value.text);
    emit(m, "<%s test=\"%s\">", tag, held);
    read_statement(m);
    if (loops)
        assign(m, held, lower_test(m, test).text);
    emit(m, "</%s>", tag);
    if (!loops && word_accept(m, "else")) {
        emit(m, "<else>");
        read_statement(m);
        emit(m, "</else>");
    }
}

static void read_simple_statement(struct importer *m) {
    const struct term *term = term_parse(m);
    refuse_plain_access(m, term);
    if (term->word.kind == WORD_NAME && !term->is_call && word_accept(m, "="))
        read_assignment(m, term->word);
    else
        lower(m, term, "");
    word_expect(m, ";");
}

void read_statement(struct importer *m) {
    descend(m);
    if (word_accept(m, "{")) {
        while (!word_accept(m, "}"))
            read_statement(m);
    } else if (word_is(m, "if") || word_is(m, "while")) {
        read_branch(m, word_take(m).text);
    } else if (at_type(m)) {
        read_declaration(m);
    } else if (!word_accept(m, ";")) {
        read_simple_statement(m);
    }
    m->depth--;
}
