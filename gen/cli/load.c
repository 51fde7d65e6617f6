#include "cli/commands.h"
#include "litmus/litmus.h"
#include "semantics/sequences.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* A library is first read with two threads, which finds every error, and then as generic. */
enum { VALIDATING_THREADS = 2 };

struct model *read_model(struct escape *escape, const struct source *file, struct options *options,
                         size_t threads) {
    return model_read(escape, file,
                      (struct reading){.objects = all_objects,
                                       .settings = &options->settings,
                                       .threads = threads});
}

void link_library(struct escape *escape, struct model *client, const struct variable *object,
                  const struct source *file, struct options *options) {
    struct reading reading = {
        .objects = all_objects, .settings = &options->settings, .client = client};
    struct model *library = model_read(escape, file, reading);
    if (!library->library)
        fail_at(escape, library->source, library->span, "--use needs a <library>, not a model");
    library_link(escape, client, object, library);
}

bool wants_release_sequences(const struct options *options) {
    return options->memory_model && same(options->memory_model, "rc11");
}

struct input read_litmus(struct escape *escape, const struct source *file,
                         struct options *options) {
    struct litmus test = litmus_translate(escape, file);
    const char *path = arena_format(escape->arena, "%s (as imported)", file->path);
    struct input input = {.file = source_new(escape->arena, path, test.xml, strlen(test.xml))};
    input.model = read_model(escape, input.file, options, 0);
    input.model->name = test.name;
    return input;
}

static bool is_litmus(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && !strcasecmp(extension, ".litmus");
}

static struct input read_input(struct escape *escape, const char *path, struct options *options) {
    struct input input = {.file = file_read(escape, path)};
    if (is_litmus(path) && options->command->run != command_outcomes)
        fail(escape, "%s: only 'outcomes' and 'import' read litmus tests", path);
    if (is_litmus(path))
        return read_litmus(escape, input.file, options);
    input.model = read_model(escape, input.file, options, VALIDATING_THREADS);
    if (input.model->library)
        input.model = read_model(escape, input.file, options, 0);
    return input;
}

/* The object that a --use names in this client, and the path that it gives. */
static const struct variable *used_object(struct escape *escape, const struct model *client,
                                          const char *use, const char **path) {
    const char *name = arena_copy(escape->arena, use, strcspn(use, "="));
    string_list names = {0};
    *path = use + strlen(name) + 1;
    for (size_t i = 0; i < client->variables.count; i++) {
        const struct variable *variable = client->variables.items[i];
        if (variable->spec && same(variable->name, name) && variable->is_replaced)
            fail(escape, "--use names the object '%s' twice", name);
        if (variable->spec && same(variable->name, name))
            return variable;
        if (variable->spec)
            PUSH(escape->arena, names, variable->name);
    }
    fail_at(escape, client->source, client->span, "--use %s: this model has no object '%s'%s", use,
            name, did_you_mean(escape->arena, name, &names));
}

struct loading {
    const char *path;
    struct options *options;
    struct input input;
};

static void load(struct escape *escape, void *context) {
    struct loading *loading = context;
    struct options *options = loading->options;
    struct input *input = &loading->input;
    *input = read_input(escape, loading->path, options);
    if (input->model->library)
        return;
    if (options->uses.count)
        input->linked = read_model(escape, input->file, options, 0);
    for (size_t i = 0; i < options->uses.count; i++) {
        const char *path = NULL;
        const struct variable *object =
            used_object(escape, input->linked, options->uses.items[i], &path);
        link_library(escape, input->linked, object, read_input(escape, path, options).file,
                     options);
    }
    if (options->memory_model ? wants_release_sequences(options) : is_litmus(loading->path))
        sequences_enable(input->linked ? input->linked : input->model);
}

input_list load_inputs(struct escape *escape, struct options *options, enum status *status) {
    input_list inputs = {0};
    bool libraries = false, clients = false;
    for (size_t i = 0; i < options->files.count; i++) {
        struct loading loading = {.path = options->files.items[i], .options = options};
        const char *error = attempt(escape->arena, load, &loading);
        if (error) {
            fputs(error, stderr);
            *status = STATUS_BAD_INPUT;
        } else {
            PUSH(escape->arena, inputs, loading.input);
            *(loading.input.model->library ? &libraries : &clients) = true;
        }
    }
    if (*status == STATUS_BAD_INPUT)
        return inputs;
    for (size_t i = 0; i < options->clients.count; i++)
        read_input(escape, options->clients.items[i], options);
    if (!libraries && (options->clients.count || options->threads || options->calls) &&
        !options->uses.count)
        fail(escape, "--client, --threads and --calls are for libraries, and none was given");
    if (!clients && options->uses.count)
        fail(escape, "--use is for clients, and none was given");
    for (size_t i = 0; i < options->settings.count; i++)
        if (!options->settings.items[i].used)
            fail(escape, "--set %s: no model here has a <param> of that name",
                 options->settings.items[i].name);
    return inputs;
}

/* The same library may be reached twice, but two different models cannot share a name. */
static void add_study(struct escape *escape, input_list *studies, struct input input) {
    for (size_t i = 0; i < studies->count; i++) {
        const struct input *other = &studies->items[i];
        if (!same(other->model->name, input.model->name))
            continue;
        if (input.model->library && same(other->file->text, input.file->text))
            return;
        fail_at(escape, input.model->source, input.model->span,
                "the model in %s is also called '%s', so their theories would collide",
                other->file->path, input.model->name);
    }
    PUSH(escape->arena, *studies, input);
}

input_list load_case_studies(struct escape *escape, struct options *options, enum status *status) {
    input_list all = load_inputs(escape, options, status), studies = {0};
    if (options->uses.count > 1)
        fail(escape, "a theorem carries over to one library at a time; give one --use");
    for (size_t i = 0; i < all.count; i++) {
        struct input input = all.items[i];
        enum status inferred = options->infer && !input.model->library
                                   ? infer_outline(input.model, options)
                                   : STATUS_HOLDS;
        *status = status_worst(*status, inferred);
        if (inferred != STATUS_HOLDS)
            continue;
        add_study(escape, &studies, (struct input){input.file, input.model, NULL});
        if (!input.linked)
            continue;
        const char *path = NULL;
        const struct variable *object =
            used_object(escape, input.model, options->uses.items[0], &path);
        struct input library = read_input(escape, path, options);
        add_study(escape, &studies, library);
        input.model = transfer_new(escape, input.model, object, library.model);
        add_study(escape, &studies, input);
    }
    return studies;
}
