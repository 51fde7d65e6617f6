#include "refinement/scroll.h"

enum { DIGIT_BITS = 7, MORE = 1 << DIGIT_BITS, MOST_DIGITS = 10 };

/* Small numbers of either sign take one byte. */
void scroll_put_number(struct text *text, int64_t number) {
    uint64_t rest = number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1;
    text_reserve(text, MOST_DIGITS);
    do
        text->bytes[text->length++] = (char)(rest % MORE | (rest < MORE ? 0 : MORE));
    while (rest /= MORE);
}

int64_t scroll_get_number(const uint8_t **cursor) {
    uint64_t all = 0, digit = MORE;
    for (unsigned shift = 0; digit & MORE; shift += DIGIT_BITS) {
        digit = *(*cursor)++;
        all |= digit % MORE << shift;
    }
    return (int64_t)(all & 1 ? ~(all >> 1) : all >> 1);
}

static size_t get_count(const uint8_t **cursor) {
    return (size_t)scroll_get_number(cursor);
}

static void put_datum(struct text *text, enum type type, struct datum datum) {
    scroll_put_number(text, type <= TYPE_BOOL ? datum.number : (int64_t)datum.count);
    for (size_t i = 0; i < datum.count; i++)
        scroll_put_number(text, datum.items[i]);
}

static struct datum get_datum(struct arena *arena, enum type type, const uint8_t **cursor) {
    if (type <= TYPE_BOOL)
        return (struct datum){.number = scroll_get_number(cursor)};
    size_t count = get_count(cursor);
    int64_t *items = NEW_ARRAY(arena, count, int64_t);
    for (size_t i = 0; i < count; i++)
        items[i] = scroll_get_number(cursor);
    return (struct datum){.items = items, .count = count};
}

static void put_load(struct text *text, size_t number, struct load load) {
    scroll_put_number(text, (int64_t)(number << 1 | load.is_spent));
    scroll_put_number(text, (int64_t)load.tokens);
}

/* Returns the number that was put with it. */
static size_t get_load(const uint8_t **cursor, struct load *load) {
    size_t first = get_count(cursor);
    *load = (struct load){(uint64_t)scroll_get_number(cursor), first & 1};
    return first >> 1;
}

void scroll_put_past(struct text *text, const struct canon *canon, const struct past *past) {
    const struct definition *definition = canon->traits->definition;
    scroll_put_number(text, (int64_t)(past->relics.count << 1 | past->is_shadow));
    scroll_put_number(text, (int64_t)past->entries.count);
    for (size_t i = 0; i < definition->states.count; i++)
        put_datum(text, definition->states.items[i]->type, past->state[i]);
    for (size_t r = 0; r < past->relics.count; r++) {
        const struct relic *relic = &past->relics.items[r];
        const expr_list *marks = &canon->bonds.items[relic->bond].marks;
        put_load(text, relic->bond, relic->load);
        for (size_t i = 0; i < marks->count; i++)
            put_datum(text, marks->items[i]->type, relic->marks[i]);
    }
    for (size_t i = 0; i < past->entries.count; i++) {
        struct op op = invocation_op(past->entries.items[i].call);
        put_load(text, (size_t)op.kind << 1 | past->entries.items[i].is_repeated,
                 past->entries.items[i].load);
        scroll_put_number(text, op.value);
    }
    if (past->entries.count)
        text_add_bytes(text, (const char *)past->fronts, canon->threads + 1);
    scroll_put_number(text, (int64_t)past->performed);
    for (uint64_t rest = past->performed; rest; rest &= rest - 1)
        scroll_put_number(text, past->results[__builtin_ctzll(rest)]);
}

static struct relic get_relic(const struct workshop *w, const uint8_t **cursor) {
    struct relic relic = {0};
    relic.bond = get_load(cursor, &relic.load);
    const expr_list *written = &w->canon->bonds.items[relic.bond].marks;
    struct datum *marks = NEW_ARRAY(w->arena, written->count, struct datum);
    for (size_t i = 0; i < written->count; i++)
        marks[i] = get_datum(w->arena, written->items[i]->type, cursor);
    relic.marks = marks;
    return relic;
}

static struct entry get_entry(struct workshop *w, const struct datum *before,
                              const uint8_t **cursor) {
    struct entry entry = {0};
    size_t first = get_load(cursor, &entry.load);
    struct op op = {.kind = (uint8_t)(first >> 1)};
    struct invocation *call = NEW(w->arena, struct invocation);
    op.value = scroll_get_number(cursor);
    *call = invocation_of(w->canon->traits->definition, &op);
    entry.call = call;
    entry.is_repeated = first & 1;
    entry.after = eval_next_state(w->arena, before, call, &w->fault);
    return entry;
}

struct past *scroll_get_past(struct workshop *w, const uint8_t **cursor) {
    const struct definition *definition = w->canon->traits->definition;
    size_t first = get_count(cursor), entries = get_count(cursor), threads = w->canon->threads;
    struct past *past = NEW(w->arena, struct past);
    struct datum *state = NEW_ARRAY(w->arena, definition->states.count, struct datum);
    past->is_shadow = first & 1;
    past->state = state;
    past->results = NEW_ARRAY(w->arena, threads, int64_t);
    for (size_t i = 0; i < definition->states.count; i++)
        state[i] = get_datum(w->arena, definition->states.items[i]->type, cursor);
    while (past->relics.count < first >> 1)
        PUSH(w->arena, past->relics, get_relic(w, cursor));
    while (past->entries.count < entries)
        PUSH(w->arena, past->entries, get_entry(w, past_last_state(past), cursor));
    for (size_t t = 0; entries && t <= threads; t++)
        past->fronts[t] = *(*cursor)++;
    past->performed = (uint64_t)scroll_get_number(cursor);
    for (uint64_t rest = past->performed; rest; rest &= rest - 1)
        past->results[__builtin_ctzll(rest)] = scroll_get_number(cursor);
    return past;
}
