#include "check/library.h"

#include "check/model.h"
#include "model/describe.h"
#include "refinement/clients.h"

enum { MAX_CLIENTS = 2000, SIMULATION_THREADS = 3 };

struct judge {
    struct escape *escape;
    const struct choices *choices;
    const struct input *library;
    struct variant variant;
    const struct object_spec *spec;
    struct verdict *verdict;
    bool *returned; /* by method */
};

static const struct variable *object_for(const struct judge *j, const struct model *client) {
    const struct variable *found = NULL;
    for (size_t i = 0; i < client->variables.count; i++) {
        const struct variable *variable = client->variables.items[i];
        if (variable->spec == j->spec && found)
            fail_at(j->escape, client->source, client->span,
                    "a client for --client has exactly one %s", j->spec->name);
        found = variable->spec == j->spec ? variable : found;
    }
    if (!found)
        fail_at(j->escape, client->source, client->span, "this is no client of a %s",
                j->spec->name);
    return found;
}

/* Returns whether it was searched to the end, with no mismatch. */
static bool try_client(struct judge *j, const struct tree *tree, struct tried_client tried) {
    struct refinement_part *part = &j->verdict->refinement;
    struct input client = {.tree = tree};
    struct model *abstract = input_lower(j->escape, &client, j->choices,
                                         (struct variant){.memory = j->variant.memory}, 1);
    struct model *concrete =
        input_lower(j->escape, &client, j->choices, (struct variant){.memory = &memory_rar}, 1);
    if (abstract->library)
        fail_at(j->escape, abstract->source, abstract->span,
                "--client needs a <model>, not a library");
    const struct variable *object = object_for(j, concrete);
    concrete->post.count = 0;
    input_link(j->escape, j->library, j->choices, j->variant.relaxation, concrete, object);
    model_set_memory(concrete, j->variant.memory);
    struct refinement *r = NEW(j->escape->arena, struct refinement);
    *r = refinement_check(abstract, concrete, object, j->choices->search.limits);
    struct coverage coverage = coverage_of_refinement(r, concrete);
    coverage_add(&j->verdict->coverage, &coverage);
    for (size_t i = 0; i < abstract->points.count; i++)
        if (r->returned[i])
            j->returned[abstract->points.items[i]->access.method - j->spec->methods] = true;
    if (!r->mismatch && !coverage_is_doubtful(&coverage))
        return true;
    part->culprit = tried;
    part->doubt = coverage;
    part->mismatch = r->mismatch ? r : NULL;
    return false;
}

static bool is_over(const struct judge *j) {
    return j->verdict->refinement.mismatch ||
           (coverage_is_doubtful(&j->verdict->coverage) && budget_spent());
}

static void try_all(struct judge *j, tree_list clients, struct tried_client tried) {
    bool covered = true;
    for (size_t i = 0; i < clients.count; i++)
        covered &= !is_over(j) && try_client(j, clients.items[i], tried);
    if (covered)
        PUSH(j->escape->arena, j->verdict->refinement.covered, tried);
}

static void try_general_clients(struct judge *j, const struct shape *shape) {
    if (is_over(j))
        return;
    tree_list clients = general_clients(j->escape->arena, j->spec, shape, MAX_CLIENTS);
    if (clients.count > MAX_CLIENTS)
        fail(j->escape, "%s make more than %d clients of a %s; lower --threads or --calls",
             describe_shape(j->escape->arena, shape), MAX_CLIENTS, j->spec->name);
    try_all(j, clients, (struct tried_client){.shape = *shape});
}

/* The user's clients go first, since their traces are the easiest to read. */
static void try_clients(struct judge *j) {
    const struct choices *c = j->choices;
    for (size_t i = 0; i < c->clients.count; i++)
        try_all(j, (tree_list){&c->clients.items[i], 1, 1},
                (struct tried_client){.path = c->clients.items[i]->source->path});
    if (!c->threads && !c->calls) {
        for (const struct shape *shape = j->spec->clients; shape->threads; shape++)
            try_general_clients(j, shape);
        return;
    }
    struct shape chosen = {.threads = c->threads ? c->threads : 2};
    for (size_t t = 0; t < chosen.threads; t++)
        chosen.calls[t] = c->calls ? c->calls : 1 + (size_t)spec_has_protocol(j->spec);
    try_general_clients(j, &chosen);
}

struct verdict *library_refinement(struct escape *escape, const struct input *library,
                                   const struct choices *c, struct variant variant) {
    const struct model *model = input_lower(escape, library, c, variant, 0);
    const struct library_thread *first = model->library->threads;
    struct verdict *v = verdict_new(ON_REFINEMENT, model);
    v->skips_termination = true;
    struct judge j = {.escape = escape,
                      .choices = c,
                      .library = library,
                      .variant = variant,
                      .spec = model->library->spec,
                      .verdict = v,
                      .returned = NEW_ARRAY(escape->arena, first->methods.count, bool)};
    try_clients(&j);
    for (size_t i = 0; i < first->methods.count && verdict_result(v) == RESULT_HOLDS; i++)
        if (!j.returned[i])
            PUSH(escape->arena, v->refinement.silent, first->methods.items[i].call);
    return v;
}

struct verdict *library_simulation(struct escape *escape, const struct input *library,
                                   const struct choices *c, struct variant variant) {
    size_t threads = c->threads > 1 ? c->threads : SIMULATION_THREADS;
    size_t calls = c->calls ? c->calls * threads : library->model->library->spec->simulated_calls;
    const struct model *model = input_lower(escape, library, c, variant, threads);
    if (model->memory->has_logic)
        return model_check(model, c, calls);
    struct verdict *v = verdict_new(ON_SIMULATION, model);
    v->is_skipped = true;
    return v;
}
