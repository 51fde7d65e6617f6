#include "check/input.h"

#include "base/files.h"
#include "litmus/litmus.h"
#include "semantics/object.h"
#include "transform/limits.h"
#include "transform/link.h"
#include "xml/xml.h"

#include <strings.h>

/* A library is first lowered with two threads, which finds every error, and then as generic. */
enum { VALIDATING_THREADS = 2 };

static struct model *lower_as(struct escape *escape, const struct input *input,
                              const struct choices *c, const struct relaxation *relaxation,
                              struct instance instance) {
    if (input->model && input->model->definition)
        return definition_model(escape->arena, input->model->definition);
    instance.objects = all_objects;
    instance.settings = &c->settings;
    struct model *model = lower(escape, input->tree, instance);
    if (relaxation)
        relaxation_apply(relaxation, model);
    return model;
}

struct model *input_lower(struct escape *escape, const struct input *input, const struct choices *c,
                          struct variant variant, size_t threads) {
    struct model *model =
        lower_as(escape, input, c, variant.relaxation, (struct instance){.threads = threads});
    model_set_memory(model, variant.memory);
    return model;
}

/* `user` is the input, lowered. It is the program, or has been linked into it. */
static void link_used(struct escape *escape, const struct input *input, const struct choices *c,
                      const struct model *user, struct model *program) {
    for (size_t i = 0; i < input->used.count; i++) {
        const struct input *used = input->used.items[i];
        struct model *library =
            lower_as(escape, used, c, NULL, (struct instance){.client = program});
        library_link_within_limits(escape, program, user->locations.items[used->object->first],
                                   library);
        link_used(escape, used, c, library, program);
    }
}

void input_link(struct escape *escape, const struct input *library, const struct choices *c,
                const struct relaxation *relaxation, struct model *client,
                const struct variable *object) {
    struct model *model =
        lower_as(escape, library, c, relaxation, (struct instance){.client = client});
    library_link(escape, client, object, model);
    link_used(escape, library, c, model, client);
}

struct model *input_lower_program(struct escape *escape, const struct input *input,
                                  const struct choices *c, struct variant variant) {
    struct model *model = lower_as(escape, input, c, variant.relaxation, (struct instance){0});
    link_used(escape, input, c, model, model);
    model_set_memory(model, variant.memory);
    return model;
}

static const struct memory_model *own_memory(const struct model *model, bool is_litmus) {
    return model->named_memory      ? model->named_memory
           : is_litmus              ? &memory_rc11
           : model_needs_c11(model) ? &memory_rc20
                                    : &memory_rar;
}

static void take_logic(struct model *model) {
    if (!model_has_logic(model) && model_logic(model))
        model_set_memory(model, model_logic(model));
}

struct model *input_lower_for_theories(struct escape *escape, const struct input *input,
                                       const struct choices *c) {
    struct variant own = {.memory =
                              own_memory(input->model, path_is_litmus(input->tree->source->path))};
    struct model *model = input_lower(escape, input, c, own, 0);
    take_logic(model);
    return model;
}

bool path_is_litmus(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && !strcasecmp(extension, ".litmus");
}

struct input input_alone(struct escape *escape, const struct source *file,
                         const struct choices *c) {
    bool is_litmus = path_is_litmus(file->path);
    struct input input = {.tree = (is_litmus ? litmus_read : xml_read)(escape, file)};
    struct variant variant = {.memory = &memory_rar};
    PUSH_ALL(escape->arena, input.warnings, input.tree->warnings);
    if (element_is(input.tree->root, "specification"))
        input.model = definition_model(escape->arena, definitions_take(escape, file, &c->settings));
    definitions_resolve(escape, input.tree, &c->settings);
    input.model = input_lower(escape, &input, c, variant, VALIDATING_THREADS);
    if (input.model->library)
        input.model = input_lower(escape, &input, c, variant, 0);
    bool is_chosen = c->memory && !input.model->definition; /* which has no memory to model */
    model_set_memory(input.model, is_chosen ? c->memory : own_memory(input.model, is_litmus));
    if (c->is_for_theories)
        take_logic(input.model);
    input.memory = input.model->memory;
    return input;
}

static const struct variable *object_named(const struct model *model, const char *name) {
    for (size_t i = 0; i < model->variables.count; i++) {
        const struct variable *variable = model->variables.items[i];
        if (variable_is_callable(variable) && same(variable->name, name))
            return variable;
    }
    return NULL;
}

void input_reject_use(struct escape *escape, const struct input *input,
                      const struct named_use *use) {
    const struct model *model = input->model;
    string_list names = {0};
    for (size_t i = 0; i < model->variables.count; i++)
        if (variable_is_callable(model->variables.items[i]))
            PUSH(escape->arena, names, model->variables.items[i]->name);
    fail_at(escape, model->source, model->span, "--use %s: this %s has no object '%s'%s", use->text,
            model->library ? "library" : "model", use->name,
            did_you_mean(escape->arena, use->name, &names));
}

static void add_use(struct escape *escape, struct input *root, struct input *user,
                    const struct choices *c, const struct named_use *use) {
    const struct variable *object = object_named(user->model, use->name);
    if (!object)
        input_reject_use(escape, user, use);
    struct input *library = NEW(escape->arena, struct input);
    *library = input_alone(escape, file_read(escape, use->path), c);
    if (!library->model->library)
        fail_at(escape, library->model->source, library->model->span,
                "--use needs a <library>, not a %s",
                library->model->definition ? "definition" : "model");
    library_check_spec(escape, library->model, object->spec, use->full_name);
    library->object = object;
    library->full_name = use->full_name;
    if (root->memory == &memory_rar && !root->model->named_memory)
        root->memory = library->memory;
    PUSH(escape->arena, user->used, library);
    PUSH_ALL(escape->arena, root->warnings, library->warnings);
    for (size_t i = 0; i < use->inner.count; i++)
        add_use(escape, root, library, c, use->inner.items[i]);
}

static void raise_used(const struct input *input) {
    for (size_t i = 0; i < input->used.count; i++) {
        struct input *library = input->used.items[i];
        raise_used(library);
        if (model_logic(library->model) != &memory_rar)
            continue;
        library->memory = &memory_rc20;
        model_set_memory(library->model, library->memory);
    }
}

/* A client and its libraries are checked under one memory model. */
static void share_logic(struct input *input) {
    model_set_memory(input->model, input->memory);
    if (model_logic(input->model) == &memory_rc20)
        raise_used(input);
}

static void add_definitions(const struct input *input, definition_list *all) {
    const struct model *model = input->model;
    for (size_t i = 0; i < model->variables.count; i++) {
        const struct definition *definition = definition_of(model->variables.items[i]);
        size_t first = 0;
        while (first < all->count && all->items[first] != definition)
            first++;
        if (definition && first == all->count)
            PUSH(model->arena, *all, definition);
    }
    for (size_t i = 0; i < input->used.count; i++)
        add_definitions(input->used.items[i], all);
}

definition_list input_definitions(const struct input *input) {
    definition_list all = {0};
    add_definitions(input, &all);
    return all;
}

static void warn_of_definitions(struct arena *arena, struct input *input) {
    definition_list all = input_definitions(input);
    if (input->model->definition)
        definitions_warn(arena, input->model->definition, false, &input->warnings);
    for (size_t i = 0; i < all.count; i++)
        definitions_warn(arena, all.items[i], true, &input->warnings);
}

struct input input_read(struct escape *escape, const struct source *file, const struct choices *c) {
    struct input input = input_alone(escape, file, c);
    use_list uses = uses_parse(escape, &c->uses);
    for (size_t i = 0; i < uses.count; i++)
        if (!input.model->library || object_named(input.model, uses.items[i]->name))
            add_use(escape, &input, &input, c, uses.items[i]);
    warn_of_definitions(escape->arena, &input);
    if (!input.used.count)
        return input;
    if (!c->is_for_theories)
        share_logic(&input);
    if (!input.model->library)
        input.linked =
            input_lower_program(escape, &input, c, (struct variant){.memory = input.memory});
    return input;
}
