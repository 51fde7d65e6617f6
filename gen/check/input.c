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

void input_link(struct escape *escape, const struct input *library, const struct choices *c,
                const struct relaxation *relaxation, struct model *client,
                const struct variable *object) {
    library_link(escape, client, object,
                 lower_as(escape, library, c, relaxation, (struct instance){.client = client}));
}

struct model *input_lower_program(struct escape *escape, const struct input *input,
                                  const struct choices *c, struct variant variant) {
    struct model *model = lower_as(escape, input, c, variant.relaxation, (struct instance){0});
    for (size_t i = 0; i < input->used.count; i++) {
        const struct input *library = input->used.items[i];
        library_link_within_limits(
            escape, model, model->locations.items[library->object->first],
            lower_as(escape, library, c, NULL, (struct instance){.client = model}));
    }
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
    input.model = input_lower(escape, &input, c, variant, VALIDATING_THREADS);
    if (input.model->library)
        input.model = input_lower(escape, &input, c, variant, 0);
    model_set_memory(input.model, c->memory ? c->memory : own_memory(input.model, is_litmus));
    if (c->is_for_theories)
        take_logic(input.model);
    input.memory = input.model->memory;
    return input;
}

static const struct variable *object_named(struct escape *escape, const struct model *client,
                                           const char *name, const char *use) {
    string_list names = {0};
    for (size_t i = 0; i < client->variables.count; i++) {
        const struct variable *variable = client->variables.items[i];
        if (variable->spec && same(variable->name, name))
            return variable;
        if (variable->spec)
            PUSH(escape->arena, names, variable->name);
    }
    fail_at(escape, client->source, client->span, "--use %s: this model has no object '%s'%s", use,
            name, did_you_mean(escape->arena, name, &names));
}

static void add_use(struct escape *escape, struct input *input, const struct choices *c,
                    const char *use) {
    const char *name = arena_copy(escape->arena, use, strcspn(use, "="));
    const struct variable *object = object_named(escape, input->model, name, use);
    for (size_t i = 0; i < input->used.count; i++)
        if (input->used.items[i]->object == object)
            fail(escape, "--use names the object '%s' twice", name);
    struct input *library = NEW(escape->arena, struct input);
    *library = input_alone(escape, file_read(escape, use + strlen(name) + 1), c);
    if (!library->model->library)
        fail_at(escape, library->model->source, library->model->span,
                "--use needs a <library>, not a model");
    library->object = object;
    if (input->memory == &memory_rar && !input->model->named_memory)
        input->memory = library->memory;
    PUSH(escape->arena, input->used, library);
    PUSH_ALL(escape->arena, input->warnings, library->warnings);
}

/* A client and its libraries are checked under one memory model. */
static void share_logic(struct input *input) {
    model_set_memory(input->model, input->memory);
    bool is_c11 = model_logic(input->model) == &memory_rc20;
    for (size_t i = 0; is_c11 && i < input->used.count; i++) {
        struct input *library = input->used.items[i];
        if (model_logic(library->model) != &memory_rar)
            continue;
        library->memory = &memory_rc20;
        model_set_memory(library->model, library->memory);
    }
}

struct input input_read(struct escape *escape, const struct source *file, const struct choices *c) {
    struct input input = input_alone(escape, file, c);
    for (size_t i = 0; i < c->uses.count && !input.model->library; i++)
        add_use(escape, &input, c, c->uses.items[i]);
    if (!input.used.count)
        return input;
    if (!c->is_for_theories)
        share_logic(&input);
    input.linked = input_lower_program(escape, &input, c, (struct variant){.memory = input.memory});
    return input;
}
