/* The three formats of an outline. */
#ifndef RARIFY_SHOW_SHOW_H
#define RARIFY_SHOW_SHOW_H

#include "base/json.h"
#include "show/outline.h"
#include "template/templates.h"

const char *show_text(const struct outline *outline);
const char *show_latex(struct templates *templates, const struct outline *outline);

/* This takes over the results, which report/page.h makes. */
const char *show_html(struct templates *templates, const struct outline *outline, json_t *results);

/* For the last two: the outline as a template's data, with every text in this style. Its blocks
 * come in rows of at most `per_row`. */
json_t *outline_data(const struct outline *outline, const struct style *style, size_t per_row);

/* How many of the remaining blocks go in the next row, so that rows are about equally full. */
static inline size_t blocks_in_row(size_t remaining, size_t per_row) {
    size_t rows = (remaining + per_row - 1) / per_row;
    return (remaining + rows - 1) / rows;
}

#endif
