/* rarify import: a litmus test as a model. */
#include "cli/commands.h"

enum status command_import(struct escape *escape, struct options *options) {
    const char *path = options->files.items[0];
    if (options->output && files_are_same(options->output, path))
        fail(escape, "-o %s would overwrite the test", path);
    struct input input = read_litmus(escape, file_read(escape, path), options);
    output_begin(input.model, "import");
    output_set("file", json_text(path));
    deliver(escape, options->output, input.file->text, "imported");
    return STATUS_HOLDS;
}
