/* The data of a check that has no text of its own. */
#include "emit/report.h"

#include "base/hash.h"

#include <inttypes.h>

void record_search(const struct exploration *x) {
    static const char *const stops[] = {NULL, "states", "memory", "time", "interrupt"};
    if (!output_wants_data())
        return;
    output_set("search", json_pack("{so so so so so sb sb ss?}", "states",
                                   json_count(x->store.count), "explored", json_count(x->expanded),
                                   "depth", json_count(x->depth), "bytes", json_count(x->bytes),
                                   "bound", json_count(x->bound), "cut_by_bound", x->cut,
                                   "cut_by_heap", x->full, "stopped_by", stops[x->stopped]));
}

static const char *point_heading(const struct model *model, const struct point *point) {
    return arena_format(model->arena, "%" PRId64 ":%s", point->thread->id, point->name);
}

/* An obligation says that a step, its row of the matrix, gives or keeps a claim, its column. */
static const char *row_of(const struct model *model, const struct obligation *o) {
    if (o->step)
        return point_heading(model, o->step);
    if (o->transition)
        return o->transition->name;
    return o->kind == OBLIGATION_INITIAL || o->kind == OBLIGATION_START ? "initially" : "finally";
}

static const char *column_of(const struct model *model, const struct obligation *o) {
    switch (o->kind) {
    case OBLIGATION_INITIAL:
        return o->thread ? point_heading(model, o->thread->points.items[0]) : "local";
    case OBLIGATION_LOCAL:
        return "local";
    case OBLIGATION_INTERFERENCE:
        return point_heading(model, o->victim);
    case OBLIGATION_START:
    case OBLIGATION_KEEP:
        return o->clause->name;
    case OBLIGATION_READY:
        return "(linearises)";
    case OBLIGATION_ANSWER:
        return "(answers)";
    default:
        return "post";
    }
}

/* An induction that was not checked has no obligations. */
void record_obligations(const struct model *model, const struct induction *induction) {
    if (!output_wants_data())
        return;
    static char fails[] = "fails", undecided[] = "undecided";
    struct table exceptions = {0};
    for (size_t i = 0; i < induction->undecided.count; i++)
        table_set(model->arena, &exceptions, induction->undecided.items[i]->name, undecided);
    for (size_t i = 0; i < induction->counterexamples.count; i++)
        table_set(model->arena, &exceptions, induction->counterexamples.items[i].obligation->name,
                  fails);
    bool checked = induction->obligations.count;
    obligation_list all = checked ? induction->obligations : obligations_of(model->arena, model);
    for (const struct obligation *o = all.items; o < all.items + all.count; o++) {
        const char *exception = table_get(&exceptions, o->name);
        output_append("obligations",
                      json_pack("{ss ss so ss ss ss}", "name", o->name, "status",
                                exception ? exception
                                : checked ? "holds"
                                          : "not checked",
                                "line", json_count(source_line(model->source, o->span)), "about",
                                describe_obligation(model, o), "step", row_of(model, o), "claim",
                                column_of(model, o)));
    }
}
