/* Unless the model says otherwise, a final state shows every register, and the last value of each
 * location that `post` observes. */
#include "emit/report.h"
#include "model/print.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct column {
    const char *name;
    int64_t thread;          /* INT64_MAX for a location */
    size_t index;            /* a slot or a location */
    const struct expr *expr; /* instead, of a column that the model asks for */
};
typedef LIST(struct column) column_list;

struct row {
    int64_t *values;
    size_t count;
};

static int compare_columns(const void *a, const void *b) {
    const struct column *x = a, *y = b;
    return x->thread != y->thread ? (x->thread < y->thread ? -1 : 1) : strcmp(x->name, y->name);
}

/* `empty` comes after the numbers. */
static int compare_rows(const void *a, const void *b) {
    const struct row *x = a, *y = b;
    for (size_t i = 0; i < x->count; i++)
        if (x->values[i] != y->values[i])
            return y->values[i] == VALUE_EMPTY ||
                           (x->values[i] != VALUE_EMPTY && x->values[i] < y->values[i])
                       ? -1
                       : 1;
    return 0;
}

static void mark_observed(const struct expr *expr, bool *observed) {
    for (size_t i = 0; i < expr->operands.count; i++)
        mark_observed(operand(expr, i), observed);
    if (expr->kind != EXPR_LAST)
        return;
    const struct place *place = &expr->subjects[0].place;
    for (size_t i = 0; i < place->variable->size; i++)
        if (!place->index || place->index->kind != EXPR_CONSTANT ||
            place->index->value == (int64_t)i)
            observed[place->variable->first + i] = true;
}

static column_list columns_of(const struct model *model) {
    struct arena *arena = model->arena;
    column_list columns = {0};
    for (size_t i = 0; model->outcomes && i < model->outcomes->shown.count; i++) {
        const struct claim *shown = &model->outcomes->shown.items[i];
        PUSH(arena, columns, ((struct column){.name = shown->name, .expr = shown->expr}));
    }
    if (model->outcomes)
        return columns;
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        if (reg->thread && !(model->is_linked && reg->is_auxiliary))
            PUSH(arena, columns, ((struct column){reg->name, reg->thread->id, reg->first, NULL}));
    }
    bool *observed = NEW_ARRAY(arena, model->locations.count, bool);
    for (size_t i = 0; i < model->post.count; i++)
        mark_observed(model->post.items[i].expr, observed);
    bool all = !columns.count && !model->post.count;
    for (size_t x = 0; x < model->locations.count; x++)
        if (observed[x] || (all && !model->locations.items[x]->spec))
            PUSH(arena, columns, ((struct column){print_location(model, x), INT64_MAX, x, NULL}));
    SORT(columns, compare_columns);
    return columns;
}

static struct row row_of(const struct state *state, const column_list *columns,
                         struct fault *fault) {
    struct row row = {NEW_ARRAY(state->model->arena, columns->count, int64_t), columns->count};
    for (size_t i = 0; i < columns->count; i++) {
        const struct column *column = &columns->items[i];
        row.values[i] = column->expr ? eval(state, column->expr, fault)
                        : column->thread == INT64_MAX
                            ? state->ops[state->starts[column->index + 1] - 1].value
                            : state->slots[column->index];
    }
    return row;
}

static void print_row(struct arena *arena, const struct row *row, const column_list *columns) {
    for (size_t i = 0; i < columns->count; i++) {
        const struct column *column = &columns->items[i];
        if (column->expr)
            printf("%s%s", i ? " " : "", column->name);
        else if (column->thread == INT64_MAX)
            printf("%s[%s]", i ? " " : "", column->name);
        else
            printf("%s%" PRId64 ":%s", i ? " " : "", column->thread, column->name);
        printf("=%s;", print_value(arena, TYPE_INT, row->values[i]));
    }
    putchar('\n');
}

bool report_outcomes(const struct exploration *x) {
    const struct model *model = x->model;
    column_list columns = columns_of(model);
    struct state *state = state_new(model->arena, model);
    LIST(struct row) rows = {0};
    size_t satisfying = 0, distinct = 0;
    const struct expr *filter = model->outcomes ? model->outcomes->filter : NULL;
    struct fault fault = {0};
    for (size_t i = 0; i < x->finals.count; i++) {
        struct fault ignored = {0};
        store_load(&x->store, model->arena, x->finals.items[i], state);
        if (filter && !eval(state, filter, &fault))
            continue;
        satisfying += !eval_false_claim(state, &model->post, &ignored);
        PUSH(model->arena, rows, row_of(state, &columns, &fault));
    }
    if (fault.message) {
        report_fault(model, &fault, NULL);
        return false;
    }
    SORT(rows, compare_rows);
    for (size_t i = 0; i < rows.count; i++)
        if (!distinct || compare_rows(&rows.items[distinct - 1], &rows.items[i]))
            rows.items[distinct++] = rows.items[i];
    printf("States %zu\n", distinct);
    for (size_t i = 0; i < distinct; i++)
        print_row(model->arena, &rows.items[i], &columns);
    printf("Observation %s %s\n", model->name,
           !satisfying                ? "Never"
           : satisfying == rows.count ? "Always"
                                      : "Sometimes");
    return true;
}
