/* Data gets runs of values, as an item of a built-in container does. An argument that the
 * definition looks at takes any of a few values in every call. Short executions then try many more.
 */
#include "refinement/offers.h"

#include "semantics/eval.h"

#include <stdlib.h>

enum {
    FEW = 2,
    WHOLE_DOMAIN = 3, /* if the filters leave no more values than this, each is one of the few */
    HANDLES = 9,
    MOST_NOTABLE = 32,
    MOST_COMBINED = 16, /* different calls, of which executions of three are tried */
    MOST_PAIRED = 128,  /* and those of two */
};

struct chooser {
    struct arena *arena;
    const struct traits *traits;
    const struct method *methods;
    number_list landmarks;
    struct arguments *all;
};

/* One argument of one method. */
struct slot {
    size_t method, index;
};
typedef LIST(struct slot) slot_set;

static const struct argument_traits *traits_at(const struct chooser *c, struct slot slot) {
    return &c->traits->methods[slot.method].arguments[slot.index];
}

static bool passes(const struct chooser *c, struct slot slot, int64_t value) {
    const expr_list *filters = &traits_at(c, slot)->filters;
    struct invocation call = {.method = &c->methods[slot.method]};
    struct arena arena = {0};
    struct fault fault = {0};
    bool holds = value != VALUE_EMPTY;
    call.arguments[slot.index] = value;
    for (size_t i = 0; holds && i < filters->count; i++)
        holds = eval_in_frame(&(struct frame){.arena = &arena, .call = &call}, filters->items[i],
                              &fault)
                    .number;
    arena_free(&arena);
    return holds && !fault.message;
}

static void add(const struct chooser *c, number_list *list, int64_t value, size_t room) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == value)
            return;
    if (list->count < room && value != VALUE_EMPTY)
        PUSH(c->arena, *list, value);
}

static void offer_run(const struct chooser *c, struct slot slot, number_list *list, int64_t from,
                      int64_t step, size_t room) {
    for (int64_t i = 0; i < SCANNED_ARGUMENTS && list->count < room; i++)
        if (passes(c, slot, from + i * step))
            add(c, list, from + i * step, room);
}

static void offer_landmarks(const struct chooser *c, struct slot slot, number_list *list,
                            size_t room) {
    for (size_t i = 0; i < c->landmarks.count; i++)
        if (passes(c, slot, c->landmarks.items[i]))
            add(c, list, c->landmarks.items[i], room);
}

/* The first values from there on that the filters pass, and then any others that can be found. */
static number_list first_values(const struct chooser *c, struct slot slot, int64_t from,
                                size_t room) {
    number_list list = {0};
    offer_run(c, slot, &list, from, 1, room);
    offer_run(c, slot, &list, from - 1, -1, room);
    offer_landmarks(c, slot, &list, room);
    return list;
}

static number_list few_values(const struct chooser *c, struct slot slot) {
    enum treatment treatment = traits_at(c, slot)->treatment;
    bool is_handle = treatment == TREATED_AS_HANDLE;
    number_list list = first_values(c, slot, treatment != TREATED_AS_NAME && !is_handle,
                                    is_handle ? HANDLES : WHOLE_DOMAIN + 1);
    if (is_handle)
        offer_landmarks(c, slot, &list, MOST_NOTABLE);
    else if (list.count > WHOLE_DOMAIN)
        list.count = FEW;
    SORT(list, compare_numbers);
    return list;
}

/* A pattern in which data has no values yet. */
static struct pattern pattern_of_few(const struct chooser *c, const slot_set *slots) {
    struct pattern *(*parts)[MAX_METHODS] = arena_alloc(c->arena, 1, sizeof *parts);
    for (size_t k = 0; c->methods[k].name; k++)
        (*parts)[k] = NEW_ARRAY(c->arena, c->methods[k].arity, struct pattern);
    for (const struct slot *s = slots->items; s < slots->items + slots->count; s++)
        if (traits_at(c, *s)->treatment != TREATED_AS_DATA)
            (*parts)[s->method][s->index] =
                c->all->patterns.count
                    ? c->all->patterns.items[0].parts[s->method][s->index]
                    : (struct pattern){.values = few_values(c, *s), .is_free = true};
    return (struct pattern){.parts = *parts};
}

/* Values that every filter on data passes, so that no two calls need pass the same. */
static number_list common_run(const struct chooser *c, const slot_set *data) {
    number_list list = {0};
    for (int64_t value = 1; value <= SCANNED_ARGUMENTS && list.count < DISTINCT_ARGUMENTS;
         value++) {
        bool by_all = true;
        for (size_t i = 0; by_all && i < data->count; i++)
            by_all = passes(c, data->items[i], value);
        if (by_all)
            PUSH(c->arena, list, value);
    }
    return list;
}

static void add_runs(const struct chooser *c, const slot_set *slots, const slot_set *data,
                     const number_list *common) {
    PUSH(c->arena, c->all->patterns, pattern_of_few(c, slots));
    for (size_t n = 0; data->count && !c->all->are_only_copied && n < 2; n++)
        PUSH(c->arena, c->all->patterns, pattern_of_few(c, slots));
    struct pattern *patterns = c->all->patterns.items;
    for (const struct slot *s = data->items; s < data->items + data->count; s++) {
        number_list up = common->count == DISTINCT_ARGUMENTS
                             ? *common
                             : first_values(c, *s, 1, DISTINCT_ARGUMENTS),
                    down = {0};
        patterns[0].parts[s->method][s->index].values = up;
        if (c->all->are_only_copied || !up.count)
            continue;
        int64_t start = up.items[up.count > 1];
        if (start > -LARGE_ARGUMENT && start < LARGE_ARGUMENT)
            offer_run(c, *s, &down, start, -1, DISTINCT_ARGUMENTS);
        for (size_t i = up.count; i-- > 0;)
            add(c, &down, up.items[i], DISTINCT_ARGUMENTS);
        patterns[1].parts[s->method][s->index].values = down;
        patterns[2].parts[s->method][s->index].values = arguments_repeated(c->arena, &up);
    }
}

static bool varies(const struct chooser *c, struct slot slot) {
    return !c->all->are_only_copied || traits_at(c, slot)->treatment != TREATED_AS_DATA;
}

static void offer_to_any(const struct chooser *c, const slot_set *slots, int64_t value) {
    for (const struct slot *s = slots->items; s < slots->items + slots->count; s++)
        if (varies(c, *s) && passes(c, *s, value))
            add(c, &c->all->notable, value, MOST_NOTABLE);
}

static void find_notable(const struct chooser *c, const slot_set *slots) {
    static const int64_t usual[] = {1, 2, 0, -1, LARGE_ARGUMENT};
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        offer_to_any(c, slots, usual[i]);
    for (size_t i = 0; i < c->landmarks.count; i++)
        offer_to_any(c, slots, c->landmarks.items[i]);
    SORT(c->all->notable, compare_numbers);
}

/* Each argument that varies takes any of the notable values; or, if there is one, that or its
 * first.
 */
static struct pattern wide_pattern(const struct chooser *c, const slot_set *slots,
                                   const int64_t *one) {
    struct pattern pattern = pattern_of_few(c, slots);
    const number_list *notable = &c->all->notable;
    size_t calls = 0;
    for (const struct slot *s = slots->items; s < slots->items + slots->count; s++) {
        struct pattern usual = c->all->patterns.items[0].parts[s->method][s->index],
                       *part = &pattern.parts[s->method][s->index];
        bool is_handle = traits_at(c, *s)->treatment == TREATED_AS_HANDLE;
        *part = varies(c, *s) && usual.values.count ? (struct pattern){.is_free = true} : usual;
        if (part->values.count || !usual.values.count)
            continue;
        for (size_t i = 0; i < (is_handle ? usual.values.count : 1); i++)
            add(c, &part->values, usual.values.items[i], SIZE_MAX);
        for (size_t i = 0; i < notable->count; i++)
            if ((!one || notable->items[i] == *one) && passes(c, *s, notable->items[i]))
                add(c, &part->values, notable->items[i], SIZE_MAX);
    }
    for (size_t k = 0; c->methods[k].name; k++)
        calls += pattern_choices(&pattern, &c->methods[k]);
    pattern.most_calls = calls <= MOST_COMBINED ? FREELY_CHOSEN_CALLS : 1 + (calls <= MOST_PAIRED);
    return pattern;
}

static void add_wide_patterns(const struct chooser *c, const slot_set *slots) {
    struct arguments *all = c->all;
    find_notable(c, slots);
    if (!all->notable.count)
        return;
    struct pattern whole = wide_pattern(c, slots, NULL);
    all->are_combined = whole.most_calls == FREELY_CHOSEN_CALLS;
    for (size_t i = 0; i < (all->are_combined ? 1 : all->notable.count); i++)
        PUSH(c->arena, all->patterns,
             all->are_combined ? whole : wide_pattern(c, slots, &all->notable.items[i]));
}

/* The constants, and then their neighbours. */
static void find_landmarks(struct chooser *c, const struct flow *flow) {
    for (size_t i = 0; i < flow->landmarks.count; i++)
        add(c, &c->landmarks, flow->landmarks.items[i], SIZE_MAX);
    for (size_t i = 0; i < c->traits->constants.count; i++)
        add(c, &c->landmarks, c->traits->constants.items[i], SIZE_MAX);
    for (size_t i = 0, count = c->landmarks.count; i < count; i++) {
        int64_t value = c->landmarks.items[i];
        add(c, &c->landmarks, value - 1, SIZE_MAX);
        add(c, &c->landmarks, value + (value < INT64_MAX), SIZE_MAX);
    }
}

const struct arguments *offers_for(struct arena *arena, const struct flow *flow) {
    struct chooser c = {.arena = arena,
                        .traits = flow->traits,
                        .methods = flow->traits->definition->spec.methods,
                        .all = NEW(arena, struct arguments)};
    slot_set slots = {0}, data = {0};
    for (struct slot s = {0}; c.methods[s.method].name; s.method++)
        for (s.index = 0; s.index < c.methods[s.method].arity; s.index++) {
            PUSH(arena, slots, s);
            if (traits_at(&c, s)->treatment == TREATED_AS_DATA)
                PUSH(arena, data, s);
        }
    find_landmarks(&c, flow);
    number_list common = common_run(&c, &data);
    c.all->are_only_copied = data.count && flow->copies_arguments && !c.traits->mixes_results &&
                             common.count == DISTINCT_ARGUMENTS;
    add_runs(&c, &slots, &data, &common);
    add_wide_patterns(&c, &slots);
    return c.all;
}
