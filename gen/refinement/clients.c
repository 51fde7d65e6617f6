/* Threads with equally many calls are interchangeable, so
 * each multiset of their scripts gives one client. */
#include "refinement/clients.h"

#include "model/model.h"
#include "model/print.h"

/* A script is a number whose digits say which method each call is. */
struct builder {
    struct arena *arena;
    const struct object_spec *spec;
    const struct shape *shape;
    const struct source *nowhere;
    size_t methods, limit;
    size_t scripts[MAX_THREADS];
    tree_list clients;
};

static const struct syntax *name(const struct builder *b, const char *text) {
    return syntax_name(b->arena, text, (struct span){0});
}

static const struct syntax *number(const struct builder *b, size_t value) {
    return syntax_number(b->arena, (int64_t)value, (struct span){0});
}

static const char *variable_of(const struct builder *b, size_t t) {
    return arena_format(b->arena, "d%zu", t + 1);
}

static struct element *declare(const struct builder *b, struct element *parent, const char *kind,
                               const char *called) {
    struct element *element = element_new(b->arena, parent, kind, (struct span){0});
    element_set_word(b->arena, element, "name", called);
    return element;
}

static struct element *add_step(const struct builder *b, struct element *thread,
                                enum access_kind kind, const char *place, enum order order) {
    struct element *step = element_new(b->arena, thread, access_name(kind), (struct span){0});
    element_set(b->arena, step, kind == ACCESS_CALL ? "object" : "var", name(b, place));
    element_set_word(b->arena, step, "order", order_name(order));
    return step;
}

static void add_thread(const struct builder *b, struct element *root, size_t t) {
    struct arena *arena = b->arena;
    size_t script = b->scripts[t], calls = b->shape->calls[t];
    struct element *thread = element_new(arena, root, "thread", (struct span){0});
    element_set(arena, thread, "id", number(b, t + 1));
    declare(b, thread, "reg", "r");
    for (size_t i = 0; i < calls; i++, script /= b->methods) {
        const struct method *method =
            &b->spec->methods[(spec_has_protocol(b->spec) ? i : script) % b->methods];
        element_set(arena, add_step(b, thread, ACCESS_STORE, variable_of(b, t), ORDER_RELEASE),
                    "value", number(b, i + 1));
        if (i == calls - 1)
            add_step(b, thread, ACCESS_LOAD, variable_of(b, (t + 1) % b->shape->threads),
                     ORDER_ACQUIRE);
        struct element *call = add_step(b, thread, ACCESS_CALL, b->spec->name, method->order);
        element_set_word(arena, call, "method", method->name);
        if (method->has_argument)
            element_set(arena, call, "args", number(b, t * b->shape->calls[0] + i + 1));
        if (method->yield == YIELDS_ITEM)
            element_set(arena, call, "into", name(b, "r"));
    }
}

static void add_client(struct builder *b) {
    struct element *root = declare(b, NULL, "model", "client");
    element_set_word(b->arena, declare(b, root, "object", b->spec->name), "spec", b->spec->name);
    for (size_t t = 0; t < b->shape->threads; t++) {
        declare(b, root, "var", variable_of(b, t));
        add_thread(b, root, t);
    }
    struct tree *tree = NEW(b->arena, struct tree);
    *tree = (struct tree){.source = b->nowhere, .root = root};
    PUSH(b->arena, b->clients, tree);
}

static void choose_scripts(struct builder *b, size_t t) {
    const size_t *calls = b->shape->calls;
    if (t == b->shape->threads) {
        add_client(b);
        return;
    }
    size_t choices = 1;
    for (size_t i = 0; i < calls[t] && !spec_has_protocol(b->spec) && choices <= b->limit; i++)
        choices *= b->methods;
    for (size_t script = t && calls[t] == calls[t - 1] ? b->scripts[t - 1] : 0;
         script < choices && b->clients.count <= b->limit; script++) {
        b->scripts[t] = script;
        choose_scripts(b, t + 1);
    }
}

tree_list general_clients(struct arena *arena, const struct object_spec *spec,
                          const struct shape *shape, size_t limit) {
    struct builder b = {.arena = arena,
                        .spec = spec,
                        .shape = shape,
                        .nowhere = source_new(arena, "", "", 0),
                        .limit = limit};
    do
        b.methods++;
    while (spec->methods[b.methods].name);
    choose_scripts(&b, 0);
    return b.clients;
}
