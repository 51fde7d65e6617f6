#include "cli/commands.h"

#include <stdio.h>

struct loading {
    const char *path;
    setting_list *settings;
    struct model *model;
};

static void load(struct escape *escape, void *context) {
    struct loading *loading = context;
    loading->model =
        model_read(escape, file_read(escape, loading->path), all_objects, loading->settings);
}

model_list load_models(struct escape *escape, struct options *options, enum status *status) {
    model_list models = {0};
    for (size_t i = 0; i < options->files.count; i++) {
        struct loading loading = {options->files.items[i], &options->settings, NULL};
        const char *error = attempt(escape->arena, load, &loading);
        if (error) {
            fputs(error, stderr);
            *status = STATUS_BAD_INPUT;
        } else {
            PUSH(escape->arena, models, loading.model);
        }
    }
    for (size_t i = 0; *status != STATUS_BAD_INPUT && i < options->settings.count; i++)
        if (!options->settings.items[i].used)
            fail(escape, "--set %s: no model here has a <param> of that name",
                 options->settings.items[i].name);
    return models;
}

model_list load_case_studies(struct escape *escape, struct options *options, enum status *status) {
    model_list all = load_models(escape, options, status), kept = {0};
    struct table names = {0};
    for (size_t i = 0; i < all.count; i++) {
        struct model *model = all.items[i];
        const struct model *other = table_get(&names, model->name);
        if (other)
            fail_at(escape, model->source, model->span,
                    "the model in %s is also called '%s', so their theories would collide",
                    other->source->path, model->name);
        table_set(escape->arena, &names, model->name, model);
    }
    for (size_t i = 0; i < all.count; i++) {
        enum status inferred = options->infer ? infer_outline(all.items[i], options) : STATUS_HOLDS;
        *status = status_worst(*status, inferred);
        if (inferred == STATUS_HOLDS)
            PUSH(escape->arena, kept, all.items[i]);
    }
    return kept;
}
