/* What the text of a definition shows of its arguments, its callers and its methods. */
#ifndef RARIFY_REFINEMENT_TRAITS_H
#define RARIFY_REFINEMENT_TRAITS_H

#include "model/definition.h"

typedef LIST(int64_t) number_list;

static inline int compare_numbers(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

/* What a definition does with an argument, apart from its filters. */
enum treatment {
    TREATED_AS_DATA,   /* it only copies it */
    TREATED_AS_NAME,   /* it also compares it for equality, puts it in a set, or indexes by it */
    TREATED_AS_AMOUNT, /* it computes with it */
    TREATED_AS_HANDLE, /* a `requires` wants it to equal, or be among, something in the state */
};

struct argument_traits {
    enum treatment treatment;
    expr_list filters; /* the conjuncts of a `requires` that read only this argument */
};

struct method_traits {
    struct argument_traits arguments[MAX_ARITY];
    bool returns_data;
    bool is_query; /* it updates nothing, and is nobody's partner */
};

struct traits {
    const struct definition *definition;
    struct method_traits methods[MAX_METHODS];
    number_list constants;
    bool mixes_results; /* a method returns data, or else some other number that may be positive */
    bool has_protocol;
    bool has_owners; /* a `requires` reads `self`, so a thread's calls tend to come in pairs */

    /* Positive ids are only copied and compared for equality, and meet no other positive number. So
     * they can be exchanged, in the states that are marked. */
    bool callers_are_alike;
    bool holds_callers[MAX_STATES];
};

/* NULL for a built-in object. */
const struct traits *traits_of(struct arena *arena, const struct object_spec *spec);

/* Whether the positive numbers in its value are ids. The callers must be alike. */
bool traits_gives_callers(const struct traits *traits, const struct expr *expr);

/* Adds those of an expression to the list. */
void add_conjuncts(struct arena *arena, expr_list *list, const struct expr *expr);

/* Whether it is defined, and has a `requires`. */
bool spec_has_requirements(const struct object_spec *spec);

/* Whether a viewfront on the object can make a difference to a call. */
bool spec_heeds_viewfronts(const struct object_spec *spec);

#endif
