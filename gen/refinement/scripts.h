/* Every script of a shape, one by one, for the plain search. */
#ifndef RARIFY_REFINEMENT_SCRIPTS_H
#define RARIFY_REFINEMENT_SCRIPTS_H

#include "refinement/clients.h"

struct scripts {
    struct arena *arena;
    const struct object_spec *spec;
    const struct shape *shape;
    const struct pattern *pattern;
    bool are_alike; /* the threads, so one order of their scripts will do */
    /* The script's executions count up to that many calls, or 0 for all. It raises `met` to the
     * calls that each thread came to in them. False ends the visits. */
    bool (*visit)(void *context, const struct script *script, size_t most_calls, size_t *met);
    void *context;
};

/* Returns whether every one was visited. */
bool scripts_visit(const struct scripts *scripts);

#endif
