#include "cli/commands.h"
#include "litmus/litmus.h"
#include "semantics/sequences.h"

#include <string.h>
#include <strings.h>

/* A library is first read with two threads, which finds every error, and then as generic. */
enum { VALIDATING_THREADS = 2 };

static struct model *read_as(struct escape *escape, const struct source *file,
                             struct options *options, struct reading reading) {
    reading.objects = all_objects;
    reading.settings = &options->settings;
    struct model *model = model_read(escape, file, reading);
    if (options->relaxation && options->relaxation->file == file)
        relaxation_apply(options->relaxation, model);
    return model;
}

struct model *read_model(struct escape *escape, const struct source *file, struct options *options,
                         size_t threads) {
    return read_as(escape, file, options, (struct reading){.threads = threads});
}

void link_library(struct escape *escape, struct model *client, const struct variable *object,
                  const struct source *file, struct options *options) {
    struct model *library = read_as(escape, file, options, (struct reading){.client = client});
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
    struct input input = {.file = source_new(escape->arena, path, test.xml, strlen(test.xml)),
                          .path = file->path};
    input.model = read_model(escape, input.file, options, 0);
    input.model->name = test.name;
    return input;
}

static bool is_litmus(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && !strcasecmp(extension, ".litmus");
}

static struct input read_input(struct escape *escape, const struct source *file,
                               struct options *options) {
    if (is_litmus(file->path) && options->command->run != command_outcomes)
        fail(escape, "%s: only 'outcomes' and 'import' read litmus tests", file->path);
    if (is_litmus(file->path))
        return read_litmus(escape, file, options);
    struct input input = {.file = file, .path = file->path};
    input.model = read_model(escape, file, options, VALIDATING_THREADS);
    if (input.model->library)
        input.model = read_model(escape, file, options, 0);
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

struct input read_and_link(struct escape *escape, const struct source *file,
                           struct options *options) {
    struct input input = read_input(escape, file, options);
    if (input.model->library)
        return input;
    if (options->uses.count)
        input.linked = read_model(escape, input.file, options, 0);
    for (size_t i = 0; i < options->uses.count; i++) {
        const char *path = NULL;
        const struct variable *object =
            used_object(escape, input.linked, options->uses.items[i], &path);
        struct input library = read_input(escape, file_read(escape, path), options);
        link_library(escape, input.linked, object, library.file, options);
        input.used = NEW(escape->arena, struct input);
        *input.used = library;
    }
    if (options->memory_model ? wants_release_sequences(options) : is_litmus(file->path))
        sequences_enable(input_program(&input));
    return input;
}

struct loading {
    const char *path;
    struct options *options;
    struct input input;
};

static void load(struct escape *escape, void *context) {
    struct loading *loading = context;
    loading->input = read_and_link(escape, file_read(escape, loading->path), loading->options);
}

bool has_library_options(const struct options *options) {
    return options->clients.count || options->threads || options->calls;
}

/* The files that can be read. Each of the others is reported, and worsens the status. */
static input_list load_inputs(struct escape *escape, struct options *options, enum status *status) {
    input_list inputs = {0};
    bool libraries = false, clients = false;
    for (size_t i = 0; i < options->files.count; i++) {
        struct loading loading = {.path = options->files.items[i], .options = options};
        const struct diagnostic *error = attempt(escape->arena, load, &loading);
        if (error) {
            output_error(escape->arena, error);
            *status = STATUS_BAD_INPUT;
        } else {
            PUSH(escape->arena, inputs, loading.input);
            *(loading.input.model->library ? &libraries : &clients) = true;
        }
    }
    if (*status == STATUS_BAD_INPUT)
        return inputs;
    for (size_t i = 0; i < options->clients.count; i++)
        read_input(escape, file_read(escape, options->clients.items[i]), options);
    if (!libraries && has_library_options(options) && !options->uses.count)
        fail(escape, "--client, --threads and --calls are for libraries, and none was given");
    if (!clients && options->uses.count)
        fail(escape, "--use is for clients, and none was given");
    for (size_t i = 0; i < options->settings.count; i++)
        if (!options->settings.items[i].used)
            fail(escape, "--set %s: no model here has a <param> of that name",
                 options->settings.items[i].name);
    return inputs;
}

struct task {
    struct loading loading;
    input_work work;
    enum status status;
};

static void run_task(struct escape *escape, void *context) {
    struct task *task = context;
    if (!task->loading.input.model)
        load(escape, &task->loading);
    task->status = task->work(escape, &task->loading.input, task->loading.options);
}

/* Some options can be checked only against all the files. Without those, one is held at a time. */
enum status for_each_input(struct escape *escape, struct options *options, input_work work) {
    enum status status = STATUS_HOLDS;
    bool together = options->settings.count || options->uses.count || has_library_options(options);
    input_list inputs = together ? load_inputs(escape, options, &status) : (input_list){0};
    for (size_t i = 0; i < (together ? inputs.count : options->files.count); i++) {
        const char *path = together ? inputs.items[i].path : options->files.items[i];
        if (i && budget_spent()) {
            output_problem(escape->arena, "inconclusive", "%s",
                           describe_stop(escape->arena, budget_spent(), "the run",
                                         arena_format(escape->arena, "before %s", path)));
            return status_worst(status, STATUS_INCONCLUSIVE);
        }
        struct arena arena = {0};
        struct task task = {{path, options, together ? inputs.items[i] : (struct input){0}},
                            work,
                            STATUS_BAD_INPUT};
        const struct diagnostic *error = attempt(&arena, run_task, &task);
        output_end();
        if (error)
            output_error(&arena, error);
        status = status_worst(status, task.status);
        arena_free(&arena);
    }
    return status;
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
        add_study(escape, &studies, (struct input){.file = input.file, .model = input.model});
        if (!input.linked)
            continue;
        const char *path = NULL;
        const struct variable *object =
            used_object(escape, input.model, options->uses.items[0], &path);
        add_study(escape, &studies, *input.used);
        input.model = transfer_new(escape, input.model, object, input.used->model);
        add_study(escape, &studies, input);
    }
    return studies;
}
