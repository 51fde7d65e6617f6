/* rarify show: a model as the paper would print it. */
#include "show/show.h"

#include "cli/commands.h"

/* Each obligation gets its standing in the ledger, unless the check has refuted it. */
static void add_standings(struct escape *escape, const struct model *model,
                          const struct options *options, json_t *results) {
    struct workspace *w = workspace_open(escape, options->proofs, options->templates);
    struct ledger ledger = ledger_parse(escape, file_read(escape, w->ledger_path));
    struct review review = study_review(study_open(w, model), &ledger);
    struct table standings = {0};
    for (size_t i = 0; i < review.facts.count; i++)
        table_set(w->arena, &standings, review.facts.items[i].name, &review.facts.items[i]);
    json_t *result = NULL, *o = NULL;
    FOR_ITEMS (result, results)
        for (size_t i = 0; (o = json_array_get(json_object_get(result, "obligations"), i)); i++) {
            const struct assessment *a = table_get(&standings, json_text_at(o, "name"));
            if (a && !same(json_text_at(o, "status"), "fails"))
                json_object_set_new(o, "status", json_string(standing_name(a->standing)));
        }
    bool proved = review.worst <= STANDING_BY_HAND;
    json_array_append_new(
        results, json_pack("{ss+ si}", "summary", "in the ledger: ", standing_name(review.worst),
                           "status", proved ? STATUS_HOLDS : STATUS_INCONCLUSIVE));
}

static const char *page(struct escape *escape, const struct input *input, struct options *options,
                        const struct outline *outline) {
    struct templates *templates = templates_open(escape, options->templates);
    options->no_repair = true;
    output_capture(false);
    check_input(escape, input, options);
    if (options->proofs)
        add_standings(escape, input->model, options, output_results());
    return show_html(templates, outline, output_release());
}

static enum status show(struct escape *escape, const struct input *input, struct options *options) {
    const char *format = options->format;
    struct outline outline = outline_of(escape, input->file, input->model, &options->settings);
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
    if (!options->format)
        options->format = ends_with(path, ".html")  ? "html"
                          : ends_with(path, ".tex") ? "latex"
                                                    : "text";
    if (options->proofs && !same(options->format, "html"))
        fail(escape, "--proofs is for --format html");
    if (files_are_same(path, options->files.items[0]))
        fail(escape, "-o %s would overwrite the model", path);
    return for_each_input(escape, options, show);
}
