/* A trial as the reduced search runs it: its concrete model with the search's own records added,
 * and what is known or guessed of each step and location. */
#ifndef RARIFY_REFINEMENT_SCENE_H
#define RARIFY_REFINEMENT_SCENE_H

#include "refinement/clients.h"
#include "refinement/history.h"
#include "refinement/past.h"
#include "refinement/refinement.h"

/* What a caller adds to a trial. */
struct brief {
    const struct flow *flow;
    const struct arguments *arguments;
    enum placement placement;
    /* Of a general client, which is then that of `client_with_choices`. */
    const struct shape *shape;
    const struct pattern *pattern;
};

struct role {
    const struct access *call; /* the abstract call that the step enters or is inside, or NULL */
    bool returns;
    bool is_counted;   /* for a limit of an inner library */
    bool publishes;    /* it may write an address */
    unsigned heap_bit; /* of an allocation: the cell's bit is this plus its address */
};

enum { NO_CELL = 64 };
enum baton { BATON_UNUSED, BATON_GIVEN, BATON_TAKEN };

/* The steps between which a general client's thread chooses. */
struct menu {
    const struct point *calls[MAX_METHODS], *give, *take;
    size_t left; /* the slot that counts its remaining calls */
};

struct scene {
    const struct trial *trial;
    struct brief brief; /* a user's client has a pattern if that replaces its arguments */
    struct plan *plan;
    bool fuses;         /* steps, into transactions */
    struct role *roles; /* by a point's serial */
    struct menu menus[MAX_CLIENT_THREADS];
    bool heeds_fronts, hands_over;
    const struct canon *canon; /* NULL for a built-in object */
    bool *gathers;             /* by method: its token may make earlier ones needless */

    /* A token is a location, and a thread has seen it if its view is at the last write. */
    size_t first_token, tokens;

    /* The slots of ghosts. `hidden` has a bit for each cell whose address was never written, and
     * `arguments` is the first of as many as any method has. */
    size_t arguments, insertions, items, baton, hidden;
    uint8_t *cells;          /* by location: that bit's number, or NO_CELL */
    uint64_t at_address[64]; /* the bits of the cells that have it */

    bool *blind;  /* by location: no step can read a covered write, so those are forgotten */
    bool *frozen; /* Guess, by location: it is written only while its cell is hidden. */
};

/* The trial's concrete model is used up. */
struct scene *scene_new(const struct trial *trial, struct brief brief);

/* A guess is a location that is race-free, or, after all those, one that is frozen. Returns whether
 * the scene had made it. */
bool scene_revise(struct scene *scene, size_t guess);

struct state *scene_start(const struct scene *scene, struct arena *arena, struct fault *fault);

#endif
