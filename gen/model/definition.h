/* An object that a user defines, as docs/objects.md describes it.
 *
 * Parameters are replaced by their values and defines by their bodies. Its expressions read only
 * constants, EXPR_STATE, EXPR_ARGUMENT and EXPR_CALLER, and in a synchronisation EXPR_THAT. Their
 * spans point into its own source.
 *
 * A process has one definition for each text and choice of parameters, which lasts until its end
 * and is never changed. So specs and methods compare as pointers, as the built-in ones do. */
#ifndef RARIFY_MODEL_DEFINITION_H
#define RARIFY_MODEL_DEFINITION_H

#include "model/model.h"

enum { MAX_STATES = 64, MAX_INVARIANTS = 256 }; /* of one definition */

struct parameter {
    const char *name;
    int64_t value;
};

struct state_variable {
    const char *name, *doc;
    struct span span;
    size_t index;               /* among those of its definition */
    enum type type;             /* TYPE_INT, TYPE_BOOL, TYPE_SET or TYPE_SEQUENCE */
    const struct expr *initial; /* a constant, or an EXPR_SET or EXPR_SEQUENCE of constants */
};

/* The first case of a list whose condition holds gives the value. */
struct alternative {
    const struct expr *when; /* NULL for always; such a case is the last */
    const struct expr *value;
};
typedef LIST(struct alternative) alternative_list;

struct synchronisation {
    uint32_t with;           /* a bit for each listed method, by its index */
    const struct expr *when; /* may be NULL */
    bool only_last;
    struct span span;
};

struct defined_method {
    const struct definition *definition;
    size_t index; /* its operations have the kind index + 1 */
    const char *doc;
    struct span span;
    string_list arguments; /* their names */
    bool goes_anywhere;
    claim_list requires;       /* each may have a name */
    string_list breaches;      /* for each of those, what to say of a call that breaks it */
    const struct expr *until;  /* may be NULL */
    alternative_list returns;  /* none without a result; otherwise the last has no condition */
    alternative_list *updates; /* by state. If no case applies, that state stays. */
    LIST(struct synchronisation) synchronisations;
};

struct definition {
    struct object_spec spec; /* its operations are init and then one for each method */
    const struct source *source;
    const char *name, *doc;
    struct span span;
    LIST(struct parameter) parameters;
    LIST(const struct state_variable *) states;
    claim_list invariants;  /* each has a name: its own, or its number from 1 */
    string_list violations; /* for each of those, what to say of a call that breaks it */
    size_t method_count;
    bool reads_callers; /* some expression has `self` or author(that) */
};

/* The definition as an input of its own. */
struct model *definition_model(struct arena *arena, const struct definition *definition);

/* Those of the objects that a client or a library declares or implements, each once. */
typedef LIST(struct model *) model_list;
model_list model_definitions(const struct model *model);

/* NULL unless the variable is a defined object. */
static inline const struct definition *definition_of(const struct variable *variable) {
    return variable->spec ? variable->spec->definition : NULL;
}

/* Of an operation's kind, which is not KIND_INITIAL. */
static inline const struct method *method_of_kind(const struct definition *definition, int kind) {
    return &definition->spec.methods[kind - 1];
}

static inline bool synchronises_with(const struct synchronisation *s, int kind) {
    return kind != KIND_INITIAL && s->with >> (kind - 1) & 1;
}

size_t definition_arity(const struct definition *definition); /* the greatest of its methods */

/* Calls expr_all on each expression of each method. */
void definition_visit(const struct definition *definition,
                      bool (*visit)(const struct expr *, void *), void *context);

/* An expression of the called method, without `that`, as an assertion of the caller's model: about
 * the last state of the object, with the call's arguments, and with `caller` for `self`. All that
 * comes from the definition gets this span. */
const struct expr *definition_at_call(struct arena *arena, const struct expr *expr,
                                      const struct access *call, const struct expr *caller,
                                      struct span span);

/* Whether the step calls a defined method that has a `requires`. */
static inline bool step_has_protocol(const struct point *step) {
    return step->access.method && step->access.method->defined && step->access.method->guarded;
}

/* All those `requires`, as such an assertion. A NULL caller stands for the id of the step's thread.
 */
const struct expr *step_protocol(struct arena *arena, const struct point *step,
                                 const struct expr *caller);

#endif
