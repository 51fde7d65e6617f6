/* rarify outcomes: the final states, whatever the assertions say. */
#include "cli/commands.h"
#include "emit/report.h"

#include <stdio.h>

static enum status list_outcomes(const struct exploration *x) {
    if (x->failure.kind) {
        report_failure(x);
        return STATUS_FAILS;
    }
    if (!report_outcomes(x))
        return STATUS_FAILS;
    if (exploration_inconclusive(x)) {
        fprintf(stderr, "%s: inconclusive: %s\n", x->model->name, describe_doubt(x));
        return STATUS_INCONCLUSIVE;
    }
    if (x->full)
        fprintf(stderr, "%s: the size of a heap cut the search\n", x->model->name);
    if (x->cut)
        fprintf(stderr, "%s: the model's bound of %zu operations per timeline cut the search\n",
                x->model->name, x->bound);
    return STATUS_HOLDS;
}

enum status command_outcomes(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_inputs(escape, options, &status);
    for (size_t i = 0; i < models.count; i++) {
        const struct model *model =
            models.items[i].linked ? models.items[i].linked : models.items[i].model;
        if (model->library)
            fail_at(escape, model->source, model->span,
                    "a library has no outcomes of its own; run a client on it with --use");
        struct exploration *x = explore(model, (struct search){.max_states = options->max_states});
        fputs(i ? "\n" : "", stdout);
        status = status_worst(status, list_outcomes(x));
        store_free(&x->store);
    }
    return status;
}
