/* The verdict on a definition: its bounds in words, and its history as text and as data. */
#ifndef RARIFY_REPORT_OBJECT_H
#define RARIFY_REPORT_OBJECT_H

#include "base/json.h"
#include "check/verdict.h"

json_t *histories_data(const struct histories *h);

/* The states and calls of the verdict's counterexample. There may be none. */
json_t *history_data(const struct verdict *v);
void display_history(struct text *out, const struct verdict *v);

/* The part of an invariant that is false at its end, or NULL. */
const struct expr *history_false_conjunct(const struct verdict *v);

/* Adds the calls and states of a defined object to the data of its timeline. */
void object_add_to_timeline(json_t *data, const struct state *state, size_t x);

/* The operations that a step of a trace acquired from, or NULL if it is no such call. */
const char *describe_partners(const struct trace_step *step);

#endif
