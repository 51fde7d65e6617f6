/* The abstract object's side of the reduced search, without its client.
 *
 * A history is a timeline of the object, the viewfronts on it, and which of the calls in progress
 * it has performed. The histories that explain an execution's calls and returns form a set, which
 * is kept as a string. A call is performed no sooner than some return needs it.
 *
 * Instead of a view of the client's variables, a releasing call carries a token. Whoever acquires
 * from it must have seen that token in the concrete memory. */
#ifndef RARIFY_REFINEMENT_HISTORY_H
#define RARIFY_REFINEMENT_HISTORY_H

#include "search/store.h"
#include "semantics/object.h"

enum { MAX_TOKENS = 64 };

enum event_kind {
    EVENT_CALL,
    EVENT_RETURN,
    EVENT_RELEASE, /* by the client, whose messages all share one viewfront: the furthest */
    EVENT_ACQUIRE,
    EVENT_END,     /* of a thread */
    EVENT_REORDER, /* of the threads */
    EVENT_PROPOSE, /* a call of a defined object: the set stays, unless the protocol forbids it */
};

/* Its bytes are its identity, up to the last of `by_thread` that is in use. */
struct event {
    int64_t value; /* the packed arguments, or the result */
    uint8_t kind, thread;
    uint8_t method, order, token; /* of a call; the token counts from 1, and 0 is none */
    uint8_t has_value;            /* the client looks at the result */
    uint16_t count;
    /* A return: the tokens that each thread has seen. A call: the first may be those that its
     * thread has seen. A reordering: which thread takes its place. */
    uint64_t by_thread[MAX_THREADS];
};

/* What the search needs to know of a set. */
struct outlook {
    size_t count;       /* of its histories */
    uint64_t tokens;    /* that may still be acquired */
    uint64_t calling;   /* the threads that are in a call */
    uint64_t acquiring; /* those of them whose call acquires */
    uint64_t waiting;   /* those that the object keeps waiting, as long as nobody else is served */
};

static inline int compare_packed(const void *a, const void *b) {
    const struct packed *x = a, *y = b;
    return x->length != y->length ? (x->length < y->length ? -1 : 1)
                                  : memcmp(x->bytes, y->bytes, x->length);
}

/* Scratch space for one thread of the search. */
struct historian *historian_new(struct arena *arena, const struct object_spec *spec, size_t threads,
                                enum placement placement);
void historian_free(struct historian *h);

/* The results last until the next of these. */
struct packed histories_start(struct historian *h, struct outlook *outlook);
struct packed histories_after(struct historian *h, struct packed set, const struct event *event,
                              struct outlook *outlook);

#endif
