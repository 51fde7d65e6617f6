/* What a state shows if it keeps fence views, marks or instants. Each adds to data that exists, and
 * leaves out what is as it was at the start. */
#ifndef RARIFY_REPORT_C11_DATA_H
#define RARIFY_REPORT_C11_DATA_H

#include "base/json.h"
#include "semantics/state.h"

bool state_shows_c11(const struct model *model);

void c11_add_to_thread(json_t *data, const struct state *state, size_t thread);
void c11_add_to_operation(json_t *data, const struct state *state, size_t x, size_t at);
void c11_add_to_timeline(json_t *data, const struct state *state, size_t x);

const char *race_kind_name(unsigned kind);

#endif
