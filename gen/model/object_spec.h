/* What a reader must know of an abstract object: its methods, and the operations that assertions
 * may name. Its behaviour is in semantics/object.h. */
#ifndef RARIFY_MODEL_OBJECT_SPEC_H
#define RARIFY_MODEL_OBJECT_SPEC_H

#include <stdbool.h>
#include <stddef.h>

/* Bits. ORDER_SC comes with as much of the first two as the access can have, and ORDER_PLAIN alone.
 */
enum order {
    ORDER_RELAXED,
    ORDER_ACQUIRE,
    ORDER_RELEASE,
    ORDER_ACQ_REL,
    ORDER_SC,
    ORDER_PLAIN = 8
};

/* Kinds of operation on a timeline. Each object numbers its own from 1, as its theory does. */
enum { KIND_INITIAL, KIND_WRITE };
enum { KIND_BITS = 3 }; /* those of a variable or a built-in object fit; see spec_kind_bits */

enum yield {
    YIELDS_NOTHING,
    YIELDS_VERSION, /* an auxiliary number, which only assertions may read */
    YIELDS_ITEM,    /* a number or `empty`; or any result of a defined method */
};

enum { MAX_METHODS = 31, MAX_ARITY = 16 }; /* of one object, and of one method */

struct method {
    const char *name;
    size_t arity; /* at most 1 if it is built in */
    enum yield yield;
    enum order order;    /* its full order; a call may have fewer of these bits */
    bool always_ordered; /* a call cannot be relaxed */
    bool may_wait;       /* it cannot always proceed; when it can, it has no choice to make */
    bool guarded;        /* calling it when it cannot proceed breaks the protocol */
    bool lets_go;        /* if it can proceed, no other thread's call on the object can */

    /* The rest is about a defined method. That may wait if it has an `until` or a `requires`, and
     * is guarded if it has a `requires`; only a false `requires` breaks the protocol. */
    const struct defined_method *defined; /* NULL if it is built in */
    bool is_boolean, is_never_empty;      /* its result */
};

/* The `op` of `object.op(value)` in an assertion. */
struct operation {
    const char *name;
    int kind;
    bool has_argument;
    bool pooled; /* stands for the uncovered operations of its kind, whatever a thread's view;
                    with the argument `empty`, for the initial operation */
};

enum { MAX_CLIENT_THREADS = 16 };

/* Of a library's most general clients: how many calls each thread makes at most. */
struct shape {
    size_t threads, calls[MAX_CLIENT_THREADS];
    bool is_required; /* a check that cannot finish these clients is inconclusive */
};

static inline size_t shape_calls(const struct shape *shape) {
    size_t calls = 0;
    for (size_t t = 0; t < shape->threads; t++)
        calls += shape->calls[t];
    return calls;
}

/* Both have the thread with the most calls first. */
static inline bool shape_includes(const struct shape *larger, const struct shape *smaller) {
    for (size_t t = 0; t < smaller->threads; t++)
        if (t >= larger->threads || larger->calls[t] < smaller->calls[t])
            return false;
    return true;
}

struct object_spec {
    const char *name;
    const struct method *methods;       /* up to one with no name */
    const struct operation *operations; /* likewise */
    const struct object_rules *rules;
    const struct shape *clients; /* that refinement tries first, up to one without threads */
    size_t simulated_calls;      /* by default, of all threads together */
    bool matches_operations;     /* so `unmatched` has a meaning */
    const struct definition *definition; /* NULL if it is built in */
};

static inline size_t spec_method_count(const struct object_spec *spec) {
    size_t count = 1;
    while (spec->methods[count].name)
        count++;
    return count;
}

/* What a message puts before its name. That of a definition is a proper one. */
static inline const char *spec_article(const struct object_spec *spec) {
    return spec->definition ? "" : "a ";
}

/* Every kind of a location fits in these. The spec is NULL for a variable. */
static inline unsigned spec_kind_bits(const struct object_spec *spec) {
    return spec && spec->definition ? KIND_BITS + 2 : KIND_BITS;
}

/* If so, clients call its methods in turn, as with a lock. A defined object never is like that. */
static inline bool spec_has_protocol(const struct object_spec *spec) {
    for (const struct method *method = spec->methods; method->name; method++)
        if (method->guarded && !method->defined)
            return true;
    return false;
}

#endif
