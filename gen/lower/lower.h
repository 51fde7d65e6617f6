/* From a syntax tree to a typed model. */
#ifndef RARIFY_LOWER_LOWER_H
#define RARIFY_LOWER_LOWER_H

#include "model/model.h"
#include "syntax/tree.h"

/* A `--set NAME=VALUE`. Lowering marks those that name a parameter of the model. */
struct setting {
    const char *name;
    int64_t value;
    bool used;
};
typedef LIST(struct setting) setting_list;

struct instance {
    const struct object_spec *const *objects; /* ends with NULL */
    const struct object_rules *rules;         /* for a definition */
    const setting_list *settings;
    const struct model *client; /* a library gets the threads of this, to be linked into it */
    size_t threads;             /* otherwise it gets this many; 0 makes it generic */
};

/* The model lives in the escape's arena. */
struct model *lower(struct escape *escape, const struct tree *tree, struct instance instance);

#endif
