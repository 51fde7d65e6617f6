/* The most general clients of an object. */
#ifndef RARIFY_REFINEMENT_CLIENTS_H
#define RARIFY_REFINEMENT_CLIENTS_H

#include "syntax/tree.h"

/* Each thread makes its calls in every order
 * that the protocol allows. Before each it writes a variable of its own, so the views of those
 * variables record exactly what happens before what. Before the last it also acquires from
 * its neighbour's. The list stops when it is longer than the limit. Their source has no path and no
 * text. */
tree_list general_clients(struct arena *arena, const struct object_spec *spec,
                          const struct shape *shape, size_t limit);

#endif
