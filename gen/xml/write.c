#include "xml/xml.h"

#include "model/model.h"
#include "model/print.h"

struct writer {
    struct escape *escape;
    const struct source *source;
    struct text out;
};

const char *xml_escaped(struct arena *arena, const char *text) {
    struct text out = {.arena = arena};
    for (; *text; text++) {
        const char *entity = *text == '<'   ? "&lt;"
                             : *text == '&' ? "&amp;"
                             : *text == '"' ? "&quot;"
                             : *text == '>' && out.length && out.bytes[out.length - 1] == ']'
                                 ? "&gt;"
                             : (unsigned char)*text < ' ' ? " "
                                                          : NULL;
        text_add_bytes(&out, entity ? entity : text, entity ? strlen(entity) : 1);
    }
    return text_string(&out);
}

static void add_escaped(struct writer *w, const char *text) {
    text_add(&w->out, xml_escaped(w->out.arena, text));
}

static void write_expression(struct writer *w, const struct syntax *syntax, size_t depth);

static void write_list(struct writer *w, const syntax_list *list, size_t depth) {
    for (size_t i = 0; i < list->count; i++) {
        text_add(&w->out, i ? ", " : "");
        write_expression(w, list->items[i], depth);
    }
}

/* An operator is enclosed within any other, unless that is a connective which binds less tightly.
 */
static void write_operand(struct writer *w, const struct syntax *syntax, int level, size_t depth) {
    bool enclosed = syntax->kind == SYNTAX_OPERATOR &&
                    (level > LEVEL_AND || expr_notation(syntax->op)->level <= level);
    text_add(&w->out, enclosed ? "(" : "");
    write_expression(w, syntax, depth + enclosed);
    text_add(&w->out, enclosed ? ")" : "");
}

static void write_operator(struct writer *w, const struct syntax *syntax, size_t depth) {
    const struct notation *form = expr_notation(syntax->op);
    if (syntax->op == EXPR_NOT || syntax->op == EXPR_NEGATE)
        text_add(&w->out, syntax->op == EXPR_NOT ? "not " : "-");
    for (size_t i = 0; i < syntax->operands.count; i++) {
        if (i)
            add_escaped(w, arena_format(w->out.arena, " %s ", form->symbol));
        write_operand(w, syntax->operands.items[i], form->level, depth + 1);
    }
}

/* `depth` is at least how deeply the parser will nest here. */
static void write_expression(struct writer *w, const struct syntax *syntax, size_t depth) {
    if (depth > MAX_NESTING)
        fail_at(w->escape, w->source, syntax->span, "in a model, this nests more than %d deep",
                MAX_NESTING);
    if (syntax->kind == SYNTAX_NUMBER)
        text_add_value(&w->out, syntax->value);
    else if (syntax->kind == SYNTAX_OPERATOR)
        write_operator(w, syntax, depth);
    else
        text_add(&w->out, syntax->name);
    if (syntax->kind == SYNTAX_CALL || syntax->kind == SYNTAX_INDEX) {
        text_add(&w->out, syntax->kind == SYNTAX_CALL ? "(" : "[");
        write_list(w, &syntax->operands, depth + 1);
        text_add(&w->out, syntax->kind == SYNTAX_CALL ? ")" : "]");
    } else if (syntax->kind == SYNTAX_AT || syntax->kind == SYNTAX_MEMBER) {
        text_add(&w->out, syntax->kind == SYNTAX_AT ? "@" : ".");
        write_operand(w, syntax->operands.items[0], LEVEL_ATOM, depth);
    }
}

static void write_value(struct writer *w, const struct value *value) {
    if (value->word)
        add_escaped(w, value->word);
    else
        write_list(w, &value->expressions, 1);
}

/* Where an element stands, which decides where its <else> is unmistakable. */
enum placement {
    ANYWHERE,
    LAST_IN_IF,  /* an <else> after it would be that <if>'s, so its own goes inside */
    BEFORE_ELSE, /* and that <if>'s does follow, so it gets one, if only an empty one */
};

static void write_element(struct writer *w, const struct element *element, int indent,
                          enum placement where) {
    static const struct element empty_else = {.name = "else", .doc = ""};
    const struct element *inner_else = where == ANYWHERE ? NULL : element->otherwise;
    if (!inner_else && where == BEFORE_ELSE && element_is(element, "if"))
        inner_else = &empty_else;
    bool starts_part = element_is(element, "thread") || element_is(element, "outcomes");
    text_format(&w->out, "%s%*s<%s", starts_part ? "\n" : "", indent, "", element->name);
    for (size_t i = 0; i < element->attributes.count; i++) {
        text_format(&w->out, " %s=\"", element->attributes.items[i].name);
        write_value(w, &element->attributes.items[i].value);
        text_add(&w->out, "\"");
    }
    size_t count = element->children.count;
    bool has_text = element->content.expressions.count,
         is_empty = !count && !has_text && !inner_else && !*element->doc;
    text_add(&w->out, is_empty ? "/>\n" : ">\n");
    if (*element->doc)
        text_format(&w->out, "%*s<doc>%s</doc>\n", indent + 2, "",
                    xml_escaped(w->out.arena, element->doc));
    if (has_text) {
        text_format(&w->out, "%*s", indent + 2, "");
        write_value(w, &element->content);
        text_add(&w->out, "\n");
    }
    enum placement last = inner_else                  ? BEFORE_ELSE
                          : element_is(element, "if") ? LAST_IN_IF
                                                      : ANYWHERE;
    for (size_t i = 0; i < count; i++)
        write_element(w, element->children.items[i], indent + 2, i + 1 == count ? last : ANYWHERE);
    if (inner_else)
        write_element(w, inner_else, indent + 2, ANYWHERE);
    if (!is_empty)
        text_format(&w->out, "%*s</%s>\n", indent, "", element->name);
    if (element->otherwise && !inner_else)
        write_element(w, element->otherwise, indent, ANYWHERE);
}

const char *xml_write(struct escape *escape, const struct tree *tree) {
    struct writer w = {escape, tree->source, {.arena = escape->arena}};
    text_add(&w.out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write_element(&w, tree->root, 0, ANYWHERE);
    return text_string(&w.out);
}
