#include "refinement/past.h"

#include <stdlib.h>

/* A history that would list more is left out, which can only leave more unexplained. */
enum { MOST_ENTRIES = 64 };

const struct canon *canon_new(struct arena *arena, const struct traits *traits,
                              const struct model *model, enum placement placement,
                              bool is_general) {
    const struct definition *definition = traits->definition;
    struct canon *canon = NEW(arena, struct canon);
    *canon = (struct canon){.traits = traits,
                            .bonds = bonds_of(arena, definition),
                            .threads = model->threads.count,
                            .placement = placement,
                            .has_shadows =
                                is_general && traits->has_protocol && placement == PLACE_ANYWHERE,
                            .only_queries = true};
    for (size_t t = 0; t < canon->threads; t++)
        canon->ids[t] = model->threads.items[t]->id;
    for (size_t k = 0; placement != PLACE_LAST && k < definition->method_count; k++) {
        const struct method *method = &definition->spec.methods[k];
        if (!method->defined->goes_anywhere || (placement != PLACE_ANYWHERE && !method->yield))
            continue;
        canon->goes_early = true;
        canon->only_queries &= traits->methods[k].is_query;
    }
    return canon;
}

struct past *past_start(struct workshop *w, bool is_shadow) {
    struct past *past = NEW(w->arena, struct past);
    past->is_shadow = is_shadow;
    past->state = eval_initial_state(w->arena, w->canon->traits->definition);
    past->results = NEW_ARRAY(w->arena, w->canon->threads, int64_t);
    return past;
}

static const struct datum *state_before(const struct past *past, size_t at) {
    return at ? past->entries.items[at - 1].after : past->state;
}

const struct datum *past_last_state(const struct past *past) {
    return state_before(past, past->entries.count);
}

uint64_t past_tokens(const struct past *past) {
    uint64_t tokens = 0;
    for (size_t i = 0; i < past->relics.count; i++)
        tokens |= past->relics.items[i].load.tokens;
    for (size_t i = 0; i < past->entries.count; i++)
        tokens |= past->entries.items[i].load.tokens;
    return tokens;
}

static struct past *clone(const struct workshop *w, const struct past *past) {
    struct past *copy = NEW(w->arena, struct past);
    *copy = (struct past){.is_shadow = past->is_shadow,
                          .state = past->state,
                          .performed = past->performed,
                          .results = NEW_ARRAY(w->arena, w->canon->threads, int64_t)};
    PUSH_ALL(w->arena, copy->relics, past->relics);
    PUSH_ALL(w->arena, copy->entries, past->entries);
    memcpy(copy->fronts, past->fronts, w->canon->threads + 1);
    memcpy(copy->results, past->results, w->canon->threads * sizeof(int64_t));
    return copy;
}

static bool same_data(const struct datum *a, const struct datum *b, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (a[i].number != b[i].number || a[i].count != b[i].count ||
            (a[i].count && memcmp(a[i].items, b[i].items, a[i].count * sizeof(int64_t)) != 0))
            return false;
    return true;
}

static bool all_hold(struct workshop *w, const struct frame *frame, const expr_list *conditions) {
    for (size_t i = 0; i < conditions->count; i++)
        if (!eval_in_frame(frame, conditions->items[i], &w->fault).number)
            return false;
    return true;
}

static bool is_listed(const struct bond *bond, const struct invocation *call) {
    return bond->written->with >> call->method->defined->index & 1;
}

/* How an operation is a partner: not at all, or by a bond with marks, or by one without. */
enum { BY_MARKS = 1, OUTRIGHT = 2 };

/* Of the call, if it goes before the entry `at`: for each relic, and then each earlier entry. */
static const uint8_t *partners_of(struct workshop *w, const struct past *past, size_t at,
                                  const struct invocation *call) {
    size_t relics = past->relics.count;
    uint8_t *partners = NEW_ARRAY(w->arena, relics + at + 1, uint8_t);
    for (size_t b = 0; b < w->canon->bonds.count; b++) {
        const struct bond *bond = &w->canon->bonds.items[b];
        const struct expr *when = bond->written->when;
        struct frame frame = {w->arena, state_before(past, at), call, NULL, NULL};
        for (size_t i = bond->method == call->method ? relics + at : 0; i-- > 0;) {
            const struct entry *entry = i < relics ? NULL : &past->entries.items[i - relics];
            frame.that = entry ? entry->call : call;
            frame.that_state = entry ? entry->after : past->relics.items[i].marks;
            if (entry ? !is_listed(bond, entry->call) ||
                            (when && !eval_in_frame(&frame, when, &w->fault).number)
                      : past->relics.items[i].bond != b || !all_hold(w, &frame, &bond->rest))
                continue;
            partners[i] |= bond->marks.count ? BY_MARKS : OUTRIGHT;
            if (bond->written->only_last)
                break;
        }
    }
    return partners;
}

static const struct datum *state_after(struct workshop *w, const struct datum *state,
                                       const struct invocation *call) {
    const struct datum *after = eval_next_state(w->arena, state, call, &w->fault);
    if (defined_broken_invariant(w->arena, w->canon->traits->definition, after, &w->fault))
        fault_note(&w->fault, "an invariant is false", call->method->defined->span);
    return after;
}

/* `next` is `past` with one more entry, at `at`. This gives the later ones their states. */
static bool stays_legal(struct workshop *w, const struct past *past, struct past *next, size_t at) {
    for (size_t i = at + 1; i < next->entries.count; i++) {
        struct entry *entry = &next->entries.items[i];
        const struct datum *before = entry[-1].after;
        if (!defined_allows(w->arena, before, entry->call, &w->fault) ||
            defined_result(w->arena, before, entry->call, &w->fault) != entry->call->result)
            return false;
        entry->after = state_after(w, before, entry->call);
        if (entry->is_repeated &&
            !same_data(before, entry->after, w->canon->traits->definition->states.count))
            return false;
    }
    size_t added = past->relics.count + at;
    for (size_t i = at + 1; i < next->entries.count; i++) {
        const struct invocation *call = next->entries.items[i].call;
        const uint8_t *had = partners_of(w, past, i - 1, call),
                      *has = partners_of(w, next, i, call);
        for (size_t j = 0; j < past->relics.count + i; j++)
            if (!has[j] != (j == added || !had[j - (j > added)]))
                return false;
    }
    return true;
}

static struct load *load_of(const struct past *past, size_t i) {
    return i < past->relics.count ? &past->relics.items[i].load
                                  : &past->entries.items[i - past->relics.count].load;
}

/* Returns whether the thread has seen all that the call acquires. */
static bool acquire(struct workshop *w, struct past *next, const struct bid *bid, size_t at,
                    struct entry *entry, bool spends) {
    const uint8_t *partners = partners_of(w, next, at, entry->call);
    for (size_t i = 0; i < next->relics.count + at; i++) {
        struct load *load = load_of(next, i);
        if (!partners[i])
            continue;
        if (load->is_spent || load->tokens & ~bid->seen)
            return false;
        entry->load.tokens |= bid->token ? load->tokens & ~bid->implied : 0;
        if (spends && partners[i] == BY_MARKS)
            *load = (struct load){.is_spent = true};
    }
    return true;
}

static bool repeats(const struct past *past, size_t at, const struct invocation *call) {
    if (!at || !same_data(state_before(past, at - 1), state_before(past, at),
                          call->method->defined->definition->states.count))
        return false;
    struct op last = invocation_op(past->entries.items[at - 1].call), op = invocation_op(call);
    return last.kind == op.kind && last.value == op.value;
}

static void insert(const struct workshop *w, struct past *next, size_t at, struct entry entry) {
    PUSH(w->arena, next->entries, entry);
    memmove(next->entries.items + at + 1, next->entries.items + at,
            (next->entries.count - 1 - at) * sizeof entry);
    next->entries.items[at] = entry;
    for (size_t t = 0; t <= w->canon->threads; t++)
        next->fronts[t] = (uint8_t)(next->fronts[t] + (next->fronts[t] > at));
}

/* The history with the call before the entry `at`, or NULL. An operation that changes nothing and
 * is nobody's partner matters only if it can keep others from going before it. */
static struct past *placed(struct workshop *w, const struct past *past, const struct bid *bid,
                           size_t at) {
    const struct canon *canon = w->canon;
    const struct method *method = bid->call->method;
    const struct datum *before = state_before(past, at);
    if (!defined_allows(w->arena, before, bid->call, &w->fault))
        return NULL;
    struct invocation *call = NEW(w->arena, struct invocation);
    *call = *bid->call;
    call->result = defined_result(w->arena, before, call, &w->fault);
    struct entry entry = {.call = call,
                          .load.tokens = past->is_shadow ? 0 : bid->token,
                          .implied = bid->implied,
                          .after = state_after(w, before, call)};
    bool changes = !same_data(before, entry.after, canon->traits->definition->states.count),
         is_exact = canon->placement == PLACE_ANYWHERE;
    if (!is_exact && at < past->entries.count && changes && method->arity)
        return NULL;
    struct past *next = clone(w, past);
    if (bid->order & ORDER_ACQUIRE && !past->is_shadow &&
        !acquire(w, next, bid, at, &entry, changes && !is_exact))
        return NULL;
    bool is_kept = changes || method->order & ORDER_RELEASE ||
                   !(canon->only_queries || repeats(past, at, call));
    if (is_kept)
        insert(w, next, at, entry);
    else if (!canon->only_queries)
        next->entries.items[at - 1].is_repeated = true;
    if (is_kept && (next->entries.count > MOST_ENTRIES || !stays_legal(w, past, next, at)))
        return NULL;
    next->fronts[bid->thread] = (uint8_t)(at + is_kept);
    next->performed |= (uint64_t)1 << bid->thread;
    next->results[bid->thread] = call->result;
    return next;
}

/* Of the places that give a query one result, the earliest leaves the most room. */
void past_extend(struct workshop *w, const struct past *past, const struct bid *bid,
                 past_list *results) {
    const struct canon *canon = w->canon;
    const struct method *method = bid->call->method;
    bool is_exact = canon->placement == PLACE_ANYWHERE,
         is_early = method->defined->goes_anywhere && (is_exact || method->yield);
    size_t first = results->count, t = bid->thread;
    for (size_t at = is_early ? past->fronts[t] : past->entries.count; at <= past->entries.count;
         at++) {
        struct fault earlier = w->fault;
        struct past *next = placed(w, past, bid, at);
        w->fault = next || at == past->entries.count ? w->fault : earlier;
        for (size_t i = first; next && (!is_exact || canon->only_queries) && i < results->count;
             i++)
            next = results->items[i]->results[t] == next->results[t] ? NULL : next;
        if (next)
            PUSH(w->arena, *results, next);
    }
}

static void add_relic(struct workshop *w, struct past *past, size_t b, const struct entry *entry) {
    const struct bond *bond = &w->canon->bonds.items[b];
    struct frame frame = {w->arena, NULL, NULL, entry->call, entry->after};
    if (!is_listed(bond, entry->call) || !all_hold(w, &frame, &bond->own))
        return;
    struct datum *marks = NEW_ARRAY(w->arena, bond->marks.count, struct datum);
    for (size_t i = 0; i < bond->marks.count; i++)
        marks[i] = eval_in_frame(&frame, bond->marks.items[i], &(struct fault){0});
    struct relic added = {b, marks, entry->load};
    size_t kept = 0, at = 0;
    for (size_t i = 0; i < past->relics.count; i++) {
        struct relic old = past->relics.items[i];
        if (old.bond != b || !same_data(old.marks, marks, bond->marks.count)) {
            past->relics.items[kept++] = old;
            at = old.bond <= b ? kept : at;
        } else if (!bond->written->only_last) {
            added.load.tokens |= old.load.tokens & ~(entry->load.tokens ? entry->implied : 0);
            added.load.is_spent |= old.load.is_spent;
        }
    }
    past->relics.count = kept;
    PUSH(w->arena, past->relics, added);
    memmove(past->relics.items + at + 1, past->relics.items + at, (kept - at) * sizeof added);
    past->relics.items[at] = added;
}

static bool holds_nothing(const struct definition *definition, const struct datum *state) {
    size_t sequences = 0, items = 0;
    for (size_t i = 0; i < definition->states.count; i++) {
        sequences += definition->states.items[i]->type == TYPE_SEQUENCE;
        items += state[i].count;
    }
    return sequences && !items;
}

/* How many entries no call goes before. If insertions go last, a removal gains nothing by going
 * before a time with no items. */
static size_t settled(const struct workshop *w, const struct past *past) {
    const struct canon *canon = w->canon;
    size_t count = past->entries.count;
    for (size_t t = 0; canon->goes_early && t < canon->threads; t++)
        count = w->ended >> t & 1 || count < past->fronts[t] ? count : past->fronts[t];
    for (size_t i = count; canon->placement != PLACE_ANYWHERE && i < past->entries.count; i++)
        if (holds_nothing(canon->traits->definition, past->entries.items[i].after))
            count = i + 1;
    return count;
}

void past_settle(struct workshop *w, struct past *past) {
    size_t count = settled(w, past);
    for (size_t i = 0; i < count; i++)
        for (size_t b = 0; b < w->canon->bonds.count; b++)
            add_relic(w, past, b, &past->entries.items[i]);
    past->state = state_before(past, count);
    past->entries.count -= count;
    if (past->entries.count)
        memmove(past->entries.items, past->entries.items + count,
                past->entries.count * sizeof(struct entry));
    for (size_t t = 0; t <= w->canon->threads; t++) {
        bool has_ended = t < w->canon->threads && w->ended >> t & 1;
        past->fronts[t] =
            (uint8_t)(past->fronts[t] > count && !has_ended ? past->fronts[t] - count : 0);
    }
}

static int64_t renamed(const struct canon *canon, const uint64_t *order, int64_t id) {
    for (size_t t = 0; t < canon->threads; t++)
        if (canon->ids[order[t]] == id)
            return canon->ids[t];
    return id;
}

static struct datum datum_renamed(const struct workshop *w, const uint64_t *order, enum type type,
                                  struct datum datum) {
    if (type == TYPE_INT)
        return (struct datum){.number = renamed(w->canon, order, datum.number)};
    int64_t *items = NEW_ARRAY(w->arena, datum.count, int64_t);
    for (size_t i = 0; i < datum.count; i++)
        items[i] = renamed(w->canon, order, datum.items[i]);
    if (type == TYPE_SET)
        qsort(items, datum.count, sizeof *items, compare_numbers);
    return (struct datum){.items = items, .count = datum.count};
}

static void rename_callers(struct workshop *w, struct past *past, const uint64_t *order) {
    const struct traits *traits = w->canon->traits;
    const struct definition *definition = traits->definition;
    struct datum *state = NEW_ARRAY(w->arena, definition->states.count, struct datum);
    for (size_t i = 0; i < definition->states.count; i++)
        state[i] = traits->holds_callers[i]
                       ? datum_renamed(w, order, definition->states.items[i]->type, past->state[i])
                       : past->state[i];
    past->state = state;
    for (size_t r = 0; r < past->relics.count; r++) {
        struct relic *relic = &past->relics.items[r];
        const expr_list *written = &w->canon->bonds.items[relic->bond].marks;
        struct datum *marks = NEW_ARRAY(w->arena, written->count, struct datum);
        for (size_t i = 0; i < written->count; i++)
            marks[i] = traits_gives_callers(traits, written->items[i])
                           ? datum_renamed(w, order, written->items[i]->type, relic->marks[i])
                           : relic->marks[i];
        relic->marks = marks;
    }
    for (size_t i = 0; i < past->entries.count; i++) {
        struct entry *entry = &past->entries.items[i];
        struct invocation *call = NEW(w->arena, struct invocation);
        *call = *entry->call;
        call->caller = renamed(w->canon, order, call->caller);
        entry->call = call;
        entry->after = eval_next_state(w->arena, state_before(past, i), call, &w->fault);
    }
}

struct past *past_reordered(struct workshop *w, const struct past *past, const uint64_t *order) {
    struct past *next = clone(w, past);
    next->performed = 0;
    for (size_t t = 0; t < w->canon->threads; t++) {
        next->performed |= (past->performed >> order[t] & 1) << t;
        next->fronts[t] = past->fronts[order[t]];
        next->results[t] = past->results[order[t]];
    }
    if (w->canon->traits->definition->reads_callers)
        rename_callers(w, next, order);
    return next;
}
