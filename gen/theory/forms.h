/* Isabelle terms, put together from the forms in templates/terms.txt. */
#ifndef RARIFY_THEORY_FORMS_H
#define RARIFY_THEORY_FORMS_H

#include "base/diagnostic.h"
#include "base/hash.h"

struct forms {
    struct escape *escape;
    const struct source *source;
    struct table table;
    const struct forms *fallback; /* for the forms that this file does not have; may be NULL */
};

/* Text that is put in parentheses wherever a higher priority is needed. */
struct phrase {
    const char *text;
    long priority;
};
typedef LIST(struct phrase) phrase_list;

struct forms *forms_read(struct escape *escape, const struct source *source,
                         const struct forms *fallback);

struct phrase phrase_atom(const char *text);
struct phrase form_apply(const struct forms *forms, const char *name,
                         const struct phrase *arguments, size_t count);
#define FORM(forms, name, ...)                                                                     \
    form_apply(forms, name, (struct phrase[]){__VA_ARGS__},                                        \
               COUNT_OF(((struct phrase[]){__VA_ARGS__})))
struct phrase form_constant(const struct forms *forms, const char *name);

/* A form with two arguments, stretched to any number of them. */
struct phrase form_list(const struct forms *forms, const char *name, phrase_list items);

/* A form nested to the right, in linear time: the arguments of each application but its last, which
 * is the next application, and finally the innermost last argument. */
struct phrase form_nest(const struct forms *forms, const char *name, size_t arity,
                        phrase_list arguments);

/* The phrase as it would stand as an item of that list. */
const char *form_item(const struct forms *forms, const char *name, struct phrase item);

/* A user's text, made harmless inside a document cartouche. */
const char *isabelle_prose(struct arena *arena, const char *text);

#endif
