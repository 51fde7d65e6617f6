#include "model/print.h"
#include "theory/data.h"

static json_t *value_data(const struct translator *t, const struct claim *column, int64_t value) {
    const struct expr *expr = column->expr;
    bool is_result = expr_may_be_empty(expr);
    struct phrase equation = FORM(t->forms, "equal", term_expr(t, expr, is_result),
                                  term_constant(t, expr->type, value, is_result));
    return json_pack("{ss ss ss}", "heading", isabelle_prose(t->arena, column->name), "value",
                     print_value(t->arena, expr->type, value), "term",
                     form_item(t->forms, "and", equation));
}

static json_t *outcome_data(const struct translator *t, const struct final_states *finals,
                            size_t index) {
    json_t *values = json_array();
    const char *row = finals->rows.items[index];
    for (size_t i = 0; i < finals->columns.count; i++)
        json_array_append_new(values, value_data(t, &finals->columns.items[i], row_next(&row)));
    return json_pack("{sI so so}", "number", (json_int_t)index + 1, "values", values, "witness",
                     witness_data(t->model, &finals->witnesses[index]));
}

static json_t *race_data(const struct translator *t, const struct witness *witness) {
    const struct witness_race *race = &witness->race;
    json_t *accessors = json_array();
    for (size_t i = 0; i < 2; i++)
        json_array_append_new(
            accessors, json_pack("{ss}", "accessor",
                                 FORM(t->forms, "accessor",
                                      term_number(t, t->model->threads.items[race->threads[i]]->id),
                                      term_race_kind(t, race->kinds[i]))
                                     .text));
    return json_pack("{ss so so}", "location", term_location(t, race->location).text, "accessors",
                     accessors, "witness", witness_data(t->model, witness));
}

void add_outcomes_data(const struct translator *t, const struct final_states *finals,
                       json_t *data) {
    const struct expr *filter = t->model->outcomes ? t->model->outcomes->filter : NULL;
    json_t *outcomes = json_array(), *races = json_array();
    for (size_t i = 0; i < finals->rows.count; i++)
        if (finals->witnesses[i].found)
            json_array_append_new(outcomes, outcome_data(t, finals, i));
    if (finals->race.found)
        json_array_append_new(races, race_data(t, &finals->race));
    json_object_update_new(
        data, json_pack("{ss sb so so}", "filter", filter ? term_expr(t, filter, false).text : "",
                        "has_theorems", json_array_size(outcomes) + json_array_size(races) > 0,
                        "outcomes", outcomes, "races", races));
}
