/* The abstract stack, as in Stack.thy. */
#include "semantics/container.h"

static term on_top(const struct logic *z, const struct sym_timeline *timeline, term w, term q) {
    term all = sym_outside_pairs(z, timeline, q);
    for (const struct sym_op *op = timeline->ops; op < timeline->ops + timeline->slots; op++)
        all = l_and(z, all,
                    l_not(z, l_and3(z, sym_unmatched(z, op), l_less(z, w, op->stamp),
                                    l_less(z, op->stamp, q))));
    return all;
}

static term nested(const struct logic *z, const struct sym_op *pop, const struct sym_op *other) {
    term between =
        l_and(z, l_less(z, pop->source, other->stamp), l_less(z, other->stamp, pop->stamp));
    term inner =
        l_implies(z, sym_has_kind(z, other, KIND_TAKE), l_less(z, pop->source, other->source));
    return l_implies(z, between, l_and(z, l_not(z, sym_unmatched(z, other)), inner));
}

DEFINE_CONTAINER(stack_spec, "stack", "push", "pop", true, sym_outside_pairs, on_top, nested);
