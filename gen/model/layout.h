/* What a model's states keep besides one view for each thread and each operation.
 *
 * Each of those is the start of a row, and some threads have further rows. A model with no fence,
 * plain access or SC access has rows of just that view. Otherwise a row goes on with
 *
 * - the views of sc.h that a release carries, and then those that stay with their owner;
 * - the bits of races.h, in whole positions;
 * - with SC accesses, one position for sc.h;
 * - if they are asked for, the positions of instants.h. */
#ifndef RARIFY_MODEL_LAYOUT_H
#define RARIFY_MODEL_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct model;
struct thread;
struct variable;

/* What only assertions and the logic need a state to keep. Each is a bit. */
enum {
    TOPIC_FENCE_VIEWS = 1, /* of every thread, whether or not it has a fence */
    TOPIC_MARKS = 2,       /* every race bit, exactly */
    TOPIC_INSTANTS = 4,
    TOPIC_AUTHORS = 8,
    TOPICS_OF_C11 = TOPIC_FENCE_VIEWS | TOPIC_MARKS | TOPIC_INSTANTS,
};

/* Of an operation. Assertions can name all but the last, and the first two of a thread too. */
enum instant_kind {
    FENCE_BEFORE,
    SC_BEFORE,
    FENCE_AFTER,
    SC_AFTER,
    SC_WRITTEN,
    FENCE_WRITTEN,
    INSTANT_KINDS
};

static inline bool instant_is_ceiling(unsigned kind) {
    return kind == FENCE_AFTER || kind == SC_AFTER;
}

/* Each is 0 if the thread has no use for it. */
struct thread_rows {
    size_t acquirable; /* what its next acquire fence will acquire */
    size_t released;   /* what its last release fence released */
    size_t gained;     /* what its unordered accesses have gained so far */
};

/* Offsets into a row, each 0 if the model has no use for it. sc.h says what they hold. */
struct sc_layout {
    size_t parts; /* views in each: 0 with no SC, 2 with both SC fences and SC accesses */
    size_t fenced, owed, passed;
    size_t *located; /* by location */
    size_t after;    /* of an operation. A thread has `own` in the same place. */
    size_t after_fences, prior, written;
    size_t run;
};

enum { POSITION_BITS = 16 };
enum race_kind { PLAIN_WRITE, PLAIN_READ, ATOMIC_WRITE, ATOMIC_READ, RACE_KINDS };

/* A thread has one bit for each location and each kind of access to it that may race. */
struct race_layout {
    size_t bits, words; /* where they start in a row, and how many positions they take */
    size_t per_thread;
    uint32_t (*numbers)[RACE_KINDS]; /* by location: the bit among a thread's, from 1; or 0 */
    uint32_t *owners;                /* by such a bit, from 0: its location * RACE_KINDS + kind */
    size_t live;                     /* the row that has the bits which are in use */
    uint8_t *users; /* by a variable's first location, then by thread; NULL with no plain access */
};

struct row_layout {
    size_t rows, stride;
    size_t views;   /* at the start of a row */
    size_t carried; /* the positions of those that a release carries */
    bool is_simple; /* rows are single views, and none but `heads` is extra */
    size_t *heads;  /* by thread and location, the row that remembers the last release, or 0. NULL
                       unless the memory model needs that. */
    size_t spare;   /* a row for use within a step, or 0 */
    struct thread_rows *threads;
    struct sc_layout sc;
    struct race_layout races;
    unsigned topics;
    size_t clock; /* where a row's instants start, or 0 */
};

struct row_layout layout_of(const struct model *model);

enum { WRITES_RELAXED = 1, WRITES_RELEASING = 2, WRITES_BOTH = 3, WRITES_UPDATE = 4 };
unsigned thread_writes(const struct thread *thread, const struct variable *variable);

static inline bool kinds_race(unsigned a, unsigned b) {
    return (a <= PLAIN_READ || b <= PLAIN_READ) && (a % 2 == 0 || b % 2 == 0);
}

#endif
