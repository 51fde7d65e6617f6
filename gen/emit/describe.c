#include "emit/describe.h"

#include "model/print.h"

#include <inttypes.h>

const char *describe_point(const struct model *model, const struct point *point) {
    return arena_format(model->arena, "thread %" PRId64 " at %s", point->thread->id, point->name);
}

static const char *describe_transition(const struct model *model,
                                       const struct transition *transition) {
    if (transition->kind == TRANSITION_CLIENT)
        return "a client step";
    const char *step = print_step(model, transition->point);
    return transition->kind == TRANSITION_STEP
               ? arena_format(model->arena, "%s's step at %s, %s,", transition->point->method->name,
                              transition->point->name, step)
               : arena_format(model->arena, "the step '%s'", step);
}

static const char *describe_library_obligation(const struct model *model,
                                               const struct obligation *o) {
    struct arena *arena = model->arena;
    if (o->kind == OBLIGATION_POST)
        return "the library refines its object, although there is no simulation";
    if (!o->transition)
        return arena_format(arena, "the clause '%s' holds initially", o->clause->name);
    const char *step = describe_transition(model, o->transition);
    if (o->clause)
        return arena_format(arena, "%s keeps the clause '%s'", step, o->clause->name);
    return arena_format(arena,
                        o->kind == OBLIGATION_READY
                            ? "%s linearises only when the abstract call can happen"
                            : "%s returns what the abstract call did",
                        step);
}

const char *describe_obligation(const struct model *model, const struct obligation *o) {
    struct arena *arena = model->arena;
    if (model->library)
        return describe_library_obligation(model, o);
    if (model->transfer)
        return "the client meets this condition of the transfer theorem";
    if (o->kind == OBLIGATION_INITIAL && o->thread)
        return arena_format(arena, "the first assertion of thread %" PRId64 " holds initially",
                            o->thread->id);
    if (o->kind == OBLIGATION_INITIAL)
        return "the invariants hold initially";
    if (!o->step)
        return o->kind == OBLIGATION_FINAL
                   ? "the last assertions imply the postcondition"
                   : "the postcondition holds, although there is no outline";
    const char *step =
        arena_format(arena, "%s, %s,", describe_point(model, o->step), print_step(model, o->step));
    if (!o->victim)
        return arena_format(arena, "%s establishes its next assertion and the invariants", step);
    return arena_format(arena, "%s preserves the assertion of %s", step,
                        describe_point(model, o->victim));
}

const char *describe_limits(const struct model *model, struct induction_limits limits) {
    const char *timelines =
        arena_format(model->arena, "%zu operations per timeline", limits.operations);
    if (!model_has_heap(model))
        return timelines;
    return arena_format(model->arena, "%s, %zu per field, and the size of each heap", timelines,
                        sym_field_operations(limits.operations));
}

const char *describe_cut(struct arena *arena, size_t bound, bool full) {
    if (!bound)
        return full ? "search cut by the size of a heap" : "complete search";
    return arena_format(arena, "search cut by the model's bound of %zu operations per timeline%s",
                        bound, full ? " and by the size of a heap" : "");
}

const char *describe_stop(struct arena *arena, enum stop stop, const char *work, const char *when) {
    static const char *const options[] = {
        [STOP_STATES] = "--max-states", [STOP_MEMORY] = "--max-memory", [STOP_TIME] = "--max-time"};
    if (stop == STOP_INTERRUPT)
        return arena_format(arena, "%s was interrupted %s", work, when);
    return arena_format(arena, "%s stopped at its limit %s; see %s", work, when, options[stop]);
}

const char *describe_doubt(struct arena *arena, enum stop stop, size_t states, size_t expanded,
                           size_t bound) {
    if (stop)
        return describe_stop(arena, stop, "the search",
                             arena_format(arena, "after %zu state%s, with %zu still to explore",
                                          states, plural(states), states - expanded));
    return arena_format(arena,
                        "the default bound of %zu operations on a timeline cut the search; "
                        "to accept a bound, add <bound operations=\"N\"/>",
                        bound);
}

const char *describe_search_doubt(const struct exploration *x) {
    return describe_doubt(x->model->arena, x->stopped, x->store.count, x->expanded, x->bound);
}
