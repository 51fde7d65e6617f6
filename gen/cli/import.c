/* rarify import: a litmus test as a model, on standard output. */
#include "cli/commands.h"

#include <stdio.h>

enum status command_import(struct escape *escape, struct options *options) {
    if (options->files.count > 1)
        fail(escape, "'import' takes one file");
    fputs(read_litmus(escape, file_read(escape, options->files.items[0]), options).file->text,
          stdout);
    return STATUS_HOLDS;
}
