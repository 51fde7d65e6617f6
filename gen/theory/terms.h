/* Expressions of a model as Isabelle terms. */
#ifndef RARIFY_THEORY_TERMS_H
#define RARIFY_THEORY_TERMS_H

#include "model/library.h"
#include "theory/forms.h"

struct translator {
    const struct forms *forms;
    const struct model *model;
    struct arena *arena;
    struct phrase registers; /* where they are read from */
    bool in_command;         /* as opposed to an assertion */
    bool requests;           /* actions are requests, whose outcome is always a result */
};

static inline bool translates_c11(const struct translator *t) {
    return t->model->memory->writes_release;
}

struct phrase term_applied(const struct translator *t, struct phrase function,
                           struct phrase argument);
struct phrase term_race_kind(const struct translator *t, enum race_kind kind);
struct phrase term_number(const struct translator *t, int64_t value);
struct phrase term_register_name(const struct translator *t, const struct reg *reg);
struct phrase term_variable_name(const struct translator *t, const struct variable *variable);
struct phrase term_define_name(const struct translator *t, const char *name);
struct phrase term_location(const struct translator *t, size_t location);
struct phrase term_place(const struct translator *t, const struct place *p);
struct phrase term_index(const struct translator *t, const struct expr *index, size_t size,
                         const struct heap *heap);

/* In Isabelle, what may be `empty` has the type `result`. The flag asks for that type. */
struct phrase term_converted(const struct translator *t, struct phrase phrase, bool is_result,
                             bool as_result);
struct phrase term_constant(const struct translator *t, enum type type, int64_t value,
                            bool as_result);
struct phrase term_expr(const struct translator *t, const struct expr *expr, bool as_result);
struct phrase term_result(const struct translator *t, const struct expr *expr); /* or a Boolean */
struct phrase term_collection(const struct translator *t, const struct expr *expr); /* as a list */
struct phrase term_all(const struct translator *t, phrase_list parts); /* true if there are none */

/* The whole state of a defined object. */
struct phrase term_state_after(const struct translator *t, const struct place *p,
                               struct phrase operation);

#endif
