/* The declarations first, then the threads, then what refers to them. */
#include "lower/lower.h"

#include "lower/lowering.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static size_t choice(const struct reader *r, const struct value *text, const char *what,
                     const char *const *choices, size_t count) {
    return reader_choice(r, text->word, text->span, what, choices, count);
}

static void read_param(struct reader *r, const struct element *element,
                       const setting_list *settings) {
    int64_t value = elaborate_bounded(r, element_attribute(element, "value"), -INT64_MAX, INT64_MAX,
                                      "a parameter");
    struct symbol *symbol = reader_declare(r, element, SYMBOL_PARAM);
    symbol->value = value;
    for (size_t i = 0; i < settings->count; i++)
        if (same(settings->items[i].name, symbol->name)) {
            symbol->value = settings->items[i].value;
            settings->items[i].used = true;
        }
}

static void read_define(struct reader *r, const struct element *element) {
    struct symbol *symbol = reader_declare(r, element, SYMBOL_DEFINE);
    const struct value *args = element_attribute(element, "args");
    PUSH(r->arena, r->model->define_names, symbol->name);
    symbol->body = value_expression(r->escape, &element->content);
    if (args)
        symbol->parameters = value_list(r->escape, args);
    for (size_t i = 0; i < symbol->parameters.count; i++)
        if (symbol->parameters.items[i]->kind != SYNTAX_NAME)
            READER_FAIL(r, symbol->parameters.items[i]->span, "expected the name of an argument");
}

/* The size of a declaration that may be an array, when `taken` of at most `limit` are in use. */
static size_t read_size(struct reader *r, const struct element *element, const struct heap *heap,
                        size_t taken, size_t limit, const char *what) {
    const struct value *text = element_attribute(element, "size");
    if (text && heap)
        READER_FAIL(r, text->span, "this has its size from the heap '%s'", heap->name);
    size_t size = text   ? (size_t)elaborate_bounded(r, text, 1, (int64_t)limit, "a size")
                  : heap ? heap->size + 1
                         : 1;
    if (taken + size > limit)
        READER_FAIL(r, element->span, "a model is limited to %zu %s", limit, what);
    return size;
}

/* One value for all elements, or one for each. Only a register or a ghost may be `empty`. */
static const int64_t *read_initial(const struct scope *scope, const struct element *element,
                                   size_t size, struct reg *reg) {
    struct reader *r = scope->reader;
    const struct value *text = element_attribute(element, "init");
    int64_t *values = NEW_ARRAY(r->arena, size, int64_t);
    if (!text)
        return values;
    syntax_list given = value_list(r->escape, text);
    bool listed = size > 1 && element_attribute(element, "size");
    if (given.count != 1 && (given.count != size || !listed))
        READER_FAIL(r, text->span, "expected one initial value%s, not %zu",
                    listed ? arena_format(r->arena, " or %zu", size) : "", given.count);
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

static const struct object_spec *read_spec(const struct reader *r, const struct value *text,
                                           const struct object_spec *const *objects) {
    string_list names = {0};
    if (text->spec)
        return text->spec;
    if (strpbrk(text->word, "./"))
        READER_FAIL(r, text->span, "the path of a definition ends in '.xml'");
    for (size_t i = 0; objects[i]; i++)
        PUSH(r->arena, names, objects[i]->name);
    return objects[choice(r, text, "spec", names.items, names.count)];
}

static struct variable *read_variable(struct reader *r, const struct element *element,
                                      const struct heap *heap) {
    struct symbol *symbol = reader_declare(r, element, SYMBOL_VARIABLE);
    size_t size =
        read_size(r, element, heap, r->model->locations.count, MAX_LOCATIONS, "shared locations");
    struct variable *variable = symbol->variable = reader_add_variable(r, symbol->name, size);
    variable->doc = element->doc;
    variable->heap = heap;
    variable->is_array = heap || element_attribute(element, "size");
    variable->initial = read_initial(&(struct scope){.reader = r}, element, size, NULL);
    return variable;
}

static struct reg *read_register(struct reader *r, const struct element *element, const char *name,
                                 struct thread *thread) {
    static const char *const types[] = {
        [TYPE_INT] = "int", [TYPE_BOOL] = "bool", [TYPE_SET] = "set"};
    const struct value *type = element_attribute(element, "type"),
                       *over = element_attribute(element, "over");
    const struct heap *heap = over ? reader_heap(r, value_expression(r->escape, over)) : NULL;
    size_t size =
        read_size(r, element, heap, r->model->slots, MAX_SLOTS, "registers and ghost variables");
    struct reg *reg = reader_add_register(r, name, thread, size);
    reg->doc = element->doc;
    reg->heap = heap;
    reg->type = type ? (enum type)choice(r, type, "type", types, COUNT_OF(types) - (thread != NULL))
                     : TYPE_INT;
    reg->is_array = heap || element_attribute(element, "size");
    reg->is_set = reg->type == TYPE_SET;
    if (reg->is_set && !reg->is_array)
        READER_FAIL(r, element->span, "a set needs 'over', for addresses, or 'size'");
    reg->type = reg->is_set ? TYPE_BOOL : reg->type;
    reg->initial = read_initial(&(struct scope){.reader = r, .thread = r->library ? NULL : thread},
                                element, size, reg);
    return reg;
}

static void read_heap(struct reader *r, const struct element *element) {
    struct symbol *symbol = reader_declare(r, element, SYMBOL_HEAP);
    struct heap *heap = symbol->heap = NEW(r->arena, struct heap);
    const struct value *allocated = element_attribute(element, "allocated");
    int64_t size =
        elaborate_bounded(r, element_attribute(element, "size"), 1, MAX_LOCATIONS, "a size");
    int64_t *initial = NEW(r->arena, int64_t);
    *initial =
        allocated ? elaborate_bounded(r, allocated, 0, size, "the number of allocated cells") : 0;
    *heap =
        (struct heap){symbol->name, (size_t)size, reader_add_register(r, symbol->name, NULL, 1)};
    heap->counter->heap = heap;
    heap->counter->initial = initial;
    heap->counter->doc = element->doc;
    const struct element *field = NULL;
    FOR_CHILDREN (field, element, "field") {
        read_variable(r, field, heap);
    }
}

static void declare_thread(struct reader *r, int64_t id, const struct element *text) {
    struct thread *thread = NEW(r->arena, struct thread);
    *thread = (struct thread){.id = id,
                              .index = r->model->threads.count,
                              .doc = element_is(text, "thread") ? text->full_doc : text->doc,
                              .span = text->span,
                              .in_family = element_attribute(text, "count")};
    PUSH(r->arena, r->model->threads, thread);
    r->locals[thread->index].element = text;
    const struct element *element = NULL;
    FOR_CHILDREN (element, text, "reg") {
        const char *name = reader_fresh_name(r, element_attribute(element, "name"));
        if (table_get(&r->locals[thread->index].regs, name))
            READER_FAIL(r, element_attribute(element, "name")->span,
                        "there is already a register '%s'", name);
        read_register(r, element, name, thread);
    }
    if (r->library)
        library_declare_thread(r, thread);
    else
        thread->end = control_declare(r, thread, text, "end");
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
        const struct value *id = element_attribute(element, "id");
        const struct value *count = element_attribute(element, "count");
        int64_t first = elaborate_bounded(r, id, 0, INT32_MAX, "a thread's id");
        int64_t end =
            first + (count ? elaborate_bounded(r, count, 0, MAX_THREADS, "a family's count") : 1);
        for (size_t i = 0; i < members.count; i++)
            if (first <= members.items[i].id && members.items[i].id < end)
                READER_FAIL(r, id->span, "there is already a thread %" PRId64, members.items[i].id);
        for (int64_t next = first; next < end; next++)
            PUSH(r->arena, members, ((struct member){next, element}));
        if (members.count > MAX_THREADS)
            READER_FAIL(r, element->span, "a model is limited to %d threads", MAX_THREADS);
    }
    if (!members.count)
        READER_FAIL(r, root->span, "a model needs at least one thread");
    SORT(members, compare_members);
    for (size_t i = 0; i < members.count; i++)
        declare_thread(r, members.items[i].id, members.items[i].element);
}

static void note_definition(struct reader *r, const char *object, const struct value *text) {
    if (text && text->spec && text->spec->definition) {
        const struct definition **cell = NEW(r->arena, const struct definition *);
        *cell = text->spec->definition;
        table_set(r->arena, &r->defined, object, (void *)cell);
    }
}

/* Any constant may read the parameters of a defined object, so those are known first. */
static void read_declarations(struct reader *r, const struct element *root,
                              const struct object_spec *const *objects,
                              const setting_list *settings) {
    const struct element *element = NULL;
    note_definition(r, "abstract", element_attribute(root, "implements"));
    FOR_CHILDREN (element, root, "object") {
        note_definition(r, element_attribute(element, "name")->word,
                        element_attribute(element, "spec"));
    }
    FOR_CHILDREN (element, root, "define") {
        read_define(r, element);
    }
    FOR_CHILDREN (element, root, "param") {
        read_param(r, element, settings);
    }
    FOR_CHILDREN (element, root, "heap") {
        read_heap(r, element);
    }
    for (size_t i = 0; i < root->children.count; i++) {
        element = root->children.items[i];
        if (same(element->name, "var")) {
            read_variable(r, element, NULL);
        } else if (same(element->name, "object")) {
            struct variable *object = read_variable(r, element, NULL);
            object->spec = read_spec(r, element_attribute(element, "spec"), objects);
        } else if (same(element->name, "ghost")) {
            struct symbol *symbol = reader_declare(r, element, SYMBOL_GHOST);
            symbol->ghost = read_register(r, element, symbol->name, NULL);
        } else if (same(element->name, "bound")) {
            if (r->model->bound)
                READER_FAIL(r, element->span, "a model has at most one <bound>");
            r->model->bound = (size_t)elaborate_bounded(r, element_attribute(element, "operations"),
                                                        1, MAX_OPERATIONS, "a bound");
        }
    }
}

/* Without a use there is nothing to say what the arguments are, so those with any are only parsed.
 */
static void check_unused_defines(struct reader *r) {
    struct scope scope = r->definition ? definition_widest_scope(r)
                                       : (struct scope){.reader = r,
                                                        .level = READS_EVERYTHING,
                                                        .thread = r->model->threads.items[0]};
    scope.unreachable = true;
    for (size_t i = 0; i < r->symbols.count; i++) {
        struct symbol *symbol = r->symbols.items[i];
        struct syntax use = {.kind = SYNTAX_NAME, .span = symbol->element->span};
        if (symbol->kind == SYMBOL_DEFINE && !symbol->used && !symbol->parameters.count)
            elaborate_define(&scope, symbol, &use);
    }
}

static const char *read_model_name(const struct reader *r, const struct element *root) {
    const struct value *text = element_attribute(root, "name");
    const char *name = text->word;
    if (!*name || strlen(name) > MAX_NAME_BYTES)
        READER_FAIL(r, text->span, "a model's name has from 1 to %d bytes", MAX_NAME_BYTES);
    return name;
}

static const struct memory_model *read_memory_model(const struct reader *r,
                                                    const struct element *root) {
    static const char *const names[] = {"rar", "rc11", "rc20"};
    const struct value *text = element_attribute(root, "memory_model");
    return text ? memory_model_named(names[reader_choice(r, text->word, text->span, "memory model",
                                                         names, COUNT_OF(names))])
                : NULL;
}

static void read_outcomes(const struct scope *scope, const struct element *element) {
    struct reader *r = scope->reader;
    if (r->model->outcomes)
        READER_FAIL(r, element->span, "a model has at most one <outcomes>");
    struct outcomes *outcomes = NEW(r->arena, struct outcomes);
    const struct value *filter = element_attribute(element, "filter");
    outcomes->filter = filter ? elaborate_value(scope, filter, TYPE_BOOL) : NULL;
    const struct element *show = NULL;
    FOR_CHILDREN (show, element, "show") {
        const struct value *name = element_attribute(show, "name"),
                           *value = element_attribute(show, "value");
        PUSH(r->arena, outcomes->shown,
             ((struct claim){(name ? name : value)->word, "",
                             elaborate_as(scope, value_expression(r->escape, value), TYPE_INT),
                             show->span}));
    }
    r->model->outcomes = outcomes;
}

static void read_client(struct reader *r, const struct element *root) {
    struct model *model = r->model;
    const struct element *element = NULL;
    struct scope scope = {.reader = r, .level = READS_EVERYTHING};
    declare_threads(r, root);
    FOR_CHILDREN (element, root, "invariant") {
        PUSH(r->arena, model->invariants, elaborate_claim(&scope, element));
    }
    for (size_t i = 0; i < model->threads.count; i++)
        model->threads.items[i]->entry = control_define(r, model->threads.items[i], 0);
    FOR_CHILDREN (element, root, "post") {
        PUSH(r->arena, model->post, elaborate_claim(&scope, element));
    }
    FOR_CHILDREN (element, root, "outcomes") {
        read_outcomes(&scope, element);
    }
}

static void read_library(struct reader *r, const struct element *root, struct instance instance) {
    const struct model *client = instance.client;
    size_t threads = client ? client->threads.count : instance.threads ? instance.threads : 1;
    r->code_only = client;
    r->generic = !client && !instance.threads;
    library_declare(r, root, read_spec(r, element_attribute(root, "implements"), instance.objects));
    for (size_t i = 0; i < threads; i++)
        declare_thread(r, client ? client->threads.items[i]->id : (int64_t)i + 1, root);
    limits_read(r, root);
    for (size_t i = 0; i < threads; i++)
        library_define_thread(r, r->model->threads.items[i]);
    if (!r->code_only)
        library_define_clauses(r, root);
}

struct model *lower(struct escape *escape, const struct tree *tree, struct instance instance) {
    const struct element *root = tree->root;
    struct reader *r = NEW(escape->arena, struct reader);
    struct model *model = r->model = NEW(escape->arena, struct model);
    r->escape = escape;
    r->arena = model->arena = escape->arena;
    model->source = tree->source;
    model->named_memory = read_memory_model(r, root);
    model->span = root->span;
    model->name = tree->title ? tree->title : read_model_name(r, root);
    model->doc = root->doc;

    if (element_is(root, "specification"))
        definition_declare(r, instance.rules);
    read_declarations(r, root, instance.objects, instance.settings);
    if (r->definition)
        definition_read(r, root);
    else if (same(root->name, "library"))
        read_library(r, root, instance);
    else
        read_client(r, root);
    if (!r->code_only)
        check_unused_defines(r);
    statements_settle(r);
    if (tree->flaw)
        fail_with(escape, tree->flaw);
    if (r->has_topics)
        model_find_topics(model);
    model_set_memory(model, &memory_rar);
    return model;
}
