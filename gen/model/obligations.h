/* The proof obligations of a model. The induction check, the generator and the ledger all
 * use this list, so an obligation has one name everywhere. */
#ifndef RARIFY_MODEL_OBLIGATIONS_H
#define RARIFY_MODEL_OBLIGATIONS_H

#include "model/library.h"

enum obligation_kind {
    OBLIGATION_INITIAL, /* a thread's first assertion holds at the start, or the invariants do */
    OBLIGATION_LOCAL,   /* a step establishes the invariants and its next assertion */
    OBLIGATION_INTERFERENCE, /* a step preserves an assertion of another thread */
    OBLIGATION_RACE,         /* a step does not race */
    OBLIGATION_FINAL,        /* the invariants and the last assertions imply the postcondition */
    OBLIGATION_POST,         /* without an outline or a simulation: the whole theorem */
    OBLIGATION_START,        /* of a library: a clause holds initially */
    OBLIGATION_KEEP,         /* a transition keeps a clause */
    OBLIGATION_READY,        /* at a linearisation point, the abstract call can happen */
    OBLIGATION_ANSWER,       /* a method returns what the abstract call did */
    OBLIGATION_OBEYS,        /* a step that calls an object keeps its protocol */
    OBLIGATION_TRANSFER,     /* a condition on a client for its theorem to carry over */
    OBLIGATION_LIMITS,       /* another: that it keeps the library's limits */
    OBLIGATION_LINKS,        /* and in a chain: that each library is fit to be a client */
    OBLIGATION_PROTOCOL,     /* a client's call meets the `requires` of a defined method */
    OBLIGATION_OBJECT_START, /* of a definition: an invariant holds initially */
    OBLIGATION_OBJECT_KEEP,  /* a method keeps it */
};

struct obligation {
    enum obligation_kind kind;
    const char *name;
    struct span span;
    const struct thread *thread; /* for an initial one; NULL if that is about the invariants */
    const struct point *step;    /* for a local, an interference, a race or a protocol one */
    const struct point *victim;  /* whose assertion must be preserved */
    const struct transition *transition; /* of a library's first thread */
    const struct claim *clause;          /* or a definition's invariant */
    const struct method *method;         /* of a definition */
};
typedef LIST(struct obligation) obligation_list;

/* The obligations of one step are adjacent, with the local one first and any on a race or a
 * protocol last. */
obligation_list obligations_of(struct arena *arena, const struct model *model);

/* How many those are, without making them all. */
size_t obligations_count(const struct model *model);

/* Those that the model would have with an assertion at every control point. */
obligation_list obligations_of_any_outline(struct arena *arena, const struct model *model);

/* A user's name as part of an identifier: letters, digits and inner underscores stand for
 * themselves, and all else is spelt with primes, so different names stay different. */
const char *mangle(struct arena *arena, const char *name);

/* "t2_cs" for thread 2's point `cs`. Joined with underscores, these remain unambiguous. */
const char *point_identifier(struct arena *arena, const struct point *point);

#endif
