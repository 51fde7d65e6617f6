#include "report/data.h"

#include "base/hash.h"
#include "model/describe.h"
#include "model/print.h"
#include "report/extent.h"
#include "report/object.h"
#include "report/orders.h"
#include "report/output.h"
#include "report/remarks.h"
#include "report/state_data.h"
#include "report/summary.h"

#include <inttypes.h>

/* A value that is NULL is left out. */
static void set(json_t *data, const char *key, json_t *value) {
    if (value)
        json_object_set_new(data, key, value);
}

static void set_list_if_any(json_t *data, const char *key, json_t *list) {
    if (json_array_size(list))
        set(data, key, list);
    else
        json_decref(list);
}

static json_t *coverage_data(const struct coverage *c) {
    static const char *const stops[] = {NULL, "work", "states", "memory", "time", "interrupt"};
    return json_pack("{so so so so so sb sb ss?}", "states", json_count(c->states), "explored",
                     json_count(c->explored), "depth", json_count(c->depth), "bytes",
                     json_count(c->bytes), "bound", json_count(c->bound), "cut_by_bound",
                     c->cut_by_bound, "cut_by_heap", c->cut_by_heap, "stopped_by",
                     stops[c->stopped]);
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
    if (o->method)
        return o->method->name;
    return o->kind == OBLIGATION_INITIAL || o->clause ? "initially" : "finally";
}

static const char *column_of(const struct model *model, const struct obligation *o) {
    switch (o->kind) {
    case OBLIGATION_INITIAL:
        return o->thread ? point_heading(model, o->thread->points.items[0]) : "local";
    case OBLIGATION_LOCAL:
        return "local";
    case OBLIGATION_INTERFERENCE:
        return point_heading(model, o->victim);
    case OBLIGATION_RACE:
        return "(no race)";
    case OBLIGATION_PROTOCOL:
        return "(protocol)";
    case OBLIGATION_OBJECT_START:
    case OBLIGATION_OBJECT_KEEP:
    case OBLIGATION_START:
    case OBLIGATION_KEEP:
        return o->clause->name;
    case OBLIGATION_READY:
        return "(linearises)";
    case OBLIGATION_ANSWER:
        return "(answers)";
    case OBLIGATION_OBEYS:
        return "(obeys)";
    default:
        return "post";
    }
}

json_t *obligations_data(const struct model *model, const struct induction *induction) {
    static char fails[] = "fails", undecided[] = "undecided";
    struct table exceptions = {0};
    for (size_t i = 0; i < induction->undecided.count; i++)
        table_set(model->arena, &exceptions, induction->undecided.items[i]->name, undecided);
    for (size_t i = 0; i < induction->counterexamples.count; i++)
        table_set(model->arena, &exceptions, induction->counterexamples.items[i].obligation->name,
                  fails);
    bool checked = induction->obligations.count;
    const char *usual = !checked ? "not checked" : induction->is_partial ? undecided : "holds";
    obligation_list all = checked ? induction->obligations : obligations_of(model->arena, model);
    json_t *list = json_array();
    for (const struct obligation *o = all.items; o < all.items + all.count; o++) {
        const char *exception = table_get(&exceptions, o->name);
        json_array_append_new(list, json_pack("{ss ss so ss ss ss}", "name", o->name, "status",
                                              exception ? exception : usual, "line",
                                              json_count(source_line(model->source, o->span)),
                                              "about", describe_obligation(model, o), "step",
                                              row_of(model, o), "claim", column_of(model, o)));
    }
    return list;
}

json_t *counterexample_data(const struct verdict *v) {
    struct trace trace = verdict_trace(v);
    return trace.last
               ? trace_data(&trace, v->induction.counterexamples.count ? "induction" : "execution")
               : NULL;
}

json_t *remarks_data(const struct verdict *v) {
    remark_list remarks = verdict_remarks(v);
    json_t *list = json_array();
    for (size_t i = 0; i < remarks.count; i++)
        json_array_append_new(list, diagnostic_data(&remarks.items[i].diagnostic));
    return list;
}

static void add_evidence(json_t *data, const struct verdict *v) {
    const struct expr *conjunct = verdict_false_conjunct(v);
    const struct refinement *mismatch = v->refinement.mismatch;
    set_list_if_any(data, "diagnostics", remarks_data(v));
    set(data, "false_conjunct", conjunct ? json_text(print_expr(v->model, conjunct)) : NULL);
    set(data, "counterexample", counterexample_data(v));
    if (mismatch && mismatch->mismatch > MISMATCH_PROTOCOL && mismatch->abstract)
        set(data, "closest_abstract_state", state_data(mismatch->abstract, mismatch->abstract));
    for (size_t i = 0; i < v->vacuity.unreached.count; i++) {
        const struct point *point = v->vacuity.unreached.items[i];
        json_append_at(data, "unreached",
                       json_pack("{sI ss so}", "thread", (json_int_t)point->thread->id, "point",
                                 point->name, "line", json_count(point_line(point))));
    }
    for (size_t i = 0; i < v->repair.additions.count; i++) {
        const struct addition *addition = &v->repair.additions.items[i];
        json_append_at(data, "additions",
                       json_pack("{sI so ss}", "thread", (json_int_t)addition->point->thread->id,
                                 "line", json_count(point_line(addition->point)), "xml",
                                 addition_xml(v->model, addition)));
    }
}

const char *observation_name(const struct final_states *finals) {
    static const char *const names[] = {"Never", "Sometimes", "Always"};
    return names[finals->observation];
}

static void add_final_states(json_t *data, const struct final_states *finals) {
    json_t *columns = json_array(), *states = json_array();
    for (size_t j = 0; j < finals->columns.count; j++)
        json_array_append_new(columns, json_text(finals->columns.items[j].name));
    for (size_t i = 0; i < finals->rows.count; i++) {
        json_t *values = json_array();
        for (const char *row = finals->rows.items[i]; *row;) {
            int64_t value = row_next(&row);
            json_array_append_new(values, value == VALUE_EMPTY ? json_string("empty")
                                                               : json_integer(value));
        }
        json_array_append_new(states, values);
    }
    json_object_update_new(data, json_pack("{so so sb ss}", "columns", columns, "states", states,
                                           "data_race", finals->has_race, "observation",
                                           observation_name(finals)));
}

static json_t *set_data(const struct verdict *v, const struct minimal_set *minimal) {
    json_t *kept = json_array(), *statements = json_array();
    for (size_t i = 0; i < v->weakening.orderings.count; i++)
        if (minimal->kept >> i & 1)
            json_array_append_new(kept, json_count(i));
    weakened_list list = statements_under(v, minimal->kept);
    for (size_t i = 0; i < list.count; i++) {
        const struct weakened *w = &list.items[i];
        json_array_append_new(
            statements, json_pack("{so ss ss sb}", "line", json_count(point_line(w->point)),
                                  "order", order_name(w->access.order), "failure",
                                  order_name(w->access.failure_order), "weakened", w->differs));
    }
    return json_pack("{so so so?}", "orders", kept, "statements", statements, "outline",
                     minimal->outline ? verdict_data(minimal->outline) : NULL);
}

static void add_weakening(json_t *data, const struct verdict *v) {
    const struct weakening_part *part = &v->weakening;
    set(data, "demand", json_string(demand_name(part->demand)));
    set(data, "as_written", part->as_written ? verdict_data(part->as_written) : NULL);
    if (!part->needs)
        return;
    set(data, "orders", json_array());
    set(data, "counterexamples", json_array());
    for (size_t i = 0; i < part->orderings.count; i++) {
        const struct ordering *o = &part->orderings.items[i];
        json_append_at(data, "orders",
                       json_pack("{so ss ss ss ss*}", "line", json_count(point_line(o->point)),
                                 "statement", print_access(v->model, o->point, &o->point->access),
                                 "order", ordering_name(o), "need", need_name(part->needs[i]),
                                 "basis", need_basis(v, i)));
    }
    for (size_t i = 0; i < part->sets.count; i++)
        json_append_at(data, "minimal_sets", set_data(v, &part->sets.items[i]));
    for (size_t i = 0; i < part->removals.count; i++) {
        const struct removal *r = &part->removals.items[i];
        json_append_at(data, "counterexamples",
                       json_pack("{so so so}", "order", json_count(r->order), "set",
                                 json_count(r->set), "result", verdict_data(r->verdict)));
    }
}

static void add_refinement_extent(json_t *data, const struct verdict *v) {
    string_list abandoned = describe_abandoned(v);
    const char *arguments = describe_arguments(v), *limits = describe_call_limits(v->model);
    const char *protocol = describe_protocol(v);
    set_list_if_any(data, "abandoned_clients", json_strings(&abandoned));
    set_list_if_any(data, "inner_libraries", json_strings(&v->refinement.libraries));
    set(data, "arguments", arguments ? json_text(arguments) : NULL);
    set(data, "protocol", protocol ? json_text(protocol) : NULL);
    set(data, "limits", *limits ? json_text(limits) : NULL);
    for (size_t i = 0; i < v->refinement.gaps.count; i++) {
        const struct gap *gap = &v->refinement.gaps.items[i];
        if (gap->point)
            json_append_at(data, "unreached_statements",
                           json_pack("{ss so}", "point", gap->point->name, "line",
                                     json_count(point_line(gap->point))));
        else
            json_append_at(data, "unreached_branches",
                           json_pack("{so sb}", "line",
                                     json_count(source_line(v->model->source, gap->decision->span)),
                                     "outcome", gap->decision->outcome));
    }
}

json_t *verdict_data(const struct verdict *v) {
    static const char *const kinds[] = {"client",   "simulation", "refinement", "inference",
                                        "outcomes", "weakening",  "definition"};
    json_t *data = result_new(v->model, kinds[v->kind]);
    bool refuted = verdict_result(v) == RESULT_REFUTED;
    json_object_update_new(data, json_pack("{ss si so ss}", "verdict", summary_of(v).word, "status",
                                           verdict_status(v), "summary", json_text(summary_line(v)),
                                           "memory_model", v->memory->name));
    if (v->is_skipped)
        return data;
    set(data, "search", v->coverage.bound ? coverage_data(&v->coverage) : NULL);
    add_evidence(data, v);
    set(data, "with_release_sequences", v->in_c11 ? verdict_data(v->in_c11) : NULL);
    if (v->histories) {
        set(data, "histories", histories_data(v->histories));
        set_list_if_any(data, "history", history_data(v));
    }
    if (v->histories || v->kind == ON_CLIENT || v->kind == ON_SIMULATION ||
        (v->kind == ON_INFERENCE && refuted))
        set(data, "obligations", obligations_data(v->model, &v->induction));
    if (v->kind == ON_REFINEMENT)
        set(data, "plain_search", json_boolean(v->refinement.is_plain));
    if (v->kind == ON_REFINEMENT && !refuted) {
        string_list clients = describe_clients(v);
        set(data, "clients", json_strings(&clients));
        set(data, "states", json_count(v->coverage.states));
        add_refinement_extent(data, v);
    }
    if (v->kind == ON_OUTCOMES && !refuted)
        add_final_states(data, &v->finals);
    if (v->kind == ON_WEAKENING)
        add_weakening(data, v);
    return data;
}
