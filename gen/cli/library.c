/* rarify check on a library: trace refinement for the most general clients and for the user's own,
 * then the simulation on reachable states, then its inductiveness. */
#include "cli/commands.h"
#include "semantics/sequences.h"

#include <string.h>

enum { MAX_CLIENTS = 2000, SIMULATION_THREADS = 3 };

struct judge {
    struct escape *escape;
    struct options *options;
    const struct input *library;
    const struct object_spec *spec;
    string_list covered; /* the clients so far, in words */
    size_t pairs;
    size_t bound; /* that cut some search, or 0 */
    bool full;
    const char *doubt; /* why some search was inconclusive, or NULL */
    bool *returned;    /* by method */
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

/* Returns false if the library does not refine its object for this client. */
static bool try_client(struct judge *j, const struct source *file, const char *description) {
    if (j->doubt && budget_spent())
        return true;
    struct model *abstract = read_model(j->escape, file, j->options, 1);
    struct model *concrete = read_model(j->escape, file, j->options, 1);
    if (abstract->library)
        fail_at(j->escape, abstract->source, abstract->span,
                "--client needs a <model>, not a library");
    const struct variable *object = object_for(j, concrete);
    concrete->post.count = 0;
    link_library(j->escape, concrete, object, j->library->file, j->options);
    if (wants_release_sequences(j->options)) {
        sequences_enable(abstract);
        sequences_enable(concrete);
    }
    struct refinement r = refinement_check(abstract, concrete, object, j->options->limits);
    if (r.mismatch) {
        report_mismatch(&r);
        output_verdict(
            STATUS_FAILS, "refuted", ": %s %s",
            r.mismatch == MISMATCH_PROTOCOL
                ? "the protocol is broken by"
                : arena_format(j->escape->arena, "it does not refine the %s for", j->spec->name),
            description);
        return false;
    }
    j->pairs += r.pairs;
    j->bound = r.cut ? r.bound : j->bound;
    j->full |= r.full;
    if (r.stopped || (r.cut && !concrete->bound))
        j->doubt =
            arena_format(j->escape->arena, "for %s, %s", description,
                         describe_doubt(j->escape->arena, r.stopped, r.pairs, r.expanded, r.bound));
    for (size_t i = 0; i < abstract->points.count; i++)
        if (r.returned[i])
            j->returned[abstract->points.items[i]->access.method - j->spec->methods] = true;
    return true;
}

static const char *describe_shape(struct arena *arena, const struct shape *shape) {
    size_t threads = shape->threads, first = shape->calls[0], last = shape->calls[threads - 1];
    if (first != last)
        return arena_format(arena, "%zu threads with %zu and %zu calls", threads, first, last);
    return arena_format(arena, "%zu thread%s with %zu call%s each", threads, plural(threads), first,
                        plural(first));
}

static bool try_general_clients(struct judge *j, const struct shape *shape) {
    struct arena *arena = j->escape->arena;
    const char *words = describe_shape(arena, shape);
    string_list clients = general_clients(arena, j->spec, shape, MAX_CLIENTS);
    if (clients.count > MAX_CLIENTS)
        fail(j->escape, "%s make more than %d clients of a %s; lower --threads or --calls", words,
             MAX_CLIENTS, j->spec->name);
    for (size_t i = 0; i < clients.count; i++)
        if (!try_client(j, source_new(arena, "", clients.items[i], strlen(clients.items[i])),
                        arena_format(arena, "a most general client of %s", words)))
            return false;
    PUSH(arena, j->covered, words);
    return true;
}

/* The user's clients go first, since their traces are the easiest to read. */
static bool try_clients(struct judge *j) {
    const struct options *options = j->options;
    for (size_t i = 0; i < options->clients.count; i++) {
        const char *path = options->clients.items[i];
        if (!try_client(j, file_read(j->escape, path), path))
            return false;
        PUSH(j->escape->arena, j->covered, path);
    }
    if (options->threads || options->calls) {
        struct shape chosen = {.threads = options->threads ? options->threads : 2};
        for (size_t t = 0; t < chosen.threads; t++)
            chosen.calls[t] =
                options->calls ? options->calls : 1 + (size_t)spec_has_protocol(j->spec);
        return try_general_clients(j, &chosen);
    }
    for (const struct shape *shape = j->spec->clients; shape->threads; shape++)
        if (!try_general_clients(j, shape))
            return false;
    return true;
}

static enum status conclude(const struct judge *j) {
    struct arena *arena = j->escape->arena;
    const struct model *model = j->library->model;
    const struct library_thread *first = model->library->threads;
    output_set("clients", json_strings(&j->covered));
    output_set("states", json_count(j->pairs));
    if (j->doubt)
        return output_verdict(STATUS_INCONCLUSIVE, "inconclusive", ": %s", j->doubt);
    for (size_t i = 0; i < first->methods.count; i++)
        if (!j->returned[i])
            report_point(model, first->methods.items[i].call, "warning",
                         "no call of this method returns, so it refines its object vacuously");
    return output_verdict(STATUS_HOLDS, "refines", " the %s (clients: %s; %s, %zu states)",
                          j->spec->name, join(arena, &j->covered, ", "),
                          describe_cut(arena, j->bound, j->full), j->pairs);
}

enum status check_refinement(struct escape *escape, const struct input *library,
                             struct options *options) {
    const struct model *model = library->model;
    struct judge j = {.escape = escape,
                      .options = options,
                      .library = library,
                      .spec = model->library->spec,
                      .returned =
                          NEW_ARRAY(escape->arena, model->library->threads->methods.count, bool)};
    output_begin(model, "refinement");
    return try_clients(&j) ? conclude(&j) : STATUS_FAILS;
}

enum status check_simulation(struct escape *escape, const struct input *library,
                             struct options *options) {
    size_t threads = options->threads > 1 ? options->threads : SIMULATION_THREADS;
    size_t calls =
        options->calls ? options->calls * threads : library->model->library->spec->simulated_calls;
    return check_model(read_model(escape, library->file, options, threads), options, calls);
}

enum status check_library(struct escape *escape, const struct input *library,
                          struct options *options) {
    enum status status = check_refinement(escape, library, options);
    if (status == STATUS_FAILS || !model_has_outline(library->model) || (status && budget_spent()))
        return status;
    if (!wants_release_sequences(options))
        return status_worst(status, check_simulation(escape, library, options));
    output_begin(library->model, "simulation");
    output_verdict(STATUS_HOLDS, "simulation not checked", ": it is about the memory model rar");
    return status;
}
