/* Statements as the paper writes them: x :=^R 1, r ←^A x, r ← CAS^RA(x, 0, 1), fence^SC. */
#include "show/outline.h"

static struct line *last_line(const struct layout *l) {
    return &l->lines->items[l->lines->count - 1];
}

static const struct point *point_at(const struct layout *l, struct span span) {
    for (size_t i = 0; i < l->thread->points.count; i++)
        if (l->thread->points.items[i]->span.start == span.start)
            return l->thread->points.items[i];
    return NULL;
}

static void label_with(struct layout *l, const struct point *point) {
    last_line(l)->point = point ? point->name : "";
}

void phrasing_add_order(struct phrasing *p, enum order order) {
    static const char *const marks[] = {
        [ORDER_ACQUIRE] = "A", [ORDER_RELEASE] = "R", [ORDER_ACQ_REL] = "RA"};
    if (order)
        phrasing_add(p, ROLE_SUPERSCRIPT,
                     order & ORDER_SC      ? "SC"
                     : order & ORDER_PLAIN ? "NA"
                                           : marks[order]);
}

static void add_arrow(struct phrasing *p, const char *arrow, enum order order) {
    if (p->pieces.count)
        phrasing_add(p, ROLE_SPACE, " ");
    else
        phrasing_add(p, ROLE_SYMBOL, "_ ");
    phrasing_add(p, ROLE_SYMBOL, arrow);
    phrasing_add_order(p, order);
    phrasing_add(p, ROLE_SPACE, " ");
}

static void add_arguments(struct layout *l, struct phrasing *p, const struct element *element) {
    static const char *const names[] = {"heap", "var", "expected", "value", "by", "args"};
    phrasing_add(p, ROLE_SYMBOL, "(");
    for (size_t i = 0, count = 0; i < COUNT_OF(names); i++) {
        if (element_attribute(element, names[i]) && count++)
            phrasing_add_comma(p);
        layout_attribute(l, element, names[i]);
    }
    phrasing_add(p, ROLE_SYMBOL, ")");
}

/* An update, a call or an allocation. */
static void add_operation(struct layout *l, struct phrasing *p, const struct element *element,
                          const struct access *access) {
    static const char *const names[] = {[ACCESS_NONE] = "alloc",
                                        [ACCESS_CAS] = "CAS",
                                        [ACCESS_FAI] = "FAI",
                                        [ACCESS_SWAP] = "swap"};
    if (layout_attribute(l, element, "into"))
        add_arrow(p, "←", ORDER_RELAXED);
    if (access->method) {
        layout_attribute(l, element, "object");
        phrasing_add(p, ROLE_SYMBOL, ".");
        phrasing_add(p, ROLE_NAME, access->method->name);
    } else {
        phrasing_add(p, ROLE_KEYWORD, access->weak ? "weak CAS" : names[access->kind]);
    }
    phrasing_add_order(p, access->order);
    add_arguments(l, p, element);
    layout_clause(l, element, "reading", "old");
    if (access->failure_order) {
        phrasing_add(p, ROLE_BREAK, " ");
        phrasing_add(p, ROLE_KEYWORD, "or fail");
        phrasing_add_order(p, access->failure_order);
    }
}

static void add_assignment(struct layout *l, struct phrasing *p, const struct element *element,
                           const char *target, enum order order) {
    layout_attribute(l, element, target);
    add_arrow(p, ":=", order);
    layout_attribute(l, element, "value");
    layout_clause(l, element, "when", "when");
}

static void add_atomic(struct layout *l, const struct element *element) {
    const struct point *point = point_at(l, element->span);
    const struct access *access = &point->access;
    struct phrasing *p = layout_line(l, element, NULL);
    label_with(l, point);
    if (access->kind == ACCESS_LOAD) {
        layout_attribute(l, element, "into");
        add_arrow(p, "←", access->order);
        layout_attribute(l, element, "var");
        if (access->is_unordered) {
            phrasing_add(p, ROLE_BREAK, " ");
            phrasing_add(p, ROLE_KEYWORD, "unordered");
        }
    } else if (access->is_fence) {
        phrasing_add(p, ROLE_KEYWORD, "fence");
        phrasing_add_order(p, access->order);
    } else if (access->kind == ACCESS_STORE || same(element->name, "assign")) {
        add_assignment(l, p, element, access->kind ? "var" : "into", access->order);
    } else if (access->kind || point->allocates) {
        add_operation(l, p, element, access);
    } else if (!layout_clause(l, element, element->name, "value")) {
        phrasing_add(p, ROLE_KEYWORD, element->name);
    }
    l->indent++;
    for (size_t i = 0; i < element->children.count; i++) {
        const struct element *child = element->children.items[i];
        if (same(child->name, "update"))
            add_assignment(l, layout_line(l, child, "ghost"), child, "ghost", ORDER_RELAXED);
    }
    l->indent--;
}

static void add_assertion(struct layout *l, const struct element *element) {
    struct phrasing *p = layout_line(l, element, NULL);
    last_line(l)->is_assertion = true;
    phrasing_add(p, ROLE_SYMBOL, "{");
    phrasing_add(p, ROLE_SPACE, " ");
    layout_content(l, element);
    size_t groups = 0; /* the brace stays with the last of them */
    for (; p->pieces.items[p->pieces.count - 1].role == ROLE_GROUP_END; groups++)
        p->pieces.count--;
    phrasing_add(p, ROLE_SPACE, " ");
    phrasing_add(p, ROLE_SYMBOL, "}");
    while (groups--)
        phrasing_add(p, ROLE_GROUP_END, "");
}

/* A line that stands for a closing tag. */
static struct phrasing *add_ending(struct layout *l, struct span span, const char *keyword) {
    struct phrasing *p = layout_line(l, &(struct element){.span = span}, NULL);
    phrasing_add(p, ROLE_KEYWORD, keyword);
    return p;
}

/* Assertions at the end of a branch, or of a while loop, belong to a step that does nothing. */
static void add_idle_step(struct layout *l, struct span span) {
    const struct point *point = point_at(l, span);
    if (!point || point->test)
        return;
    add_ending(l, span, "skip");
    label_with(l, point);
}

static void add_children(struct layout *l, const struct element *parent);

static void add_compound(struct layout *l, const struct element *element) {
    bool is_do = same(element->name, "do"), is_else = same(element->name, "else");
    struct phrasing *p = layout_line(l, element, NULL);
    if (!layout_clause(l, element, element->name, "test"))
        phrasing_add(p, ROLE_KEYWORD, element->name);
    if (!is_do && !is_else)
        label_with(l, point_at(l, element->span));
    l->indent++;
    add_children(l, element);
    if (!is_do && element->end.start != element->span.start)
        add_idle_step(l, element->end);
    l->indent--;
    if (element->otherwise)
        add_compound(l, element->otherwise);
    if (!is_do)
        return;
    phrasing_add(add_ending(l, element->end, "until"), ROLE_SPACE, " ");
    layout_attribute(l, element, "until");
    label_with(l, point_at(l, element->end));
}

static void add_children(struct layout *l, const struct element *parent) {
    for (size_t i = 0; i < parent->children.count; i++) {
        const struct element *element = parent->children.items[i];
        const char *name = element->name;
        if (same(name, "assert")) {
            add_assertion(l, element);
        } else if (same(name, "if") || same(name, "while") || same(name, "do")) {
            add_compound(l, element);
        } else if (same(name, "linearise")) {
            add_ending(l, element->span, "linearised");
        } else if (!same(name, "reg")) {
            add_atomic(l, element);
        }
    }
}

/* The end has a line, since assertions may name it by its number. */
void layout_code(struct layout *l, const struct element *parent) {
    const struct point *end = point_at(l, parent->end);
    add_children(l, parent);
    add_ending(l, parent->end, "end");
    if (end && !l->model->library)
        last_line(l)->point = same(end->name, "end")
                                  ? arena_format(l->escape->arena, "%zu", end->index + 1)
                                  : end->name;
}
