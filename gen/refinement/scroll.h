/* Histories of a defined object as strings, which are equal if the histories are. */
#ifndef RARIFY_REFINEMENT_SCROLL_H
#define RARIFY_REFINEMENT_SCROLL_H

#include "refinement/past.h"

/* The readers advance the cursor. */
void scroll_put_number(struct text *text, int64_t number);
int64_t scroll_get_number(const uint8_t **cursor);

void scroll_put_past(struct text *text, const struct canon *canon, const struct past *past);
struct past *scroll_get_past(struct workshop *w, const uint8_t **cursor);

#endif
