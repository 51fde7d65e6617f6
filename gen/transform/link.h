/* Running a client on a library. */
#ifndef RARIFY_TRANSFORM_LINK_H
#define RARIFY_TRANSFORM_LINK_H

#include "model/library.h"

/* Fails unless the library implements this spec, which is that of the named object. */
void library_check_spec(struct escape *escape, const struct model *library,
                        const struct object_spec *spec, const char *name);

/* Also fails unless the client's postcondition has a meaning on the library. */
void library_check_fit(struct escape *escape, const struct model *client,
                       const struct variable *object, const struct model *library,
                       bool registers_only);

/* Replaces each call on an object of the client by the library's method, and sets the client's
 * outline aside. The library was lowered for this client, and both are used up. The library's own
 * objects become the client's, so other libraries can then be linked for those. */
void library_link(struct escape *escape, struct model *client, const struct variable *object,
                  struct model *library);

#endif
