/* There may be millions of final states. Each becomes a short string that sorts as its values do.
 */
#include "check/final_states.h"

#include "base/parallel.h"

#include <stdlib.h>
#include <string.h>

/* A value is one byte if it is small. Otherwise a mark is followed by its digits, none of them 0.
 * `empty` comes after the numbers. */
enum { MARK_LOW = 1, SMALL_BIAS = 32, MARK_HIGH = 254, MARK_EMPTY, DIGITS = 10, DIGIT_BITS = 7 };
enum { MAX_PARTS = 8, ROWS_WORTH_A_CORE = 10000 };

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

int64_t row_next(const char **row) {
    uint8_t first = (uint8_t) * (*row)++;
    if (first != MARK_LOW && first != MARK_HIGH)
        return first == MARK_EMPTY ? VALUE_EMPTY : first - SMALL_BIAS;
    uint64_t bits = 0;
    for (int i = 0; i < DIGITS; i++)
        bits = bits << DIGIT_BITS | ((uint8_t) * (*row)++ & ((1U << DIGIT_BITS) - 1));
    return (int64_t)(bits ^ sign_bit);
}

/* Returns the row's length. */
static size_t encode_row(uint8_t *row, const struct state *state, const claim_list *columns,
                         struct fault *fault) {
    uint8_t *next = row;
    for (size_t j = 0; j < columns->count; j++)
        next = encode(next, eval(state, columns->items[j].expr, fault));
    return (size_t)(next - row);
}

static bool counts(const struct state *state, struct fault *fault) {
    const struct outcomes *outcomes = state->model->outcomes;
    return !outcomes || !outcomes->filter || eval(state, outcomes->filter, fault);
}

/* One core's share of the final states, sorted. */
struct part {
    struct arena arena;
    string_list rows;
    size_t satisfying, merged;
    bool has_race;
    struct fault fault;
};

struct table_of_outcomes {
    const struct exploration *x;
    const claim_list *columns;
    struct part parts[MAX_PARTS];
    size_t part_count;
    string_list rows; /* sorted, and each once */
};

static void collect(void *context, size_t worker, size_t task) {
    (void)worker;
    struct table_of_outcomes *table = context;
    const struct exploration *x = table->x;
    const struct model *model = x->model;
    size_t first = x->finals.count * task / table->part_count,
           end = x->finals.count * (task + 1) / table->part_count;
    struct part part = {0};
    struct packer *packer = packer_new(&part.arena, x->store.packer->plan);
    struct state *state = state_new(&part.arena, model);
    uint8_t *row = NEW_ARRAY(&part.arena, table->columns->count * (1 + DIGITS), uint8_t);
    part.rows.items = NEW_ARRAY(&part.arena, end - first, const char *);
    for (size_t i = first; i < end; i++) {
        unpack(packer, store_get(&x->store, x->finals.items[i]), &part.arena, state);
        if (!counts(state, &part.fault))
            continue;
        part.has_race |= state->race.has_happened;
        part.satisfying += !eval_false_claim(state, &model->post, &(struct fault){0});
        size_t length = encode_row(row, state, table->columns, &part.fault);
        part.rows.items[part.rows.count++] = arena_copy(&part.arena, (const char *)row, length);
    }
    SORT(part.rows, compare_strings);
    table->parts[task] = part;
}

static void merge(struct table_of_outcomes *table) {
    string_list *rows = &table->rows;
    rows->items = NEW_ARRAY(table->x->model->arena, table->x->finals.count, const char *);
    for (;;) {
        struct part *least = NULL;
        for (struct part *p = table->parts; p < table->parts + table->part_count; p++)
            if (p->merged < p->rows.count &&
                (!least || strcmp(p->rows.items[p->merged], least->rows.items[least->merged]) < 0))
                least = p;
        if (!least)
            return;
        const char *row = least->rows.items[least->merged++];
        if (!rows->count || !same(rows->items[rows->count - 1], row))
            rows->items[rows->count++] = row;
    }
}

struct final_states final_states_of(const struct exploration *x, claim_list columns,
                                    struct fault *fault) {
    size_t jobs = x->search.jobs < MAX_PARTS ? x->search.jobs : MAX_PARTS, satisfying = 0, all = 0;
    struct table_of_outcomes table = {
        .x = x, .columns = &columns, .part_count = x->finals.count < ROWS_WORTH_A_CORE ? 1 : jobs};
    parallel_for(jobs, table.part_count, collect, &table);
    merge(&table);
    bool has_race = false;
    for (size_t i = 0; i < table.part_count; i++) {
        has_race |= table.parts[i].has_race;
        satisfying += table.parts[i].satisfying;
        all += table.parts[i].rows.count;
        fault_note(fault, table.parts[i].fault.message, table.parts[i].fault.span);
        arena_adopt(x->model->arena, &table.parts[i].arena);
    }
    return (struct final_states){.columns = columns,
                                 .rows = table.rows,
                                 .has_race = has_race,
                                 .observation = !satisfying         ? POST_NEVER
                                                : satisfying == all ? POST_ALWAYS
                                                                    : POST_SOMETIMES};
}

void final_states_witness(const struct exploration *x, struct final_states *finals) {
    if (finals->rows.count > MAX_WITNESSES)
        return;
    struct arena scratch = {0};
    struct state *state = state_new(&scratch, x->model);
    char *row = NEW_ARRAY(&scratch, finals->columns.count * (1 + DIGITS) + 1, char);
    finals->witnesses = NEW_ARRAY(x->model->arena, finals->rows.count + 1, struct witness);
    for (size_t i = 0; i < x->finals.count; i++) {
        struct fault ignored = {0};
        store_load(&x->store, &scratch, x->finals.items[i], state);
        if (!counts(state, &ignored))
            continue;
        row[encode_row((uint8_t *)row, state, &finals->columns, &ignored)] = 0;
        const char **found =
            bsearch(&row, finals->rows.items, finals->rows.count, sizeof *found, compare_strings);
        struct witness *witness = &finals->witnesses[found - finals->rows.items];
        if (!witness->found)
            *witness = witness_of_state(&x->store, x->finals.items[i]);
        if (state->race.has_happened && !finals->race.found)
            finals->race = witness_of_race(&x->store, x->finals.items[i]);
    }
    arena_free(&scratch);
}
