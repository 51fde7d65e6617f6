/* The Isabelle files for a model, from the templates. */
#ifndef RARIFY_THEORY_THEORIES_H
#define RARIFY_THEORY_THEORIES_H

#include "model/obligations.h"
#include "template/templates.h"
#include "theory/id.h"

struct final_states;

/* Theories can be quadratic in their model. This fails, at once, if they would be beyond these. */
enum { MAX_THEORY_OBLIGATIONS = 100000, MAX_THEORY_JUMPS = 500000 };
void theories_check_size(struct escape *escape, const struct model *model);

/* Fails unless the model has a logic. */
void theories_check_features(struct escape *escape, const struct model *model);

/* For a library, the model must be the generic one. */
struct theories {
    const char *model;    /* generated: the definitions */
    const char *theorems; /* generated: the lemmas and theorems */
};

/* `by_hand` says for each obligation whether the user's file proves it. */
struct theories theories_render(struct templates *templates, const struct model *model,
                                const obligation_list *obligations, const bool *by_hand);

/* The theorems that a client reaches these final states. The table must have its witnesses. */
const char *outcomes_render(struct templates *templates, const struct model *model,
                            const struct final_states *finals);

/* The user's file as it starts, and what is added to it for an obligation. */
const char *proofs_render(struct templates *templates, const struct model *model);
const char *skeleton_render(struct templates *templates, const struct model *model,
                            const struct obligation *o);

#endif
