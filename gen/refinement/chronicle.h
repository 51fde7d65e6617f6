/* Sets of histories of a defined object, as history.h has them for the built-in ones.
 *
 * A client may make a call only if no order in which the calls in progress take effect leaves one
 * with a false `requires`. That is judged by the histories that explain the execution. Those are
 * too few, so too many calls are allowed, which can only add suspects. With PLACE_ANYWHERE it is
 * judged exactly, by shadows: all histories with the same results, whatever the library has
 * synchronised. */
#ifndef RARIFY_REFINEMENT_CHRONICLE_H
#define RARIFY_REFINEMENT_CHRONICLE_H

#include "refinement/history.h"
#include "refinement/past.h"

/* Scratch space for one thread of the search. */
struct chronicler *chronicler_new(struct arena *arena, const struct canon *canon);
void chronicler_free(struct chronicler *c);

/* The results last until the next of these. A fault in the definition leaves no history. */
struct packed chronicle_start(struct chronicler *c, struct outlook *outlook);
struct packed chronicle_after(struct chronicler *c, struct packed set, const struct event *event,
                              struct outlook *outlook);

#endif
