/* rarify check: the executions first, then induction, then a repair if one is needed. */
#include "check/simulation.h"
#include "cli/commands.h"

enum { SIMULATION_OPERATIONS = 5 };

static struct induction_limits limits_for(const struct exploration *x,
                                          const struct options *options) {
    size_t usual = x->model->library ? SIMULATION_OPERATIONS - (size_t)model_has_heap(x->model)
                                     : induction_default_bound(x);
    return (struct induction_limits){options->induction_bound ? options->induction_bound : usual,
                                     (unsigned)options->solver_milliseconds};
}

static const char *why_no_repair(enum repair_result result) {
    return result == REPAIR_NONE
               ? "no observations and guards that hold of every execution make it inductive"
               : "the search gave up; see --repair-timeout";
}

/* Candidates must hold in every state, so this search has no reductions. */
static struct exploration *explore_whole(const struct model *model, const struct options *options) {
    struct search search = options_search(options);
    search.check_claims = true;
    search.reductions = 0;
    return explore(model, search);
}

static struct repair find_repair(struct model *model, const struct exploration *whole,
                                 const struct options *options) {
    return repair_outline(model, whole, limits_for(whole, options),
                          (unsigned)options->repair_seconds);
}

static void suggest_repair(struct model *model, const struct options *options) {
    struct exploration *whole = explore_whole(model, options);
    struct repair repair = find_repair(model, whole, options);
    store_free(&whole->store);
    if (repair.result != REPAIR_FOUND) {
        say("No repair found: %s.\n", why_no_repair(repair.result));
        return;
    }
    say("Suggested repair, verified to make the outline inductive. Add:\n");
    report_additions(model, &repair);
}

/* NULL if it is checked. */
static const char *why_no_induction(const struct model *model, const struct options *options) {
    if (!model_has_outline(model) || model->is_linked)
        return "no outline, so only executions were checked";
    if (model->head_rows)
        return "induction not checked: it is about the memory model rar";
    return options->no_induction ? "induction not checked" : NULL;
}

static enum status verdict(const struct model *model, enum status status, const char *word,
                           const char *rest) {
    return output_verdict(
        status, arena_format(model->arena, "%s%s", model->library ? "simulation " : "", word), "%s",
        rest);
}

static const char *describe_extent(const struct exploration *x) {
    struct arena *arena = x->model->arena;
    const char *states = arena_format(arena, "%zu state%s", x->store.count, plural(x->store.count));
    const char *cut = describe_cut(arena, x->cut ? x->bound : 0, x->full);
    if (!x->model->library)
        return arena_format(arena, "%s, %s", cut, states);
    return arena_format(arena, "%zu threads, %zu calls in all, %s%s%s", x->model->threads.count,
                        x->search.calls, states, x->cut || x->full ? ", " : "",
                        x->cut || x->full ? cut : "");
}

static const char *describe_open_question(const struct exploration *x,
                                          const struct induction *induction) {
    struct arena *arena = x->model->arena;
    if (exploration_inconclusive(x))
        return describe_search_doubt(x);
    if (!budget_spent())
        return "the solver did not decide every obligation; see --solver-timeout";
    return describe_stop(arena, budget_spent(), "the induction check",
                         arena_format(arena, "with %zu of %zu obligations undecided",
                                      induction->undecided.count, induction->obligations.count));
}

static enum status judge(struct model *model, const struct exploration *x,
                         const struct options *options) {
    struct arena *arena = model->arena;
    struct induction_limits limits = limits_for(x, options);
    struct induction induction = {0};
    const char *excuse = why_no_induction(model, options);
    if (!excuse && x->stopped < STOP_TIME)
        induction = model->library ? simulation_check(model, limits) : induction_check(x, limits);
    const char *bound = arena_format(
        arena, "bound: %s%s",
        model->library ? arena_format(arena, "%zu threads, ", model->threads.count) : "",
        describe_limits(model, limits));
    report_vacuity(x, &induction);
    report_induction(x, &induction);
    record_obligations(model, &induction);
    size_t total = induction.obligations.count;
    if (induction.counterexamples.count) {
        if (!options->no_repair && !model->library)
            suggest_repair(model, options);
        return verdict(model, STATUS_FAILS, "true, but not inductive",
                       arena_format(arena, ": %zu of %zu obligations fail (%s)",
                                    induction.counterexamples.count, total, bound));
    }
    if (exploration_inconclusive(x) || induction.undecided.count)
        return verdict(model, STATUS_INCONCLUSIVE, "inconclusive",
                       arena_format(arena, ": %s", describe_open_question(x, &induction)));
    return verdict(model, STATUS_HOLDS, "holds",
                   arena_format(arena, " (%s); %s", describe_extent(x),
                                excuse ? excuse
                                       : arena_format(arena, "inductive (%zu obligations, %s)",
                                                      total, bound)));
}

static enum status refute(const struct exploration *x) {
    report_failure(x);
    record_obligations(x->model, &(struct induction){0});
    return verdict(x->model, STATUS_FAILS, "refuted", "");
}

enum status check_model(struct model *model, const struct options *options, size_t calls) {
    struct search search = options_search(options);
    search.check_claims = true;
    search.check_termination = !options->no_termination && !model->library;
    search.wants_longest = !why_no_induction(model, options) && !options->induction_bound;
    search.calls = calls;
    struct exploration *x = explore(model, search);
    output_begin(model, model->library ? "simulation" : "client");
    record_search(x);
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
        say("%s: note: on a library, assertions and invariants are set aside, and the "
            "postcondition is checked\n",
            model->name);
    return check_model(input_program(input), options, 0);
}

static enum status infer(struct model *model, const struct exploration *x,
                         const struct options *options) {
    struct repair repair = find_repair(model, x, options);
    if (repair.result != REPAIR_FOUND)
        return output_verdict(repair.result == REPAIR_NONE ? STATUS_FAILS : STATUS_INCONCLUSIVE,
                              "no outline found", ": %s", why_no_repair(repair.result));
    output_record_verdict(STATUS_HOLDS, "inferred");
    if (repair.additions.count && !options->quiet) {
        say("%s: inferred these assertions. Paste them into the model, or keep passing --infer:\n",
            model->name);
        report_additions(model, &repair);
    }
    return STATUS_HOLDS;
}

enum status infer_outline(struct model *model, const struct options *options) {
    struct exploration *x = explore_whole(model, options);
    output_begin(model, "inference");
    enum status status = x->failure.kind ? refute(x) : infer(model, x, options);
    store_free(&x->store);
    output_end();
    return status;
}

enum status command_check(struct escape *escape, struct options *options) {
    return for_each_input(escape, options, check_input);
}
