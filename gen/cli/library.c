/* rarify check on a library: trace refinement for the most general clients and for the user's own,
 * then the simulation on reachable states, then its inductiveness. */
#include "check/simulation.h"
#include "cli/commands.h"
#include "emit/report.h"
#include "semantics/sequences.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_CLIENTS = 2000,
    SIMULATION_THREADS = 3,
    SIMULATION_CALLS = 4,
    SIMULATION_OPERATIONS = 5
};

/* The default clients. Calls with a protocol come in pairs. A container needs a thread with three
 * calls to lose a synchronisation that it has passed on. */
static const struct shape lock_shapes[] = {{2, {4, 4}}, {3, {2, 2, 2}}},
                          container_shapes[] = {{2, {2, 2}}, {2, {3, 1}}, {3, {1, 1, 1}}};

struct judge {
    struct escape *escape;
    struct options *options;
    const struct input *library;
    const struct object_spec *spec;
    string_list covered; /* the clients so far, in words */
    size_t pairs;
    bool cut, full, inconclusive;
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

/* Returns whether the library refines its object for this client. */
static bool try_client(struct judge *j, const struct source *file, const char *description) {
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
    struct refinement r = refinement_check(abstract, concrete, object, j->options->max_states);
    const char *name = j->library->model->name;
    if (r.mismatch) {
        report_mismatch(&r);
        printf("%s: refuted: %s %s\n", name,
               r.mismatch == MISMATCH_PROTOCOL
                   ? "the protocol is broken by"
                   : arena_format(j->escape->arena, "it does not refine the %s for", j->spec->name),
               description);
        return false;
    }
    j->pairs += r.pairs;
    j->cut |= r.cut;
    j->full |= r.full;
    j->inconclusive |= r.exhausted || (r.cut && !concrete->bound);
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
    bool pairs = spec_has_protocol(j->spec);
    if (options->threads || options->calls) {
        struct shape chosen = {.threads = options->threads ? options->threads : 2};
        for (size_t t = 0; t < chosen.threads; t++)
            chosen.calls[t] = options->calls ? options->calls : 1 + (size_t)pairs;
        return try_general_clients(j, &chosen);
    }
    for (size_t i = 0; i < (pairs ? COUNT_OF(lock_shapes) : COUNT_OF(container_shapes)); i++)
        if (!try_general_clients(j, pairs ? &lock_shapes[i] : &container_shapes[i]))
            return false;
    return true;
}

static enum status judge_simulation(const struct exploration *x, const struct options *options,
                                    size_t calls) {
    const struct model *model = x->model;
    size_t threads = model->threads.count;
    struct induction_limits limits = {options->induction_bound
                                          ? options->induction_bound
                                          : SIMULATION_OPERATIONS - (size_t)model_has_heap(model),
                                      (unsigned)options->solver_milliseconds};
    struct induction induction =
        options->no_induction ? (struct induction){0} : simulation_check(model, limits);
    const char *bound = arena_format(model->arena, "bound: %zu threads, %s", threads,
                                     describe_limits(model, limits));
    report_vacuity(x, &induction);
    report_induction(x, &induction);
    if (induction.counterexamples.count) {
        printf("%s: simulation true, but not inductive: %zu of %zu obligations fail (%s)\n",
               model->name, induction.counterexamples.count, induction.obligations.count, bound);
        return STATUS_FAILS;
    }
    if (exploration_inconclusive(x) || induction.undecided.count) {
        printf("%s: simulation inconclusive: %s\n", model->name, describe_doubt(x));
        return STATUS_INCONCLUSIVE;
    }
    printf("%s: simulation holds (%zu threads, %zu calls in all, %zu states%s)", model->name,
           threads, calls, x->store.count,
           x->cut    ? ", cut by the library's bound"
           : x->full ? ", cut by the size of a heap"
                     : "");
    if (options->no_induction)
        puts("; induction not checked");
    else
        printf("; inductive (%zu obligations, %s)\n", induction.obligations.count, bound);
    return STATUS_HOLDS;
}

static enum status check_simulation(const struct judge *j) {
    struct options *options = j->options;
    size_t threads = options->threads > 1 ? options->threads : SIMULATION_THREADS;
    size_t calls = options->calls               ? options->calls * threads
                   : spec_has_protocol(j->spec) ? SIMULATION_CALLS
                                                : SIMULATION_CALLS - 1;
    const struct model *model = read_model(j->escape, j->library->file, options, threads);
    struct exploration *x =
        explore(model, (struct search){true, false, options->max_states, calls});
    enum status status = STATUS_FAILS;
    if (x->failure.kind) {
        report_failure(x);
        printf("%s: simulation refuted\n", model->name);
    } else {
        status = judge_simulation(x, options, calls);
    }
    store_free(&x->store);
    return status;
}

enum status check_library(struct escape *escape, const struct input *library,
                          struct options *options) {
    const struct model *model = library->model;
    const struct library_thread *first = model->library->threads;
    struct judge j = {.escape = escape,
                      .options = options,
                      .library = library,
                      .spec = model->library->spec,
                      .returned = NEW_ARRAY(escape->arena, first->methods.count, bool)};
    if (!try_clients(&j))
        return STATUS_FAILS;
    for (size_t i = 0; i < first->methods.count && !j.inconclusive; i++)
        if (!j.returned[i])
            report_point(model, first->methods.items[i].call, "warning",
                         "no call of this method returns, so it refines its object vacuously");
    if (j.inconclusive)
        printf("%s: inconclusive: a default bound or a limit cut the search for a violation of "
               "refinement; add "
               "<bound operations=\"N\"/> to the library, or see --max-states\n",
               model->name);
    else
        printf("%s: refines the %s (clients: %s; %s, %zu states)\n", model->name, j.spec->name,
               join(escape->arena, &j.covered, ", "),
               j.cut    ? "search cut by the model's bound"
               : j.full ? "search cut by the size of a heap"
                        : "complete search",
               j.pairs);
    enum status status = j.inconclusive ? STATUS_INCONCLUSIVE : STATUS_HOLDS;
    if (!model_has_outline(model))
        return status;
    if (!wants_release_sequences(options))
        return status_worst(status, check_simulation(&j));
    printf("%s: simulation not checked: it is about the memory model rar\n", model->name);
    return status;
}
