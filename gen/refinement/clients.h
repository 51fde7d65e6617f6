/* The most general clients of an object, as trees. Their source has no path and no text. */
#ifndef RARIFY_REFINEMENT_CLIENTS_H
#define RARIFY_REFINEMENT_CLIENTS_H

#include "refinement/arguments.h"
#include "syntax/tree.h"

/* Clients may synchronise by themselves: once in an execution with at most this many calls, one
 * thread gives a baton after a call, and another takes it before one. */
enum { HANDOVER_CALLS = 5 };

/* One client for all of a shape, whose threads choose what to do next. The reduced search makes
 * those choices, and counts the calls in each thread's first register. */
const struct tree *client_with_choices(struct arena *arena, const struct object_spec *spec,
                                       size_t threads);

/* A call; or, without a method, giving or taking the baton. */
struct deed {
    const struct method *method;
    int64_t argument; /* all of them, packed */
    bool gives;
};

struct script {
    LIST(struct deed) threads[MAX_CLIENT_THREADS];
};

/* Before each call, a thread writes a variable of its own. So the views of those variables record
 * which calls happen before what. A thread that does nothing is left out. */
enum { STEPS_BEFORE_CALL = 1 };
const struct tree *client_with_script(struct arena *arena, const struct object_spec *spec,
                                      const struct script *script);

#endif
