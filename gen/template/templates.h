/* The files in templates/, any of which the user may override. */
#ifndef RARIFY_TEMPLATE_TEMPLATES_H
#define RARIFY_TEMPLATE_TEMPLATES_H

#include "base/diagnostic.h"
#include "base/hash.h"

#include <jansson.h>

struct templates {
    struct escape *escape;
    const char *directory, *overrides;                                /* the second may be NULL */
    struct table files;                                               /* those read so far */
    const struct forms *client_forms, *request_forms, *library_forms; /* read when first needed */
};

struct templates *templates_open(struct escape *escape, const char *overrides);

const struct source *templates_file(struct templates *templates, const char *name);

/* These render a template and take over the data. With the second, lines are at most 100
 * characters where they can be. */
const char *templates_fill(struct templates *templates, const char *name, json_t *data);
const char *templates_render(struct templates *templates, const char *name, json_t *data);

#endif
