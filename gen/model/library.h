/* A library is a model whose threads call its methods at will, beside the abstract object.
 *
 * Its memory has two sides that never synchronise: the library's variables with one client
 * variable, and the abstract object with a copy of that variable. The checker reads a library with
 * a few threads. The generator reads it as generic: one thread stands for any, and `who` says
 * which. */
#ifndef RARIFY_MODEL_LIBRARY_H
#define RARIFY_MODEL_LIBRARY_H

#include "model/examples.h"
#include "model/model.h"

enum transition_kind { TRANSITION_CALL, TRANSITION_STEP, TRANSITION_RETURN, TRANSITION_CLIENT };

/* Where a client's step is tried. A search takes real ones. Under rc20 the obligations are about a
 * release fence, and about a growth of the thread's views, which stands for all the others. */
enum { UNDER_RAR = 1, WITH_FENCES = 2, IN_C11_OBLIGATIONS = 4, EVERYWHERE = 7 };

/* Something that a thread of a library can do. */
struct transition {
    enum transition_kind kind;
    const char *name;
    const struct point
        *point;               /* what it does; calls and client steps start from the thread's end */
    const struct point *twin; /* the method's abstract call, or the client access's abstract copy */
    unsigned uses;
};

static inline bool transition_is_searched(const struct model *model,
                                          const struct transition *transition) {
    return transition->uses & (model->client_has_fences ? WITH_FENCES : UNDER_RAR);
}

static inline bool transition_is_obliged(const struct model *model,
                                         const struct transition *transition) {
    return transition->uses & (model->memory->writes_release ? IN_C11_OBLIGATIONS : UNDER_RAR);
}

static inline bool transition_is_growth(const struct transition *transition) {
    return transition->uses == IN_C11_OBLIGATIONS;
}

/* One thread's copy of a method. */
struct implementation {
    const struct method *method;
    reg_list arguments; /* the registers that receive them */
    const struct point *call, *exit;
    const struct expr *protocol; /* the `requires` of a defined method, about `given`; or NULL */
};

struct library_thread {
    LIST(struct implementation) methods; /* in the order of the specification */
    LIST(struct transition)
    transitions; /* the same for every thread; only client steps share a name */
    struct reg *given, *promised, *result; /* NULL unless some method takes or yields an item */
    reg_list givens; /* given, given2, ...: as many as any method has arguments */
};

/* Its index among those, or their count if it is none of them. */
static inline size_t given_index(const struct library_thread *thread, const struct reg *reg) {
    size_t i = 0;
    while (i < thread->givens.count && thread->givens.items[i] != reg)
        i++;
    return i;
}

static inline bool reg_is_given(const struct library_thread *thread, const struct reg *reg) {
    return given_index(thread, reg) < thread->givens.count;
}

enum { MAX_EXAMPLES = 16 };

/* What a library asks of its clients. An insertion is a call with an argument. */
struct call_limits {
    size_t threads, items, insertions; /* 0 for none */
    int64_t
        callers[MAX_METHODS]; /* by the method's index in the spec: its only caller's id, or 0 */
    const struct expr *arguments; /* or NULL; `given` is its outermost bound variable */
    LIST(int64_t) examples;       /* if there is that condition: distinct arguments that meet it */
    struct span span;             /* of the first <limit> */
};

static inline bool limits_name_callers(const struct call_limits *limits) {
    for (size_t i = 0; i < MAX_METHODS; i++)
        if (limits->callers[i])
            return true;
    return false;
}

static inline bool limits_have_thread(const struct call_limits *limits, int64_t id) {
    return !limits->threads || (id >= 1 && id <= (int64_t)limits->threads);
}

/* Whether the thread may call the method that has this index. */
static inline bool limits_have_caller(const struct call_limits *limits, size_t method, int64_t id) {
    return limits_have_thread(limits, id) &&
           (!limits->callers[method] || limits->callers[method] == id);
}

static inline bool limits_exist(const struct call_limits *limits) {
    return limits->threads || limits->items || limits->insertions || limits->arguments ||
           limits_name_callers(limits);
}

struct library {
    const struct object_spec *spec;
    const struct variable *abstract, *client, *abstract_client;
    struct library_thread threads[MAX_THREADS];
    claim_list clauses; /* observation, race_free with a plain access, then invariants, clauses and
                           each point's assertions */
    struct call_limits limits;
    struct examples examples;
    bool has_simulation;
    bool tells_threads_apart; /* it reads `self` or names a thread */
    bool object_tells_apart;  /* the definition that it implements may */
};

bool object_reads_callers(const struct library *library);

/* A theorem is about threads with any ids, unless the object could tell them from 0. */
static inline bool theories_have_limits(const struct library *library) {
    return limits_exist(&library->limits) || object_reads_callers(library);
}

/* If so, a simulation's check may exchange the threads that can call the library. */
static inline bool library_callers_are_alike(const struct library *library) {
    return !library->tells_threads_apart && !library->object_tells_apart &&
           !limits_name_callers(&library->limits);
}

const struct implementation *library_method(const struct library *library, size_t thread,
                                            const struct method *method);

/* What must hold in every state: a client's invariants, or a library's clauses. */
const claim_list *model_invariants(const struct model *model);

/* Whether one of the transition's jumps passes the linearisation point. */
bool transition_may_linearise(const struct transition *transition);

#endif
