/* A file as a check meets it: read once, and lowered as often as the check needs. */
#ifndef RARIFY_CHECK_INPUT_H
#define RARIFY_CHECK_INPUT_H

#include "check/definitions.h"
#include "check/uses.h"
#include "search/search.h"
#include "transform/orders.h"

/* What the user has chosen for the checks of a run. */
struct choices {
    const struct memory_model *memory; /* NULL for each file's default */
    bool is_for_theories;              /* so a file is taken under the memory model of its logic */
    bool wants_witnesses;              /* an execution for each outcome */
    setting_list settings;
    string_list uses;       /* each is OBJECT=PATH; see uses.h */
    tree_list clients;      /* of a library, besides the most general ones */
    size_t threads, calls;  /* of those; 0 for the defaults */
    struct shape shape;     /* if it has threads, they make different numbers of calls */
    size_t budget;          /* of work for the default clients; 0 for the usual one */
    struct search search;   /* with its limits and reductions, but nothing to check yet */
    size_t induction_bound; /* 0 for the default */
    size_t solver_milliseconds, repair_seconds;
    bool no_induction, no_repair, no_termination;
    bool is_shallow,
        any_trace; /* for a trial that is not shown: no deeper clients, no shortest trace */
};

struct input {
    const struct tree *tree;
    const struct memory_model *memory;
    struct model *model;       /* a client, a generic library, or a transfer */
    struct model *linked;      /* a client on the libraries of `uses`, or NULL */
    LIST(struct input *) used; /* the libraries for its own objects, which may have theirs */
    diagnostic_list warnings;  /* about all these files */

    /* Of one that is used: what it stands in for, in its user's `model`; and its name in `uses`. */
    const struct variable *object;
    const char *full_name;
};
typedef LIST(struct input) input_list;

/* What runs: the client, on its libraries if it has any. */
static inline struct model *input_program(const struct input *input) {
    return input->linked ? input->linked : input->model;
}

/* Those that it and its libraries name, each once. */
definition_list input_definitions(const struct input *input);

bool path_is_litmus(const char *path);

/* The first reads an XML file or a litmus test, by its name, and links nothing. With the second, a
 * library takes only those of `uses` that are for its objects. */
struct input input_alone(struct escape *escape, const struct source *file, const struct choices *c);
struct input input_read(struct escape *escape, const struct source *file, const struct choices *c);

/* Fails, since the input has no object of that name. */
_Noreturn void input_reject_use(struct escape *escape, const struct input *input,
                                const struct named_use *use);

/* How an input is lowered again. */
struct variant {
    const struct memory_model *memory;
    const struct relaxation *relaxation; /* of its own orders; may be NULL */
};

/* A new model in the escape's arena. The first is the input without the libraries that it uses, and
 * if it is a library it gets this many threads. */
struct model *input_lower(struct escape *escape, const struct input *input, const struct choices *c,
                          struct variant variant, size_t threads);
struct model *input_lower_program(struct escape *escape, const struct input *input,
                                  const struct choices *c, struct variant variant);

/* Under the memory model of its theories, whichever the user has chosen for checks. */
struct model *input_lower_for_theories(struct escape *escape, const struct input *input,
                                       const struct choices *c);

/* Puts the library in the place of this object of a client that is still under rar, and the
 * libraries that it uses in the places of its own. */
void input_link(struct escape *escape, const struct input *library, const struct choices *c,
                const struct relaxation *relaxation, struct model *client,
                const struct variable *object);

#endif
