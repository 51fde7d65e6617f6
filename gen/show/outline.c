#include "show/outline.h"

#include "model/library.h"
#include "model/print.h"

static const char *word_of(const struct element *element, const char *name) {
    const struct value *value = element_attribute(element, name);
    return value ? value->word : NULL;
}

static void add_enclosed(struct layout *l, const struct element *element, const char *open,
                         const char *name, const char *close) {
    if (!element_attribute(element, name))
        return;
    phrasing_add(layout_current(l), ROLE_SYMBOL, open);
    layout_attribute(l, element, name);
    phrasing_add(layout_current(l), ROLE_SYMBOL, close);
}

static void add_initial_value(struct layout *l, const struct element *element) {
    if (element_attribute(element, "init")) {
        phrasing_add_infix(layout_current(l), "=");
        layout_attribute(l, element, "init");
    } else if (same(element->name, "var")) {
        phrasing_add_infix(layout_current(l), "=");
        phrasing_add(layout_current(l), ROLE_SYMBOL, "0");
    }
}

/* Of a variable, an object, a heap, a ghost, a register or a state. */
static void add_declaration(struct layout *l, const struct element *element) {
    struct phrasing *p = layout_line(l, element, element->name);
    const char *type = word_of(element, same(element->name, "object") ? "spec" : "type");
    phrasing_add(p, ROLE_NAME, word_of(element, "name"));
    add_enclosed(l, element, "[", "size", "]");
    add_enclosed(l, element, "[", "over", "]");
    if (type) {
        phrasing_add_infix(p, ":");
        phrasing_add(p, ROLE_NAME, type);
    }
    add_initial_value(l, element);
    for (size_t i = 0, fields = 0; i < element->children.count; i++) {
        if (!same(element->children.items[i]->name, "field"))
            continue;
        if (fields++)
            phrasing_add_comma(p);
        else
            phrasing_add_keyword(p, "with");
        phrasing_add(p, ROLE_NAME, word_of(element->children.items[i], "name"));
    }
    layout_clause(l, element, "allocated", "allocated");
}

static void add_parameter(struct layout *l, const struct element *element,
                          const setting_list *settings) {
    struct phrasing *p = layout_line(l, element, "param");
    const char *name = word_of(element, "name");
    phrasing_add(p, ROLE_NAME, name);
    phrasing_add_infix(p, "=");
    for (size_t i = settings->count; i-- > 0;)
        if (same(settings->items[i].name, name)) {
            phrasing_add(p, ROLE_SYMBOL, print_value(p->arena, TYPE_INT, settings->items[i].value));
            return;
        }
    layout_attribute(l, element, "value");
}

static void add_limit(struct layout *l, const struct element *element) {
    struct phrasing *p = layout_line(l, element, "limit");
    size_t start = p->pieces.count;
    for (size_t i = 0; i < element->attributes.count; i++) {
        const char *name = element->attributes.items[i].name;
        if (same(name, "thread"))
            continue;
        if (p->pieces.count > start)
            phrasing_add_comma(p);
        if (same(name, "method")) {
            phrasing_add(p, ROLE_NAME, word_of(element, name));
            layout_clause(l, element, "only by", "thread");
            continue;
        }
        if (!same(name, "arguments")) {
            phrasing_add(p, ROLE_NAME, name);
            phrasing_add_infix(p, "≤");
        }
        layout_attribute(l, element, name);
    }
}

/* A define, an invariant, a clause or a postcondition. */
static void add_formula(struct layout *l, const struct element *element) {
    struct phrasing *p = layout_line(l, element, element->name);
    const char *name = word_of(element, "name");
    if (name) {
        phrasing_add(p, ROLE_NAME, name);
        add_enclosed(l, element, "(", "args", ")");
        phrasing_add_infix(p, "≜");
    }
    layout_content(l, element);
}

static bool is_one_of(const struct element *element, const char *const *names) {
    while (*names && !same(*names, element->name))
        names++;
    return *names;
}

#define IS_ONE_OF(element, ...) is_one_of(element, (const char *const[]){__VA_ARGS__, NULL})

/* Its title is laid out as a line, and then taken out. */
static struct block block_of(struct layout l, const struct element *element) {
    struct block block = {0};
    bool is_method = same(element->name, "method");
    l.lines = &block.lines;
    struct phrasing *title = layout_line(&l, element, element->name);
    size_t members = 0;
    for (size_t t = l.model->threads.count; t-- > 0;)
        if (is_method || l.model->threads.items[t]->span.start == element->span.start) {
            l.thread = l.model->threads.items[t];
            members++;
        }
    if (is_method) {
        phrasing_add(title, ROLE_NAME, word_of(element, "name"));
        phrasing_add(title, ROLE_SYMBOL, "(");
        layout_attribute(&l, element, "args");
        phrasing_add(title, ROLE_SYMBOL, ")");
    } else if (members == 1 && !l.thread->in_family) {
        phrasing_add(title, ROLE_SYMBOL, print_value(title->arena, TYPE_INT, l.thread->id));
    } else {
        phrasing_add(title, ROLE_NAME, "self");
        phrasing_add_infix(title, "∈");
        phrasing_add(title, ROLE_SYMBOL,
                     members ? arena_format(title->arena, "%lld..%lld", (long long)l.thread->id,
                                            (long long)l.thread->id + (long long)members - 1)
                             : "∅");
    }
    block.title = *title;
    block.doc = block.lines.items[--block.lines.count].doc;
    for (size_t i = 0; i < element->children.count; i++)
        if (same(element->children.items[i]->name, "reg") &&
            element_attribute(element->children.items[i], "init"))
            add_declaration(&l, element->children.items[i]);
    if (members) /* the text of a family without members has not been checked */
        layout_code(&l, element);
    return block;
}

struct outline outline_of(struct escape *escape, const struct tree *tree, const struct model *model,
                          const setting_list *settings) {
    const struct element *root = tree->root;
    struct outline outline = {.model = model};
    struct layout top = {.escape = escape, .model = model, .lines = &outline.declarations},
                  bottom = {.escape = escape, .model = model, .lines = &outline.claims};
    if (model->library)
        phrasing_add(layout_line(&top, &(struct element){.span = root->span}, "implements"),
                     ROLE_NAME, model->library->spec->name);
    if (model->named_memory)
        phrasing_add(layout_line(&top, &(struct element){.span = root->span}, "memory model"),
                     ROLE_NAME, model->named_memory->name);
    for (size_t i = 0; i < root->children.count; i++) {
        const struct element *element = root->children.items[i];
        if (IS_ONE_OF(element, "var", "object", "heap", "ghost", "reg", "state")) {
            add_declaration(&top, element);
        } else if (IS_ONE_OF(element, "param")) {
            add_parameter(&top, element, settings);
        } else if (IS_ONE_OF(element, "limit")) {
            add_limit(&top, element);
        } else if (IS_ONE_OF(element, "bound")) {
            layout_line(&top, element, "bound");
            layout_attribute(&top, element, "operations");
        } else if (IS_ONE_OF(element, "define", "invariant", "post")) {
            add_formula(IS_ONE_OF(element, "post") ? &bottom : &top, element);
        } else if (IS_ONE_OF(element, "thread", "method")) {
            PUSH(escape->arena, outline.blocks,
                 (model->definition ? layout_defined_method : block_of)(top, element));
        }
        for (size_t j = 0; j < element->children.count; j++)
            if (IS_ONE_OF(element->children.items[j], "clause"))
                add_formula(&bottom, element->children.items[j]);
    }
    return outline;
}
