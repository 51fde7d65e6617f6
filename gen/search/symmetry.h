/* Which threads can change places without any step or claim noticing. */
#ifndef RARIFY_SEARCH_SYMMETRY_H
#define RARIFY_SEARCH_SYMMETRY_H

#include "model/model.h"

/* Whether exchanging the two threads maps the program to itself, and also its outline if that
 * matters. */
bool threads_interchangeable(const struct model *model, size_t a, size_t b, bool with_outline);

/* Whether each claim means the same after two interchangeable threads are exchanged. */
bool claims_symmetric(const struct model *model, size_t a, size_t b, const claim_list *claims);

#endif
