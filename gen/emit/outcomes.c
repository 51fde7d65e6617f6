/* There may be millions of final states. Each becomes a short string that sorts as its values do.
 */
#include "emit/report.h"
#include "model/print.h"

#include <stdlib.h>
#include <string.h>

/* A value is one byte if it is small. Otherwise a mark is followed by its digits, none of them 0.
 * `empty` comes after the numbers. */
enum { MARK_LOW = 1, SMALL_BIAS = 32, MARK_HIGH = 254, MARK_EMPTY, DIGITS = 10, DIGIT_BITS = 7 };
enum { FLUSH_BYTES = 1 << 16 };

static const uint64_t sign_bit = (uint64_t)1 << 63;

static uint8_t *encode(uint8_t *out, int64_t value) {
    if (value == VALUE_EMPTY || (value > MARK_LOW - SMALL_BIAS && value < MARK_HIGH - SMALL_BIAS)) {
        *out++ = value == VALUE_EMPTY ? MARK_EMPTY : (uint8_t)(value + SMALL_BIAS);
        return out;
    }
    *out++ = value < 0 ? MARK_LOW : MARK_HIGH;
    for (int i = DIGITS; i-- > 0;)
        *out++ = (uint8_t)(((uint64_t)value ^ sign_bit) >> i * DIGIT_BITS | 1 << DIGIT_BITS);
    return out;
}

static int64_t decode(const char **row) {
    uint8_t first = (uint8_t) * (*row)++;
    if (first != MARK_LOW && first != MARK_HIGH)
        return first == MARK_EMPTY ? VALUE_EMPTY : first - SMALL_BIAS;
    uint64_t bits = 0;
    for (int i = 0; i < DIGITS; i++)
        bits = bits << DIGIT_BITS | ((uint8_t) * (*row)++ & ((1U << DIGIT_BITS) - 1));
    return (int64_t)(bits ^ sign_bit);
}

struct table_of_outcomes {
    struct arena arena;
    const claim_list *columns;
    string_list rows;
    size_t satisfying;
    struct fault fault;
};

static void collect(struct table_of_outcomes *table, const struct exploration *x) {
    const struct model *model = x->model;
    const struct expr *filter = model->outcomes ? model->outcomes->filter : NULL;
    struct state *state = state_new(&table->arena, model);
    uint8_t *row = NEW_ARRAY(&table->arena, table->columns->count * (1 + DIGITS), uint8_t);
    table->rows.items = NEW_ARRAY(&table->arena, x->finals.count, const char *);
    for (size_t i = 0; i < x->finals.count; i++) {
        store_load(&x->store, &table->arena, x->finals.items[i], state);
        if (filter && !eval(state, filter, &table->fault))
            continue;
        table->satisfying += !eval_false_claim(state, &model->post, &(struct fault){0});
        uint8_t *end = row;
        for (size_t j = 0; j < table->columns->count; j++)
            end = encode(end, eval(state, table->columns->items[j].expr, &table->fault));
        table->rows.items[table->rows.count++] =
            arena_copy(&table->arena, (const char *)row, (size_t)(end - row));
    }
}

static void sort_and_merge(string_list *rows) {
    size_t distinct = 0;
    SORT(*rows, compare_strings);
    for (size_t i = 0; i < rows->count; i++)
        if (!distinct || !same(rows->items[distinct - 1], rows->items[i]))
            rows->items[distinct++] = rows->items[i];
    rows->count = distinct;
}

/* Neighbouring rows mostly start alike, so a line keeps what it shares with the one before. */
static void say_rows(struct table_of_outcomes *table) {
    size_t width = table->columns->count;
    struct text line = {.arena = &table->arena}, out = line;
    int64_t *values = NEW_ARRAY(&table->arena, width, int64_t);
    size_t *starts = NEW_ARRAY(&table->arena, width, size_t);
    for (size_t i = 0; i < table->rows.count; i++) {
        const char *row = table->rows.items[i];
        bool differs = !i;
        for (size_t j = 0; j < width; j++) {
            int64_t value = decode(&row);
            if (!differs && value == values[j])
                continue;
            line.length = starts[j] = differs ? line.length : starts[j];
            differs = true;
            values[j] = value;
            text_add(&line, j ? " " : "");
            text_add(&line, table->columns->items[j].name);
            text_add(&line, "=");
            text_add_value(&line, value);
            text_add(&line, ";");
        }
        text_add_bytes(&out, text_string(&line), line.length);
        text_add(&out, "\n");
        if (out.length >= FLUSH_BYTES || i + 1 == table->rows.count) {
            say_bytes(out.bytes, out.length);
            out.length = 0;
        }
    }
}

static void record_rows(struct table_of_outcomes *table) {
    output_set("columns", json_array());
    output_set("states", json_array());
    for (size_t j = 0; j < table->columns->count; j++)
        output_append("columns", json_text(table->columns->items[j].name));
    for (size_t i = 0; i < table->rows.count; i++) {
        json_t *values = json_array();
        for (const char *row = table->rows.items[i]; *row;) {
            int64_t value = decode(&row);
            json_array_append_new(values, value == VALUE_EMPTY ? json_string("empty")
                                                               : json_integer(value));
        }
        output_append("states", values);
    }
}

bool report_outcomes(const struct exploration *x, const claim_list *columns) {
    struct table_of_outcomes table = {.columns = columns};
    collect(&table, x);
    const char *observation = !table.satisfying                      ? "Never"
                              : table.satisfying == table.rows.count ? "Always"
                                                                     : "Sometimes";
    if (table.fault.message) {
        report_fault(x->model, &table.fault, NULL);
    } else {
        sort_and_merge(&table.rows);
        say("States %zu\n", table.rows.count);
        (output_wants_data() ? record_rows : say_rows)(&table);
        say("Observation %s %s\n", x->model->name, observation);
        output_set("observation", json_string(observation));
    }
    arena_free(&table.arena);
    return !table.fault.message;
}
