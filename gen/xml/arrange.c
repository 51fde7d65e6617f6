#include "xml/arrange.h"

struct arranger {
    struct arena *arena;
    const struct source *source;
    diagnostic_list warnings;
};

static void collect_doc(struct text *text, const struct element *element, bool deep) {
    for (size_t i = 0; i < element->children.count; i++) {
        const struct element *child = element->children.items[i];
        if (element_is(child, "doc"))
            text_format(text, "%s ", child->content.word);
        else if (deep)
            collect_doc(text, child, true);
    }
}

static const char *doc_of(struct arena *arena, const struct element *element, bool deep) {
    struct text text = {.arena = arena};
    collect_doc(&text, element, deep);
    return squeeze(arena, text_string(&text));
}

static void take_docs(struct arena *arena, struct element *element) {
    element->doc = doc_of(arena, element, false);
    if (element_is(element, "thread"))
        element->full_doc = doc_of(arena, element, true);
    size_t kept = 0;
    for (size_t i = 0; i < element->children.count; i++) {
        struct element *child = element->children.items[i];
        if (!element_is(child, "doc"))
            take_docs(arena, element->children.items[kept++] = child);
    }
    element->children.count = kept;
}

/* The <if> without an <else> that stands before child i, or NULL. */
static struct element *open_if_before(const struct element *parent, size_t i) {
    while (i && element_is(parent->children.items[i - 1], "reg"))
        i--;
    struct element *before = i ? parent->children.items[i - 1] : NULL;
    return before && element_is(before, "if") && !before->otherwise ? before : NULL;
}

static void warn(struct arranger *a, const struct element *outer, const struct element *inner) {
    size_t first = source_line(a->source, outer->span),
           second = source_line(a->source, inner->span);
    const char *message = arena_format(
        a->arena,
        "this <else> belongs to the outer <if>, on line %zu, and not to the one just before it, on "
        "line %zu; to mean the outer one, write it after that one's </if>, and to mean the inner "
        "one, write it last inside that <if>",
        first, second);
    PUSH(a->arena, a->warnings,
         ((struct diagnostic){a->source, outer->otherwise->span, "warning", message}));
}

static bool has_else_at(const struct element *parent, size_t i) {
    return i < parent->children.count && element_is(parent->children.items[i], "else");
}

/* An <else> that stands last in an <if> is that one's, unless that has its own after it. */
static void attach_elses(struct arranger *a, struct element *element, bool else_follows) {
    size_t kept = 0, count = element->children.count;
    for (size_t i = 0; i < count; i++) {
        struct element *child = element->children.items[i];
        bool ends_if = element_is(element, "if") && !else_follows;
        attach_elses(a, child, has_else_at(element, i + 1) && !(ends_if && i + 2 == count));
        struct element *before = element_is(child, "else") ? open_if_before(element, kept) : NULL;
        if (element_is(child, "else") && ends_if && i + 1 == count) {
            element->otherwise = child;
            element->end = child->span;
            if (before)
                warn(a, element, before);
        } else if (before) {
            before->otherwise = child;
        } else {
            element->children.items[kept++] = child;
        }
    }
    element->children.count = kept;
}

diagnostic_list arrange(struct arena *arena, const struct source *source, struct element *root) {
    struct arranger a = {.arena = arena, .source = source};
    take_docs(arena, root);
    attach_elses(&a, root, false);
    return a.warnings;
}
