/* Writing the theories of a directory, and asking whether it is in step. */
#ifndef RARIFY_PROVE_DIRECTORY_H
#define RARIFY_PROVE_DIRECTORY_H

#include "base/status.h"
#include "check/input.h"
#include "prove/request.h"
#include "sync/generated.h"
#include "sync/standing.h"

struct writing {
    study_list studies;
    string_list edited; /* generated files that were changed by hand, so that nothing was written */
    string_list backups; /* of such files, if they were replaced by force */
};

/* Writes the generated files, and the user's file with the skeletons that are due. The caller holds
 * the directory's lock. */
struct writing directory_write(struct workspace *w, const input_list *models,
                               const struct proof_request *request);

/* What is proved and current, from the ledger and the files alone. */
struct survey {
    study_list studies;
    LIST(struct review) reviews; /* of each */
    const char *problem;         /* with the directory's ROOT, or NULL */
};

struct survey directory_survey(struct workspace *w, const input_list *models);

/* Of one model. The directory must have a ledger. */
struct review directory_review(struct workspace *w, const struct model *model);

static inline enum status review_status(const struct review *review) {
    return review->worst <= STANDING_BY_HAND ? STATUS_HOLDS : STATUS_FAILS;
}

#endif
