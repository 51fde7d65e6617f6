#include "refinement/chronicle.h"

#include "refinement/arguments.h"
#include "refinement/scroll.h"
#include "refinement/waits.h"
#include "search/bits.h"

#include <stdlib.h>

struct pending {
    enum order order;
    uint64_t token, implied;
};

struct chronicler {
    struct arena *arena, scratch; /* the second is for one event */
    struct workshop workshop;
    struct invocation calls[MAX_THREADS]; /* without a method, the thread is in no call */
    struct pending pending[MAX_THREADS];
    struct store met, done; /* the histories of `open`, and those of the new set */
    past_list open;
    struct outlook outlook;
    struct text one, set;
};

struct chronicler *chronicler_new(struct arena *arena, const struct canon *canon) {
    struct chronicler *c = NEW(arena, struct chronicler);
    c->arena = c->one.arena = c->set.arena = arena;
    c->workshop = (struct workshop){.arena = &c->scratch, .canon = canon};
    return c;
}

void chronicler_free(struct chronicler *c) {
    store_free(&c->met);
    store_free(&c->done);
    arena_free(&c->scratch);
}

static size_t threads_of(const struct chronicler *c) {
    return c->workshop.canon->threads;
}

static bool is_due(const struct chronicler *c, const struct past *past, size_t t) {
    return c->calls[t].method && !(past->performed >> t & 1);
}

/* Returns whether it is new. */
static bool add_to(struct chronicler *c, struct store *store, struct past *past) {
    size_t count = store->count;
    past_settle(&c->workshop, past);
    c->one.length = 0;
    scroll_put_past(&c->one, c->workshop.canon, past);
    text_reserve(&c->one, BITS_PADDING);
    struct packed packed = {(const uint8_t *)c->one.bytes, c->one.length};
    return store_add_packed(store, packed, store_hash(packed), 0) == count;
}

static void keep(struct chronicler *c, struct past *past) {
    if (!add_to(c, &c->done, past) || past->is_shadow)
        return;
    c->outlook.count++;
    c->outlook.tokens |= past_tokens(past);
    for (size_t t = 0; t < threads_of(c); t++)
        c->outlook.tokens |= is_due(c, past, t) ? c->pending[t].token : 0;
    if (!past->performed)
        c->outlook.waiting |=
            calls_that_may_wait(&c->scratch, past_last_state(past), c->calls, threads_of(c));
}

/* Opens what follows if one more call takes effect. Without a return, tokens play no part. */
static void perform_each(struct chronicler *c, const struct past *past, const struct event *e) {
    past_list next = {0};
    for (size_t t = 0; t < threads_of(c); t++) {
        struct pending p = e ? c->pending[t] : (struct pending){0};
        uint64_t seen = e && t < e->count ? e->by_thread[t] : 0;
        if (is_due(c, past, t))
            past_extend(&c->workshop, past,
                        &(struct bid){&c->calls[t], t, p.order, p.token, p.implied, seen}, &next);
    }
    for (size_t i = 0; i < next.count; i++)
        if (add_to(c, &c->met, next.items[i]))
            PUSH(&c->scratch, c->open, next.items[i]);
}

static void explain_return(struct chronicler *c, const struct event *e) {
    uint64_t bit = (uint64_t)1 << e->thread;
    for (size_t i = 0; i < c->open.count; i++)
        if (!(c->open.items[i]->performed & bit))
            perform_each(c, c->open.items[i], e);
    c->calls[e->thread].method = NULL;
    for (size_t i = 0; i < c->open.count; i++) {
        struct past *past = c->open.items[i];
        if (past->performed & bit && (!e->has_value || past->results[e->thread] == e->value)) {
            past->performed ^= bit;
            keep(c, past);
        }
    }
}

/* A fault is for the call itself to meet. */
static bool keeps_protocol(struct chronicler *c) {
    for (size_t i = 0; i < c->open.count; i++) {
        struct past *past = c->open.items[i];
        if (past->is_shadow != c->workshop.canon->has_shadows)
            continue;
        for (size_t t = 0; t < threads_of(c); t++)
            if (is_due(c, past, t) && defined_broken_requirement(&c->scratch, past_last_state(past),
                                                                 &c->calls[t], &c->workshop.fault))
                return false;
        perform_each(c, past, NULL);
    }
    return true;
}

static void advance(uint8_t *front, uint8_t to) {
    *front = to > *front ? to : *front;
}

static void apply(struct chronicler *c, struct past *past, const struct event *e) {
    if (e->kind == EVENT_RELEASE)
        advance(&past->fronts[threads_of(c)], past->fronts[e->thread]);
    if (e->kind == EVENT_ACQUIRE)
        advance(&past->fronts[e->thread], past->fronts[threads_of(c)]);
    keep(c, e->kind == EVENT_REORDER ? past_reordered(&c->workshop, past, e->by_thread) : past);
}

static void set_call(struct chronicler *c, size_t t, size_t method, int64_t arguments) {
    const struct canon *canon = c->workshop.canon;
    c->calls[t] = arguments_unpacked(&canon->traits->definition->spec.methods[method], arguments);
    c->calls[t].caller = canon->ids[t];
}

/* A set is the threads that have ended, the calls in progress, and its histories in order. */
static void get_set(struct chronicler *c, struct packed set) {
    const uint8_t *next = set.bytes;
    c->workshop.ended = (uint64_t)scroll_get_number(&next);
    for (size_t t = 0; t < threads_of(c); t++) {
        size_t method = (size_t)scroll_get_number(&next);
        c->calls[t].method = NULL;
        if (!method)
            continue;
        set_call(c, t, method - 1, scroll_get_number(&next));
        c->pending[t].order = (enum order)scroll_get_number(&next);
        c->pending[t].token = (uint64_t)scroll_get_number(&next);
        c->pending[t].implied = (uint64_t)scroll_get_number(&next);
    }
    while (next < set.bytes + set.length)
        PUSH(&c->scratch, c->open, scroll_get_past(&c->workshop, &next));
}

static void put_calls(struct chronicler *c) {
    scroll_put_number(&c->set, (int64_t)c->workshop.ended);
    for (size_t t = 0; t < threads_of(c); t++) {
        const struct method *method = c->calls[t].method;
        const struct pending *p = &c->pending[t];
        scroll_put_number(&c->set, method ? (int64_t)method->defined->index + 1 : 0);
        if (!method)
            continue;
        c->outlook.calling |= (uint64_t)1 << t;
        c->outlook.acquiring |= (uint64_t)(p->order & ORDER_ACQUIRE) << t;
        scroll_put_number(&c->set, arguments_packed(method, c->calls[t].arguments));
        scroll_put_number(&c->set, p->order);
        scroll_put_number(&c->set, (int64_t)p->token);
        scroll_put_number(&c->set, (int64_t)(p->implied & c->outlook.tokens));
    }
}

static void put_set(struct chronicler *c) {
    LIST(struct packed) sorted = {0};
    put_calls(c);
    for (state_id id = 0; id < c->done.count; id++)
        PUSH(&c->scratch, sorted, store_get(&c->done, id));
    SORT(sorted, compare_packed);
    for (size_t i = 0; i < sorted.count; i++)
        text_add_bytes(&c->set, (const char *)sorted.items[i].bytes, sorted.items[i].length);
}

/* Every set without an explanation is the empty string. */
static struct packed finish(struct chronicler *c, struct outlook *outlook) {
    c->set.length = 0;
    if (c->outlook.count && !c->workshop.fault.message)
        put_set(c);
    text_reserve(&c->set, BITS_PADDING);
    *outlook = c->set.length ? c->outlook : (struct outlook){0};
    c->outlook = (struct outlook){0};
    c->workshop.fault = (struct fault){0};
    c->open = (past_list){0};
    store_clear(&c->met);
    store_clear(&c->done);
    arena_free(&c->scratch);
    return (struct packed){(const uint8_t *)c->set.bytes, c->set.length};
}

struct packed chronicle_start(struct chronicler *c, struct outlook *outlook) {
    memset(c->calls, 0, sizeof c->calls);
    c->workshop.ended = 0;
    keep(c, past_start(&c->workshop, false));
    if (c->workshop.canon->has_shadows)
        keep(c, past_start(&c->workshop, true));
    return finish(c, outlook);
}

static void reorder_calls(struct chronicler *c, const uint64_t *order) {
    struct invocation calls[MAX_THREADS];
    struct pending pending[MAX_THREADS];
    uint64_t ended = c->workshop.ended;
    memcpy(calls, c->calls, threads_of(c) * sizeof *calls);
    memcpy(pending, c->pending, threads_of(c) * sizeof *pending);
    c->workshop.ended = 0;
    for (size_t t = 0; t < threads_of(c); t++) {
        c->calls[t] = calls[order[t]];
        c->calls[t].caller = c->workshop.canon->ids[t];
        c->pending[t] = pending[order[t]];
        c->workshop.ended |= (ended >> order[t] & 1) << t;
    }
}

struct packed chronicle_after(struct chronicler *c, struct packed set, const struct event *e,
                              struct outlook *outlook) {
    if (!set.length)
        return finish(c, outlook);
    get_set(c, set);
    if (e->kind == EVENT_CALL || e->kind == EVENT_PROPOSE) {
        set_call(c, e->thread, e->method, e->value);
        c->pending[e->thread] =
            (struct pending){(enum order)e->order, e->token ? (uint64_t)1 << (e->token - 1) : 0,
                             e->count ? e->by_thread[0] : 0};
    }
    if (e->kind == EVENT_PROPOSE) {
        bool is_allowed = keeps_protocol(c) || c->workshop.fault.message;
        struct packed none = finish(c, outlook);
        return is_allowed ? set : none;
    }
    if (e->kind == EVENT_END)
        c->workshop.ended |= (uint64_t)1 << e->thread;
    if (e->kind == EVENT_REORDER)
        reorder_calls(c, e->by_thread);
    if (e->kind == EVENT_RETURN)
        explain_return(c, e);
    for (size_t i = 0; e->kind != EVENT_RETURN && i < c->open.count; i++)
        apply(c, c->open.items[i], e);
    return finish(c, outlook);
}
