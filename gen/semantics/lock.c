/* The abstract lock, as in Lock.thy. Its timeline is init, acquire(1), release(2), and so on. */
#include "semantics/object.h"

#include <inttypes.h>

enum { KIND_LOCKED = 1, KIND_UNLOCKED };
enum { ACQUIRE, RELEASE };

static const struct method methods[] = {[ACQUIRE] = {"acquire", 0, YIELDS_VERSION, ORDER_ACQUIRE,
                                                     .always_ordered = true, .may_wait = true},
                                        [RELEASE] = {"release", 0, YIELDS_NOTHING, ORDER_RELEASE,
                                                     .always_ordered = true, .may_wait = true,
                                                     .guarded = true, .lets_go = true},
                                        {0}};

static const struct operation operations[] = {
    [KIND_INITIAL] = {"init", KIND_INITIAL, false, false},
    [KIND_LOCKED] = {"acquire", KIND_LOCKED, true, false},
    [KIND_UNLOCKED] = {"release", KIND_UNLOCKED, true, false},
    {0}};

static void lock_moves(struct request *request, move_list *moves) {
    position last = (position)(request->timeline.length - 1);
    const struct op *op = &request->timeline.ops[last];
    bool acquire = request->access->method == &methods[ACQUIRE], held = op->kind == KIND_LOCKED;
    if (!acquire && (!held || op->author != request->author))
        request->fault = "the thread releases a lock that it does not hold";
    if (request->fault || acquire == held)
        return;
    struct op added = {.kind = acquire ? KIND_LOCKED : KIND_UNLOCKED,
                       .value = op->value + 1,
                       .author = acquire ? (uint8_t)request->author : 0,
                       .releasing = !acquire};
    PUSH(request->arena, *moves,
         ((struct move){.source = last,
                        .at = last + 1,
                        .acquires = acquire,
                        .covers = acquire,
                        .op = added,
                        .result = added.value}));
}

static int kind_at(size_t version) {
    return !version ? KIND_INITIAL : version % 2 ? KIND_LOCKED : KIND_UNLOCKED;
}

static bool lock_well_formed(const struct object_spec *spec, struct timeline timeline) {
    (void)spec;
    for (size_t i = 0; i < timeline.length; i++) {
        const struct op *op = &timeline.ops[i];
        if (op->value != (int64_t)i || op->kind != kind_at(i) ||
            op->releasing != (op->kind == KIND_UNLOCKED) ||
            op->covered != (op->kind != KIND_LOCKED && i + 1 < timeline.length))
            return false;
    }
    return true;
}

static const char *lock_describe(struct arena *arena, const struct object_spec *spec,
                                 const struct op *op) {
    if (op->kind == KIND_INITIAL)
        return "init";
    return arena_format(arena, "%s(%" PRId64 ")", spec->operations[op->kind].name, op->value);
}

static void lock_mark_spent(struct timeline timeline, enum placement placement, bool *spent) {
    (void)placement;
    for (size_t i = 0; i < timeline.length; i++)
        spent[i] = i + 1 < timeline.length;
}

static struct sym_move lock_sym_move(const struct logic *z, const struct sym_request *request) {
    struct sym_op last = sym_op_at(z, request->timeline, request->timeline->latest);
    bool acquire = request->access->method == &methods[ACQUIRE];
    term held = l_is(z, last.kind, KIND_LOCKED), version = l_add(z, last.value, l_number(z, 1));
    return (struct sym_move){.possible =
                                 acquire ? l_not(z, held)
                                         : l_and(z, held, l_equal(z, last.author, request->author)),
                             .source = last.stamp,
                             .inserts = z->yes,
                             .acquires = l_truth(z, acquire),
                             .covers = l_truth(z, acquire),
                             .op = {.stamp = l_add(z, last.stamp, l_number(z, 1)),
                                    .kind = l_number(z, acquire ? KIND_LOCKED : KIND_UNLOCKED),
                                    .value = version,
                                    .releasing = l_truth(z, !acquire)},
                             .result = {version, z->no}};
}

static term lock_sym_well_formed(const struct logic *z, const struct sym_timeline *timeline) {
    term all = z->yes;
    for (size_t i = 0; i < timeline->slots; i++) {
        const struct sym_op *op = &timeline->ops[i];
        term covered = kind_at(i) != KIND_LOCKED && i + 1 < timeline->slots ? op[1].present : z->no;
        all = l_and3(z, all, l_is(z, op->value, (int64_t)i), l_is(z, op->kind, kind_at(i)));
        all = l_and3(z, all, l_equal(z, op->releasing, l_truth(z, kind_at(i) == KIND_UNLOCKED)),
                     l_equal(z, op->covered, covered));
    }
    return all;
}

static const struct object_rules rules = {lock_moves,     lock_well_formed,     lock_describe,
                                          lock_sym_move,  lock_sym_well_formed, true,
                                          lock_mark_spent};

static const struct shape clients[] = {{2, {4, 4}, true},
                                       {3, {2, 2, 2}, true},
                                       {1, {8}, false},
                                       {2, {6, 6}, false},
                                       {3, {4, 4, 4}, false},
                                       {4, {2, 2, 2, 2}, false},
                                       {0}};

const struct object_spec lock_spec = {"lock", methods, operations, &rules, clients, 4, false, NULL};
