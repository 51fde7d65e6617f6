#include "theory/id.h"

#include "base/hash.h"

#include <ctype.h>

const char *theory_id(const struct model *model) {
    char *id = arena_format(model->arena, "%s", model->name);
    for (char *c = id; *c; c++)
        if (!isalnum((unsigned char)*c))
            *c = '_';
    if (same(id, model->name) && !ends_with(id, "_"))
        return id;
    return arena_format(model->arena, "%s_%.8s", id,
                        hash_hex(model->arena, hash_string(model->name, 0)));
}
