/* The behaviour of a shared location: once on concrete timelines, for the explorer, and once on
 * symbolic ones, for the induction check. Variables and abstract objects have the same interface.
 * A new object is one file that defines an object_spec, and an entry in all_objects. */
#ifndef RARIFY_SEMANTICS_OBJECT_H
#define RARIFY_SEMANTICS_OBJECT_H

#include "semantics/logic.h"
#include "semantics/state.h"

/* One way for an access to happen. The thread meets the operation at `source`, and either only
 * reads it or inserts `op` at a later position. A call of a defined object has its viewfront as the
 * source, and if it acquires, it does so from its partners (defined.h). */
struct move {
    size_t location;
    position source;
    position at; /* 0 if nothing is inserted */
    bool acquires, covers;
    position instant; /* of an SC event, if the state has those; see instants.h */
    struct op op;
    int64_t result;
};
typedef LIST(struct move) move_list;

static inline bool move_is_sc(const struct access *access, const struct move *move) {
    return (access->kind == ACCESS_CAS && !move->at ? access->failure_order : access->order) &
           ORDER_SC;
}

/* Whether the move of a call to this method finds its object empty. */
static inline bool move_misses(const struct method *method, const struct move *move) {
    return method->yield == YIELDS_ITEM && move->result == VALUE_EMPTY;
}

struct request {
    struct arena *arena;
    const struct access *access;
    struct timeline timeline;
    size_t author;              /* the thread, as in an operation */
    position view;              /* the thread's viewfront on this timeline */
    int64_t value, expected;    /* the access's expressions */
    const int64_t *arguments;   /* of a call to a defined object: all of them */
    int64_t caller;             /* and the thread's id */
    const char *fault;          /* set if the access is an error */
    bool is_breach, is_inexact; /* of a defined object: as in a fault */
};

/* Symbolic timestamps are numbers. Before a step, the operation in slot i has timestamp 2i, so
 * that an odd one lies between two operations. */
struct sym_op {
    term present, stamp, kind, value, author, source, releasing, covered;
};

struct sym_timeline {
    struct sym_op *ops;
    size_t slots;
    term latest;
    const struct sym_history *history; /* NULL unless it is of a defined object */
};

/* An integer or a Boolean. `empty` has the value 0. */
struct sym_value {
    term value, is_empty;
};

struct sym_move {
    term possible; /* what the choices must satisfy */
    term source, inserts, acquires, covers;
    struct sym_op op; /* its stamp, kind, value and whether it releases */
    struct sym_value result;

    /* Of a call to a defined object: */
    const term *partners;              /* by slot; it acquires from these and not from the source */
    const struct sym_history *history; /* after it */
};

struct sym_request {
    const struct access *access;
    const struct sym_timeline *timeline;
    term author, view, value, expected;
    /* Free choices: the timestamps of two operations, and a truth. */
    term pick, after, choice;
};

/* Where a refinement search lets abstract calls go. The first two leave it less to keep track of,
 * but may leave an execution unexplained that the last explains. */
enum placement {
    PLACE_LAST,
    PLACE_REMOVALS_FIRST, /* the others still go last */
    PLACE_ANYWHERE,
};

struct object_rules {
    /* Adds every possible move, without its location. None means that the thread waits. */
    void (*moves)(struct request *request, move_list *moves);
    bool (*well_formed)(const struct object_spec *spec, struct timeline timeline);
    const char *(*describe)(struct arena *arena, const struct object_spec *spec,
                            const struct op *op);

    struct sym_move (*sym_move)(const struct logic *z, const struct sym_request *request);
    term (*sym_well_formed)(const struct logic *z, const struct sym_timeline *timeline);

    bool meets_only_last; /* whatever the view, so a search may forget the earlier operations */

    /* Of an object. Marks the operations that make no difference to later calls with this
     * placement, if a viewfront at one falls back to the last that stays. At least one does. */
    void (*mark_spent)(struct timeline timeline, enum placement placement, bool *spent);
};

extern const struct object_rules variable_rules;
extern const struct object_spec *const all_objects[]; /* ends with NULL */

const struct object_rules *rules_of(const struct variable *variable);

static inline const char *op_text(struct arena *arena, const struct variable *variable,
                                  const struct op *op) {
    return rules_of(variable)->describe(arena, variable->spec, op);
}

struct sym_value sym_value_if(const struct logic *z, term condition, struct sym_value a,
                              struct sym_value b);
term sym_values_equal(const struct logic *z, struct sym_value a, struct sym_value b);

/* The fields of the operation that has this timestamp. */
struct sym_op sym_op_at(const struct logic *z, const struct sym_timeline *timeline, term stamp);

#endif
