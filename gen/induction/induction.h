/* Counterexamples to induction: well-formed states, reachable or not, that falsify an obligation.
 */
#ifndef RARIFY_INDUCTION_INDUCTION_H
#define RARIFY_INDUCTION_INDUCTION_H

#include "induction/solver.h"
#include "search/explore.h"

/* A call of a defined object, apart from any timeline. */
struct object_step {
    const struct variable *object;      /* NULL in a definition's own obligations */
    const struct datum *before, *after; /* the first is NULL for the initial state */
    struct invocation call;
};

/* It has been replayed on the concrete semantics. For the final obligation there is no step. */
struct counterexample {
    const struct obligation *obligation;
    const struct state *before;
    const struct point *outside; /* NULL, or where a thread that the obligation says nothing of
 stands with a false assertion */
    struct trace_step step;
    const struct claim *claim; /* that is false afterwards; NULL if the obligation has none */
    const struct point
        *claimed; /* the claim's point, or NULL for an invariant or the postcondition */
    /* Instead of states and a step: the call that breaks an invariant of a definition. Or, on loose
     * timelines, only a state that no operation left behind; that is not replayed. */
    const struct object_step *object;
};

struct induction {
    bool is_partial; /* its limits leave out reachable states, so no obligation is known to hold */
    obligation_list obligations;
    LIST(struct counterexample) counterexamples;
    LIST(const struct obligation *)
    undecided; /* Z3 gave no answer, or none that could be replayed */
    LIST(const struct point *) contradictory; /* no well-formed state satisfies the precondition */
};

/* One way in which an obligation may fail. */
struct question {
    const struct obligation *obligation;
    term violation;
    /* Confirms the solver's answer on the concrete semantics, and fills in the counterexample. */
    bool (*replay)(const struct solver *s, const struct question *q, struct counterexample *c);
    const struct transition *transition; /* of a library */
    const struct sym_value *arguments;   /* of that, if it is a call: one for each `given` */
    const struct sym_state *grown;       /* after that, if it is a growth */
};
typedef LIST(struct question) question_list;

/* The questions about one step usually all have the answer no, which one query can show. */
bool induction_rules_out(struct solver *s, const question_list *questions);

/* Asks each. Those about one obligation are adjacent. Only the first counterexample is shrunk. */
void induction_ask(struct solver *s, struct induction *result, const question_list *questions);

/* The exploration found no failure, so it has settled the initial obligations. */
struct induction induction_check(const struct exploration *x, struct induction_limits limits);

/* The same. `reached` is by the serial of a point, or NULL if no precondition is in doubt. */
struct induction outline_check(const struct model *model, const bool *reached,
                               struct induction_limits limits);

#endif
