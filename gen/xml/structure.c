#include "xml/structure.h"

#include "model/model.h"

#include <string.h>

#define STATEMENTS                                                                                 \
    "assert alloc load store assign cas fai swap call fence skip if else while do return "         \
    "linearise"

/* Lists are words separated by spaces. `doc` may stand inside anything but itself. */
static const struct rule {
    const char *name, *required, *optional, *children;
    bool has_text;
} rules[] = {
    {"model", "name", "version memory_model",
     "param var heap object ghost define invariant bound thread post outcomes", false},
    {"library", "name implements", "version memory_model",
     "param var heap object reg ghost define invariant bound limit method simulation", false},
    {"limit", "", "threads method thread items insertions arguments", "", false},
    {"method", "name", "args", STATEMENTS, false},
    {"return", "", "value label", "update", false},
    {"linearise", "", "", "", false},
    {"simulation", "", "", "clause", false},
    {"clause", "name", "", "", true},
    {"doc", "", "", "", true},
    {"param", "name value", "", "", false},
    {"var", "name", "init size", "", false},
    {"object", "name spec", "", "", false},
    {"heap", "name size", "allocated", "field", false},
    {"field", "name", "", "", false},
    {"alloc", "heap into", "label", "update", false},
    {"ghost", "name", "init type size over", "", false},
    {"define", "name", "args", "", true},
    {"invariant", "", "name", "", true},
    {"bound", "operations", "", "", false},
    {"post", "", "name", "", true},
    {"outcomes", "", "filter", "show", false},
    {"show", "value", "name", "", false},
    {"thread", "id", "count", "reg " STATEMENTS, false},
    {"reg", "name", "init type", "", false},
    {"assert", "", "name label", "", true},
    {"load", "var", "into order unordered label", "update", false},
    {"store", "var value", "order label", "update", false},
    {"assign", "into value", "label", "update", false},
    {"cas", "var expected value", "into old order failure weak label", "update", false},
    {"fai", "var", "into by order label", "update", false},
    {"swap", "var value", "into order label", "update", false},
    {"call", "object method", "args into order label", "update", false},
    {"fence", "order", "label", "update", false},
    {"skip", "", "label", "update", false},
    {"update", "ghost value", "when", "", false},
    {"if", "test", "label", STATEMENTS, false},
    {"else", "", "", STATEMENTS, false},
    {"while", "test", "label", STATEMENTS, false},
    {"do", "until", "label", STATEMENTS, false},
};

/* In a definition, these come first. */
static const struct rule definition_rules[] = {
    {"specification", "name", "version", "param state define invariant method", false},
    {"state", "name", "type init", "", false},
    {"method", "name", "args place", "requires wait return update synchronises", false},
    {"requires", "", "name", "", true},
    {"wait", "until", "", "", false},
    {"return", "value", "when", "", false},
    {"update", "state value", "when", "", false},
    {"synchronises", "with", "when only", "", false},
};

enum document { DOCUMENT_MODEL, DOCUMENT_LIBRARY, DOCUMENT_DEFINITION };

/* Takes the next word of a list. Its length is 0 at the end. */
static size_t next_word(const char **words, const char **word) {
    size_t length = strcspn(*word = *words, " ");
    *words += length + ((*words)[length] == ' ');
    return length;
}

static bool has_word(const char *words, const char *name) {
    const char *word = NULL;
    for (size_t length; (length = next_word(&words, &word));)
        if (*word == *name && !strncmp(word, name, length) && !name[length])
            return true;
    return false;
}

static const struct rule *rule_for(const char *name, enum document document) {
    for (size_t i = 0; document == DOCUMENT_DEFINITION && i < COUNT_OF(definition_rules); i++)
        if (same(definition_rules[i].name, name))
            return &definition_rules[i];
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (same(rules[i].name, name))
            return &rules[i];
    return NULL;
}

bool structure_has_element(const char *name, size_t length) {
    char copy[MAX_NAME_BYTES + 1] = "";
    return length < sizeof copy && rule_for(memcpy(copy, name, length), DOCUMENT_DEFINITION);
}

enum reading_as structure_attribute_as(const char *name) {
    if (has_word("name version implements spec type label order failure method state place only",
                 name))
        return AS_WORD;
    return has_word("init args with", name) ? AS_LIST : AS_EXPRESSION;
}

enum reading_as structure_content_as(const char *name) {
    const struct rule *rule = rule_for(name, DOCUMENT_DEFINITION);
    return rule && rule->has_text && !same(name, "doc") ? AS_EXPRESSION : AS_WORD;
}

static const char *suggestion(struct arena *arena, const char *given, const char *some,
                              const char *others) {
    const char *words = squeeze(arena, arena_format(arena, "%s %s", some, others)), *word = NULL;
    string_list allowed = {0};
    for (size_t length; (length = next_word(&words, &word));)
        PUSH(arena, allowed, arena_copy(arena, word, length));
    const char *close = did_you_mean(arena, given, &allowed);
    if (*close || !allowed.count)
        return close;
    return arena_format(arena, "; expected one of: %s", join(arena, &allowed, ", "));
}

static void check_attributes(struct escape *escape, const struct source *source,
                             const struct element *element, const struct rule *rule) {
    for (size_t i = 0; i < element->attributes.count; i++) {
        const struct attribute *given = &element->attributes.items[i];
        if (!has_word(rule->required, given->name) && !has_word(rule->optional, given->name))
            fail_at(escape, source, given->span, "<%s> has no attribute '%s'%s", element->name,
                    given->name,
                    suggestion(escape->arena, given->name, rule->required, rule->optional));
    }
    const char *required = rule->required, *word = NULL;
    for (size_t length; (length = next_word(&required, &word));)
        if (!element_attribute(element, arena_copy(escape->arena, word, length)))
            fail_at(escape, source, element->span, "<%s> needs the attribute '%.*s'", element->name,
                    (int)length, word);
}

static void check(struct escape *escape, const struct source *source, const struct element *element,
                  enum document document) {
    const struct rule *rule = rule_for(element->name, document);
    if (document == DOCUMENT_MODEL &&
        (same(element->name, "return") || same(element->name, "linearise")))
        fail_at(escape, source, element->span, "<%s> cannot stand in a thread", element->name);
    check_attributes(escape, source, element, rule);
    struct span text = element->content.span;
    if (!rule->has_text && text.start != text.end)
        fail_at(escape, source, text, "<%s> cannot contain text; use <assert>, <doc> or a comment",
                element->name);
    const char *doc = same(element->name, "doc") ? "" : "doc";
    for (size_t i = 0; i < element->children.count; i++) {
        const struct element *child = element->children.items[i];
        if (!rule_for(child->name, document))
            fail_at(escape, source, child->span, "unknown element <%s>%s", child->name,
                    suggestion(escape->arena, child->name, rule->children, doc));
        if (!has_word(rule->children, child->name) && !same(child->name, doc))
            fail_at(escape, source, child->span, "<%s> cannot stand inside <%s>", child->name,
                    element->name);
        check(escape, source, child, document);
    }
}

void structure_check(struct escape *escape, const struct source *source,
                     const struct element *root) {
    enum document document = same(root->name, "specification") ? DOCUMENT_DEFINITION
                             : same(root->name, "library")     ? DOCUMENT_LIBRARY
                                                               : DOCUMENT_MODEL;
    if (document == DOCUMENT_MODEL && !same(root->name, "model"))
        fail_at(escape, source, root->span,
                "expected <model>, <library> or <specification>, not <%s>", root->name);
    const struct value *version = element_attribute(root, "version");
    if (version && !same(version->word, "1"))
        fail_at(escape, source, version->span,
                "unknown format version '%s'; this release reads version 1", version->word);
    check(escape, source, root, document);
}
