/* rarify import: a litmus test as a model. */
#include "base/files.h"
#include "cli/commands.h"
#include "litmus/litmus.h"
#include "xml/xml.h"

enum status command_import(struct escape *escape, struct options *options) {
    const char *path = options->files.items[0];
    if (options->output && files_are_same(options->output, path))
        fail(escape, "-o %s would overwrite the test", path);
    struct input input = {.tree = litmus_read(escape, file_read(escape, path))};
    const struct model *model =
        input_lower(escape, &input, &options->choices, (struct variant){.memory = &memory_rar}, 0);
    const char *xml = xml_write(escape, input.tree);
    output_begin(model, "import");
    deliver(escape, options->output, xml, "imported");
    return STATUS_HOLDS;
}
