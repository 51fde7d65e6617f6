/* rarify import: a litmus test as a model, on standard output. */
#include "cli/commands.h"

enum status command_import(struct escape *escape, struct options *options) {
    if (options->files.count > 1)
        fail(escape, "'import' takes one file");
    struct input input = read_litmus(escape, file_read(escape, options->files.items[0]), options);
    output_begin(input.model, "import");
    output_set("file", json_text(input.path));
    output_record_verdict(STATUS_HOLDS, "imported");
    output_set("text", json_text(input.file->text));
    say("%s", input.file->text);
    return STATUS_HOLDS;
}
