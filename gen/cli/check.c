/* rarify check: the executions first, then induction, then a repair if one is needed. */
#include "cli/commands.h"
#include "emit/report.h"

#include <stdio.h>

static struct induction_limits limits_for(const struct exploration *x,
                                          const struct options *options) {
    return (struct induction_limits){options->induction_bound ? options->induction_bound
                                                              : induction_default_bound(x),
                                     (unsigned)options->solver_milliseconds};
}

static const char *describe_search(const struct exploration *x) {
    struct arena *arena = x->model->arena;
    const char *states = arena_format(arena, "%zu state%s", x->store.count, plural(x->store.count));
    if (!x->cut)
        return arena_format(arena, "%s, %s",
                            x->full ? "search cut by the size of a heap" : "complete search",
                            states);
    return arena_format(arena,
                        "search cut by the model's bound of %zu operations per timeline%s, %s",
                        x->bound, x->full ? " and by the size of a heap" : "", states);
}

static const char *why_no_repair(enum repair_result result) {
    return result == REPAIR_NONE
               ? "no observations and guards that hold of every execution make it inductive"
               : "the search gave up; see --repair-timeout";
}

static void suggest_repair(struct model *model, const struct exploration *x,
                           const struct options *options) {
    struct repair repair =
        repair_outline(model, x, limits_for(x, options), (unsigned)options->repair_seconds);
    if (repair.result != REPAIR_FOUND) {
        printf("No repair found: %s.\n", why_no_repair(repair.result));
        return;
    }
    puts("Suggested repair, verified to make the outline inductive. Add:");
    report_additions(model, &repair);
}

static enum status judge(struct model *model, const struct exploration *x,
                         const struct options *options) {
    struct induction_limits limits = limits_for(x, options);
    struct induction induction = {0};
    bool has_outline = model_has_outline(model) && !model->is_linked;
    bool inducting = !options->no_induction && has_outline && !model->head_rows;
    if (inducting)
        induction = induction_check(x, limits);
    report_vacuity(x, &induction);
    report_induction(x, &induction);
    size_t total = induction.obligations.count;
    if (induction.counterexamples.count) {
        if (!options->no_repair)
            suggest_repair(model, x, options);
        printf("%s: true, but not inductive: %zu of %zu obligations fail (bound: %s)\n",
               model->name, induction.counterexamples.count, total, describe_limits(model, limits));
        return STATUS_FAILS;
    }
    if (exploration_inconclusive(x) || induction.undecided.count) {
        printf("%s: inconclusive: %s\n", model->name, describe_doubt(x));
        return STATUS_INCONCLUSIVE;
    }
    printf("%s: holds (%s)", model->name, describe_search(x));
    if (inducting)
        printf("; inductive (%zu obligations, bound: %s)\n", total, describe_limits(model, limits));
    else
        puts(has_outline && model->head_rows
                 ? "; induction not checked: it is about the memory model rar"
             : has_outline ? "; induction not checked"
                           : "; no outline, so only executions were checked");
    return STATUS_HOLDS;
}

static enum status refute(const struct exploration *x) {
    report_failure(x);
    printf("%s: refuted\n", x->model->name);
    return STATUS_FAILS;
}

static enum status check_model(struct model *model, const struct options *options) {
    struct exploration *x =
        explore(model, (struct search){true, !options->no_termination, options->max_states, 0});
    enum status status = x->failure.kind ? refute(x) : judge(model, x, options);
    store_free(&x->store);
    return status;
}

enum status check_input(struct escape *escape, const struct input *input, struct options *options) {
    const struct model *model = input->model;
    if (model->library)
        return check_library(escape, input, options);
    if (model->transfer)
        input->linked->name = model->name;
    if (input->linked)
        printf("%s: note: on a library, assertions and invariants are set aside, and the "
               "postcondition is checked\n",
               model->name);
    return check_model(input->linked ? input->linked : input->model, options);
}

static enum status infer(struct model *model, const struct exploration *x,
                         const struct options *options) {
    struct repair repair =
        repair_outline(model, x, limits_for(x, options), (unsigned)options->repair_seconds);
    if (repair.result != REPAIR_FOUND) {
        printf("%s: no outline found: %s\n", model->name, why_no_repair(repair.result));
        return repair.result == REPAIR_NONE ? STATUS_FAILS : STATUS_INCONCLUSIVE;
    }
    if (repair.additions.count && !options->quiet) {
        printf(
            "%s: inferred these assertions. Paste them into the model, or keep passing --infer:\n",
            model->name);
        report_additions(model, &repair);
    }
    return STATUS_HOLDS;
}

enum status infer_outline(struct model *model, const struct options *options) {
    struct exploration *x = explore(model, (struct search){true, false, options->max_states, 0});
    enum status status = x->failure.kind ? refute(x) : infer(model, x, options);
    store_free(&x->store);
    return status;
}

enum status command_check(struct escape *escape, struct options *options) {
    enum status status = STATUS_HOLDS;
    input_list models = load_inputs(escape, options, &status);
    for (size_t i = 0; i < models.count; i++)
        status = status_worst(status, check_input(escape, &models.items[i], options));
    return status;
}
