/* What a check found, as a value: its evidence, and what it covered, cut or never reached.
 *
 * No check states its own result. That follows from the rest, here, so none can pass by forgetting
 * a cut. A verdict has no words in it; gen/report has those. */
#ifndef RARIFY_CHECK_VERDICT_H
#define RARIFY_CHECK_VERDICT_H

#include "base/status.h"
#include "check/final_states.h"
#include "induction/repair.h"
#include "refinement/arguments.h"
#include "refinement/refinement.h"
#include "search/histories.h"
#include "transform/orders.h"

/* Of one search, or of several together. */
struct coverage {
    size_t states, explored, depth, bytes;
    size_t bound; /* on a timeline: the one that cut the search, or else the one in force */
    bool cut_by_bound, cut_by_heap;
    bool bound_is_default; /* so the user has not accepted it */
    enum stop stopped;
};

struct coverage coverage_of_search(const struct exploration *x);
struct coverage coverage_of_refinement(const struct refinement *r, const struct model *concrete);
void coverage_add(struct coverage *all, const struct coverage *more);

static inline bool coverage_is_complete(const struct coverage *c) {
    return !c->stopped && !c->cut_by_bound && !c->cut_by_heap;
}

/* Whether something other than the model's own bounds cut it. */
static inline bool coverage_is_doubtful(const struct coverage *c) {
    return c->stopped || (c->cut_by_bound && c->bound_is_default);
}

typedef LIST(const struct point *) point_list;

/* What a search of the executions never came to. It is empty if the search was stopped. */
struct vacuity {
    point_list unreached;
    bool never_terminates;
};

enum induction_fate {
    INDUCTION_NOT_REACHED, /* a failure or the end of the run came first */
    INDUCTION_CHECKED,
    INDUCTION_NO_OUTLINE,
    INDUCTION_NO_LOGIC,
    INDUCTION_DECLINED,
};

/* A client of a refinement check: the user's file, or else the most general ones of a shape. */
struct tried_client {
    const char *path;
    struct shape shape;
};

struct refinement_part {
    LIST(struct tried_client) covered;
    LIST(struct tried_client) abandoned; /* sizes that are usually covered, but were too large */
    struct tried_client culprit;         /* of the mismatch, or else of the doubt */
    const struct refinement *mismatch;   /* or NULL */
    struct coverage doubt;               /* of that one search */
    point_list silent;                   /* the methods of which no call returned */
    bool is_plain;                       /* some client got the plain search */
    string_list libraries; /* "OBJECT=NAME" for each that stood in for an inner object */
    const struct arguments *arguments;
    const struct reach *reach;
    gap_list gaps; /* of a check that holds */
};

enum demand { DEMAND_REFINEMENT, DEMAND_POST, DEMAND_INVARIANTS, DEMAND_ASSERTIONS };

enum need {
    NEED_NONE,
    NEED_SOMETIMES,
    NEED_ALWAYS,
    NEED_UNKNOWN,   /* it is in every set, but the trial without it was inconclusive */
    NEED_UNREACHED, /* it is in every set, because no execution came to it */
};

struct minimal_set {
    uint64_t kept;
    const struct verdict *demand;  /* of a library: its refinement with these orders */
    const struct verdict *outline; /* NULL if the model has none */
};

struct removal {
    size_t order, set;
    const struct verdict *verdict; /* on that set without that order */
};

struct weakening_part {
    enum demand demand;
    ordering_list orderings;
    const enum need *needs; /* of each; NULL if no set is known */
    uint64_t simulated;     /* of a library: orders that its simulation can do without, together */
    LIST(struct minimal_set) sets;
    LIST(struct removal) removals;
    const struct verdict *as_written; /* set if the model fails as it is */
    const struct verdict *doubt;      /* the first trial that was inconclusive, or NULL */
};

enum verdict_kind {
    ON_CLIENT,
    ON_SIMULATION,
    ON_REFINEMENT,
    ON_INFERENCE,
    ON_OUTCOMES,
    ON_WEAKENING,
    ON_DEFINITION
};

/* It lives in its model's arena. The parts that its kind has no use for are zero. */
struct verdict {
    enum verdict_kind kind;
    const struct model *model;
    const struct memory_model *memory;
    diagnostic_list warnings; /* about how its files are written */

    struct coverage coverage;
    struct vacuity vacuity;
    size_t calls;           /* of a simulation: by all its threads together */
    size_t fenced_calls;    /* the same in its search with the client's fences, or 0 */
    bool skips_termination; /* at the user's wish */
    bool is_skipped;        /* a simulation that has no logic */
    enum stop stopped;      /* what ended the work after the search, if anything did */

    struct failure failure;       /* its trace is absent for a fault in a column of outcomes */
    const struct verdict *in_c11; /* of a refutation: the same check with release sequences, unless
                                     that fails too */

    enum induction_fate fate;
    struct induction_limits limits;
    struct induction induction;
    struct induction loose; /* the same on loose timelines, which gives only a warning */
    struct repair repair;

    const struct histories *histories; /* of a definition */
    struct refinement_part refinement;
    struct final_states finals;
    struct weakening_part weakening;
};
typedef LIST(const struct verdict *) verdict_list;

enum result {
    RESULT_HOLDS,
    RESULT_REFUTED,
    RESULT_NOT_INDUCTIVE,
    RESULT_NO_OUTLINE, /* none could be inferred */
    RESULT_INCONCLUSIVE,
    RESULT_SKIPPED,
};

struct verdict *verdict_new(enum verdict_kind kind, const struct model *model);
enum result verdict_result(const struct verdict *v);
bool outline_is_inductive(const struct verdict *v); /* which may be NULL */
enum status verdict_status(const struct verdict *v);
enum status verdicts_status(const verdict_list *list); /* the worst */

/* Who is told of verdicts as they come, since the next may take long. */
struct listener {
    /* Its evidence is complete, but a repair or a second opinion is still to be sought. */
    void (*preview)(const struct verdict *v);
    void (*verdict)(const struct verdict *v);
};

#endif
