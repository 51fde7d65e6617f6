/* States of a model: control points, registers, and a timeline for each location.
 *
 * A timestamp is a position in its timeline, and inserting an operation shifts the views behind
 * it. What nothing can observe is kept at zero, so equal states pack to equal bytes. */
#ifndef RARIFY_SEMANTICS_STATE_H
#define RARIFY_SEMANTICS_STATE_H

#include "model/model.h"

typedef uint16_t position;

struct op {
    int64_t value;
    position source; /* the operation that it is matched with, for objects that say so */
    uint8_t kind;
    uint8_t author; /* one more than a thread's index; 0 if it is none, or if nothing asks */
    bool releasing, covered;
};

/* Only a library's assertions can look at the view of an operation that does not release. */
static inline bool has_view(const struct model *model, const struct op *op) {
    return op->releasing || model->library;
}

static inline bool has_authors(const struct model *model) {
    return model->library || model->layout.topics & (TOPIC_AUTHORS | TOPIC_INSTANTS);
}

/* Whether the operations of this location have a source and an author. */
static inline bool has_details(const struct model *model, size_t location) {
    return has_authors(model) || model->locations.items[location]->spec;
}

/* Whether assertions take each of its operations but the first for releasing. The flag of an
 * operation then only says that its view is not blank. */
static inline bool always_releases(const struct model *model, size_t location) {
    return model->memory->writes_release && !model->locations.items[location]->spec;
}

struct timeline {
    const struct op *ops;
    size_t length;
};

/* The first race of an execution: what its latest access met. */
struct race {
    bool has_happened;
    uint8_t thread, kind; /* of the earlier access */
};

struct state {
    const struct model *model;
    size_t locations;
    size_t stride;       /* of a row of views; see layout.h */
    position *pcs;       /* an index into each thread's points */
    position *forgotten; /* by location: operations that a search has dropped from its start */
    int64_t *slots;      /* registers and ghost variables */
    position *tviews;    /* by row, of which the threads' are the first, and then location */
    size_t *starts;      /* of each timeline in `ops`, and one more for their end */
    struct op *ops;
    position *mviews; /* by operation, then location; zero unless it has_view */
    size_t capacity;  /* of `ops` */
    struct race race;
};

/* The initial memory and registers, with every thread at its point 1. It lives in the arena. */
struct state *state_new(struct arena *arena, const struct model *model);
void state_copy(struct arena *arena, struct state *to, const struct state *from);
struct state *state_clone(struct arena *arena, const struct state *state);

/* Makes room for the timelines that `starts` gives, and zeroes them, all views and all slots. */
void state_blank(struct arena *arena, struct state *state);

static inline struct timeline state_timeline(const struct state *state, size_t location) {
    return (struct timeline){state->ops + state->starts[location],
                             state->starts[location + 1] - state->starts[location]};
}

/* As the bound counts it. */
static inline size_t state_length(const struct state *state, size_t location) {
    return state->forgotten[location] + state_timeline(state, location).length;
}

static inline position *state_tview(const struct state *state, size_t thread) {
    return state->tviews + thread * state->stride;
}

static inline position *state_mview(const struct state *state, size_t location, size_t at) {
    return state->mviews + (state->starts[location] + at) * state->stride;
}

/* A view is the join of these two rows. */
struct holding {
    const position *row, *more;
};

/* The layout must have the topic of a fence view. */
static inline struct holding state_holding(const struct state *state, size_t thread,
                                           enum holder holder) {
    const position *own = state_tview(state, thread);
    if (!holder)
        return (struct holding){own, own};
    struct thread_rows rows = state->model->layout.threads[thread];
    return holder == HOLDER_ACQUIRABLE ? (struct holding){own, state_tview(state, rows.acquirable)}
                                       : (struct holding){state_tview(state, rows.released),
                                                          state_tview(state, rows.released)};
}

static inline position holding_front(struct holding view, size_t location) {
    return view.row[location] > view.more[location] ? view.row[location] : view.more[location];
}

static inline const struct point *state_point(const struct state *state, size_t thread) {
    return state->model->threads.items[thread]->points.items[state->pcs[thread]];
}

/* How many rows `tviews` and `mviews` have. */
static inline size_t state_rows(const struct state *state, bool of_operations) {
    return of_operations ? state->starts[state->locations] : state->model->layout.rows;
}

bool state_finished(const struct state *state);

/* Inserts an operation with a zero view at `at`, which is from 1 to the timeline's length. */
void state_insert(struct arena *arena, struct state *state, size_t location, size_t at,
                  struct op op);

/* Forgets an operation of a variable that is not its last. A view of it then has the next. */
void state_remove(struct state *state, size_t location, size_t at);

/* Forgets an operation of an object that is not its first. A view of it then has the one before. */
void state_forget(struct state *state, size_t location, size_t at);

#endif
