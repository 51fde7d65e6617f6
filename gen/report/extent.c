#include "report/extent.h"

#include "model/describe.h"

const char *describe_cut(struct arena *arena, const struct coverage *c) {
    if (!c->cut_by_bound)
        return c->cut_by_heap ? "search cut by the size of a heap" : "complete search";
    return arena_format(arena, "search cut by the %s bound of %zu operations per timeline%s",
                        c->bound_is_default ? "default" : "model's", c->bound,
                        c->cut_by_heap ? " and by the size of a heap" : "");
}

const char *describe_stop(struct arena *arena, enum stop stop, const char *work, const char *when) {
    static const char *const options[] = {
        [STOP_STATES] = "--max-states", [STOP_MEMORY] = "--max-memory", [STOP_TIME] = "--max-time"};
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

string_list describe_clients(const struct verdict *v) {
    string_list list = {0};
    for (size_t i = 0; i < v->refinement.covered.count; i++) {
        const struct tried_client *client = &v->refinement.covered.items[i];
        PUSH(v->model->arena, list,
             client->path ? client->path : describe_shape(v->model->arena, &client->shape));
    }
    return list;
}

const char *describe_scope(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    string_list clients = describe_clients(v);
    const char *cut = describe_cut(arena, &v->coverage);
    return clients.count ? arena_format(arena, "clients: %s; %s", join(arena, &clients, ", "), cut)
                         : cut;
}

const char *describe_extent(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    const struct coverage *c = &v->coverage;
    const char *states = arena_format(arena, "%zu state%s", c->states, plural(c->states));
    if (v->kind != ON_SIMULATION)
        return arena_format(arena, "%s, %s", describe_scope(v), states);
    bool whole = coverage_is_complete(c);
    return arena_format(arena, "%zu threads, %zu calls in all, %s%s%s", v->model->threads.count,
                        v->calls, states, whole ? "" : ", ", whole ? "" : describe_scope(v));
}

const char *describe_limits(const struct model *model, const struct induction_limits *limits) {
    struct text text = {.arena = model->arena};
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
