/* rarify outcomes: the final states, whatever the assertions say. */
#include "cli/commands.h"

#include <stdio.h>

/* Standard output is herd7's alone, so what cut the search is said on standard error. */
static enum status list_outcomes(const struct exploration *x, const claim_list *columns) {
    const struct model *model = x->model;
    record_search(x);
    if (x->failure.kind)
        report_failure(x);
    if (x->failure.kind || !report_outcomes(x, columns))
        return output_record_verdict(STATUS_FAILS, "refuted");
    if (exploration_inconclusive(x)) {
        fprintf(stderr, "%s: inconclusive: %s\n", model->name, describe_search_doubt(x));
        return output_record_verdict(STATUS_INCONCLUSIVE, "inconclusive");
    }
    if (x->full)
        fprintf(stderr, "%s: the size of a heap cut the search\n", model->name);
    if (x->cut)
        fprintf(stderr, "%s: the model's bound of %zu operations per timeline cut the search\n",
                model->name, x->bound);
    return output_record_verdict(STATUS_HOLDS, "listed");
}

static claim_list observed_by(const struct model *model, const claim_list *columns) {
    claim_list observed = {0};
    for (size_t i = 0; i < columns->count; i++)
        PUSH(model->arena, observed, columns->items[i]);
    for (size_t i = 0; i < model->post.count; i++)
        PUSH(model->arena, observed, model->post.items[i]);
    if (model->outcomes && model->outcomes->filter)
        PUSH(model->arena, observed, ((struct claim){.expr = model->outcomes->filter}));
    return observed;
}

static enum status show_outcomes(struct escape *escape, const struct input *input,
                                 struct options *options) {
    const struct model *model = input_program(input);
    if (model->library)
        fail_at(escape, model->source, model->span,
                "a library has no outcomes of its own; run a client on it with --use");
    claim_list columns = model_columns(model);
    struct search search = options_search(options);
    search.observed = observed_by(model, &columns);
    struct exploration *x = explore(model, search);
    static bool follows_another;
    say("%s", follows_another ? "\n" : "");
    follows_another = true;
    output_begin(model, "outcomes");
    output_set("file", json_text(input->path));
    enum status status = list_outcomes(x, &columns);
    store_free(&x->store);
    return status;
}

enum status command_outcomes(struct escape *escape, struct options *options) {
    return for_each_input(escape, options, show_outcomes);
}
