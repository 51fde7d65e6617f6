#include "semantics/object.h"

struct sym_value sym_value_if(const struct logic *z, term condition, struct sym_value a,
                              struct sym_value b) {
    return (struct sym_value){l_if(z, condition, a.value, b.value),
                              l_if(z, condition, a.is_empty, b.is_empty)};
}

term sym_values_equal(const struct logic *z, struct sym_value a, struct sym_value b) {
    return l_and(z, l_equal(z, a.value, b.value), l_equal(z, a.is_empty, b.is_empty));
}

struct sym_op sym_op_at(const struct logic *z, const struct sym_timeline *timeline, term stamp) {
    struct sym_op found = timeline->ops[0];
    for (size_t i = 1; i < timeline->slots; i++) {
        const struct sym_op *op = &timeline->ops[i];
        term here = l_and(z, op->present, l_equal(z, op->stamp, stamp));
        found.kind = l_if(z, here, op->kind, found.kind);
        found.value = l_if(z, here, op->value, found.value);
        found.author = l_if(z, here, op->author, found.author);
        found.source = l_if(z, here, op->source, found.source);
        found.releasing = l_if(z, here, op->releasing, found.releasing);
        found.covered = l_if(z, here, op->covered, found.covered);
    }
    found.stamp = stamp;
    return found;
}
