/* Expressions and steps of a model as Isabelle terms. */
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

struct phrase term_number(const struct translator *t, int64_t value);
struct phrase term_register_name(const struct translator *t, const struct reg *reg);
struct phrase term_variable_name(const struct translator *t, const struct variable *variable);
struct phrase term_define_name(const struct translator *t, const char *name);
struct phrase term_location(const struct translator *t, size_t location);

/* In Isabelle, what may be `empty` has the type `result`. The flag asks for that type. */
struct phrase term_constant(const struct translator *t, enum type type, int64_t value,
                            bool as_result);
struct phrase term_expr(const struct translator *t, const struct expr *expr, bool as_result);

/* The three parts of a command. */
struct phrase term_action(const struct translator *t, const struct access *access);
struct phrase term_effect(const struct translator *t, const struct point *step);
struct phrase term_jump(const struct translator *t, const struct point *step);

#endif
