#include "report/page.h"

#include "model/print.h"
#include "report/c11_data.h"
#include "report/data.h"
#include "report/object.h"
#include "report/remarks.h"
#include "report/summary.h"

#include <limits.h>
#include <stdlib.h>

/* For the statuses of a check and the standings of a ledger alike. */
static const char *tone_of(const char *status) {
    if (same(status, "holds") || starts_with(status, "proved"))
        return "good";
    return starts_with(status, "fail") ? "bad" : same(status, "not checked") ? "blank" : "doubtful";
}

/* The position of a heading, which is added if it is new. */
static size_t position_of(json_t *positions, json_t *headings, const char *name) {
    if (!json_object_get(positions, name)) {
        json_object_set_new(positions, name, json_count(json_array_size(headings)));
        json_array_append_new(headings, json_pack("{ss s[]}", "heading", name, "cells"));
    }
    return (size_t)json_number_at(positions, name);
}

/* Obligations meet the control points of the second thread before those of the first. */
static long rank_of(const json_t *claim) {
    const char *heading = json_text_at(claim, "heading");
    return strchr(heading, ':')     ? strtol(heading, NULL, 10)
           : same(heading, "local") ? -1
                                    : LONG_MAX;
}

static void sort_claims(json_t *claims, json_t *positions) {
    for (size_t i = 1; i < json_array_size(claims); i++) {
        json_t *claim = json_array_get(claims, i);
        size_t place = i;
        while (place && rank_of(json_array_get(claims, place - 1)) > rank_of(claim))
            place--;
        json_array_insert(claims, place, claim);
        json_array_remove(claims, i + 1);
    }
    for (size_t i = 0; i < json_array_size(claims); i++)
        json_object_set_new(positions, json_text_at(json_array_get(claims, i), "heading"),
                            json_count(i));
}

/* A list with one matrix, or none. A cell is a list of the obligations in it. */
static json_t *matrix_of(const json_t *obligations) {
    if (!json_array_size(obligations))
        return json_array();
    json_t *steps = json_array(), *claims = json_array(), *step_positions = json_object(),
           *claim_positions = json_object(), *o = NULL, *step = NULL;
    FOR_ITEMS (o, obligations) {
        position_of(step_positions, steps, json_text_at(o, "step"));
        position_of(claim_positions, claims, json_text_at(o, "claim"));
    }
    sort_claims(claims, claim_positions);
    FOR_ITEMS (step, steps)
        for (size_t i = 0; i < json_array_size(claims); i++)
            json_array_append_new(json_object_get(step, "cells"),
                                  json_pack("{s[]}", "obligations"));
    FOR_ITEMS (o, obligations) {
        step = json_array_get(steps, position_of(step_positions, steps, json_text_at(o, "step")));
        const json_t *cell =
            json_array_get(json_object_get(step, "cells"),
                           position_of(claim_positions, claims, json_text_at(o, "claim")));
        json_object_set_new(o, "tone", json_string(tone_of(json_text_at(o, "status"))));
        json_array_append(json_object_get(cell, "obligations"), o);
    }
    json_decref(step_positions);
    json_decref(claim_positions);
    return json_pack("[{so so}]", "steps", steps, "claims", claims);
}

static json_t *marked(const json_t *state, const json_t *before, const char *key) {
    json_t *items = json_deep_copy(json_object_get(state, key));
    for (size_t i = 0; i < json_array_size(items); i++) {
        json_t *item = json_array_get(items, i);
        bool changed = !json_equal(item, json_array_get(json_object_get(before, key), i));
        json_object_set_new(item, "changed", json_boolean(changed));
    }
    return items;
}

/* The step's line of the outline, or 0 if it is in another file. */
static json_int_t line_of(const struct verdict *v, const json_t *step) {
    bool here = same(json_text_at(step, "file"), v->model->source->path);
    return here ? json_number_at(step, "line") : 0;
}

/* A step lights up its line. One whose state the trace has not kept is only listed, with the next
 * frame. */
static json_t *frames_of(const struct verdict *v) {
    json_t *trace = counterexample_data(v), *frames = json_array(), *passed = json_array();
    const json_t *steps = json_object_get(trace, "steps"),
                 *before = json_object_get(trace, "initial");
    const char *start = !v->induction.counterexamples.count ? "The initial state"
                        : v->induction.counterexamples.items->outside
                            ? "A state that the obligation's premises allow"
                            : "A state that the assertions allow";
    for (size_t i = 0, previous = 0; trace && i <= json_array_size(steps); i++) {
        const json_t *step = i ? json_array_get(steps, i - 1) : NULL;
        const json_t *state = i ? json_object_get(step, "state") : before;
        json_t *entry =
            json_pack("{ss sI sb}", "description", i ? json_text_at(step, "description") : start,
                      "line", line_of(v, step), "races", !!json_object_get(step, "races"));
        if (!state) {
            json_array_append_new(passed, entry);
            continue;
        }
        if (i)
            json_object_set_new(json_array_get(frames, json_array_size(frames) - 1), "next",
                                json_count(i));
        json_object_update_new(entry, json_pack("{so so so so so so so}", "number", json_count(i),
                                                "previous", json_count(previous), "next",
                                                json_count(i + 1), "passed", passed, "threads",
                                                marked(state, before, "threads"), "ghosts",
                                                marked(state, before, "ghosts"), "timelines",
                                                marked(state, before, "timelines")));
        json_array_append_new(frames, entry);
        passed = json_array();
        before = state;
        previous = i;
    }
    json_decref(passed);
    json_decref(trace);
    return frames;
}

static json_t *matrix_with_standings(const struct verdict *v, const struct table *standings) {
    json_t *obligations = obligations_data(v->model, &v->induction), *o = NULL;
    FOR_ITEMS (o, obligations) {
        const struct assessment *a = table_get(standings, json_text_at(o, "name"));
        if (a && !same(json_text_at(o, "status"), "fails"))
            json_object_set_new(o, "status", json_string(standing_name(a->standing)));
    }
    json_t *matrix = matrix_of(obligations);
    json_decref(obligations);
    return matrix;
}

static json_t *banner(const char *summary, enum status status) {
    static const char *const tones[] = {"good", "bad", "bad", "doubtful"};
    json_t *data =
        json_pack("{so ss ss s[] s[] s[] ss ss sb sb}", "summary", json_text(summary), "tone",
                  tones[status], "false_conjunct", "", "diagnostics", "matrix", "frames",
                  "left_out", "", "memory_model", "", "has_sc", false, "has_race", false);
    /* A state has these only where they are not empty, and the template then finds them here. */
    json_object_update_new(data, json_pack("{s[] s[] s[] s[] sb}", "acquirable", "released",
                                           "instants", "accesses", "has_fence_views", false));
    json_object_update_new(data,
                           json_pack("{s[] s[] ss}", "history", "object_state", "state_after", ""));
    return data;
}

/* The memory model goes without saying if it is rar and the outline names no other. */
static void add_memory(json_t *data, const struct verdict *v) {
    struct trace trace = verdict_trace(v);
    bool is_named = v->memory != &memory_rar || v->model->named_memory, has_race = false;
    for (size_t i = 0; i < trace.steps.count; i++)
        has_race |= trace.steps.items[i].races && !v->induction.counterexamples.count;
    json_object_update_new(
        data, json_pack("{ss sb sb}", "memory_model", is_named ? v->memory->name : "", "has_sc",
                        trace.last && trace.last->model->layout.sc.parts, "has_race", has_race));
    if (trace.last && state_shows_c11(trace.last->model))
        json_object_set_new(data, "has_fence_views", json_true());
}

static json_t *result_data(const struct verdict *v, const struct table *standings) {
    json_t *data = banner(summary_line(v), verdict_status(v));
    const struct expr *conjunct = verdict_false_conjunct(v);
    json_object_update_new(data,
                           json_pack("{so so so}", "false_conjunct",
                                     json_text(conjunct ? print_expr(v->model, conjunct) : ""),
                                     "diagnostics", remarks_data(v), "frames", frames_of(v)));
    json_object_set_new(data, "history", history_data(v));
    if (v->is_skipped)
        return data;
    add_memory(data, v);
    if (v->kind == ON_REFINEMENT)
        return data;
    size_t count = obligations_count(v->model);
    if (!model_logic(v->model))
        json_object_set_new(data, "left_out",
                            json_sprintf("None was checked: %s", why_no_logic(v->model)));
    else if (count <= MAX_PAGE_OBLIGATIONS)
        json_object_set_new(data, "matrix", matrix_with_standings(v, standings));
    else
        json_object_set_new(data, "left_out",
                            json_sprintf("There are %zu obligations, and the page shows at most %d",
                                         count, MAX_PAGE_OBLIGATIONS));
    return data;
}

json_t *page_results(const verdict_list *verdicts, const struct review *review) {
    struct arena *arena = verdicts->items[0]->model->arena;
    struct table standings = {0};
    for (size_t i = 0; review && i < review->facts.count; i++)
        table_set(arena, &standings, review->facts.items[i].name, &review->facts.items[i]);
    json_t *results = json_array();
    for (size_t i = 0; i < verdicts->count; i++)
        json_array_append_new(results, result_data(verdicts->items[i], &standings));
    if (review)
        json_array_append_new(
            results,
            banner(arena_format(arena, "in the ledger: %s", standing_name(review->worst)),
                   review->worst <= STANDING_BY_HAND ? STATUS_HOLDS : STATUS_INCONCLUSIVE));
    return results;
}
