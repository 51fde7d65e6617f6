/* The commands that print the verdicts on each file: check, outcomes and weaken. */
#include "check/check.h"

#include "check/object.h"
#include "check/weaken.h"
#include "cli/commands.h"

static enum status check(struct escape *escape, const struct input *input,
                         struct options *options) {
    verdict_list verdicts = check_input(escape, input, &options->choices, &report_listener);
    return verdicts_status(&verdicts);
}

static enum status outcomes(struct escape *escape, const struct input *input,
                            struct options *options) {
    return report_verdict(check_outcomes(escape, input, &options->choices));
}

static enum status weaken(struct escape *escape, const struct input *input,
                          struct options *options) {
    if (input->model->definition)
        fail_at(escape, input->model->source, input->model->span,
                "a definition has no orders to weaken; give a client or a library of it");
    const struct verdict *refuted = definition_refuted(input);
    return report_verdict(refuted ? refuted : check_weakening(escape, input, &options->choices));
}

enum status command_check(struct escape *escape, struct options *options) {
    return for_each_input(escape, options, check);
}

enum status command_outcomes(struct escape *escape, struct options *options) {
    return for_each_input(escape, options, outcomes);
}

enum status command_weaken(struct escape *escape, struct options *options) {
    return for_each_input(escape, options, weaken);
}
