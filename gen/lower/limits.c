/* The limits that a library states. */
#include "lower/lowering.h"

#include <inttypes.h>

enum { MAX_CONSTANTS = 16, SMALL_ARGUMENTS = 256, NEIGHBOURS = MAX_EXAMPLES };

static void require_first(const struct reader *r, bool taken, struct span span, const char *what) {
    if (taken)
        READER_FAIL(r, span, "there is already a limit on %s", what);
}

/* The attribute, if the element has it. It must be about a container. */
static const struct value *about_items(const struct reader *r, const struct element *element,
                                       const char *name) {
    const struct value *text = element_attribute(element, name);
    if (text && r->library->spec->definition)
        READER_FAIL(r, text->span,
                    "a defined object has no limit on %s; give its method a <requires>", name);
    if (text && !r->library->spec->matches_operations)
        READER_FAIL(r, text->span, "a %s has no %s to limit", r->library->spec->name, name);
    return text;
}

static void read_most(struct reader *r, const struct value *text, const char *what, size_t *most) {
    if (!text)
        return;
    require_first(r, *most, text->span, what);
    *most = (size_t)elaborate_bounded(r, text, 1, INT32_MAX, "a limit");
}

static void read_caller(struct reader *r, const struct element *element) {
    const struct value *name = element_attribute(element, "method"),
                       *thread = element_attribute(element, "thread");
    if (!name && !thread)
        return;
    if (!name || !thread)
        READER_FAIL(r, element->span, "'method' and 'thread' go together%s",
                    name ? "" : "; the number of threads is 'threads'");
    const struct object_spec *spec = r->library->spec;
    struct call_limits *limits = &r->library->limits;
    const struct method *method = read_method(r, spec, name);
    require_first(r, limits->callers[method - spec->methods], name->span,
                  arena_format(r->arena, "who calls '%s'", method->name));
    int64_t id = elaborate_bounded(r, thread, 1, MAX_CLIENT_THREADS, "a caller");
    if (limits->threads && id > (int64_t)limits->threads)
        READER_FAIL(r, thread->span, "thread %" PRId64 " is beyond the limit of %zu thread%s", id,
                    limits->threads, plural(limits->threads));
    for (size_t i = 0; spec_has_protocol(spec) && spec->methods[i].name; i++)
        if (limits->callers[i] && limits->callers[i] != id)
            READER_FAIL(r, thread->span, "only the thread that calls '%s' can call '%s'",
                        spec->methods[i].name, method->name);
    limits->callers[method - spec->methods] = id;
}

static const struct expr *condition_on(struct reader *r, const struct value *text,
                                       const struct expr *given) {
    struct binding binding = {"given", given, NULL};
    struct scope scope = {
        .reader = r, .bindings = &binding, .quantifiers = 1, .unreachable = is_constant(given)};
    return elaborate_value(&scope, text, TYPE_BOOL);
}

static void try_example(struct reader *r, const struct value *text, int64_t argument) {
    struct call_limits *limits = &r->library->limits;
    for (size_t i = 0; i < limits->examples.count; i++)
        if (limits->examples.items[i] == argument)
            return;
    if (limits->examples.count == MAX_EXAMPLES)
        return;
    const struct expr *met =
        condition_on(r, text, expr_constant(r->arena, TYPE_INT, argument, text->span));
    if (!is_constant(met))
        READER_FAIL(r, text->span, "a limit may quantify only over a small fixed set");
    if (met->value)
        PUSH(r->arena, limits->examples, argument);
}

struct constants {
    int64_t values[MAX_CONSTANTS];
    size_t count;
};

static bool note_constant(const struct expr *expr, void *context) {
    struct constants *found = context;
    if (is_constant(expr) && expr->value > INT64_MIN + NEIGHBOURS &&
        expr->value <= INT64_MAX - NEIGHBOURS)
        found->values[found->count++] = expr->value;
    return found->count < MAX_CONSTANTS;
}

/* Small positive numbers are preferred, then those near the condition's constants. */
static void find_examples(struct reader *r, const struct value *text) {
    struct constants found = {0};
    expr_all(r->library->limits.arguments, note_constant, &found);
    for (int64_t n = 1; n <= SMALL_ARGUMENTS; n++)
        try_example(r, text, n);
    for (size_t i = 0; i < found.count; i++)
        for (int64_t n = 0; n <= NEIGHBOURS; n++) {
            try_example(r, text, found.values[i] + n);
            try_example(r, text, found.values[i] - n);
        }
    for (int64_t n = 0; n <= SMALL_ARGUMENTS; n++)
        try_example(r, text, -n);
}

static void read_arguments(struct reader *r, const struct value *text) {
    struct call_limits *limits = &r->library->limits;
    if (!text)
        return;
    require_first(r, limits->arguments, text->span, "arguments");
    struct expr *given = expr_new(r->arena, EXPR_BOUND, TYPE_INT, text->span);
    given->name = "given";
    limits->arguments = condition_on(r, text, given);
    find_examples(r, text);
    if (!limits->examples.count)
        READER_FAIL(r, text->span,
                    "no argument meets this limit, among the small numbers and those near its "
                    "constants");
}

void limits_read(struct reader *r, const struct element *root) {
    struct call_limits *limits = &r->library->limits;
    const struct element *element = NULL;
    FOR_CHILDREN (element, root, "limit") {
        if (!element->attributes.count)
            READER_FAIL(r, element->span,
                        "<limit> needs 'threads', 'method' with 'thread', 'items', 'insertions' "
                        "or 'arguments'");
        if (!limits->span.end)
            limits->span = element->span;
        read_most(r, element_attribute(element, "threads"), "threads", &limits->threads);
        read_most(r, about_items(r, element, "items"), "items", &limits->items);
        read_most(r, about_items(r, element, "insertions"), "insertions", &limits->insertions);
        read_arguments(r, about_items(r, element, "arguments"));
    }
    FOR_CHILDREN (element, root, "limit") {
        read_caller(r, element);
    }
}
