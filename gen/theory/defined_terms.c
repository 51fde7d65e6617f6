#include "theory/defined_terms.h"

#include "model/obligations.h"
#include "theory/id.h"

#include <string.h>

/* A definition's names add these words to its id, so `a` would have a name of `a_spec`. In an id
 * they follow a prime instead. */
static const char *unambiguous(struct arena *arena, const char *id) {
    static const char *const added[] = {"call", "definition", "holds", "spec"};
    char *spelt = arena_copy(arena, id, strlen(id));
    for (char *c = strchr(spelt, '_'); c; c = strchr(c + 1, '_'))
        for (size_t i = 0; i < COUNT_OF(added); i++)
            if (starts_with(c + 1, added[i]) && strcspn(c + 1, "_") == strlen(added[i]))
                *c = '\'';
    return spelt;
}

struct phrase term_spec_name(const struct translator *t, const struct object_spec *spec) {
    if (!spec->definition)
        return phrase_atom(spec->name);
    const char *id = theory_id(definition_model(t->arena, spec->definition));
    return FORM(t->forms, "defined_spec", phrase_atom(unambiguous(t->arena, id)));
}

struct phrase term_definition(const struct translator *t, const struct definition *definition) {
    return FORM(t->forms, "definition", term_spec_name(t, &definition->spec));
}

struct phrase term_state_name(const struct translator *t, const struct state_variable *state) {
    return FORM(t->forms, "state_name", phrase_atom(mangle(t->arena, state->name)));
}

struct phrase term_kind(const struct translator *t, const struct method *method) {
    return phrase_atom(arena_format(t->arena, "%zu", method->defined->index + 1));
}

struct phrase term_state_in(const struct translator *t, const struct definition *definition,
                            const struct state_variable *state, struct phrase whole) {
    return FORM(t->forms, "state_of", term_spec_name(t, &definition->spec),
                term_state_name(t, state), whole);
}

struct phrase term_argument_in(const struct translator *t, const struct object_spec *spec,
                               struct phrase all, size_t index) {
    if (!spec->definition)
        return all;
    for (size_t i = 0; i < index; i++)
        all = FORM(t->forms, "second", all);
    return FORM(t->forms, "first", all);
}

struct phrase term_recorded_argument(const struct translator *t, const struct object_spec *spec,
                                     struct phrase value, size_t index) {
    return term_argument_in(t, spec, FORM(t->forms, "first", value), index);
}
