#include "model/describe.h"

#include "model/print.h"
#include "model/transfer.h"
#include "model/users.h"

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
    if (o->kind == OBLIGATION_OBEYS)
        return arena_format(arena, "%s obeys the protocol of '%s'", step,
                            o->transition->point->access.place.variable->name);
    return arena_format(arena,
                        o->kind == OBLIGATION_READY
                            ? "%s linearises only when the abstract call can happen"
                            : "%s returns what the abstract call did",
                        step);
}

static const char *describe_kept_limits(const struct model *model) {
    const link_list *links = &model->transfer->links;
    string_list all = {0};
    for (size_t i = 0; i < links->count; i++)
        if (link_has_limits(links->items[i]))
            PUSH(model->arena, all, describe_call_limits(links->items[i]->library));
    return join(model->arena, &all, "; ");
}

const char *describe_obligation(const struct model *model, const struct obligation *o) {
    struct arena *arena = model->arena;
    if (model->library)
        return describe_library_obligation(model, o);
    if (model->definition)
        return o->method
                   ? arena_format(arena, "%s keeps the invariant '%s'", o->method->name,
                                  o->clause->name)
                   : arena_format(arena, "the invariant '%s' holds initially", o->clause->name);
    if (o->kind == OBLIGATION_LIMITS)
        return arena_format(arena, "the client keeps the library's limits (%s)",
                            describe_kept_limits(model));
    if (o->kind == OBLIGATION_LINKS)
        return "each library meets the conditions on a client of its own objects";
    if (model->transfer)
        return "the client meets this condition of the transfer theorem";
    if (o->kind == OBLIGATION_INITIAL && o->thread)
        return arena_format(arena, "the first assertion of thread %" PRId64 " holds initially",
                            o->thread->id);
    if (o->kind == OBLIGATION_INITIAL)
        return "the invariants hold initially";
    if (o->kind == OBLIGATION_FINAL)
        return "the last assertions imply the postcondition";
    if (!o->step)
        return model_has_plain_access(model)
                   ? "the postcondition holds and nothing races, although there is no outline"
                   : "the postcondition holds, although there is no outline";
    const char *step =
        arena_format(arena, "%s, %s,", describe_point(model, o->step), print_step(model, o->step));
    if (o->kind == OBLIGATION_RACE)
        return arena_format(arena, "%s does not race", step);
    if (o->kind == OBLIGATION_PROTOCOL)
        return arena_format(arena, "%s obeys the protocol", step);
    if (!o->victim)
        return arena_format(arena, "%s establishes its next assertion and the invariants", step);
    return arena_format(arena, "%s preserves the assertion of %s", step,
                        describe_point(model, o->victim));
}

const char *describe_calls(struct arena *arena, const struct shape *shape) {
    struct text text = {.arena = arena};
    for (size_t t = 0; t < shape->threads; t++)
        text_format(&text, "%s%zu", t ? "+" : "", shape->calls[t]);
    return text_string(&text);
}

const char *describe_shape(struct arena *arena, const struct shape *shape) {
    size_t threads = shape->threads, first = shape->calls[0], last = shape->calls[threads - 1];
    if (first != last && threads == 2)
        return arena_format(arena, "2 threads with %zu and %zu calls", first, last);
    if (first != last)
        return arena_format(arena, "%zu threads with %s calls", threads,
                            describe_calls(arena, shape));
    return arena_format(arena, "%zu thread%s with %zu call%s%s", threads, plural(threads), first,
                        plural(first), threads > 1 ? " each" : "");
}

static void add_most(struct arena *arena, string_list *parts, size_t most, const char *what) {
    if (most)
        PUSH(arena, *parts, arena_format(arena, "at most %zu %s%s", most, what, plural(most)));
}

const char *describe_some_limits(const struct model *library_model,
                                 const struct call_limits *limits) {
    struct arena *arena = library_model->arena;
    const struct method *methods = library_model->library->spec->methods;
    string_list parts = {0};
    add_most(arena, &parts, limits->threads, "thread");
    for (size_t i = 0; methods[i].name; i++)
        if (limits->callers[i])
            PUSH(arena, parts,
                 arena_format(arena, "%s only by thread %" PRId64, methods[i].name,
                              limits->callers[i]));
    add_most(arena, &parts, limits->items, "item");
    add_most(arena, &parts, limits->insertions, "insertion");
    if (limits->arguments)
        PUSH(
            arena, parts,
            arena_format(arena, "arguments with %s", print_expr(library_model, limits->arguments)));
    return join(arena, &parts, ", ");
}

const char *describe_call_limits(const struct model *library_model) {
    return describe_some_limits(library_model, &library_model->library->limits);
}
