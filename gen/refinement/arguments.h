/* The arguments that most general clients pass. */
#ifndef RARIFY_REFINEMENT_ARGUMENTS_H
#define RARIFY_REFINEMENT_ARGUMENTS_H

#include "refinement/flow.h"
#include "semantics/invocation.h"

/* Every choice of arguments is tried only in executions with this many calls. */
enum { FREELY_CHOSEN_CALLS = 3 };

enum {
    DISTINCT_ARGUMENTS = 512, /* as many as a most general client can insert */
    SCANNED_ARGUMENTS = 4096,
    LARGE_ARGUMENT = 1000003, /* it fits no small field, and yet does not overflow a product */
};

struct pattern {
    number_list values; /* the n-th insertion passes the n-th, starting again after the last */
    bool is_free;       /* instead, each passes any of them */
    size_t most_calls;  /* in the executions that it is tried in, or 0 for any number */
    /* For a defined object, in place of the first two: one for each method and argument. */
    struct pattern *const *parts;
};

struct arguments {
    bool are_only_copied; /* so distinct items stand for all; on a defined object, distinct data */
    LIST(struct pattern) patterns; /* at least one; those for short executions come last */
    number_list notable;           /* of a defined object: the values of those */
    bool are_combined;             /* in one pattern; otherwise each has its own */
};

/* They keep the library's limit on arguments. The library is generic. */
const struct arguments *arguments_for(struct arena *arena, const struct model *library,
                                      const struct flow *flow);

number_list arguments_repeated(struct arena *arena, const number_list *ascending);

/* The searches keep all the arguments of a call in one number. For a built-in method, that is the
 * argument itself. */
int64_t arguments_packed(const struct method *method, const int64_t *arguments);
struct invocation arguments_unpacked(const struct method *method, int64_t packed);

/* In how many ways the method can be called, and how many values of a run each call uses up. */
size_t pattern_choices(const struct pattern *pattern, const struct method *method);
size_t pattern_uses(const struct pattern *pattern, const struct method *method);

/* The packed arguments of one of those ways, after earlier calls have used up so many values. */
int64_t pattern_arguments(const struct pattern *pattern, const struct method *method, size_t choice,
                          size_t used);

#endif
