#include "theory/defined_terms.h"

#include "model/obligations.h"
#include "theory/id.h"

struct phrase term_spec_name(const struct translator *t, const struct object_spec *spec) {
    if (!spec->definition)
        return phrase_atom(spec->name);
    const char *id = theory_id(definition_model(t->arena, spec->definition));
    return FORM(t->forms, "defined_spec", phrase_atom(id));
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
