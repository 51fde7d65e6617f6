/* The abstract queue, as in Queue.thy. */
#include "semantics/container.h"

static term behind_matched(const struct logic *z, const struct sym_timeline *timeline, term q) {
    term all = z->yes;
    for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
        all = l_and(z, all,
                    l_implies(z, l_and(z, op->present, op->covered), l_less(z, op->stamp, q)));
    return all;
}

/* No enqueue before w is unmatched, and every dequeue so far is before q. */
static term at_front(const struct logic *z, const struct sym_timeline *timeline, term w, term q) {
    term all = z->yes;
    for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
        all = l_and3(z, all, l_implies(z, sym_unmatched(z, op), l_at_most(z, w, op->stamp)),
                     l_implies(z, sym_has_kind(z, op, KIND_TAKE), l_less(z, op->stamp, q)));
    return all;
}

static term in_order(const struct logic *z, const struct sym_op *deq, const struct sym_op *other) {
    term earlier = l_and(z, sym_has_kind(z, other, KIND_TAKE), l_less(z, other->stamp, deq->stamp));
    return l_and(z, l_implies(z, sym_unmatched(z, other), l_at_most(z, deq->source, other->stamp)),
                 l_implies(z, earlier, l_less(z, other->source, deq->source)));
}

DEFINE_CONTAINER(queue_spec, "queue", "enq", "deq", false, behind_matched, at_front, in_order);
