/* Turning a file, as it was saved, into UTF-8. */
#ifndef RARIFY_BASE_ENCODING_H
#define RARIFY_BASE_ENCODING_H

#include "base/diagnostic.h"

/* Follows a byte-order mark or an XML declaration, and otherwise tells UTF-8 from Latin-1. Every
 * line then ends in one newline, and there are no invisible kinds of space. */
const struct source *encoding_normalise(struct escape *escape, const struct source *file);

#endif
