/* How theories name the parts of an object that a user defines. */
#ifndef RARIFY_THEORY_DEFINED_TERMS_H
#define RARIFY_THEORY_DEFINED_TERMS_H

#include "model/definition.h"
#include "theory/terms.h"

/* The name of an object's shape, from which the templates derive the others. It may be built in. */
struct phrase term_spec_name(const struct translator *t, const struct object_spec *spec);

struct phrase term_definition(const struct translator *t, const struct definition *definition);
struct phrase term_state_name(const struct translator *t, const struct state_variable *state);
struct phrase term_kind(const struct translator *t, const struct method *method);

/* A state as it stands in the whole state of its object. */
struct phrase term_state_in(const struct translator *t, const struct definition *definition,
                            const struct state_variable *state, struct phrase whole);

/* The argument that has this index: in the one number that a call passes, where the object may be
 * built in; and in the value of an operation. */
struct phrase term_argument_in(const struct translator *t, const struct object_spec *spec,
                               struct phrase all, size_t index);
struct phrase term_recorded_argument(const struct translator *t, const struct object_spec *spec,
                                     struct phrase value, size_t index);

#endif
