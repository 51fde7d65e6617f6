/* A small template language in the style of Mustache, which docs/install.md describes.
 *
 * A line with only a section tag or a comment leaves no trace. Values are inserted as they are, and
 * are not expanded again. */
#ifndef RARIFY_TEMPLATE_TEMPLATE_H
#define RARIFY_TEMPLATE_TEMPLATE_H

#include "base/diagnostic.h"

#include <jansson.h>

const char *template_render(struct escape *escape, const struct source *template,
                            const json_t *data);

/* Breaks lines that are longer than `width` characters at spaces, and indents what follows. */
const char *wrap_lines(struct arena *arena, const char *text, size_t width);

#endif
