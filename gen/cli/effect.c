/* Which of the options that were given have no effect on the inputs. */
#include "check/model.h"
#include "cli/commands.h"

static unsigned bit_if(bool condition, enum activity activity) {
    return condition ? 1U << activity : 0;
}

/* `weaken` tries an outline as a proof would need it: under its logic, and on the abstract objects.
 */
static bool has_induction(const struct options *options, const struct input *input) {
    if (options->command->bit & (WEAKEN | PROVE))
        return model_logic(input->model) && (model_has_outline(input->model) ||
                                             (options->request.infer && !input->model->library));
    return induction_fate_of(input_program(input), &(struct choices){0}) == INDUCTION_CHECKED;
}

static unsigned of_checking(const struct options *options, const struct input *input) {
    const struct choices *c = &options->choices;
    if (input->model->definition) {
        bool has_invariants = input->model->definition->invariants.count;
        return bit_if(true, SEARCH) | bit_if(has_invariants, INDUCTION_BY_DEFAULT) |
               bit_if(has_invariants && !c->no_induction, SOLVER);
    }
    bool is_library = input->model->library, induction = has_induction(options, input);
    bool solves = induction && !c->no_induction,
         offers_repair = solves && !is_library && options->command->bit & (CHECK | PROVE);
    return bit_if(true, SEARCH) |
           bit_if(!is_library || induction || c->search.reductions, SEARCH_ON_CORES) |
           bit_if(true, REDUCED_SEARCH) | bit_if(true, TERMINATION) |
           bit_if(is_library && !c->threads && !c->calls, DEEPENING) |
           bit_if(induction, INDUCTION_BY_DEFAULT) | bit_if(solves, SOLVER) |
           bit_if(offers_repair, REPAIR_BY_DEFAULT) |
           bit_if(offers_repair && !c->no_repair, REPAIR) | bit_if(is_library, LIBRARY_CHECK);
}

unsigned activities_on(const struct options *options, const struct input *input) {
    enum command_bit command = options->command->bit;
    bool is_page = command == SHOW && same(options->format, "html"),
         only_lays_out = command == SHOW && !is_page,
         checks = command & (CHECK | WEAKEN) || is_page ||
                  (command == PROVE && request_has_checks(&options->request)),
         infers = options->request.infer && !input->model->library && !input->model->definition;
    unsigned all = checks ? of_checking(options, input) : 0;
    for (size_t i = 0; checks && command == PROVE && i < input->used.count; i++)
        all |= of_checking(options, input->used.items[i]);
    bool is_overruled = options->memory_model && !same(options->memory_model, input->memory->name);
    return all | bit_if(true, ANY_RUN) |
           bit_if(infers || command == OUTCOMES || options->choices.wants_witnesses, SEARCH) |
           bit_if(infers || command == OUTCOMES, SEARCH_ON_CORES) |
           bit_if(command == OUTCOMES, REDUCED_SEARCH) | bit_if(infers, SOLVER) |
           bit_if(infers, REPAIR) | bit_if(infers, INFERENCE) |
           bit_if(!only_lays_out && !is_overruled, MEMORY_MODEL) | bit_if(!only_lays_out, LINKING) |
           bit_if(!options->json, PLAIN_TEXT) |
           bit_if(command != SHOW || !same(options->format, "text"), TEMPLATES);
}

static const char *reason_for(const struct options *options, enum activity activity) {
    static const char *const reasons[] = {
        [SEARCH] = "nothing is searched",
        [SEARCH_ON_CORES] = "no search that uses several cores is run",
        [REDUCED_SEARCH] = "no search that has reductions is run",
        [TERMINATION] = "no program is checked",
        [INDUCTION_BY_DEFAULT] = "induction would not be checked anyway",
        [SOLVER] = "induction is not checked, and no outline is inferred",
        [REPAIR_BY_DEFAULT] = "no repair would be sought anyway",
        [REPAIR] = "no repair is sought, and no outline is inferred",
        [INFERENCE] = "it finds the outline of a client, and not the simulation of a library",
        [LIBRARY_CHECK] = "no library is checked by itself",
        [DEEPENING] = "no library is checked with its default clients",
        [MEMORY_MODEL] = "no program is checked",
        [LINKING] = "only the client is shown",
        [TEMPLATES] = "plain text has no template",
        [PLAIN_TEXT] = "JSON has every fact"};
    if (activity == MEMORY_MODEL && options->choices.wants_witnesses)
        return "the theories of outcomes are about rc20";
    return activity == MEMORY_MODEL && options->command->makes_theories
               ? "a file names the memory model of its theories"
               : reasons[activity];
}

void warn_of_idle_options(struct arena *arena, const struct options *options, unsigned activities) {
    string_list said = {0};
    for (size_t i = 0; i < options->given.count; i++) {
        const struct given_option *o = &options->given.items[i];
        if (activities >> o->activity & 1 || list_contains(&said, o->name))
            continue;
        PUSH(arena, said, o->name);
        output_warning(arena, &(struct diagnostic){.severity = "warning",
                                                   .message = arena_format(
                                                       arena, "%s has no effect here: %s", o->name,
                                                       reason_for(options, o->activity))});
    }
}
