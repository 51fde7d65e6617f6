#include "prove/studies.h"

#include "base/files.h"
#include "model/definition.h"
#include "sync/standing.h"
#include "transform/link.h"
#include "xml/xml.h"

/* The same library or definition may be reached twice, but two different models cannot share a
 * name.
 */
static void add_study(struct escape *escape, input_list *studies, struct input input) {
    model_list definitions = model_definitions(input.model);
    for (size_t i = 0; i < definitions.count; i++) {
        struct model *definition = definitions.items[i];
        add_study(escape, studies,
                  (struct input){.tree = xml_read(escape, definition->source),
                                 .memory = definition->memory,
                                 .model = definition});
    }
    for (size_t i = 0; i < studies->count; i++) {
        const struct input *other = &studies->items[i];
        if (!same(other->model->name, input.model->name))
            continue;
        if ((input.model->library || input.model->definition) &&
            same(other->tree->source->text, input.tree->source->text))
            return;
        fail_at(escape, input.model->source, input.model->span,
                "the model in %s is also called '%s', so their theories would collide",
                other->tree->source->path, input.model->name);
    }
    theories_check_size(escape, input.model);
    PUSH(escape->arena, *studies, input);
}

/* Its warnings have been given by now. */
static struct input by_itself(const struct input *input) {
    return (struct input){
        .tree = input->tree, .memory = input->model->memory, .model = input->model};
}

/* A theorem about rar covers only clients of rar, so any other client needs a second one. */
static struct input library_for(struct escape *escape, const struct model *client,
                                const struct input *library, const struct choices *c) {
    struct input input = by_itself(library);
    if (client->memory == &memory_rar || input.memory == client->memory)
        return input;
    input.memory = client->memory;
    input.model = input_lower(escape, &input, c, (struct variant){.memory = input.memory}, 0);
    input.model->name = arena_format(escape->arena, "%s_%s", input.model->name, input.memory->name);
    return input;
}

static void add_transfer(struct escape *escape, input_list *studies, struct input input,
                         const struct choices *c) {
    struct input library = library_for(escape, input.model, input.used.items[0], c);
    add_study(escape, studies, library);
    input.model = transfer_new(escape, input.model, input.used.items[0]->object, library.model);
    input.linked->name = input.model->name;
    input.warnings.count = 0;
    add_study(escape, studies, input);
}

static void admit(struct escape *escape, const struct model *model, diagnostic_list *notes) {
    theories_check_features(escape, model);
    if (!model->named_memory || model->named_memory->has_logic)
        return;
    for (size_t i = 0; i < notes->count; i++)
        if (same(notes->items[i].source->text, model->source->text))
            return;
    const char *message = arena_format(
        escape->arena,
        "'%s' names the memory model %s, but its theories are about %s, which allows "
        "every execution that %s does",
        model->name, model->named_memory->name, model->memory->name, model->named_memory->name);
    PUSH(escape->arena, *notes, ((struct diagnostic){model->source, model->span, "note", message}));
}

diagnostic_list studies_admit(struct escape *escape, const input_list *inputs) {
    diagnostic_list notes = {0};
    for (size_t n = 0; n < inputs->count; n++) {
        const struct input *input = &inputs->items[n];
        admit(escape, input->model, &notes);
        for (size_t i = 0; i < input->used.count; i++)
            admit(escape, input->used.items[i]->model, &notes);
    }
    return notes;
}

input_list studies_of(struct escape *escape, const input_list *inputs, const struct choices *c,
                      const struct proof_request *request, const struct listener *listener,
                      enum status *status) {
    input_list studies = {0};
    if (c->uses.count > 1)
        fail(escape, "a theorem carries over to one library at a time; give one --use");
    for (size_t i = 0; i < inputs->count; i++) {
        const struct input *input = &inputs->items[i];
        theories_check_size(escape, input->model); /* before inference, which can only add to it */
        if (request->infer && !input->model->library && !input->model->definition) {
            const struct verdict *v = check_inference(escape, input, c);
            listener->verdict(v);
            *status = status_worst(*status, verdict_status(v));
            if (verdict_result(v) != RESULT_HOLDS)
                continue;
        }
        add_study(escape, &studies, by_itself(input));
        if (input->linked)
            add_transfer(escape, &studies, *input, c);
    }
    return studies;
}

struct inquiry {
    const struct proof_request *request;
    const struct model *model;
    bool proved;
};

static void look_up(struct escape *escape, void *context) {
    struct inquiry *q = context;
    struct workspace *w = workspace_open(escape, q->request->directory, q->request->templates);
    struct ledger ledger = ledger_parse(escape, file_read_optional(escape, w->ledger_path));
    q->proved = study_is_proved(study_open(w, q->model), &ledger);
}

/* A proved library that is only given with --use needs no check. If the ledger cannot be read, that
 * is reported later. */
static bool needs_check(struct arena *arena, const struct input *input, const struct choices *c,
                        const struct proof_request *request) {
    if (!request_has_checks(request))
        return false;
    struct inquiry inquiry = {.request = request, .model = input->model};
    if (input->model->library && !list_contains(&request->files, input->tree->source->path) &&
        !request->again && !c->clients.count && !c->threads && !c->calls && !c->budget)
        attempt(arena, look_up, &inquiry);
    return !inquiry.proved;
}

input_list studies_that_pass(struct escape *escape, const input_list *studies,
                             const struct choices *c, const struct proof_request *request,
                             const struct listener *listener, enum status *status) {
    input_list passing = {0};
    string_list rejected = {0};
    for (size_t i = 0; i < studies->count; i++) {
        const struct input *input = &studies->items[i];
        const struct transfer *transfer = input->model->transfer;
        if (transfer && (list_contains(&rejected, transfer->client->name) ||
                         list_contains(&rejected, transfer->library->name)))
            continue;
        verdict_list verdicts = {0};
        if (needs_check(escape->arena, input, c, request))
            verdicts = check_input(escape, input, c, listener);
        if (verdicts_status(&verdicts) == STATUS_FAILS) {
            PUSH(escape->arena, rejected, input->model->name);
            *status = status_worst(*status, STATUS_FAILS);
        } else {
            PUSH(escape->arena, passing, *input);
        }
        if (budget_spent()) {
            *status = status_worst(*status, STATUS_INCONCLUSIVE);
            return (input_list){0};
        }
    }
    return passing;
}
