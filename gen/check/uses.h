/* The names that `--use` gives, as a tree: `q.lock` is the object `lock` of the library for `q`. */
#ifndef RARIFY_CHECK_USES_H
#define RARIFY_CHECK_USES_H

#include "base/diagnostic.h"
#include "base/text.h"

enum { MAX_USE_DEPTH = 8 };

typedef LIST(struct named_use *) use_list;

struct named_use {
    const char *text;      /* OBJECT=PATH, as it was given */
    const char *full_name; /* with the names of the objects around it */
    const char *name;      /* the last part of that */
    const char *path;
    use_list inner;
};

/* The outermost ones. Those of one level are in the order of the texts. */
use_list uses_parse(struct escape *escape, const string_list *texts);

#endif
