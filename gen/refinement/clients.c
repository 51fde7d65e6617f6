#include "refinement/clients.h"

#include "model/print.h"

struct builder {
    struct arena *arena;
    const struct object_spec *spec;
    struct element *root;
};

static const struct syntax *name(const struct builder *b, const char *text) {
    return syntax_name(b->arena, text, (struct span){0});
}

static const struct syntax *number(const struct builder *b, int64_t value) {
    return syntax_number(b->arena, value, (struct span){0});
}

static struct element *add(const struct builder *b, struct element *parent, const char *kind) {
    return element_new(b->arena, parent, kind, (struct span){0});
}

static struct element *declare(const struct builder *b, struct element *parent, const char *kind,
                               const char *called) {
    struct element *element = add(b, parent, kind);
    element_set_word(b->arena, element, "name", called);
    return element;
}

/* A definition's could be one of the client's own names, or a word of the format. */
static const char *object_name(const struct object_spec *spec) {
    return spec->definition ? "object" : spec->name;
}

static struct builder builder_new(struct arena *arena, const struct object_spec *spec) {
    struct builder b = {arena, spec, NULL};
    b.root = declare(&b, NULL, "model", "client");
    struct element *object = declare(&b, b.root, "object", object_name(spec));
    element_set_word(arena, object, "spec", spec->definition ? "definition.xml" : spec->name);
    object->attributes.items[object->attributes.count - 1].value.spec =
        spec->definition ? spec : NULL;
    return b;
}

static const struct tree *tree_of(const struct builder *b) {
    struct tree *tree = NEW(b->arena, struct tree);
    *tree = (struct tree){.source = source_new(b->arena, "", "", 0), .root = b->root};
    return tree;
}

static struct element *add_thread(const struct builder *b, size_t t) {
    struct element *thread = add(b, b->root, "thread");
    element_set(b->arena, thread, "id", number(b, (int64_t)t + 1));
    return thread;
}

static void declare_results(const struct builder *b, struct element *thread) {
    bool has_truth = false;
    declare(b, thread, "reg", "r");
    for (const struct method *method = b->spec->methods; method->name; method++)
        has_truth |= method->is_boolean;
    if (has_truth)
        element_set_word(b->arena, declare(b, thread, "reg", "ok"), "type", "bool");
}

static struct element *add_step(const struct builder *b, struct element *parent,
                                enum access_kind kind, const char *place, enum order order) {
    struct element *step = add(b, parent, access_name(kind));
    element_set(b->arena, step, kind == ACCESS_CALL ? "object" : "var", name(b, place));
    element_set_word(b->arena, step, "order", order_name(order));
    return step;
}

/* The baton is read into a register, or an abstract execution could leave it where it is. */
static void add_deed(const struct builder *b, struct element *parent, struct deed deed) {
    const struct method *method = deed.method;
    if (!method) {
        struct element *step = add_step(b, parent, deed.gives ? ACCESS_STORE : ACCESS_LOAD, "baton",
                                        deed.gives ? ORDER_RELEASE : ORDER_ACQUIRE);
        element_set(b->arena, step, "value", deed.gives ? number(b, 1) : NULL);
        element_set(b->arena, step, "into", deed.gives ? NULL : name(b, "r"));
        return;
    }
    struct element *call = add_step(b, parent, ACCESS_CALL, object_name(b->spec), method->order);
    struct invocation passed = arguments_unpacked(method, deed.argument);
    syntax_list arguments = {0};
    for (size_t i = 0; i < method->arity; i++)
        PUSH(b->arena, arguments, number(b, passed.arguments[i]));
    element_set_word(b->arena, call, "method", method->name);
    if (arguments.count)
        element_set_list(b->arena, call, "args", arguments);
    if (method->yield == YIELDS_ITEM)
        element_set(b->arena, call, "into", name(b, method->is_boolean ? "ok" : "r"));
}

static struct element *add_test(const struct builder *b, struct element *parent, const char *kind,
                                const char *reg, enum expr_kind relation, size_t value) {
    struct element *element = add(b, parent, kind);
    element_set(b->arena, element, "test",
                syntax_operator(b->arena, relation, name(b, reg), number(b, (int64_t)value)));
    return element;
}

/* The control flow says what may follow what, from which the search learns what it can forget. */
static void add_choices(const struct builder *b, struct element *loop) {
    size_t methods = spec_method_count(b->spec);
    bool in_turn = spec_has_protocol(b->spec);
    if (in_turn)
        add_deed(b, loop, (struct deed){.method = b->spec->methods});
    else
        add(b, loop, "skip");
    for (size_t k = in_turn; k < methods + (in_turn ? 0 : 2); k++) {
        struct element *branch = in_turn ? add_test(b, loop, "if", "left", EXPR_GREATER, 0)
                                         : add_test(b, loop, "if", "choice", EXPR_EQUAL, k + 1);
        add_deed(b, branch,
                 (struct deed){k < methods ? &b->spec->methods[k] : NULL, 0, k == methods});
    }
}

const struct tree *client_with_choices(struct arena *arena, const struct object_spec *spec,
                                       size_t threads) {
    struct builder b = builder_new(arena, spec);
    declare(&b, b.root, "var", "baton");
    for (size_t t = 0; t < threads; t++) {
        struct element *thread = add_thread(&b, t);
        element_set(arena, declare(&b, thread, "reg", "left"), "init", number(&b, 1));
        declare(&b, thread, "reg", "choice");
        declare_results(&b, thread);
        add_choices(&b, add_test(&b, thread, "while", "left", EXPR_GREATER, 0));
    }
    return tree_of(&b);
}

const struct tree *client_with_script(struct arena *arena, const struct object_spec *spec,
                                      const struct script *script) {
    struct builder b = builder_new(arena, spec);
    for (size_t t = 0; t < MAX_CLIENT_THREADS; t++) {
        if (!script->threads[t].count)
            continue;
        const char *own = arena_format(arena, "d%zu", t + 1);
        declare(&b, b.root, "var", own);
        struct element *thread = add_thread(&b, t);
        declare_results(&b, thread);
        int64_t calls = 0;
        for (size_t i = 0; i < script->threads[t].count; i++) {
            struct deed deed = script->threads[t].items[i];
            if (deed.method)
                element_set(arena, add_step(&b, thread, ACCESS_STORE, own, ORDER_RELAXED), "value",
                            number(&b, ++calls));
            else if (deed.gives)
                declare(&b, b.root, "var", "baton");
            add_deed(&b, thread, deed);
        }
    }
    return tree_of(&b);
}
