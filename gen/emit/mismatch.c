#include "emit/display.h"
#include "emit/report.h"
#include "model/print.h"

#include <inttypes.h>

static const char *describe_view(const struct refinement *r, size_t t) {
    const struct state *c = r->trace.last;
    const struct model *model = c->model;
    const struct object_rules *rules = rules_of(model->locations.items[r->location]);
    position concrete = state_tview(c, t)[r->location],
             abstract = state_tview(r->abstract, t)[r->location];
    return arena_format(
        model->arena, "can still observe %s = %s, but abstractly its view is at %s",
        print_location(model, r->location),
        rules->describe(model->arena, &state_timeline(c, r->location).ops[concrete]),
        rules->describe(model->arena, &state_timeline(r->abstract, r->location).ops[abstract]));
}

static const char *describe_result(const struct refinement *r) {
    const struct state *c = r->trace.last;
    const struct reg *into = r->abstract->model->points.items[r->point->call->serial]->access.into;
    return arena_format(c->model->arena, "has the result %s",
                        into ? print_value(c->model->arena, TYPE_INT, c->slots[into->first])
                             : "below");
}

void report_mismatch(const struct refinement *r) {
    const struct model *model = r->trace.last->model;
    const struct point *point = r->point;
    if (r->mismatch == MISMATCH_FAULT || r->mismatch == MISMATCH_PROTOCOL) {
        report_fault(model, &r->fault, point);
        display_trace(&r->trace);
        return;
    }
    const char *what = r->mismatch == MISMATCH_VIEW ? describe_view(r, point->thread->index)
                       : r->mismatch == MISMATCH_RESULT && point->call
                           ? describe_result(r)
                           : "is there, although abstractly it must wait";
    report_point(model, point, "refuted",
                 arena_format(model->arena,
                              "no abstract execution allows this: after '%s', thread %" PRId64
                              " %s",
                              print_step(model, point), point->thread->id, what));
    display_trace(&r->trace);
    say("The abstract state that comes closest:\n");
    output_set("closest_abstract_state", state_data(r->abstract, r->abstract));
    display_state(r->abstract, NULL);
}
