/* From the files that the options name to inputs, with a report of each that cannot be read. */
#include "base/files.h"
#include "cli/commands.h"
#include "report/extent.h"

static const struct source *source_for(struct escape *escape, const struct options *options,
                                       const char *path) {
    const struct source *file = file_read(escape, path);
    if (path_is_litmus(path) && options->command->bit != OUTCOMES &&
        !options->choices.wants_witnesses)
        fail(escape, "%s: only 'outcomes', 'import' and 'gen --outcomes' read litmus tests", path);
    return file;
}

struct loading {
    const char *path;
    struct options *options;
    struct input input;
};

static void load(struct escape *escape, void *context) {
    struct loading *loading = context;
    loading->input = input_read(escape, source_for(escape, loading->options, loading->path),
                                &loading->options->choices);
    if (loading->options->command->bit != CHECK)
        report_warnings(escape->arena, &loading->input.warnings);
}

static void load_client(struct escape *escape, struct options *options, const char *path) {
    struct input client = input_alone(escape, source_for(escape, options, path), &options->choices);
    if (client.model->definition)
        fail_at(escape, client.model->source, client.model->span,
                "--client needs a <model>, not a definition");
    PUSH(escape->arena, options->choices.clients, client.tree);
}

static bool has_library_options(const struct options *options) {
    return options->clients.count || options->choices.threads || options->choices.calls;
}

static bool takes_use(const struct input *input, const struct named_use *use) {
    for (size_t i = 0; i < input->used.count; i++)
        if (same(input->used.items[i]->full_name, use->full_name))
            return true;
    return false;
}

static void check_uses_of_libraries(struct escape *escape, const input_list *inputs,
                                    const struct choices *c) {
    use_list uses = uses_parse(escape, &c->uses);
    for (size_t u = 0; u < uses.count; u++) {
        const struct input *candidate = NULL;
        bool is_taken = false;
        for (const struct input *i = inputs->items + inputs->count; i-- > inputs->items;) {
            is_taken |= takes_use(i, uses.items[u]);
            candidate = model_has_objects(i->model) ? i : candidate;
        }
        if (!candidate)
            fail(escape,
                 "--use is for clients, and for libraries with objects, and none was given");
        if (!is_taken)
            input_reject_use(escape, candidate, uses.items[u]);
    }
}

input_list load_inputs(struct escape *escape, struct options *options, enum status *status) {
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
        load_client(escape, options, options->clients.items[i]);
    if (!libraries && has_library_options(options) && !options->choices.uses.count)
        fail(escape, "--client, --threads and --calls are for libraries, and none was given");
    if (!clients)
        check_uses_of_libraries(escape, &inputs, &options->choices);
    for (size_t i = 0; i < options->choices.settings.count; i++)
        if (!options->choices.settings.items[i].used)
            fail(escape, "--set %s: no model here has a <param> of that name",
                 options->choices.settings.items[i].name);
    unsigned activities = 0;
    for (size_t i = 0; i < inputs.count; i++)
        activities |= activities_on(options, &inputs.items[i]);
    warn_of_idle_options(escape->arena, options, activities);
    return inputs;
}

struct task {
    struct loading loading;
    input_work work;
    bool is_last;        /* and no file before it had an error */
    unsigned activities; /* on the files so far */
    enum status status;
};

static void run_task(struct escape *escape, void *context) {
    struct task *task = context;
    if (!task->loading.input.model) {
        load(escape, &task->loading);
        task->activities |= activities_on(task->loading.options, &task->loading.input);
        if (task->is_last)
            warn_of_idle_options(escape->arena, task->loading.options, task->activities);
    }
    task->status = task->work(escape, &task->loading.input, task->loading.options);
}

/* Some options can be checked only against all the files. Without those, one is held at a time. */
enum status for_each_input(struct escape *escape, struct options *options, input_work work) {
    enum status status = STATUS_HOLDS;
    unsigned activities = 0;
    bool together = options->choices.settings.count || options->choices.uses.count ||
                    has_library_options(options);
    input_list inputs = together ? load_inputs(escape, options, &status) : (input_list){0};
    for (size_t i = 0; i < (together ? inputs.count : options->files.count); i++) {
        const char *path = together ? inputs.items[i].tree->source->path : options->files.items[i];
        if (i && budget_spent()) {
            output_problem(escape->arena, "inconclusive", "%s",
                           describe_stop(escape->arena, budget_spent(), "the run",
                                         arena_format(escape->arena, "before %s", path)));
            return status_worst(status, STATUS_INCONCLUSIVE);
        }
        struct arena arena = {0};
        struct task task = {{path, options, together ? inputs.items[i] : (struct input){0}},
                            work,
                            i + 1 == options->files.count && status != STATUS_BAD_INPUT,
                            activities,
                            STATUS_BAD_INPUT};
        const struct diagnostic *error = attempt(&arena, run_task, &task);
        activities = task.activities;
        output_end();
        if (error)
            output_error(&arena, error);
        status = status_worst(status, task.status);
        arena_free(&arena);
    }
    return status;
}
