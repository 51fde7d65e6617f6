/* Stating that a client's theorem carries over to libraries. */
#ifndef RARIFY_TRANSFORM_TRANSFER_H
#define RARIFY_TRANSFORM_TRANSFER_H

#include "model/transfer.h"

/* Whether a transfer is a chain even if only this object is replaced. */
bool transfer_needs_chain(const struct model *client, const struct variable *object);

/* A model that stands for the client's theorem on the libraries. It fails if there can be none. */
struct model *transfer_new(struct escape *escape, const struct model *client, link_list links);

#endif
