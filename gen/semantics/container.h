/* What the stack and the queue share, as in Container.thy.
 *
 * An operation may go anywhere after its thread's viewfront, as long as the timeline remains a
 * sequential run with the same matching. A removal covers the insertion that it takes. The concrete
 * rules test this by running the timeline. The symbolic ones state the local conditions of the
 * theories, so the tests that compare the two also compare the theories with that definition. */
#ifndef RARIFY_SEMANTICS_CONTAINER_H
#define RARIFY_SEMANTICS_CONTAINER_H

#include "semantics/object.h"

enum { KIND_PUT = 1, KIND_TAKE, KIND_MISS };

struct discipline {
    const char *put, *take; /* the methods' names */
    bool takes_newest;
    /* Whether an insertion may go at timestamp q, apart from later removals that found nothing. */
    term (*room)(const struct logic *z, const struct sym_timeline *timeline, term q);
    /* Whether a removal at q takes the unmatched insertion w. */
    term (*turn)(const struct logic *z, const struct sym_timeline *timeline, term w, term q);
    /* What well-formedness says of a removal and any other operation. */
    term (*ordered)(const struct logic *z, const struct sym_op *take, const struct sym_op *other);
};

void container_moves(const struct discipline *d, struct request *request, move_list *moves);
bool container_well_formed(const struct discipline *d, struct timeline timeline);
const char *container_describe(const struct discipline *d, struct arena *arena,
                               const struct op *op);

void container_mark_spent(struct timeline timeline, enum placement placement, bool *spent);
/* The insertions on a timeline: all, or only the unmatched ones. */
size_t container_count(struct timeline timeline, bool unmatched);
term container_sym_count(const struct logic *z, const struct sym_timeline *timeline,
                         bool unmatched);

struct sym_move container_sym_move(const struct discipline *d, const struct logic *z,
                                   const struct sym_request *request);
term container_sym_well_formed(const struct discipline *d, const struct logic *z,
                               const struct sym_timeline *timeline);

/* These are false of an operation that is not present. */
term sym_has_kind(const struct logic *z, const struct sym_op *op, int kind);
term sym_unmatched(const struct logic *z, const struct sym_op *op);

/* Whether no removal after q matches an insertion before it. */
term sym_outside_pairs(const struct logic *z, const struct sym_timeline *timeline, term q);

extern const struct shape container_clients[];

/* Defines `spec` for a discipline with the given method names. */
#define DEFINE_CONTAINER(spec, name, put, take, takes_newest, room, turn, ordered)                 \
    static const struct discipline discipline = {put, take, takes_newest, room, turn, ordered};    \
    static void moves(struct request *request, move_list *list) {                                  \
        container_moves(&discipline, request, list);                                               \
    }                                                                                              \
    static bool well_formed(const struct object_spec *own, struct timeline timeline) {             \
        (void)own;                                                                                 \
        return container_well_formed(&discipline, timeline);                                       \
    }                                                                                              \
    static const char *describe(struct arena *arena, const struct object_spec *own,                \
                                const struct op *op) {                                             \
        (void)own;                                                                                 \
        return container_describe(&discipline, arena, op);                                         \
    }                                                                                              \
    static struct sym_move sym_move(const struct logic *z, const struct sym_request *request) {    \
        return container_sym_move(&discipline, z, request);                                        \
    }                                                                                              \
    static term sym_well_formed(const struct logic *z, const struct sym_timeline *timeline) {      \
        return container_sym_well_formed(&discipline, z, timeline);                                \
    }                                                                                              \
    static const struct method methods[] = {{put, 1, YIELDS_NOTHING, .order = ORDER_RELEASE},      \
                                            {take, 0, YIELDS_ITEM, .order = ORDER_ACQUIRE},        \
                                            {0}};                                                  \
    static const struct operation operations[] = {{"init", KIND_INITIAL, false, false},            \
                                                  {put, KIND_PUT, true, false},                    \
                                                  {take, KIND_PUT, true, true},                    \
                                                  {0}};                                            \
    static const struct object_rules rules = {                                                     \
        moves, well_formed, describe, sym_move, sym_well_formed, false, container_mark_spent};     \
    const struct object_spec spec = {name, methods, operations, &rules, container_clients,         \
                                     3,    true,    NULL}

#endif
