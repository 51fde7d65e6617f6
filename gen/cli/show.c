/* rarify show: a model as the paper would print it. */
#include "show/show.h"

#include "base/files.h"
#include "check/check.h"
#include "cli/commands.h"
#include "prove/directory.h"
#include "report/page.h"

static const char *page(struct escape *escape, const struct input *input, struct options *options,
                        const struct outline *outline) {
    struct templates *templates = templates_open(escape, options->templates);
    struct review review = {0};
    if (options->proofs)
        review = directory_review(workspace_open(escape, options->proofs, options->templates),
                                  input_lower_for_theories(escape, input, &options->choices));
    options->choices.no_repair = true;
    verdict_list verdicts = check_input(escape, input, &options->choices, NULL);
    return show_html(templates, outline, page_results(&verdicts, options->proofs ? &review : NULL));
}

static enum status show(struct escape *escape, const struct input *input, struct options *options) {
    const char *format = options->format;
    struct outline outline =
        outline_of(escape, input->tree, input->model, &options->choices.settings);
    const char *text = same(format, "html") ? page(escape, input, options, &outline)
                       : same(format, "latex")
                           ? show_latex(templates_open(escape, options->templates), &outline)
                           : show_text(&outline);
    output_begin(input->model, "outline");
    output_set("format", json_string(format));
    deliver(escape, options->output, text, "shown");
    return budget_spent() ? STATUS_INCONCLUSIVE : STATUS_HOLDS;
}

enum status command_show(struct escape *escape, struct options *options) {
    const char *path = options->output ? options->output : "";
    if (options->proofs && !same(options->format, "html"))
        fail(escape, "--proofs is for --format html");
    if (files_are_same(path, options->files.items[0]))
        fail(escape, "-o %s would overwrite the model", path);
    return for_each_input(escape, options, show);
}
