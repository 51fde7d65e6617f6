#include "transform/limits.h"

#include "model/describe.h"
#include "model/limits.h"
#include "transform/link.h"

struct monitor {
    struct arena *arena;
    struct model *client;
    const struct model *library;
    const struct call_limits *limits;
    struct reg *items, *insertions; /* NULL unless they are limited */
};

static struct reg *add_counter(const struct monitor *m, const struct variable *object,
                               const char *name) {
    struct reg *reg = NEW(m->arena, struct reg);
    *reg = (struct reg){.name = arena_format(m->arena, "%s(%s)", name, object->name),
                        .doc = "",
                        .first = m->client->slots++,
                        .size = 1,
                        .initial = NEW(m->arena, int64_t),
                        .is_auxiliary = true,
                        .counts_calls = true};
    PUSH(m->arena, m->client->regs, reg);
    return reg;
}

static const struct expr *number(const struct monitor *m, int64_t value, const struct point *call) {
    return expr_constant(m->arena, TYPE_INT, value, call->span);
}

/* `one` has just the limit that this is about. */
static void demand(const struct monitor *m, struct point *call, struct call_limits one,
                   const struct expr *condition) {
    const char *name = arena_format(m->arena, "limit of %s: %s", m->library->name,
                                    describe_some_limits(m->library, &one));
    PUSH(m->arena, call->assertions, ((struct claim){name, "", condition, condition->span}));
}

static void count(const struct monitor *m, struct point *step, struct reg *counter,
                  enum expr_kind kind, const struct expr *condition) {
    struct expr *value =
        expr_test(m->arena, kind, expr_register(m->arena, counter, step->span), number(m, 1, step));
    value->type = TYPE_INT;
    PUSH(m->arena, step->assignments,
         ((struct assignment){.reg = counter, .value = value, .condition = condition}));
}

static void watch_caller(const struct monitor *m, struct point *call, size_t method) {
    const struct expr *id = number(m, call->thread->id, call);
    struct call_limits one = {0};
    if (!limits_have_thread(m->limits, id->value)) {
        one.threads = m->limits->threads;
        struct expr *range = expr_test(m->arena, EXPR_RANGE, number(m, 1, call),
                                       number(m, (int64_t)one.threads, call));
        range->type = TYPE_SET;
        demand(m, call, one, expr_test(m->arena, EXPR_IN, id, range));
    } else if (!limits_have_caller(m->limits, method, id->value)) {
        one.callers[method] = m->limits->callers[method];
        demand(m, call, one,
               expr_test(m->arena, EXPR_EQUAL, id, number(m, one.callers[method], call)));
    }
}

static void watch_room(const struct monitor *m, struct point *call, struct reg *counter,
                       struct call_limits one) {
    if (!counter)
        return;
    demand(m, call, one,
           limit_on_count(m->arena, one.items + one.insertions,
                          expr_register(m->arena, counter, call->span)));
    count(m, call, counter, EXPR_ADD, NULL);
}

static void watch_insertion(const struct monitor *m, struct point *call,
                            const struct expr *argument) {
    if (m->limits->arguments)
        demand(m, call, (struct call_limits){.arguments = m->limits->arguments},
               limit_on_argument(m->arena, m->limits, argument));
    watch_room(m, call, m->insertions, (struct call_limits){.insertions = m->limits->insertions});
    watch_room(m, call, m->items, (struct call_limits){.items = m->limits->items});
}

/* The last point inside a call is its return. */
static void watch_removal(const struct monitor *m, const struct point *call) {
    struct point *const *exit = call->thread->points.items + call->thread->points.count - 1;
    while ((*exit)->caller != call)
        exit--;
    const struct reg *result = m->library->library->threads[call->thread->index].result;
    count(m, *exit, m->items, EXPR_SUBTRACT,
          expr_test(m->arena, EXPR_UNEQUAL, expr_register(m->arena, result, (*exit)->span),
                    number(m, VALUE_EMPTY, *exit)));
}

void library_link_within_limits(struct escape *escape, struct model *client,
                                const struct variable *object, struct model *library) {
    struct monitor m = {client->arena, client, library, &library->library->limits, NULL, NULL};
    size_t points = client->points.count;
    struct access *written = NEW_ARRAY(m.arena, points, struct access);
    for (size_t i = 0; i < points; i++)
        written[i] = client->points.items[i]->access;
    library_link(escape, client, object, library);
    m.items = m.limits->items ? add_counter(&m, object, "items") : NULL;
    m.insertions = m.limits->insertions ? add_counter(&m, object, "insertions") : NULL;
    for (size_t i = 0; i < points; i++) {
        struct point *call = client->points.items[i];
        if (written[i].place.variable != object)
            continue;
        watch_caller(&m, call, (size_t)(written[i].method - object->spec->methods));
        if (written[i].method->arity)
            watch_insertion(&m, call, written[i].value);
        else if (m.items)
            watch_removal(&m, call);
    }
}
