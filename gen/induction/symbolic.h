/* Symbolic states: any well-formed state with short timelines, and the state after one step.
 *
 * Values are unbounded integers. Views are built only when a formula needs them. */
#ifndef RARIFY_INDUCTION_SYMBOLIC_H
#define RARIFY_INDUCTION_SYMBOLIC_H

#include "semantics/object.h"

struct sym_state {
    const struct logic *z;
    const struct model *model;
    term *pcs; /* the numbers of the control points, from 1 */
    struct sym_value *slots;
    struct sym_timeline *timelines;

    /* Of a state that is not the result of a step: */
    term well_formed;
    size_t operations; /* the most on any timeline */
    term **views;      /* of each thread, then of each slot of each location; filled on demand */

    /* Of a state after a step: */
    const struct sym_state *before;
    const struct point *step;
    term possible;          /* the step starts at its point, and its choices are allowed */
    struct sym_move *moves; /* for each element of the variable that it accesses */
    term *accessed;         /* which of these it is */
};

/* Any state with at most this many operations at each location, if `well_formed` holds. The
 * model's memory model must have a logic. */
struct sym_state *sym_state_new(const struct logic *z, const struct model *model,
                                const size_t *room);

/* The timestamp of any operation that is present. */
term sym_any_stamp(const struct logic *z, const struct sym_timeline *timeline);

term sym_tview(const struct sym_state *state, size_t thread, size_t y);
term sym_mview(const struct sym_state *state, size_t x, size_t slot, size_t y);
term sym_at(const struct sym_state *state, const struct point *point);

/* The concrete state that a Z3 model gives, or NULL if a number is too large. */
struct state *sym_decode(const struct sym_state *state, Z3_model model);

/* sym_eval.c */
struct sym_value sym_eval(const struct sym_state *state, const struct expr *expr);
term sym_claims(const struct sym_state *state, const claim_list *claims);

/* For each element of an array, whether the index selects it. The index may be NULL. */
term *sym_select(const struct sym_state *state, const struct expr *index, size_t size);

/* sym_step.c */
struct sym_state *sym_step(const struct sym_state *before, const struct point *step);

/* The same state, but with any number in the register. */
const struct sym_state *sym_forget(const struct sym_state *state, const struct reg *reg);

#endif
