#include "base/json.h"

json_t *json_text(const char *text) {
    struct arena arena = {0};
    json_t *json = json_string(text);
    json = json ? json : json_string(utf8_repaired(&arena, text));
    arena_free(&arena);
    return json;
}

json_t *json_count(size_t count) {
    return json_integer((json_int_t)count);
}

json_t *json_strings(const string_list *list) {
    json_t *array = json_array();
    for (size_t i = 0; i < list->count; i++)
        json_array_append_new(array, json_text(list->items[i]));
    return array;
}

const char *json_text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

json_int_t json_number_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

void json_append_at(json_t *object, const char *key, json_t *value) {
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_array());
    json_array_append_new(json_object_get(object, key), value);
}
