/* A client's theorem, carried over to libraries. */
#ifndef RARIFY_MODEL_TRANSFER_H
#define RARIFY_MODEL_TRANSFER_H

#include "model/library.h"

/* A library in the place of an object. */
struct link {
    const struct model *library;
    const struct variable *object;
    const struct link *user; /* whose library has that object; NULL if the client has it */
    size_t number;           /* from 1 */
};
typedef LIST(const struct link *) link_list;

/* In a chain, each link makes a new stage of the program. A transfer needs one for several links,
 * for a call with a weaker order than its method's, and for a client that allocates. */
struct transfer {
    const struct model *client;
    link_list links; /* each is directly followed by those inside it */
    bool is_chain;
};

/* Whether the client must be shown to keep this library's limits. */
static inline bool link_has_limits(const struct link *link) {
    return !link->user && theories_have_limits(link->library->library);
}

#endif
