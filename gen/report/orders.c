#include "report/orders.h"

#include "model/print.h"

const char *demand_name(enum demand demand) {
    static const char *const names[] = {"refinement", "the postcondition", "the invariants",
                                        "the assertions"};
    return names[demand];
}

const char *need_name(enum need need) {
    static const char *const names[] = {"not needed", "needed in some sets", "needed",
                                        "not known to be needed"};
    return names[need];
}

const char *ordering_name(const struct ordering *o) {
    return o->on_failure ? "acquire on failure" : order_name(o->order);
}

weakened_list statements_under(const struct verdict *v, uint64_t kept) {
    const ordering_list *all = &v->weakening.orderings;
    weakened_list list = {0};
    for (size_t i = 0; i < all->count; i++) {
        const struct point *point = all->items[i].point;
        if (i && all->items[i - 1].point == point)
            continue;
        struct access access = relaxed_access(&(struct relaxation){*all, kept}, point);
        bool differs = access.order != point->access.order ||
                       access.failure_order != point->access.failure_order;
        PUSH(v->model->arena, list, ((struct weakened){point, access, differs}));
    }
    return list;
}
