/* What the user has chosen for a directory of theories. */
#ifndef RARIFY_PROVE_REQUEST_H
#define RARIFY_PROVE_REQUEST_H

#include "base/text.h"

struct proof_request {
    const char *directory;
    const char *templates; /* the directory of those that the user overrides, or NULL */
    string_list files;     /* that were named, as opposed to only used */
    string_list skeletons, only;
    bool infer, no_check, force, again;
    size_t isabelle_seconds;
};

static inline bool request_has_checks(const struct proof_request *request) {
    return !request->no_check && !request->only.count;
}

#endif
