/* rarify new: a commented model to start from. */
#include "cli/commands.h"
#include "template/templates.h"
#include "xml/xml.h"

#include <unistd.h>

static const char *model_name(struct escape *escape, const char *path) {
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *name = arena_copy(escape->arena, base, strlen(base) - strlen(".xml"));
    if (!*name || strlen(name) > MAX_NAME_BYTES)
        fail(escape, "a model's name has from 1 to %d bytes", MAX_NAME_BYTES);
    if (utf8_valid_length(name, strlen(name)) < strlen(name))
        fail(escape, "a model's name must be UTF-8");
    return name;
}

enum status command_new(struct escape *escape, struct options *options) {
    struct arena *arena = escape->arena;
    const char *kind = options->files.items[0], *path = options->files.items[1];
    if (!same(kind, "client") && !same(kind, "library") && !same(kind, "object"))
        fail(escape, "the kind of a model is 'client', 'library' or 'object', not '%s'", kind);
    path = ends_with(path, ".xml") ? path : arena_format(arena, "%s.xml", path);
    const char *name = xml_escaped(arena, model_name(escape, path));
    const char *text =
        templates_fill(templates_open(escape, options->templates),
                       arena_format(arena, "new_%s.xml", kind), json_pack("{ss}", "name", name));
    const struct model *model =
        input_alone(escape, source_new(arena, path, text, strlen(text)), &options->choices).model;
    path = options->output ? options->output : path;
    bool to_file = names_a_file(path);
    if (to_file && !access(path, F_OK))
        fail(escape, "%s exists, and is unchanged", path);
    output_begin(model, "start");
    deliver(escape, path, text, "created");
    if (to_file)
        say("Wrote %s. Now run 'rarify check' on it.\n", path);
    return STATUS_HOLDS;
}
