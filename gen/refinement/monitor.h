/* Sets of histories as the states of an automaton, which is built as the search asks for it. Equal
 * sets are one object, and the same event after the same set is worked out once on each core. */
#ifndef RARIFY_REFINEMENT_MONITOR_H
#define RARIFY_REFINEMENT_MONITOR_H

#include "refinement/chronicle.h"

#include <pthread.h>

struct explanations {
    struct outlook outlook;
    struct packed histories;
};

/* What the cores share. */
struct monitor {
    pthread_mutex_t lock;
    struct arena arena;
    struct store known;
    LIST(const struct explanations *) sets; /* by their number in `known` */
    size_t histories;                       /* in all of them together */
    const struct object_spec *spec;
    size_t threads;
    enum placement placement;
    const struct canon *canon; /* NULL for a built-in object */
};

void monitor_start(struct monitor *m, const struct object_spec *spec, size_t threads,
                   enum placement placement, const struct canon *canon);
size_t monitor_bytes(const struct monitor *m);
void monitor_free(struct monitor *m);

/* One core's way to the monitor. Start from {.monitor = ...}. */
struct observer {
    struct monitor *monitor;
    struct arena arena;
    struct historian *historian;
    struct chronicler *chronicler; /* in its place, for a defined object */
    struct store asked;
    LIST(const struct explanations *) answers; /* by their number in `asked` */
};

const struct explanations *observe_start(struct observer *o);
const struct explanations *observe(struct observer *o, const struct explanations *set,
                                   const struct event *event);
void observer_free(struct observer *o);

#endif
