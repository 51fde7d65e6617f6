/* Whether a client keeps the `requires` of its defined objects. That is a question about all its
 * executions on the abstract objects, of which a library may show only some. */
#ifndef RARIFY_CHECK_PROTOCOL_H
#define RARIFY_CHECK_PROTOCOL_H

#include "check/input.h"
#include "check/verdict.h"

/* A loop of calls never ends on an abstract object, so a first look stops at this many states. */
enum { PROTOCOL_STATES = 100000 };

/* The client's executions without its libraries and its claims, so that only a fault is a failure.
 * With `most_states` 0, it has just the user's limits. */
struct verdict *protocol_check(struct escape *escape, const struct input *client,
                               const struct choices *c, struct variant variant, size_t most_states);

#endif
