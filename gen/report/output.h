/* Where the results of a command go: to standard output as text, or into one JSON document.
 *
 * A command both says things and records data. Only one of the two is shown. */
#ifndef RARIFY_REPORT_OUTPUT_H
#define RARIFY_REPORT_OUTPUT_H

#include "base/json.h"
#include "base/status.h"
#include "model/model.h"

void output_start(bool as_json);
void output_finish(const char *command, enum status status); /* the command may be NULL */

void say(const char *format, ...) PRINTF_LIKE(1, 2);
void say_bytes(const char *bytes, size_t length);
void say_diagnostic(struct arena *arena, const struct diagnostic *d);
void say_verdict(const char *name, enum status status, const char *verdict, const char *rest);

json_t *diagnostic_data(const struct diagnostic *d);
json_t *result_new(const struct model *model, const char *kind);
void output_add_result(json_t *result);

/* Data belongs to the latest result, or to the document once that has ended. */
void output_begin(const struct model *model, const char *kind);
void output_end(void);

/* Both take over the value. Data that is costly to build should be built only if it is wanted. */
void output_set(const char *key, json_t *value);
void output_append(const char *key, json_t *value);
bool output_wants_data(void);

/* Says "name: verdict", with the rest directly after it, and records them. Returns the status. */
enum status output_verdict(enum status status, const char *verdict, const char *format, ...)
    PRINTF_LIKE(3, 4);
enum status output_record_verdict(enum status status, const char *verdict); /* without saying it */

/* A finding goes to standard output. Warnings about the run and errors go to standard error, beside
 * JSON too. */
void output_finding(struct arena *arena, const struct diagnostic *d);
void output_warning(struct arena *arena, const struct diagnostic *d);
void output_error(struct arena *arena, const struct diagnostic *d);
void output_problem(struct arena *arena, const char *severity, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
