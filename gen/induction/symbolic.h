/* Symbolic states: any well-formed state with short timelines, and the state after one step.
 *
 * Values are unbounded integers. Views are built only when a formula needs them. A view has a
 * column for each location, then one for the clock, and then a truth for each race bit. */
#ifndef RARIFY_INDUCTION_SYMBOLIC_H
#define RARIFY_INDUCTION_SYMBOLIC_H

#include "induction/sym_history.h"

/* A question has few instants and asks only for their order, so integers up to this will do. */
enum { SYM_NEVER = 1 << 30 };

enum { THREAD_ROWS = HOLDER_RELEASED + 1 };

struct sym_state {
    const struct logic *z;
    const struct model *model;
    term *pcs; /* the numbers of the control points, from 1 */
    struct sym_value *slots;
    struct sym_timeline *timelines;
    term *made; /* by race bit: there has been such an access */

    /* Of a state that is not the result of a step: */
    term well_formed;
    bool is_loose;     /* as in limits.h */
    size_t operations; /* the most on any timeline */
    term **views;      /* by sym_thread_row and sym_write_row, then column; filled on demand */
    term **instants; /* by those rows, then kind, as in instants.h; NULL unless they are a topic */

    /* Of a state after a step: */
    const struct sym_state *before;
    const struct point *step;
    term possible;          /* the step starts at its point, and its choices are allowed */
    struct sym_move *moves; /* for each element of the variable that it accesses */
    term *accessed;         /* which of these it is */
    term *marked;           /* by race bit: this is such an access; NULL if it leaves no mark */
    term instant;           /* that it takes if it is an SC event; may be NULL */
    term **grown; /* after a growth: the thread's first two rows, filled on demand; or NULL */
};

/* The row of acquirable(t) has only what the thread's reads have gathered. */
static inline size_t sym_thread_row(const struct model *model, size_t thread, enum holder holder) {
    return holder * model->threads.count + thread;
}

static inline size_t sym_write_row(const struct sym_state *state, size_t x, size_t slot) {
    return THREAD_ROWS * state->model->threads.count + x * state->operations + slot;
}

static inline size_t sym_clock(const struct model *model) {
    return model->locations.count;
}

static inline size_t sym_mark(const struct model *model, size_t bit) {
    return model->locations.count + 1 + bit;
}

static inline size_t sym_bits(const struct model *model) {
    return model->threads.count * model->layout.races.per_thread;
}

/* The element that the step's access has at this location, or SIZE_MAX if it cannot go there. */
static inline size_t sym_element(const struct sym_state *after, size_t x) {
    const struct variable *variable = after->step->access.place.variable;
    return after->model->locations.items[x] == variable &&
                   after->accessed[x - variable->first] != after->z->no
               ? x - variable->first
               : SIZE_MAX;
}

/* Any state with at most this many operations at each location, if `well_formed` holds. The
 * model is one from model_for_induction. */
struct sym_state *sym_state_new(const struct logic *z, const struct model *model,
                                const size_t *room, bool is_loose);

term sym_at(const struct sym_state *state, const struct point *point);

/* sym_views.c */

/* The timestamp of any operation that is present. */
term sym_any_stamp(const struct logic *z, const struct sym_timeline *timeline);

/* Makes the views of the clock in a new state, and returns what they must satisfy. */
term sym_new_clocks(const struct sym_state *state);

term sym_held(const struct sym_state *state, size_t thread, enum holder holder, size_t y);
term sym_tview(const struct sym_state *state, size_t thread, size_t y);
term sym_mview(const struct sym_state *state, size_t x, size_t slot, size_t y);

/* That of the operation with this timestamp, as front(w, y) means it. */
term sym_carried(const struct sym_state *state, size_t x, term stamp, size_t y);

/* sym_races.c. The first fills in `marked` and `made` after an access. */
void sym_leave_mark(struct sym_state *after);
term sym_races(const struct sym_state *state); /* the steps that led to it did */

/* Whether a view has the thread's accesses that conflict with one of this kind to x. */
struct sym_holding {
    size_t thread;
    enum holder holder;
    size_t location; /* of the operation whose view it is instead, if there is a timestamp */
    term stamp;
};
term sym_permits(const struct sym_state *state, struct sym_holding view, size_t x, unsigned kind,
                 size_t thread);

/* sym_instants.c. The first two return what a new state, and a step, must satisfy. */
term sym_new_instants(struct sym_state *state);
term sym_choose_instant(struct sym_state *after);
term sym_write_instant(const struct sym_state *state, size_t x, size_t slot, unsigned kind);
term sym_thread_instant(const struct sym_state *state, size_t thread, unsigned kind);

/* sym_eval.c */
struct sym_value sym_eval(const struct sym_state *state, const struct expr *expr);
term sym_claims(const struct sym_state *state, const claim_list *claims);

/* Of an expression of a definition. The frame of a constant may be NULL. */
struct sym_value sym_value_in_frame(const struct logic *z, const struct sym_frame *frame,
                                    const struct expr *expr);
struct sym_datum sym_datum_in_frame(const struct logic *z, const struct sym_frame *frame,
                                    const struct expr *expr);

term sym_author_id(const struct sym_state *state, term author);

/* For each element of an array, whether the index selects it. The index may be NULL. */
term *sym_select(const struct sym_state *state, const struct expr *index, size_t size);

/* sym_step.c */
struct sym_state *sym_step(const struct sym_state *before, const struct point *step);

/* The step's thread gains anything in its own view, and in what it can acquire. */
struct sym_state *sym_growth(const struct sym_state *before, const struct point *step);

/* The same state, but with any number in the register. */
const struct sym_state *sym_forget(const struct sym_state *state, const struct reg *reg);

#endif
