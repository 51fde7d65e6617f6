/* One page without scripts. The states of a counterexample are radio buttons, and style sheets show
 * the one that is chosen. */
#include "show/show.h"

#include <limits.h>
#include <stdlib.h>

enum { PER_ROW = 4 };

static void add_escaped(struct text *out, struct piece piece) {
    for (const char *c = piece.text; *c; c++)
        if (strchr("<>&\"'", *c))
            text_format(out, "&#%d;", *c);
        else
            text_add_bytes(out, c, 1);
}

static const struct style style = {
    .before = {[ROLE_KEYWORD] = "<b>",
               [ROLE_SUPERSCRIPT] = "<sup>",
               [ROLE_SPACE] = "&nbsp;",
               [ROLE_SUBSCRIPT] = "<sub>",
               [ROLE_SUBSCRIPT_END] = "</sub>",
               [ROLE_GROUP] = "<span class=\"group\">",
               [ROLE_GROUP_END] = "</span>"},
    .after = {[ROLE_KEYWORD] = "</b>", [ROLE_SUPERSCRIPT] = "</sup>"},
    .add_text = add_escaped};

static void escape_all(struct arena *arena, json_t *data) {
    json_t *item = NULL;
    if (json_is_string(data)) {
        struct text out = {.arena = arena};
        add_escaped(&out, (struct piece){ROLE_NAME, json_string_value(data)});
        json_string_set(data, text_string(&out));
    }
    FOR_ITEMS (item, data)
        escape_all(arena, item);
    for (void *member = json_object_iter(data); member;
         member = json_object_iter_next(data, member))
        escape_all(arena, json_object_iter_value(member));
}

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

/* A step in this file lights up its line of the outline. */
static json_t *frames_of(const json_t *result) {
    const json_t *trace = json_object_get(result, "counterexample");
    const json_t *steps = json_object_get(trace, "steps"),
                 *before = json_object_get(trace, "initial");
    const char *start = same(json_text_at(trace, "kind"), "induction")
                            ? "A state that the assertions allow"
                            : "The initial state";
    json_t *frames = json_array();
    for (size_t i = 0; trace && i <= json_array_size(steps); i++) {
        const json_t *step = i ? json_array_get(steps, i - 1) : NULL;
        const json_t *state = i ? json_object_get(step, "state") : before;
        bool here = same(json_text_at(step, "file"), json_text_at(result, "file"));
        json_array_append_new(
            frames,
            json_pack("{so so so ss sI so so so}", "number", json_count(i), "previous",
                      json_count(i ? i - 1 : 0), "next", json_count(i + 1), "description",
                      i ? json_text_at(step, "description") : start, "line",
                      here ? json_number_at(step, "line") : 0, "threads",
                      marked(state, before, "threads"), "ghosts", marked(state, before, "ghosts"),
                      "timelines", marked(state, before, "timelines")));
        before = state;
    }
    return frames;
}

static json_t *result_data(json_t *result) {
    static const char *const tones[] = {"good", "bad", "bad", "doubtful"};
    json_t *diagnostics = json_object_get(result, "diagnostics");
    return json_pack("{ss ss ss so so so}", "summary", json_text_at(result, "summary"), "tone",
                     tones[json_number_at(result, "status")], "false_conjunct",
                     json_text_at(result, "false_conjunct"), "diagnostics",
                     diagnostics ? json_incref(diagnostics) : json_array(), "matrix",
                     matrix_of(json_object_get(result, "obligations")), "frames",
                     frames_of(result));
}

const char *show_html(struct templates *templates, const struct outline *outline, json_t *results) {
    json_t *data = outline_data(outline, &style, PER_ROW), *shown = json_array(), *result = NULL;
    escape_all(outline->model->arena, results);
    FOR_ITEMS (result, results)
        json_array_append_new(shown, result_data(result));
    json_decref(results);
    json_object_set_new(data, "results", shown);
    json_object_set_new(data, "style", json_text(templates_file(templates, "outline.css")->text));
    return templates_fill(templates, "outline.html", data);
}
