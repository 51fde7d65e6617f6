/* Reading a model: its declarations first, then the threads, then what refers to them. */
#include "model/reader.h"

#include "model/structure.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define FOR_CHILDREN(child, parent, tag)                                                           \
    for (size_t i_ = 0; i_ < (parent)->children.count; i_++)                                       \
        if ((child) = (parent)->children.items[i_], same((child)->name, tag))

static void collect_doc(struct text *text, const struct element *element, bool deep) {
    for (size_t i = 0; i < element->children.count; i++) {
        const struct element *child = element->children.items[i];
        if (same(child->name, "doc"))
            text_format(text, "%s ", child->content.text);
        else if (deep)
            collect_doc(text, child, true);
    }
}

/* A thread's documentation is all that stands anywhere inside it. */
const char *reader_doc(const struct reader *r, const struct element *element) {
    struct text text = {.arena = r->arena};
    collect_doc(&text, element, same(element->name, "thread"));
    return squeeze(r->arena, text_string(&text));
}

struct claim reader_claim(const struct scope *scope, const struct element *element) {
    const struct located *name = xml_attribute(element, "name");
    return (struct claim){
        name ? squeeze(scope->reader->arena, name->text) : NULL, reader_doc(scope->reader, element),
        elaborate_text(scope, &element->content, TYPE_BOOL), located_span(&element->content)};
}

size_t reader_choice(const struct reader *r, const char *word, struct span span, const char *what,
                     const char *const *choices, size_t count) {
    string_list names = {0};
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(word, choices[i]) == 0)
            return i;
        PUSH(r->arena, names, choices[i]);
    }
    READER_FAIL(r, span, "unknown %s '%s' (one of: %s)%s", what, word, join(r->arena, &names, ", "),
                did_you_mean(r->arena, word, &names));
}

static size_t choice(const struct reader *r, const struct located *text, const char *what,
                     const char *const *choices, size_t count) {
    return reader_choice(r, squeeze(r->arena, text->text), located_span(text), what, choices,
                         count);
}

static int64_t constant_value(const struct scope *scope, const struct expr *expr,
                              struct span span) {
    if (expr->kind != EXPR_CONSTANT)
        READER_FAIL(scope->reader, span, "this must be a constant");
    return expr->value;
}

static int64_t bounded(struct reader *r, const struct located *text, int64_t low, int64_t high,
                       const char *what) {
    struct scope scope = {.reader = r};
    struct span span = located_span(text);
    int64_t value = constant_value(&scope, elaborate_text(&scope, text, TYPE_INT), span);
    if (value < low || value > high)
        READER_FAIL(r, span, "%s must be from %" PRId64 " to %" PRId64 ", not %" PRId64, what, low,
                    high, value);
    return value;
}

static const char *fresh_name(const struct reader *r, const struct element *element) {
    const struct located *text = xml_attribute(element, "name");
    const char *name = reader_name(r, text);
    const struct symbol *other = table_get(&r->globals, name);
    if (other)
        READER_FAIL(r, located_span(text), "'%s' is already declared on line %zu", name,
                    source_line(r->model->source, other->element->span));
    return name;
}

static struct symbol *declare(struct reader *r, const struct element *element,
                              enum symbol_kind kind) {
    struct symbol *symbol = NEW(r->arena, struct symbol);
    *symbol = (struct symbol){.kind = kind, .name = fresh_name(r, element), .element = element};
    table_set(r->arena, &r->globals, symbol->name, symbol);
    PUSH(r->arena, r->symbols, symbol);
    return symbol;
}

static void read_param(struct reader *r, const struct element *element, setting_list *settings) {
    int64_t value =
        bounded(r, xml_attribute(element, "value"), -INT64_MAX, INT64_MAX, "a parameter");
    struct symbol *symbol = declare(r, element, SYMBOL_PARAM);
    symbol->value = value;
    for (size_t i = 0; i < settings->count; i++)
        if (same(settings->items[i].name, symbol->name)) {
            symbol->value = settings->items[i].value;
            settings->items[i].used = true;
        }
}

static void read_define(struct reader *r, const struct element *element) {
    struct symbol *symbol = declare(r, element, SYMBOL_DEFINE);
    const struct located *args = xml_attribute(element, "args");
    symbol->body = reader_parse(r, &element->content);
    if (args)
        symbol->parameters = parse_list(r->escape, r->model->source, args);
    for (size_t i = 0; i < symbol->parameters.count; i++)
        if (symbol->parameters.items[i]->kind != SYNTAX_NAME)
            READER_FAIL(r, symbol->parameters.items[i]->span, "expected the name of an argument");
}

/* The size of a declaration that may be an array, when `taken` of at most `limit` are in use. */
static size_t read_size(struct reader *r, const struct element *element, size_t taken, size_t limit,
                        const char *what) {
    const struct located *text = xml_attribute(element, "size");
    size_t size = text ? (size_t)bounded(r, text, 1, (int64_t)limit, "a size") : 1;
    if (taken + size > limit)
        READER_FAIL(r, element->span, "a model is limited to %zu %s", limit, what);
    return size;
}

/* One value for all elements, or one for each. Only a register or a ghost may be `empty`. */
static const int64_t *read_initial(const struct scope *scope, const struct element *element,
                                   size_t size, struct reg *reg) {
    struct reader *r = scope->reader;
    const struct located *text = xml_attribute(element, "init");
    int64_t *values = NEW_ARRAY(r->arena, size, int64_t);
    if (!text)
        return values;
    syntax_list given = parse_list(r->escape, r->model->source, text);
    if (given.count != 1 && given.count != size)
        READER_FAIL(r, located_span(text), "expected one initial value%s, not %zu",
                    size > 1 ? arena_format(r->arena, " or %zu", size) : "", given.count);
    for (size_t i = 0; i < size; i++) {
        const struct syntax *syntax = given.items[given.count == 1 ? 0 : i];
        values[i] = constant_value(
            scope, reg ? elaborate_as(scope, syntax, reg->type) : elaborate_number(scope, syntax),
            syntax->span);
        if (reg && values[i] == VALUE_EMPTY)
            reg->may_be_empty = true;
    }
    return values;
}

static void read_variable(struct reader *r, const struct element *element,
                          const struct object_spec *const *objects) {
    struct model *model = r->model;
    struct variable *variable = NEW(r->arena, struct variable);
    struct symbol *symbol = declare(r, element, SYMBOL_VARIABLE);
    symbol->variable = variable;
    variable->name = symbol->name;
    variable->doc = reader_doc(r, element);
    variable->is_array = xml_attribute(element, "size");
    variable->first = model->locations.count;
    variable->size = read_size(r, element, variable->first, MAX_LOCATIONS, "shared locations");
    variable->initial = read_initial(&(struct scope){.reader = r}, element, variable->size, NULL);
    if (same(element->name, "object")) {
        string_list names = {0};
        for (size_t i = 0; objects[i]; i++)
            PUSH(r->arena, names, objects[i]->name);
        variable->spec =
            objects[choice(r, xml_attribute(element, "spec"), "spec", names.items, names.count)];
    }
    PUSH(r->arena, model->variables, variable);
    for (size_t i = 0; i < variable->size; i++)
        PUSH(r->arena, model->locations, variable);
}

static struct reg *read_register(struct reader *r, const struct element *element, const char *name,
                                 const struct thread *thread) {
    static const char *const types[] = {[TYPE_INT] = "int", [TYPE_BOOL] = "bool"};
    const struct located *type = xml_attribute(element, "type");
    struct reg *reg = NEW(r->arena, struct reg);
    reg->name = name;
    reg->doc = reader_doc(r, element);
    reg->thread = thread;
    reg->type = type ? (enum type)choice(r, type, "type", types, COUNT_OF(types)) : TYPE_INT;
    reg->is_array = xml_attribute(element, "size");
    reg->first = r->model->slots;
    reg->size = read_size(r, element, reg->first, MAX_SLOTS, "registers and ghost variables");
    reg->initial =
        read_initial(&(struct scope){.reader = r, .thread = thread}, element, reg->size, reg);
    r->model->slots += reg->size;
    PUSH(r->arena, r->model->regs, reg);
    return reg;
}

static void read_registers(struct reader *r, struct thread *thread) {
    struct locals *locals = &r->locals[thread->index];
    const struct element *element = NULL;
    FOR_CHILDREN (element, locals->element, "reg") {
        const char *name = fresh_name(r, element);
        if (table_get(&locals->regs, name))
            READER_FAIL(r, located_span(xml_attribute(element, "name")),
                        "this thread already has a register '%s'", name);
        struct reg *reg = read_register(r, element, name, thread);
        for (size_t i = 0; i < thread->index; i++) {
            struct reg *twin = table_get(&r->locals[i].regs, name);
            if (twin)
                twin->name_is_shared = reg->name_is_shared = true;
        }
        table_set(r->arena, &locals->regs, name, reg);
        PUSH(r->arena, thread->regs, reg);
    }
}

struct member {
    int64_t id;
    const struct element *element;
};

static int compare_members(const void *a, const void *b) {
    int64_t x = ((const struct member *)a)->id, y = ((const struct member *)b)->id;
    return (x > y) - (x < y);
}

static void declare_threads(struct reader *r, const struct element *root) {
    LIST(struct member) members = {0};
    const struct element *element = NULL;
    FOR_CHILDREN (element, root, "thread") {
        const struct located *id = xml_attribute(element, "id");
        const struct located *count = xml_attribute(element, "count");
        int64_t first = bounded(r, id, 0, INT32_MAX, "a thread's id");
        int64_t end = first + (count ? bounded(r, count, 0, MAX_THREADS, "a family's count") : 1);
        for (size_t i = 0; i < members.count; i++)
            if (first <= members.items[i].id && members.items[i].id < end)
                READER_FAIL(r, located_span(id), "there is already a thread %" PRId64,
                            members.items[i].id);
        for (int64_t next = first; next < end; next++)
            PUSH(r->arena, members, ((struct member){next, element}));
        if (members.count > MAX_THREADS)
            READER_FAIL(r, element->span, "a model is limited to %d threads", MAX_THREADS);
    }
    if (!members.count)
        READER_FAIL(r, root->span, "a model needs at least one thread");
    SORT(members, compare_members);
    for (size_t i = 0; i < members.count; i++) {
        struct thread *thread = NEW(r->arena, struct thread);
        element = r->locals[i].element = members.items[i].element;
        *thread = (struct thread){.id = members.items[i].id,
                                  .index = i,
                                  .doc = reader_doc(r, element),
                                  .span = element->span,
                                  .in_family = xml_attribute(element, "count")};
        PUSH(r->arena, r->model->threads, thread);
        read_registers(r, thread);
        control_declare(r, thread);
    }
}

static void read_declarations(struct reader *r, const struct element *root,
                              const struct object_spec *const *objects, setting_list *settings) {
    const struct element *element = NULL;
    FOR_CHILDREN (element, root, "define") {
        read_define(r, element);
    }
    FOR_CHILDREN (element, root, "param") {
        read_param(r, element, settings);
    }
    for (size_t i = 0; i < root->children.count; i++) {
        element = root->children.items[i];
        if (same(element->name, "var") || same(element->name, "object")) {
            read_variable(r, element, objects);
        } else if (same(element->name, "ghost")) {
            struct symbol *symbol = declare(r, element, SYMBOL_GHOST);
            symbol->ghost = read_register(r, element, symbol->name, NULL);
        } else if (same(element->name, "bound")) {
            if (r->model->bound)
                READER_FAIL(r, element->span, "a model has at most one <bound>");
            r->model->bound = (size_t)bounded(r, xml_attribute(element, "operations"), 1,
                                              MAX_OPERATIONS, "a bound");
        }
    }
}

/* Without a use there is nothing to say what the arguments are, so those with any are only parsed.
 */
static void check_unused_defines(struct reader *r) {
    struct scope scope = {.reader = r,
                          .level = READS_EVERYTHING,
                          .thread = r->model->threads.items[0],
                          .unreachable = true};
    for (size_t i = 0; i < r->symbols.count; i++) {
        struct symbol *symbol = r->symbols.items[i];
        struct syntax use = {.kind = SYNTAX_NAME, .span = symbol->element->span};
        if (symbol->kind == SYMBOL_DEFINE && !symbol->used && !symbol->parameters.count)
            elaborate_define(&scope, symbol, &use);
    }
}

static const char *read_model_name(const struct reader *r, const struct element *root) {
    const struct located *text = xml_attribute(root, "name");
    const char *name = squeeze(r->arena, text->text);
    if (!*name || strlen(name) > MAX_NAME_BYTES)
        READER_FAIL(r, located_span(text), "a model's name has from 1 to %d bytes", MAX_NAME_BYTES);
    return name;
}

struct model *model_read(struct escape *escape, const struct source *file,
                         const struct object_spec *const *objects, setting_list *settings) {
    struct document document = xml_read(escape, file);
    structure_check(escape, &document);
    const struct element *root = document.root, *element = NULL;
    struct reader *r = NEW(escape->arena, struct reader);
    struct model *model = r->model = NEW(escape->arena, struct model);
    r->escape = escape;
    r->arena = model->arena = escape->arena;
    model->source = document.source;
    model->span = root->span;
    model->name = read_model_name(r, root);
    model->doc = reader_doc(r, root);

    read_declarations(r, root, objects, settings);
    declare_threads(r, root);
    struct scope scope = {.reader = r, .level = READS_EVERYTHING};
    FOR_CHILDREN (element, root, "invariant") {
        PUSH(r->arena, model->invariants, reader_claim(&scope, element));
    }
    for (size_t i = 0; i < model->threads.count; i++)
        control_define(r, model->threads.items[i]);
    FOR_CHILDREN (element, root, "post") {
        PUSH(r->arena, model->post, reader_claim(&scope, element));
    }
    check_unused_defines(r);
    statements_settle(r);
    if (document.schema_error)
        READER_FAIL(r, source_line_span(model->source, document.schema_line),
                    "this does not fit the schema: %s", document.schema_error);
    return model;
}

bool model_has_outline(const struct model *model) {
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i]->assertions.count)
            return true;
    return model->invariants.count || !model->post.count;
}
