/* Conveniences for Jansson. */
#ifndef RARIFY_BASE_JSON_H
#define RARIFY_BASE_JSON_H

#include "base/text.h"

#include <jansson.h>

/* Texts may have any bytes. Those that are not UTF-8 are replaced. */
json_t *json_text(const char *text);
json_t *json_strings(const string_list *list);
json_t *json_count(size_t count);

/* "" and 0 if the object has no such member. */
const char *json_text_at(const json_t *object, const char *key);
json_int_t json_number_at(const json_t *object, const char *key);

/* To the array of this name, which is made if there is none. It takes over the value. */
void json_append_at(json_t *object, const char *key, json_t *value);

/* The array may be NULL. */
#define FOR_ITEMS(item, array) for (size_t i_ = 0; ((item) = json_array_get(array, i_)); i_++)

#endif
