#include "model/memory_model.h"

#include "base/text.h"

const struct memory_model memory_rar = {.name = "rar", .has_logic = true};
const struct memory_model memory_rc11 = {
    .name = "rc11", .updates_continue = true, .thread_continues = true, .writes_release = true};
const struct memory_model memory_rc20 = {
    .name = "rc20", .updates_continue = true, .writes_release = true, .has_logic = true};

const struct memory_model *memory_model_named(const char *name) {
    static const struct memory_model *const all[] = {&memory_rar, &memory_rc11, &memory_rc20};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (same(all[i]->name, name))
            return all[i];
    return NULL;
}
