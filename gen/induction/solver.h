/* Obligations as questions to Z3, over the well-formed states within a bound. */
#ifndef RARIFY_INDUCTION_SOLVER_H
#define RARIFY_INDUCTION_SOLVER_H

#include "induction/limits.h"
#include "induction/symbolic.h"
#include "model/obligations.h"

struct solver {
    struct logic *z;
    const struct model *model;
    Z3_solver z3;
    struct induction_limits limits;
    size_t questions, scopes_left_out;
    bool is_silent;    /* it shows no progress, because another thread does */
    bool has_given_up; /* on some question, since this was last cleared */
    Z3_model answer;   /* to the last satisfiable question */
    struct sym_state *before;
    struct sym_state **after; /* by the serial of a step; built on demand */
    term invariants;          /* before the step */
    term *assertions;         /* likewise, by serial; built on demand */
};

/* It lives in the arena, but must be freed for the sake of Z3. */
struct solver *solver_new(struct arena *arena, const struct model *model,
                          struct induction_limits limits);
void solver_free(struct solver *s);

const struct sym_state *solver_after(struct solver *s, const struct point *step);

/* The thread is at this point, and its assertions hold. */
term solver_precondition(struct solver *s, const struct point *point);

/* Each thread satisfies the assertions of whichever point it is at. */
term solver_outline(struct solver *s);

/* The `requires` of the defined method that the step calls. */
term solver_protocol(const struct sym_state *state, const struct point *call);

/* Of a client's obligation that is not an initial one. The premises include the step, unless it is
 * about a protocol. */
term solver_premises(struct solver *s, const struct obligation *o);
term solver_goal(struct solver *s, const struct obligation *o);

/* Formulas are assumed within a scope, and dropped at its end. */
void solver_enter(struct solver *s, term assumption);
void solver_leave(struct solver *s);

/* Whether all that is assumed can hold together with these. */
Z3_lbool solver_check(struct solver *s, const term *assumptions, size_t count);
Z3_lbool solver_ask(struct solver *s, term question);

/* Whether Z3 shows that this follows from all that is assumed. What it learns on the way stays
 * until the scope ends. Once it has given up, it is not asked again. */
bool solver_entails(struct solver *s, term goal);

#endif
