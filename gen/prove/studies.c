#include "prove/studies.h"

#include "base/files.h"
#include "model/definition.h"
#include "sync/standing.h"
#include "transform/transfer.h"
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

/* Whether it makes only requests of rar, apart from those to this object. */
static bool stays_in_rar(const struct model *model, const struct variable *except) {
    for (size_t i = 0; i < model->variables.count; i++) {
        const struct variable *variable = model->variables.items[i];
        if (variable != except && variable_is_callable(variable) && definition_of(variable))
            return false;
    }
    return model->memory == &memory_rar;
}

struct linker {
    struct escape *escape;
    const struct choices *choices;
    input_list *studies;
    link_list links;
    bool is_rar; /* the program that is linked so far */
};

/* A theorem about rar covers only clients of rar, so any other client needs a second one. */
static struct input library_for(const struct linker *l, const struct input *library) {
    struct input input = by_itself(library);
    if (l->is_rar || input.memory != &memory_rar)
        return input;
    input.memory = &memory_rc20;
    input.model =
        input_lower(l->escape, &input, l->choices, (struct variant){.memory = input.memory}, 0);
    input.model->name =
        arena_format(l->escape->arena, "%s_%s", input.model->name, input.memory->name);
    return input;
}

/* The order is that of the objects, so it does not depend on the command line. `user` is the input
 * under the memory model of its theories. */
static void add_links(struct linker *l, const struct input *input, const struct model *user,
                      const struct link *outer) {
    for (size_t x = 0; x < user->locations.count; x++)
        for (size_t i = 0; i < input->used.count; i++) {
            const struct input *used = input->used.items[i];
            if (used->object->first != x)
                continue;
            struct input library = library_for(l, used);
            struct link *link = NEW(l->escape->arena, struct link);
            *link =
                (struct link){library.model, user->locations.items[x], outer, l->links.count + 1};
            PUSH(l->escape->arena, l->links, link);
            add_study(l->escape, l->studies, library);
            l->is_rar &= stays_in_rar(library.model, NULL);
            add_links(l, used, library.model, link);
        }
}

/* The libraries that the input uses, and if it is a client, its theorem on them. */
static void add_used(struct escape *escape, input_list *studies, struct input input,
                     const struct choices *c) {
    const struct input *first = input.used.items[0];
    bool is_chain = input.used.count > 1 || first->used.count ||
                    transfer_needs_chain(input.model, first->object);
    struct linker l = {.escape = escape,
                       .choices = c,
                       .studies = studies,
                       .is_rar = stays_in_rar(input.model, is_chain ? NULL : first->object)};
    add_links(&l, &input, input.model, NULL);
    if (!input.linked)
        return;
    input.model = transfer_new(escape, input.model, l.links);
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

static void admit_all(struct escape *escape, const struct input *input, diagnostic_list *notes) {
    admit(escape, input->model, notes);
    for (size_t i = 0; i < input->used.count; i++)
        admit_all(escape, input->used.items[i], notes);
}

diagnostic_list studies_admit(struct escape *escape, const input_list *inputs) {
    diagnostic_list notes = {0};
    for (size_t i = 0; i < inputs->count; i++)
        admit_all(escape, &inputs->items[i], &notes);
    return notes;
}

input_list studies_of(struct escape *escape, const input_list *inputs, const struct choices *c,
                      const struct proof_request *request, const struct listener *listener,
                      enum status *status) {
    input_list studies = {0};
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
        if (input->used.count)
            add_used(escape, &studies, *input, c);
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

static bool builds_on(const struct transfer *transfer, const string_list *names) {
    for (size_t i = 0; i < transfer->links.count; i++)
        if (list_contains(names, transfer->links.items[i]->library->name))
            return true;
    return list_contains(names, transfer->client->name);
}

input_list studies_that_pass(struct escape *escape, const input_list *studies,
                             const struct choices *c, const struct proof_request *request,
                             const struct listener *listener, enum status *status) {
    input_list passing = {0};
    string_list rejected = {0};
    for (size_t i = 0; i < studies->count; i++) {
        const struct input *input = &studies->items[i];
        if (input->model->transfer && builds_on(input->model->transfer, &rejected))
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
