/* Makes an outline fit the columns of a printed page. Only TeX knows how wide a text is, so this
 * counts in narrow characters, and errs on the safe side. */
#ifndef RARIFY_SHOW_FIT_H
#define RARIFY_SHOW_FIT_H

#include "show/outline.h"

enum { LONGEST_RUN = 20 }; /* of text in which a line cannot end. Every line has room for that. */

size_t fit_width(uint32_t character);

/* A copy that has a ROLE_CUT in every longer run, be that in a name or a subscript. */
struct outline fit_outline(const struct outline *outline);

/* How many blocks can stand side by side, with their control points and their indentation. */
size_t fit_per_row(const struct outline *outline);

#endif
