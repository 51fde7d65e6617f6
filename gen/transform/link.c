/* Expressions point at their variables and registers, so linking only has to move those into the
 * client's state. Each call keeps its control point, which now enters a copy of the method. */
#include "transform/link.h"

#include "model/definition.h"
#include "model/print.h"

#include <string.h>

/* The first part of an expression that a library does not preserve, or NULL. */
static const struct expr *lost_part(const struct expr *expr, const struct variable *object,
                                    bool registers_only) {
    if (!expr)
        return NULL;
    if (expr->kind == EXPR_REGISTER &&
        (expr->reg->is_auxiliary || (registers_only && !expr->reg->thread)))
        return expr;
    if (expr->type == TYPE_INSTANT || (registers_only && (expr->subjects || expr->kind == EXPR_PC)))
        return expr;
    const struct expr *found = NULL;
    for (size_t i = 0; !found && i < expr_notation(expr->kind)->subjects && expr->subjects; i++) {
        const struct subject *subject = &expr->subjects[i];
        found =
            subject->place.variable == object ? expr : lost_part(subject->operand, object, false);
        found = found ? found : lost_part(subject->place.index, object, false);
    }
    for (size_t i = 0; !found && i < expr->operands.count; i++)
        found = lost_part(operand(expr, i), object, registers_only);
    return found;
}

static const char *origin_of(struct arena *arena, const struct object_spec *spec) {
    return spec->definition
               ? arena_format(arena, "the %s of %s", spec->name, spec->definition->source->path)
               : arena_format(arena, "the built-in %s", spec->name);
}

/* A name does not tell a definition from another, or from a built-in object. */
void library_check_spec(struct escape *escape, const struct model *library,
                        const struct object_spec *spec, const char *name) {
    const struct object_spec *own = library->library->spec;
    if (own == spec)
        return;
    if (own->definition || spec->definition)
        fail_at(escape, library->source, library->span, "this implements %s, but '%s' is %s",
                origin_of(escape->arena, own), name, origin_of(escape->arena, spec));
    fail_at(escape, library->source, library->span, "this implements a %s, but '%s' is a %s",
            own->name, name, spec->name);
}

void library_check_fit(struct escape *escape, const struct model *client,
                       const struct variable *object, const struct model *library,
                       bool registers_only) {
    library_check_spec(escape, library, object->spec, object->name);
    for (size_t i = 0; i < client->post.count; i++) {
        const struct expr *lost = lost_part(client->post.items[i].expr, object, registers_only);
        if (lost)
            fail_at(
                escape, client->source, lost->span,
                registers_only
                    ? "only a postcondition about the program's registers carries over to a library"
                : lost->type == TYPE_INSTANT
                    ? "a library has SC events of its own, so instants have no meaning on one"
                    : "this is about the abstract object, so it has no meaning on a library");
    }
}

static void adopt_state(struct model *client, const struct variable *object,
                        const struct model *library) {
    struct arena *arena = client->arena;
    for (size_t i = 0; i < library->variables.count; i++) {
        struct variable *variable = library->variables.items[i];
        if (variable->is_abstract || variable == library->library->client)
            continue;
        variable->name = arena_format(arena, "%s.%s", object->name, variable->name);
        variable->first = client->locations.count;
        PUSH(arena, client->variables, variable);
        for (size_t j = 0; j < variable->size; j++)
            PUSH(arena, client->locations, variable);
    }
    for (size_t i = 0; i < library->regs.count; i++) {
        struct reg *reg = library->regs.items[i];
        const struct library_thread *owner =
            reg->thread ? &library->library->threads[reg->thread->index] : NULL;
        if (owner && (reg_is_given(owner, reg) || reg == owner->promised))
            continue;
        reg->name = arena_format(arena, "%s.%s", object->name, reg->name);
        reg->is_auxiliary = true;
        reg->first = client->slots;
        client->slots += reg->size;
        PUSH(arena, client->regs, reg);
        if (owner) {
            struct thread *thread = client->threads.items[reg->thread->index];
            reg->thread = thread;
            PUSH(arena, thread->regs, reg);
        }
    }
}

/* Only the decisions of an outermost library are kept, since only its branches are surveyed. */
static jump_list shifted(struct arena *arena, const struct point *call, const jump_list *jumps,
                         size_t by) {
    jump_list list = {0};
    PUSH_ALL(arena, list, *jumps);
    for (size_t i = 0; i < list.count; i++) {
        list.items[i].target += by;
        list.items[i].decision = call->call ? NULL : list.items[i].decision;
    }
    return list;
}

static void inline_call(struct model *client, struct point *call, const struct model *library) {
    struct arena *arena = client->arena;
    struct thread *thread = client->threads.items[call->thread->index];
    const struct implementation *method =
        library_method(library->library, thread->index, call->access.method);
    struct point *const *points = library->threads.items[thread->index]->points.items;
    size_t from = 0, to = thread->points.count;
    while (points[from]->method != method->method)
        from++;
    struct point *copy = NULL;
    for (size_t i = from; !copy || i <= method->exit->index; i++) {
        copy = NEW(arena, struct point);
        *copy = *points[i];
        copy->thread = thread;
        copy->index = thread->points.count;
        copy->serial = client->points.count;
        copy->name =
            arena_format(arena, "%s, in %s at %s", call->name, method->method->name, copy->name);
        copy->caller = call;
        copy->call = call->call ? call->call : call;
        copy->origin = call->call ? call->origin : i;
        copy->jumps = shifted(arena, call, &points[i]->jumps, to - from);
        memset(&copy->assignments, 0, sizeof copy->assignments);
        PUSH_ALL(arena, copy->assignments, points[i]->assignments);
        PUSH(arena, thread->points, copy);
        PUSH(arena, client->points, copy);
    }
    copy->jumps = call->jumps;
    if (call->access.into && method->method->yield == YIELDS_ITEM) {
        const struct expr *result =
            expr_register(arena, library->library->threads[thread->index].result, copy->span);
        if (method->method->is_boolean)
            result = expr_test(arena, EXPR_UNEQUAL, result,
                               expr_constant(arena, TYPE_INT, 0, copy->span));
        PUSH(arena, copy->assignments,
             ((struct assignment){.reg = call->access.into, .value = result}));
    }
    for (size_t i = 0; i < call->assignments.count; i++)
        PUSH(arena, copy->assignments, call->assignments.items[i]);

    call->description = arena_format(arena, "call %s", print_step(client, call));
    call->assignments.count = 0;
    for (size_t i = 0; i < method->arguments.count; i++)
        PUSH(arena, call->assignments,
             ((struct assignment){.reg = method->arguments.items[i],
                                  .value = call->access.arguments.items[i]}));
    call->access = (struct access){0};
    call->jumps = shifted(arena, call, &method->call->jumps, to - from);
}

void library_link(struct escape *escape, struct model *client, const struct variable *object,
                  struct model *library) {
    library_check_fit(escape, client, object, library, false);
    adopt_state(client, object, library);
    for (size_t i = 0, count = client->points.count; i < count; i++) {
        struct point *point = client->points.items[i];
        if (!client->is_linked)
            point->assertions.count = 0;
        if (point->access.place.variable == object)
            inline_call(client, point, library);
        if (client->points.count > UINT16_MAX)
            fail_at(escape, point->source, point->span,
                    "with the library, the model has too many control points");
    }
    client->invariants.count = 0;
    for (size_t i = 0; i < client->variables.count; i++)
        client->variables.items[i]->is_replaced |= client->variables.items[i] == object;
    client->is_linked = true;
    if (client->topics)
        model_find_topics(client);
    client->bound = client->bound ? client->bound : library->bound;
}
