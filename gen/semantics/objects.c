/* The kinds of location. */
#include "semantics/object.h"

extern const struct object_spec lock_spec, stack_spec, queue_spec;

const struct object_spec *const all_objects[] = {&lock_spec, &stack_spec, &queue_spec, NULL};

const struct object_rules *rules_of(const struct variable *variable) {
    return variable->spec ? variable->spec->rules : &variable_rules;
}
