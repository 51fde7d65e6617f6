/* Unless the model says otherwise, a final state shows every register, and the last value of each
 * location that `post` observes. */
#include "model/print.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct column {
    const char *name;
    int64_t thread; /* INT64_MAX for a location */
    const struct expr *expr;
};

static int compare_columns(const void *a, const void *b) {
    const struct column *x = a, *y = b;
    return x->thread != y->thread ? (x->thread < y->thread ? -1 : 1) : strcmp(x->name, y->name);
}

static bool mark_observed(const struct expr *expr, void *context) {
    bool *observed = context;
    if (expr->kind == EXPR_LAST)
        for (size_t x = 0, end = place_range(&expr->subjects->place, &x); x < end; x++)
            observed[x] = true;
    return true;
}

static struct column location_column(const struct model *model, size_t x) {
    return (struct column){
        print_location(model, x), INT64_MAX,
        expr_about(model->arena, EXPR_LAST, TYPE_INT, place_at(model, x), model->span)};
}

claim_list model_columns(const struct model *model) {
    struct arena *arena = model->arena;
    if (model->outcomes)
        return model->outcomes->shown;
    LIST(struct column) columns = {0};
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        if (reg->thread && !(model->is_linked && reg->is_auxiliary))
            PUSH(arena, columns,
                 ((struct column){reg->name, reg->thread->id,
                                  expr_register(arena, reg, model->span)}));
    }
    bool *observed = NEW_ARRAY(arena, model->locations.count, bool);
    for (size_t i = 0; i < model->post.count; i++)
        expr_all(model->post.items[i].expr, mark_observed, observed);
    bool all = !columns.count && !model->post.count;
    for (size_t x = 0; x < model->locations.count; x++)
        if (observed[x] || (all && !model->locations.items[x]->spec))
            PUSH(arena, columns, location_column(model, x));
    SORT(columns, compare_columns);
    claim_list claims = {0};
    for (size_t i = 0; i < columns.count; i++) {
        const struct column *c = &columns.items[i];
        const char *heading = c->thread == INT64_MAX
                                  ? arena_format(arena, "[%s]", c->name)
                                  : arena_format(arena, "%" PRId64 ":%s", c->thread, c->name);
        PUSH(arena, claims, ((struct claim){heading, "", c->expr, model->span}));
    }
    return claims;
}
