#include "template/templates.h"

#include "base/encoding.h"
#include "base/files.h"
#include "template/template.h"

enum { COLUMNS = 100 };

/* A directory that overrides nothing is a mistake. */
static void check_overrides(const struct templates *templates) {
    struct escape *escape = templates->escape;
    string_list ours = directory_list(escape, templates->directory),
                theirs = directory_list(escape, templates->overrides);
    const char *hint = "";
    for (size_t i = 0; i < theirs.count; i++) {
        if (list_contains(&ours, theirs.items[i]))
            return;
        hint = *hint ? hint : did_you_mean(escape->arena, theirs.items[i], &ours);
    }
    fail(escape, "--templates: %s has no file with the name of one in %s%s", templates->overrides,
         templates->directory, hint);
}

struct templates *templates_open(struct escape *escape, const char *overrides) {
    struct templates *templates = NEW(escape->arena, struct templates);
    *templates = (struct templates){
        .escape = escape,
        .directory = path_join(escape->arena, data_directory(escape), "templates"),
        .overrides = overrides};
    if (overrides)
        check_overrides(templates);
    return templates;
}

const struct source *templates_file(struct templates *templates, const char *name) {
    struct escape *escape = templates->escape;
    struct source *source = table_get(&templates->files, name);
    if (source)
        return source;
    if (templates->overrides)
        source = file_read_optional(escape, path_join(escape->arena, templates->overrides, name));
    if (!source)
        source = file_read(escape, path_join(escape->arena, templates->directory, name));
    *source = *encoding_normalise(escape, source);
    table_set(escape->arena, &templates->files, name, source);
    return source;
}

struct filling {
    struct templates *templates;
    const char *name, *text;
    const json_t *data;
};

static void fill(struct escape *escape, void *context) {
    struct filling *f = context;
    struct templates inner = *f->templates;
    inner.escape = escape;
    f->text = template_render(escape, templates_file(&inner, f->name), f->data);
    f->templates->files = inner.files;
}

/* The data is released even if the template has an error. */
const char *templates_fill(struct templates *templates, const char *name, json_t *data) {
    struct filling filling = {templates, name, NULL, data};
    const struct diagnostic *error = attempt(templates->escape->arena, fill, &filling);
    json_decref(data);
    if (error)
        fail_with(templates->escape, error);
    return filling.text;
}

const char *templates_render(struct templates *templates, const char *name, json_t *data) {
    return wrap_lines(templates->escape->arena, templates_fill(templates, name, data), COLUMNS);
}
