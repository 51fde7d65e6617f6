/* Loads, stores and updates. A read may meet any write at or after its thread's viewfront. A write
 * goes directly after one of those that no update has read. */
#include "model/print.h"
#include "semantics/object.h"

static void add_write(struct request *request, move_list *moves, position source) {
    const struct access *access = request->access;
    int64_t old = request->timeline.ops[source].value;
    bool update = access->kind != ACCESS_STORE;
    struct move move = {.source = source,
                        .at = source + 1,
                        .covers = update,
                        .acquires = update && access->order & ORDER_ACQUIRE,
                        .op = {.kind = KIND_WRITE,
                               .value = request->value,
                               .releasing = access->order & ORDER_RELEASE},
                        .result = access->kind == ACCESS_CAS ? true : old};
    if (access->kind == ACCESS_FAI && expr_compute(EXPR_ADD, old, request->value, &move.op.value))
        request->fault = expr_overflow;
    PUSH(request->arena, *moves, move);
}

/* Later writes come first, so that traces prefer the sequentially consistent choice. */
static void variable_moves(struct request *request, move_list *moves) {
    const struct access *access = request->access;
    bool load = access->kind == ACCESS_LOAD, cas = access->kind == ACCESS_CAS;
    for (position w = (position)request->timeline.length; w-- > request->view;) {
        const struct op *op = &request->timeline.ops[w];
        bool expected = op->value == request->expected;
        if (!load && !op->covered && (!cas || expected))
            add_write(request, moves, w);
        if (load || (cas && (access->weak || !expected))) {
            enum order order = load ? access->order : access->failure_order;
            PUSH(request->arena, *moves,
                 ((struct move){.source = w,
                                .acquires = order & ORDER_ACQUIRE,
                                .result = load ? op->value : false}));
        }
    }
}

static bool any_timeline(const struct object_spec *spec, struct timeline timeline) {
    (void)spec;
    (void)timeline;
    return true;
}

static const char *describe_write(struct arena *arena, const struct object_spec *spec,
                                  const struct op *op) {
    (void)spec;
    return print_value(arena, TYPE_INT, op->value);
}

static struct sym_move variable_sym_move(const struct logic *z, const struct sym_request *request) {
    const struct access *access = request->access;
    struct sym_op met = sym_op_at(z, request->timeline, request->pick);
    struct sym_move move = {.possible = l_at_most(z, request->view, met.stamp),
                            .source = met.stamp,
                            .inserts = l_truth(z, access->kind != ACCESS_LOAD),
                            .acquires = l_truth(z, access->order & ORDER_ACQUIRE),
                            .covers = l_truth(z, access->kind != ACCESS_STORE),
                            .op = {.stamp = l_add(z, met.stamp, l_number(z, 1)),
                                   .kind = l_number(z, KIND_WRITE),
                                   .value = access->kind == ACCESS_FAI
                                                ? l_add(z, met.value, request->value)
                                                : request->value,
                                   .releasing = l_truth(z, access->order & ORDER_RELEASE)},
                            .result = {met.value, z->no}};
    if (access->kind == ACCESS_CAS) {
        term expected = l_equal(z, met.value, request->expected);
        move.inserts = move.result.value =
            access->weak ? l_and(z, expected, request->choice) : expected;
        move.acquires =
            l_if(z, move.inserts, move.acquires, l_truth(z, access->failure_order & ORDER_ACQUIRE));
    }
    move.possible = l_and(z, move.possible, l_not(z, l_and(z, move.inserts, met.covered)));
    return move;
}

static term any_sym_timeline(const struct logic *z, const struct sym_timeline *timeline) {
    (void)timeline;
    return z->yes;
}

const struct object_rules variable_rules = {
    variable_moves, any_timeline, describe_write, variable_sym_move, any_sym_timeline, false, NULL};
