/* Running a client on a library, and stating that its theorem carries over. */
#ifndef RARIFY_TRANSFORM_LINK_H
#define RARIFY_TRANSFORM_LINK_H

#include "model/library.h"

/* Replaces each call on an object of the client by the library's method, and sets the client's
 * outline aside. The library was lowered for this client, and both are used up. */
void library_link(struct escape *escape, struct model *client, const struct variable *object,
                  struct model *library);

/* A model that stands for the client's theorem on the library. It fails if there can be none. */
struct model *transfer_new(struct escape *escape, const struct model *client,
                           const struct variable *object, const struct model *library);

#endif
