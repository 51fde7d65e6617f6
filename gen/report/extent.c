#include "report/extent.h"

#include "model/describe.h"
#include "report/passed.h"

#include <inttypes.h>

const char *describe_cut(struct arena *arena, const struct coverage *c) {
    if (!c->cut_by_bound)
        return c->cut_by_heap ? "search cut by the size of a heap" : "complete search";
    return arena_format(arena, "search cut by the %s bound of %zu operations per timeline%s",
                        c->bound_is_default ? "default" : "model's", c->bound,
                        c->cut_by_heap ? " and by the size of a heap" : "");
}

const char *describe_stop(struct arena *arena, enum stop stop, const char *work, const char *when) {
    static const char *const options[] = {[STOP_WORK] = "--budget",
                                          [STOP_STATES] = "--max-states",
                                          [STOP_MEMORY] = "--max-memory",
                                          [STOP_TIME] = "--max-time"};
    if (stop == STOP_INTERRUPT)
        return arena_format(arena, "%s was interrupted %s", work, when);
    return arena_format(arena, "%s stopped at its limit %s; see %s", work, when, options[stop]);
}

const char *describe_doubt(struct arena *arena, const struct coverage *c) {
    if (c->stopped)
        return describe_stop(arena, c->stopped, "the search",
                             arena_format(arena, "after %zu state%s, with %zu still to explore",
                                          c->states, plural(c->states), c->states - c->explored));
    return arena_format(arena,
                        "the default bound of %zu operations on a timeline cut the search; "
                        "to accept a bound, add <bound operations=\"N\"/>",
                        c->bound);
}

const char *describe_client(struct arena *arena, const struct tried_client *client) {
    return client->path ? client->path
                        : arena_format(arena, "a most general client of %s",
                                       describe_shape(arena, &client->shape));
}

static bool is_within_another(const struct refinement_part *part,
                              const struct tried_client *client) {
    for (const struct tried_client *other = part->covered.items;
         other < part->covered.items + part->covered.count; other++)
        if (other != client && !other->path && shape_includes(&other->shape, &client->shape))
            return true;
    return false;
}

/* The user's, and then the largest sizes, by their threads. */
static string_list list_clients(const struct verdict *v,
                                const char *(*describe)(struct arena *, const struct shape *)) {
    const struct refinement_part *part = &v->refinement;
    string_list list = {0};
    for (size_t threads = 0; threads <= MAX_CLIENT_THREADS; threads++)
        for (size_t i = 0; i < part->covered.count; i++) {
            const struct tried_client *client = &part->covered.items[i];
            if (client->shape.threads == threads &&
                (client->path || !is_within_another(part, client)))
                PUSH(v->model->arena, list,
                     client->path ? client->path : describe(v->model->arena, &client->shape));
        }
    return list;
}

string_list describe_clients(const struct verdict *v) {
    return list_clients(v, describe_shape);
}

string_list describe_abandoned(const struct verdict *v) {
    string_list list = {0};
    for (size_t i = 0; i < v->refinement.abandoned.count; i++)
        PUSH(v->model->arena, list,
             describe_shape(v->model->arena, &v->refinement.abandoned.items[i].shape));
    return list;
}

const char *describe_arguments(const struct verdict *v) {
    const struct arguments *arguments = v->refinement.arguments;
    if (arguments && arguments->patterns.items->parts)
        return describe_passed(v->model->arena, v->model->library->spec, arguments);
    if (!arguments || arguments->patterns.count == 1)
        return arguments && arguments->are_only_copied
                   ? "distinct, since the library only copies them"
                   : NULL;
    const number_list *values = &arguments->patterns.items[arguments->patterns.count - 1].values;
    struct text text = {.arena = v->model->arena};
    text_format(&text, "ascending, descending, repeated, and in %d calls any of",
                FREELY_CHOSEN_CALLS);
    for (size_t i = 0; i < values->count; i++)
        text_format(&text, "%s %" PRId64, i ? "," : "", values->items[i]);
    return text_string(&text);
}

const char *describe_protocol(const struct verdict *v) {
    string_list guarded = {0};
    if (!v->refinement.covered.count)
        return NULL;
    for (const struct method *method = v->model->library->spec->methods; method->name; method++)
        if (method->defined && method->guarded)
            PUSH(v->model->arena, guarded, method->name);
    return guarded.count ? arena_format(v->model->arena, "%s only where sure to be allowed",
                                        join(v->model->arena, &guarded, ", "))
                         : NULL;
}

static void add_part(struct text *text, const char *heading, const char *part) {
    if (part && *part)
        text_format(text, "%s: %s; ", heading, part);
}

const char *describe_scope(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    string_list clients = describe_clients(v), abandoned = describe_abandoned(v);
    struct text text = {.arena = arena};
    bool are_many = v->refinement.covered.count &&
                    !v->refinement.covered.items[v->refinement.covered.count - 1].path &&
                    clients.count > 2;
    clients = are_many ? list_clients(v, describe_calls) : clients;
    add_part(&text, are_many ? "clients, by the calls of each thread" : "clients",
             join(arena, &clients, ", "));
    add_part(&text, "inner libraries", join(arena, &v->refinement.libraries, ", "));
    add_part(&text, "too large to finish", join(arena, &abandoned, ", "));
    add_part(&text, "protocol", describe_protocol(v));
    add_part(&text, "arguments", describe_arguments(v));
    add_part(&text, "limits", clients.count ? describe_call_limits(v->model) : NULL);
    text_add(&text, describe_cut(arena, &v->coverage));
    return text_string(&text);
}

const char *describe_gaps(const struct verdict *v) {
    const gap_list *gaps = &v->refinement.gaps;
    struct text text = {.arena = v->model->arena};
    size_t statements = 0;
    for (size_t i = 0; i < gaps->count; i++)
        statements += gaps->items[i].point != NULL;
    if (statements)
        text_format(&text, "; %zu statement%s", statements, plural(statements));
    if (gaps->count > statements)
        text_format(&text, "%s %zu branch%s", statements ? " and" : ";", gaps->count - statements,
                    gaps->count - statements == 1 ? "" : "es");
    text_add(&text, gaps->count ? " never reached" : "");
    return text_string(&text);
}

static const char *describe_examples(const struct model *model) {
    const struct examples *examples = &model->library->examples;
    struct text text = {.arena = model->arena};
    for (size_t i = 0; i < examples->count; i++)
        text_format(&text, "%s%" PRId64, i ? ", " : "arguments from {", examples->values[i]);
    text_add(&text, examples->count ? "}, " : "");
    return text_string(&text);
}

const char *describe_extent(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    const struct coverage *c = &v->coverage;
    size_t count = v->histories ? v->histories->states : c->states;
    const char *states = arena_format(arena, "%zu state%s", count, plural(count));
    if (v->histories)
        return arena_format(arena, "histories of %s; %s",
                            histories_bound(arena, v->histories, histories_length(v->histories)),
                            states);
    if (v->kind != ON_SIMULATION)
        return arena_format(arena, "%s, %s", describe_scope(v), states);
    bool whole = coverage_is_complete(c);
    const char *fenced =
        v->fenced_calls ? arena_format(arena, ", %zu if the client has fences", v->fenced_calls)
                        : "";
    return arena_format(arena, "%zu threads, %zu calls in all%s, %s%s%s%s", v->model->threads.count,
                        v->calls, fenced, describe_examples(v->model), states, whole ? "" : ", ",
                        whole ? "" : describe_scope(v));
}

const char *describe_limits(const struct model *model, const struct induction_limits *limits) {
    struct text text = {.arena = model->arena};
    if (model->definition)
        return limits->items
                   ? arena_format(model->arena, "bound: %zu item%s in a set or a sequence",
                                  limits->items, plural(limits->items))
                   : "no bound";
    text_add(&text, "bound: ");
    if (model->library)
        text_format(&text, "%zu threads, ", model->threads.count);
    text_format(&text, "%zu operations per timeline", limits->operations);
    if (model_has_heap(model))
        text_format(&text, ", %zu per field", usual_room(true, limits->operations));
    for (size_t i = 0; i < model->variables.count; i++) {
        const struct variable *variable = model->variables.items[i];
        if (limits->room[variable->first] != usual_room(variable->heap, limits->operations))
            text_format(&text, ", %zu on %s", limits->room[variable->first], variable->name);
    }
    text_add(&text, model_has_heap(model) ? ", and the size of each heap" : "");
    return text_string(&text);
}

const char *describe_shortfall(const struct model *model, const struct induction_limits *limits) {
    return arena_format(model->arena,
                        "the induction bound does not cover the reachable states: it allows %zu "
                        "operation%s on %s, where an execution has %zu; see --induction-bound "
                        "and --no-induction",
                        limits->room[limits->uncovered->first],
                        plural(limits->room[limits->uncovered->first]), limits->uncovered->name,
                        limits->needed);
}
