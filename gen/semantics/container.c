#include "semantics/container.h"

#include <inttypes.h>

/* It takes a thread with three calls to lose a synchronisation that it has passed on. */
const struct shape container_clients[] = {{2, {2, 2}, true},
                                          {2, {3, 1}, true},
                                          {3, {1, 1, 1}, true},
                                          {1, {8}, false},
                                          {3, {2, 1, 1}, false},
                                          {4, {1, 1, 1, 1}, false},
                                          {0}};

/* A sequential container. It holds the positions of insertions, oldest first. */
struct run {
    const struct discipline *discipline;
    position held[MAX_OPERATIONS + 1];
    size_t first, end;
};

static position next_out(const struct run *run) {
    return run->held[run->discipline->takes_newest ? run->end - 1 : run->first];
}

/* Whether the operation is what the sequential container would do. `id` identifies an insertion. */
static bool perform(struct run *run, const struct op *op, position id) {
    if (op->kind == KIND_PUT) {
        run->held[run->end++] = id;
        return true;
    }
    if (op->kind == KIND_MISS || run->first == run->end)
        return op->kind == KIND_MISS && run->first == run->end;
    bool matched = op->kind == KIND_TAKE && next_out(run) == op->source;
    if (run->discipline->takes_newest)
        run->end--;
    else
        run->first++;
    return matched;
}

static bool perform_all(struct run *run, struct timeline timeline, size_t from, size_t to) {
    for (size_t i = from; i < to; i++)
        if (!perform(run, &timeline.ops[i], (position)i))
            return false;
    return true;
}

void container_moves(const struct discipline *d, struct request *request, move_list *moves) {
    struct timeline timeline = request->timeline;
    const struct access *access = request->access;
    struct run run;
    run.discipline = d;
    for (position at = (position)timeline.length; at > request->view; at--) {
        run.first = run.end = 0;
        perform_all(&run, timeline, 1, at);
        struct move move = {
            .source = request->view, .at = at, .op.kind = KIND_MISS, .result = VALUE_EMPTY};
        if (access->method->arity) {
            move.op = (struct op){.kind = KIND_PUT,
                                  .value = request->value,
                                  .releasing = access->order & ORDER_RELEASE};
        } else if (run.first != run.end) {
            move.source = next_out(&run);
            move.result = timeline.ops[move.source].value;
            move.op = (struct op){.kind = KIND_TAKE, .value = move.result, .source = move.source};
            move.acquires = access->order & ORDER_ACQUIRE;
            move.covers = true;
        }
        if (perform(&run, &move.op, (position)timeline.length) &&
            perform_all(&run, timeline, at, timeline.length))
            PUSH(request->arena, *moves, move);
    }
}

bool container_well_formed(const struct discipline *d, struct timeline timeline) {
    struct run run;
    run.discipline = d;
    run.first = run.end = 0;
    if (timeline.ops[0].kind != KIND_INITIAL || !perform_all(&run, timeline, 1, timeline.length))
        return false;
    for (size_t i = 0; i < timeline.length; i++) {
        const struct op *op = &timeline.ops[i];
        bool held = run.first < run.end && run.held[run.first] == i;
        run.first += held;
        if (op->covered != (op->kind == KIND_PUT && !held) ||
            (op->releasing && op->kind != KIND_PUT) ||
            (op->kind == KIND_TAKE && op->value != timeline.ops[op->source].value))
            return false;
    }
    return true;
}

const char *container_describe(const struct discipline *d, struct arena *arena,
                               const struct op *op) {
    if (op->kind == KIND_INITIAL)
        return "init";
    if (op->kind == KIND_MISS)
        return arena_format(arena, "%s(empty)", d->take);
    return arena_format(arena, "%s(%" PRId64 ")", op->kind == KIND_PUT ? d->put : d->take,
                        op->value);
}

/* Only a miss can go before a miss, or before a time with no items if insertions go last. */
void container_mark_spent(struct timeline timeline, enum placement placement, bool *spent) {
    size_t items = 0, over = 0;
    for (size_t i = 1; i < timeline.length; i++) {
        uint8_t kind = timeline.ops[i].kind;
        items += (size_t)(kind == KIND_PUT) - (kind == KIND_TAKE);
        over = kind == KIND_MISS || (!items && placement != PLACE_ANYWHERE) ? i : over;
    }
    for (size_t i = 0; i < timeline.length; i++)
        spent[i] = i && (placement == PLACE_LAST
                             ? timeline.ops[i].kind != KIND_PUT || timeline.ops[i].covered
                             : i <= over);
}

term sym_has_kind(const struct logic *z, const struct sym_op *op, int kind) {
    return l_and(z, op->present, l_is(z, op->kind, kind));
}

term sym_unmatched(const struct logic *z, const struct sym_op *op) {
    return l_and(z, sym_has_kind(z, op, KIND_PUT), l_not(z, op->covered));
}

term sym_outside_pairs(const struct logic *z, const struct sym_timeline *timeline, term q) {
    term inside = z->no;
    for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
        inside = l_or(z, inside,
                      l_and3(z, sym_has_kind(z, op, KIND_TAKE), l_less(z, op->source, q),
                             l_less(z, q, op->stamp)));
    return l_not(z, inside);
}

static term empty_at(const struct logic *z, const struct sym_timeline *timeline, term q) {
    term all = sym_outside_pairs(z, timeline, q);
    for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
        all = l_and(z, all, l_not(z, l_and(z, sym_unmatched(z, op), l_less(z, op->stamp, q))));
    return all;
}

struct sym_move container_sym_move(const struct discipline *d, const struct logic *z,
                                   const struct sym_request *request) {
    const struct sym_timeline *timeline = request->timeline;
    enum order order = request->access->order;
    term q = l_add(z, request->after, l_number(z, 1));
    struct sym_move move = {.possible = l_at_most(z, request->view, request->after),
                            .source = request->view,
                            .inserts = z->yes,
                            .acquires = z->no,
                            .covers = z->no,
                            .op = {.stamp = q,
                                   .kind = l_number(z, KIND_PUT),
                                   .value = request->value,
                                   .releasing = l_truth(z, order & ORDER_RELEASE)}};
    if (request->access->method->arity) {
        move.possible = l_and(z, move.possible, d->room(z, timeline, q));
        for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
            move.possible =
                l_and(z, move.possible,
                      l_implies(z, sym_has_kind(z, op, KIND_MISS), l_less(z, op->stamp, q)));
        return move;
    }
    struct sym_op w = sym_op_at(z, timeline, request->pick);
    term takes = request->choice;
    term taking =
        l_and3(z, l_less(z, w.stamp, q), sym_unmatched(z, &w), d->turn(z, timeline, w.stamp, q));
    move.possible = l_and(z, move.possible, l_if(z, takes, taking, empty_at(z, timeline, q)));
    move.source = l_if(z, takes, w.stamp, request->view);
    move.acquires = l_and(z, takes, l_truth(z, order & ORDER_ACQUIRE));
    move.covers = takes;
    move.op.kind = l_if(z, takes, l_number(z, KIND_TAKE), l_number(z, KIND_MISS));
    move.op.value = l_if(z, takes, w.value, l_number(z, 0));
    move.result = (struct sym_value){move.op.value, l_not(z, takes)};
    return move;
}

static term sym_entry(const struct discipline *d, const struct logic *z,
                      const struct sym_timeline *timeline, const struct sym_op *op) {
    term taken = z->no, sourced = z->no, ordered = z->yes;
    for (const struct sym_op *u = timeline->ops; u < timeline->ops + timeline->slots; u++) {
        if (u > op)
            taken = l_or(z, taken,
                         l_and(z, sym_has_kind(z, u, KIND_TAKE), l_equal(z, u->source, op->stamp)));
        if (u < op)
            sourced = l_or(z, sourced,
                           l_and3(z, l_equal(z, op->source, u->stamp), u->covered,
                                  l_equal(z, u->value, op->value)));
        ordered = l_and(z, ordered, d->ordered(z, op, u));
    }
    term plain = l_and(z, l_not(z, op->releasing), l_not(z, op->covered));
    if (op == timeline->ops)
        return l_and(z, l_is(z, op->kind, KIND_INITIAL), plain);
    term put = l_and(z, l_is(z, op->kind, KIND_PUT), l_implies(z, op->covered, taken));
    term take = l_and3(z, l_is(z, op->kind, KIND_TAKE), sourced, ordered);
    term miss = l_and(z, l_is(z, op->kind, KIND_MISS), empty_at(z, timeline, op->stamp));
    return l_or(z, put, l_and(z, plain, l_or(z, take, miss)));
}

term container_sym_well_formed(const struct discipline *d, const struct logic *z,
                               const struct sym_timeline *timeline) {
    term all = z->yes;
    for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
        all = l_and(z, all, l_implies(z, op->present, sym_entry(d, z, timeline, op)));
    return all;
}

size_t container_count(struct timeline timeline, bool unmatched) {
    size_t count = 0;
    for (const struct op *op = timeline.ops; op < timeline.ops + timeline.length; op++)
        count += op->kind == KIND_PUT && !(unmatched && op->covered);
    return count;
}

term container_sym_count(const struct logic *z, const struct sym_timeline *timeline,
                         bool unmatched) {
    term count = l_number(z, 0);
    for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
        count = l_add(z, count,
                      l_if(z, unmatched ? sym_unmatched(z, op) : sym_has_kind(z, op, KIND_PUT),
                           l_number(z, 1), l_number(z, 0)));
    return count;
}
