/* What people type in XML that its parsers refuse. */
#ifndef RARIFY_XML_MARKUP_H
#define RARIFY_XML_MARKUP_H

#include "base/source.h"

/* Whether a raw && stands here. */
bool markup_at_and(const char *text);

/* A copy for the parser, with every byte in its place. It has no XML declaration, since that has
 * been acted on and may follow space. Each raw && is two other characters. */
const char *markup_for_parser(struct arena *arena, const struct source *source);

/* The offset of the first < up to this one that was meant as less-than, or SIZE_MAX. */
size_t markup_bare_less_than(const struct source *source, size_t until);

/* The offset of the first tag with more attributes than this, or SIZE_MAX. */
size_t markup_crowded_tag(const struct source *source, size_t attributes);

#endif
