#include "refinement/history.h"

#include "search/bits.h"

#include <stdlib.h>

/* A history that would be longer is left out, which can only leave more unexplained. */
enum { LONGEST = 255, MOST_BYTES = (2 * MAX_THREADS + 3 * LONGEST) * LONGEST_NUMBER_BYTES };

struct call {
    struct access access; /* without a method, the thread is in no call */
    int64_t argument;
    uint8_t token;
};

/* A releasing operation has its token for an author. */
struct history {
    uint64_t performed;
    size_t length;
    position fronts[MAX_THREADS + 1]; /* the threads', and then that of the client's messages */
    int64_t results[MAX_THREADS];
    struct op ops[LONGEST + 1];
};

struct historian {
    struct arena *arena;
    const struct object_spec *spec;
    size_t threads;
    enum placement placement;
    struct call calls[MAX_THREADS];
    struct store open, done; /* histories still to extend, and those of the new set */
    struct outlook outlook;
    move_list moves;
    LIST(struct packed) sorted;
    struct text set;
    struct history from, to;
    uint8_t buffer[MOST_BYTES];
};

struct historian *historian_new(struct arena *arena, const struct object_spec *spec, size_t threads,
                                enum placement placement) {
    struct historian *h = NEW(arena, struct historian);
    h->arena = h->set.arena = arena;
    h->spec = spec;
    h->threads = threads;
    h->placement = placement;
    return h;
}

void historian_free(struct historian *h) {
    store_free(&h->open);
    store_free(&h->done);
}

static struct packed pack_history(struct historian *h, const struct history *y) {
    struct bit_writer w = {.next = h->buffer};
    bits_put(&w, y->length, 8);
    for (size_t t = 0; t <= h->threads; t++)
        bits_put(&w, y->fronts[t], bits_for(y->length - 1));
    for (size_t t = 0; t < h->threads; t++) {
        bits_put(&w, y->performed >> t & 1, 1);
        if (y->performed >> t & 1)
            bits_put_number(&w, y->results[t]);
    }
    for (const struct op *op = y->ops; op < y->ops + y->length; op++) {
        bits_put(&w, (unsigned)op->kind << 2 | (unsigned)op->releasing << 1 | op->covered,
                 KIND_BITS + 2);
        bits_put_number(&w, op->value);
        bits_put_number(&w, op->author);
        bits_put_number(&w, op->source);
    }
    return (struct packed){h->buffer, (size_t)(bits_end(&w) - h->buffer)};
}

/* Returns where it ends. */
static const uint8_t *unpack_history(const struct historian *h, const uint8_t *bytes,
                                     struct history *y) {
    struct bit_reader r = {bytes, 0};
    y->length = bits_get(&r, 8);
    y->performed = 0;
    for (size_t t = 0; t <= h->threads; t++)
        y->fronts[t] = (position)bits_get(&r, bits_for(y->length - 1));
    for (size_t t = 0; t < h->threads; t++) {
        y->performed |= bits_get(&r, 1) << t;
        y->results[t] = y->performed >> t & 1 ? bits_get_number(&r) : 0;
    }
    for (struct op *op = y->ops; op < y->ops + y->length; op++) {
        uint64_t flags = bits_get(&r, KIND_BITS + 2);
        *op = (struct op){
            .kind = (uint8_t)(flags >> 2), .releasing = flags & 2, .covered = flags & 1};
        op->value = bits_get_number(&r);
        op->author = (uint8_t)bits_get_number(&r);
        op->source = (position)bits_get_number(&r);
    }
    return bytes + (r.at + 7) / 8;
}

static void add_to(struct historian *h, struct store *store, const struct history *y) {
    struct packed packed = pack_history(h, y);
    store_add_packed(store, packed, store_hash(packed), 0);
}

/* Leaves them in `h->moves`, latest first. Returns whether the call keeps the protocol. */
static bool find_moves(struct historian *h, const struct history *y, size_t t) {
    struct request request = {.arena = h->arena,
                              .access = &h->calls[t].access,
                              .timeline = {y->ops, y->length},
                              .author = t + 1,
                              .view = h->placement == PLACE_LAST ? (position)(y->length - 1)
                                                                 : y->fronts[t],
                              .value = h->calls[t].argument};
    h->moves.count = 0;
    h->spec->rules->moves(&request, &h->moves);
    return !request.fault;
}

static uint64_t token_bit(uint8_t token) {
    return token ? (uint64_t)1 << (token - 1) : 0;
}

static void keep(struct historian *h, const struct history *y) {
    add_to(h, &h->done, y);
    for (size_t i = 0; i < y->length; i++)
        h->outlook.tokens |= y->ops[i].releasing ? token_bit(y->ops[i].author) : 0;
    for (size_t t = 0; t < h->threads; t++) {
        if (!h->calls[t].access.method || y->performed >> t & 1)
            continue;
        h->outlook.tokens |= token_bit(h->calls[t].token);
        if (!y->performed && find_moves(h, y, t) &&
            (!h->moves.count || move_misses(h->calls[t].access.method, h->moves.items)))
            h->outlook.waiting |= (uint64_t)1 << t;
    }
}

static void forget_spent(const struct historian *h, struct history *y) {
    bool spent[LONGEST + 1];
    position images[LONGEST + 1];
    size_t kept = 0;
    h->spec->rules->mark_spent((struct timeline){y->ops, y->length}, h->placement, spent);
    for (size_t i = 0; i < y->length; i++) {
        y->ops[kept] = y->ops[i];
        kept += !spent[i];
        images[i] = (position)(kept ? kept - 1 : 0);
    }
    y->length = kept;
    for (size_t i = 0; i < kept; i++)
        y->ops[i].source = images[y->ops[i].source];
    for (size_t t = 0; t <= h->threads; t++)
        y->fronts[t] = images[y->fronts[t]];
}

/* A version is only for assertions, so no value but an item is kept. */
static void perform(struct historian *h, const struct history *y, size_t t,
                    const struct move *move) {
    struct history *next = &h->to;
    next->performed = y->performed | (uint64_t)1 << t;
    next->length = y->length + 1;
    for (size_t u = 0; u <= h->threads; u++)
        next->fronts[u] = (position)(y->fronts[u] + (y->fronts[u] >= move->at));
    memcpy(next->results, y->results, h->threads * sizeof(int64_t));
    for (size_t i = 0; i < y->length; i++) {
        struct op *op = &next->ops[i + (i >= move->at)];
        *op = y->ops[i];
        op->source = (position)(op->source + (op->source >= move->at));
    }
    struct op *source = &next->ops[move->source], *added = &next->ops[move->at];
    if (move->covers)
        *source = (struct op){.value = source->value, .kind = source->kind, .covered = true};
    const struct method *method = h->calls[t].access.method;
    *added = move->op;
    added->value = method->arity || method->yield == YIELDS_ITEM ? added->value : 0;
    added->author = added->releasing ? h->calls[t].token : added->author;
    next->fronts[t] = h->placement == PLACE_LAST ? 0 : move->at;
    next->results[t] = method->yield == YIELDS_ITEM ? move->result : 0;
    forget_spent(h, next);
    add_to(h, &h->open, next);
}

/* The moves come latest first. Of those that find the object empty, the earliest leaves the most
 * room, so it stands for them even where calls may go anywhere. */
static bool is_placed(const struct historian *h, const struct history *y,
                      const struct method *method, const struct move *move) {
    if (h->placement == PLACE_ANYWHERE && !move_misses(method, move))
        return true;
    if (method->yield != YIELDS_ITEM)
        return move->at == y->length;
    for (const struct move *other = move + 1; other < h->moves.items + h->moves.count; other++)
        if (other->result == move->result && other->source == move->source)
            return false;
    return true;
}

static void try_call(struct historian *h, const struct history *y, size_t t, uint64_t seen) {
    find_moves(h, y, t);
    for (const struct move *m = h->moves.items; m < h->moves.items + h->moves.count; m++) {
        const struct op *source = &y->ops[m->source];
        bool is_lost = m->acquires && source->releasing && token_bit(source->author) & ~seen;
        if (!is_lost && is_placed(h, y, h->calls[t].access.method, m))
            perform(h, y, t, m);
    }
}

static void explain_return(struct historian *h, const struct event *e) {
    struct call returning = h->calls[e->thread];
    uint64_t bit = (uint64_t)1 << e->thread;
    struct history *y = &h->from;
    for (state_id id = 0; id < h->open.count; id++) {
        unpack_history(h, store_get(&h->open, id).bytes, y);
        if (!(y->performed & bit)) {
            for (size_t t = 0; t < h->threads && y->length < LONGEST; t++)
                if (h->calls[t].access.method && !(y->performed >> t & 1))
                    try_call(h, y, t, t < e->count ? e->by_thread[t] : 0);
        } else if (!e->has_value || y->results[e->thread] == e->value) {
            y->performed ^= bit;
            h->calls[e->thread].access.method = NULL;
            keep(h, y);
            h->calls[e->thread] = returning;
        }
    }
    h->calls[e->thread].access.method = NULL;
}

static void reorder(struct historian *h, const struct history *y, const struct event *e) {
    struct history *next = &h->to;
    next->performed = 0;
    next->length = y->length;
    next->fronts[h->threads] = y->fronts[h->threads];
    memcpy(next->ops, y->ops, y->length * sizeof(struct op));
    for (size_t t = 0; t < h->threads; t++) {
        size_t old = e->by_thread[t];
        next->performed |= (y->performed >> old & 1) << t;
        next->fronts[t] = y->fronts[old];
        next->results[t] = y->results[old];
        for (size_t i = 0; i < y->length; i++)
            if (!y->ops[i].releasing && y->ops[i].author == old + 1)
                next->ops[i].author = (uint8_t)(t + 1);
    }
    keep(h, next);
}

static void advance(position *front, position to) {
    *front = to > *front ? to : *front;
}

static void apply(struct historian *h, struct history *y, const struct event *e) {
    if (e->kind == EVENT_RELEASE)
        advance(&y->fronts[h->threads], y->fronts[e->thread]);
    if (e->kind == EVENT_ACQUIRE)
        advance(&y->fronts[e->thread], y->fronts[h->threads]);
    if (e->kind == EVENT_END)
        y->fronts[e->thread] = 0;
    if (e->kind == EVENT_RETURN)
        add_to(h, &h->open, y);
    else if (e->kind == EVENT_REORDER)
        reorder(h, y, e);
    else if (e->kind != EVENT_CALL || find_moves(h, y, e->thread))
        keep(h, y);
}

/* A set is the calls in progress, and then its histories in the order of their bytes. */
static const uint8_t *get_calls(struct historian *h, const uint8_t *bytes) {
    struct bit_reader r = {bytes, 0};
    for (struct call *call = h->calls; call < h->calls + h->threads; call++) {
        int64_t method = bits_get_number(&r);
        call->access.method = method ? &h->spec->methods[method - 1] : NULL;
        if (!method)
            continue;
        call->access.order = (enum order)bits_get_number(&r);
        call->token = (uint8_t)bits_get_number(&r);
        call->argument = bits_get_number(&r);
    }
    return bytes + (r.at + 7) / 8;
}

static void put_calls(struct historian *h) {
    struct bit_writer w = {.next = h->buffer};
    for (size_t t = 0; t < h->threads; t++) {
        const struct call *call = &h->calls[t];
        const struct method *method = call->access.method;
        bits_put_number(&w, method ? method - h->spec->methods + 1 : 0);
        if (!method)
            continue;
        h->outlook.calling |= (uint64_t)1 << t;
        h->outlook.acquiring |= (uint64_t)(method->order & ORDER_ACQUIRE) << t;
        bits_put_number(&w, call->access.order);
        bits_put_number(&w, call->token);
        bits_put_number(&w, call->argument);
    }
    text_add_bytes(&h->set, (const char *)h->buffer, (size_t)(bits_end(&w) - h->buffer));
}

static struct packed finish(struct historian *h, struct outlook *outlook) {
    h->set.length = h->sorted.count = 0;
    put_calls(h);
    for (state_id id = 0; id < h->done.count; id++)
        PUSH(h->arena, h->sorted, store_get(&h->done, id));
    SORT(h->sorted, compare_packed);
    for (size_t i = 0; i < h->sorted.count; i++)
        text_add_bytes(&h->set, (const char *)h->sorted.items[i].bytes, h->sorted.items[i].length);
    text_reserve(&h->set, BITS_PADDING);
    *outlook = h->outlook;
    outlook->count = h->done.count;
    h->outlook = (struct outlook){0};
    store_clear(&h->open);
    store_clear(&h->done);
    return (struct packed){(const uint8_t *)h->set.bytes, h->set.length};
}

struct packed histories_start(struct historian *h, struct outlook *outlook) {
    memset(h->calls, 0, sizeof h->calls);
    h->from = (struct history){.length = 1};
    keep(h, &h->from);
    return finish(h, outlook);
}

struct packed histories_after(struct historian *h, struct packed set, const struct event *event,
                              struct outlook *outlook) {
    const uint8_t *next = get_calls(h, set.bytes);
    if (event->kind == EVENT_CALL)
        h->calls[event->thread] = (struct call){
            {.method = &h->spec->methods[event->method], .order = (enum order)event->order},
            event->value,
            event->token};
    if (event->kind == EVENT_REORDER) {
        struct call old[MAX_THREADS];
        memcpy(old, h->calls, h->threads * sizeof(struct call));
        for (size_t t = 0; t < h->threads; t++)
            h->calls[t] = old[event->by_thread[t]];
    }
    while (next < set.bytes + set.length) {
        next = unpack_history(h, next, &h->from);
        apply(h, &h->from, event);
    }
    if (event->kind == EVENT_RETURN)
        explain_return(h, event);
    return finish(h, outlook);
}
