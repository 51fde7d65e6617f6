/* A library's limits, and what shows that a client keeps them. */
#include "model/describe.h"
#include "semantics/step.h"
#include "theory/data.h"

static const char *limits_prose(const struct translator *t, const struct model *library) {
    if (theories_have_limits(library->library) && !limits_exist(&library->library->limits))
        return "threads have positive ids";
    return isabelle_prose(t->arena, describe_call_limits(library));
}

static const char *may_call(const struct translator *t, const struct call_limits *limits) {
    phrase_list parts = {0};
    if (object_reads_callers(t->model->library))
        PUSH(t->arena, parts, form_constant(t->forms, "real_caller"));
    if (limits->threads)
        PUSH(t->arena, parts,
             FORM(t->forms, "most_threads", term_number(t, (int64_t)limits->threads)));
    for (int64_t k = 0; k < MAX_METHODS; k++)
        if (limits->callers[k])
            PUSH(t->arena, parts,
                 FORM(t->forms, "only_caller", term_number(t, k),
                      term_number(t, limits->callers[k])));
    return term_all(t, parts).text;
}

static const char *has_room(const struct translator *t, const struct call_limits *limits) {
    phrase_list parts = {0};
    if (limits->items)
        PUSH(t->arena, parts, FORM(t->forms, "most_items", term_number(t, (int64_t)limits->items)));
    if (limits->insertions)
        PUSH(t->arena, parts,
             FORM(t->forms, "most_insertions", term_number(t, (int64_t)limits->insertions)));
    return term_all(t, parts).text;
}

void add_limits_data(const struct translator *t, json_t *data) {
    const struct call_limits *limits = &t->model->library->limits;
    struct expr given = {.kind = EXPR_BOUND, .name = "given"};
    struct phrase condition = limits->arguments ? term_expr(t, limits->arguments, false)
                                                : form_constant(t->forms, "true");
    json_object_update_new(data, json_pack("{ss ss ss ss ss}", "limits", limits_prose(t, t->model),
                                           "may_call", may_call(t, limits), "given",
                                           term_expr(t, &given, false).text, "may_insert",
                                           condition.text, "has_room", has_room(t, limits)));
}

static bool is_call(const struct link *link, const struct point *point) {
    return point->access.place.variable == link->object;
}

static size_t insertions_by(const struct link *link, const struct point *point) {
    return is_call(link, point) && point->access.method->arity;
}

/* By a point's index, the most insertions from there on; or NULL if one is in a loop. */
static const size_t *insertions_ahead(const struct translator *t, const struct link *link,
                                      const struct thread *thread, const bool *alive) {
    size_t count = thread->points.count, all = 0, *ahead = NEW_ARRAY(t->arena, count, size_t);
    for (size_t i = 0; i < count; i++)
        all += insertions_by(link, thread->points.items[i]);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = count; i-- > 0;) {
            const struct point *point = thread->points.items[i];
            for (size_t j = 0; alive[i] && j < point->jumps.count; j++) {
                const struct jump *jump = &point->jumps.items[j];
                size_t most = insertions_by(link, point) + ahead[jump->target];
                if (jump->is_dead || most <= ahead[i])
                    continue;
                if (most > all)
                    return NULL;
                ahead[i] = most;
                changed = true;
            }
        }
    }
    return ahead;
}

void add_client_limits_data(const struct translator *t, const struct link *link, json_t *data) {
    const struct model *model = t->model;
    const struct call_limits *limits = &link->library->library->limits;
    const struct state *start = step_start(t->arena, model, &(struct fault){0});
    json_t *dead = json_array(), *calls = json_array(), *aheads = json_array();
    bool counted = limits->items || limits->insertions;
    size_t most = 0;
    for (size_t i = 0; i < model->threads.count; i++) {
        const struct thread *thread = model->threads.items[i];
        const bool *alive = points_reachable(t->arena, thread, &thread->entry);
        const size_t *ahead = counted ? insertions_ahead(t, link, thread, alive) : NULL;
        counted = ahead;
        most += ahead ? ahead[state_point(start, i)->index] : 0;
        for (size_t j = 0; j < thread->points.count; j++) {
            const struct point *point = thread->points.items[j];
            json_t *entry =
                json_pack("{sI sI ss sI}", "thread", (json_int_t)thread->id, "number",
                          point_number(point), "point", point_identifier(t->arena, point), "ahead",
                          (json_int_t)(ahead ? ahead[j] : 0));
            if (!alive[j])
                json_array_append(dead, entry);
            else if (is_call(link, point))
                json_array_append(calls, entry);
            if (ahead && ahead[j])
                json_array_append(aheads, entry);
            json_decref(entry);
        }
    }
    json_object_update_new(data, json_pack("{ss so so so sb sI sb}", "limits",
                                           limits_prose(t, link->library), "dead", dead, "calls",
                                           calls, "aheads", aheads, "counted", counted, "most",
                                           (json_int_t)most, "client_has_outline",
                                           model_has_outline(model->transfer->client)));
}
