#include "transform/transfer.h"

#include "base/hash.h"
#include "model/describe.h"
#include "model/print.h"
#include "transform/link.h"

#include <inttypes.h>
#include <string.h>

/* A name becomes part of file names. */
enum { MAX_CHAIN_NAME_BYTES = 150 };

static void check_callers(struct escape *escape, const struct model *client,
                          const struct variable *object, const struct model *library) {
    for (size_t t = 0; t < client->threads.count; t++) {
        const struct thread *thread = client->threads.items[t];
        const bool *alive = points_reachable(escape->arena, thread, &thread->entry);
        for (size_t i = 0; i < thread->points.count; i++) {
            const struct access *access = &thread->points.items[i]->access;
            if (alive[i] && access->place.variable == object &&
                !limits_have_caller(&library->library->limits,
                                    (size_t)(access->method - object->spec->methods), thread->id))
                fail_at(escape, client->source, thread->points.items[i]->span,
                        "thread %" PRId64 " may not call '%s': %s has limits (%s)", thread->id,
                        access->method->name, library->name, describe_call_limits(library));
        }
    }
}

static bool has_other_order(const struct access *call) {
    return !call->method->always_ordered && call->order != call->method->order;
}

static void check_orders(struct escape *escape, const struct model *user,
                         const struct variable *object) {
    for (size_t i = 0; i < user->points.count; i++) {
        const struct point *point = user->points.items[i];
        const struct access *call = &point->access;
        if (call->place.variable == object && has_other_order(call) &&
            call->order & ~call->method->order)
            fail_at(escape, user->source, point->span,
                    "a theorem carries over only if '%s' is called with the order '%s', or a "
                    "weaker one",
                    call->method->name, order_name(call->method->order));
    }
}

/* A simulation shows that a library obeys a protocol, but not that it keeps limits. */
static void check_inner_limits(struct escape *escape, const struct model *client,
                               const struct link *link) {
    const struct model *library = link->library;
    const struct call_limits *limits = &library->library->limits;
    if (limits->items || limits->insertions || limits->arguments || limits_name_callers(limits))
        fail_at(escape, library->source, limits->span,
                "a theorem carries over to a library inside another only if its limits are on "
                "threads alone, but %s has these: %s",
                library->name, describe_call_limits(library));
    for (size_t i = 0; i < client->threads.count; i++)
        if (!limits_have_thread(limits, client->threads.items[i]->id))
            fail_at(escape, client->source, client->threads.items[i]->span,
                    "thread %" PRId64 " may not run inside %s, since %s has limits (%s)",
                    client->threads.items[i]->id, link->user->library->name, library->name,
                    describe_call_limits(library));
}

static void check_link(struct escape *escape, const struct transfer *transfer,
                       const struct link *link) {
    const struct model *library = link->library;
    if (link->user) {
        check_inner_limits(escape, transfer->client, link);
    } else {
        library_check_fit(escape, transfer->client, link->object, library, true);
        check_callers(escape, transfer->client, link->object, library);
    }
    check_orders(escape, link->user ? link->user->library : transfer->client, link->object);
    if (transfer->is_chain && !model_has_outline(library))
        fail_at(escape, library->source, library->span,
                "this library needs a simulation: without one, a theorem carries over only to it "
                "alone, from a client that neither allocates nor relaxes a call");
}

bool transfer_needs_chain(const struct model *client, const struct variable *object) {
    for (size_t i = 0; i < client->points.count; i++) {
        const struct point *point = client->points.items[i];
        if (point->allocates ||
            (point->access.place.variable == object && has_other_order(&point->access)))
            return true;
    }
    return false;
}

static const char *transfer_name(struct arena *arena, const struct transfer *transfer) {
    string_list names = {0};
    for (size_t i = 0; i < transfer->links.count; i++)
        PUSH(arena, names, transfer->links.items[i]->library->name);
    const char *all = join(arena, &names, "_and_");
    if (names.count > 1 && strlen(transfer->client->name) + strlen(all) > MAX_CHAIN_NAME_BYTES)
        all = arena_format(arena, "%s_and_%.8s", names.items[0],
                           hash_hex(arena, hash_string(all, 0)));
    return arena_format(arena, "%s_on_%s", transfer->client->name, all);
}

struct model *transfer_new(struct escape *escape, const struct model *client, link_list links) {
    struct transfer *transfer = NEW(escape->arena, struct transfer);
    *transfer = (struct transfer){
        client, links, links.count > 1 || transfer_needs_chain(client, links.items[0]->object)};
    for (size_t i = 0; i < links.count; i++)
        check_link(escape, transfer, links.items[i]);
    struct model *model = NEW(escape->arena, struct model);
    *model = *client;
    model->name = transfer_name(escape->arena, transfer);
    model->transfer = transfer;
    return model;
}
