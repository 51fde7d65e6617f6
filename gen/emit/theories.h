/* The Isabelle files for a model, from the templates. */
#ifndef RARIFY_EMIT_THEORIES_H
#define RARIFY_EMIT_THEORIES_H

#include "emit/templates.h"
#include "model/obligations.h"

/* What stands for the model in the names of its theories, which are also file names. It is the
 * model's name if that is plain, and otherwise has a hash of the name at its end. */
const char *theory_id(const struct model *model);

/* For a library, the model must be the generic one. */
struct theories {
    const char *model;    /* generated: the definitions */
    const char *theorems; /* generated: the lemmas and theorems */
};

/* `by_hand` says for each obligation whether the user's file proves it. */
struct theories theories_render(struct templates *templates, const struct model *model,
                                const obligation_list *obligations, const bool *by_hand);

/* The user's file as it starts, and what is added to it for an obligation. */
const char *proofs_render(struct templates *templates, const struct model *model);
const char *skeleton_render(struct templates *templates, const struct model *model,
                            const struct obligation *o);

#endif
