/* Refinement for one client, or for the most general ones of one size.
 *
 * The reduced search goes first, with the narrowest placement of abstract calls. What it finds is
 * replayed by the plain search, and if that explains it, the next placement is tried. */
#ifndef RARIFY_CHECK_EXAMINE_H
#define RARIFY_CHECK_EXAMINE_H

#include "check/input.h"
#include "check/verdict.h"
#include "refinement/scene.h"

struct examiner {
    struct escape *escape;
    const struct choices *choices;
    const struct input *input;
    struct variant variant;
    const struct model *library; /* generic */
    struct brief brief;          /* with the placement that general clients have needed so far */
    struct reach *reach;
    unsigned short_done; /* the sizes up to FREELY_CHOSEN_CALLS calls that have been covered */
};

struct examiner examiner_new(struct escape *escape, const struct input *library,
                             const struct choices *c, struct variant variant);

/* Of one search or several. */
struct finding {
    const struct refinement *mismatch; /* or NULL */
    struct coverage coverage;
    struct coverage doubt; /* of the one search that was doubtful, if any was */
    size_t work;
    bool is_plain; /* some of it comes from the plain search */
    bool is_open;  /* the reduced search could not tell, so only `examine_plainly` can */
};

/* Whether a client of the user's breaks a definition's protocol, in so many states or with 0 in
 * any. The finding has no coverage, unless that search was stopped. */
struct finding examine_protocol(struct examiner *e, const struct tree *client, size_t most_states);

struct finding examine_client(struct examiner *e, const struct tree *client);

/* These may do this much work, or with 0 any amount. */
struct finding examine_plainly(struct examiner *e, const struct tree *client, size_t work);
struct finding examine_shape(struct examiner *e, const struct shape *shape, size_t work);

#endif
