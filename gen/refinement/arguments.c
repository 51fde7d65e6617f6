#include "refinement/arguments.h"

#include "semantics/limits.h"

#include <stdlib.h>

enum {
    DISTINCT = 512, /* as many as a most general client can insert */
    SCANNED = 4096,
    MOST_FREE = 12,
    LARGE = 1000003, /* it fits no small field, and yet does not overflow a product */
};

struct chooser {
    struct arena *arena;
    const struct library *library;
    const struct method *insertion;
};

static void offer(const struct chooser *c, number_list *list, int64_t value, size_t room) {
    int64_t caller = c->library->limits.callers[c->insertion - c->library->spec->methods];
    struct call_request call = {c->insertion, caller ? caller : 1, value, 0, 0};
    if (list->count >= room || value == VALUE_EMPTY || limit_broken(c->library, call))
        return;
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == value)
            return;
    PUSH(c->arena, *list, value);
}

static void offer_run(const struct chooser *c, number_list *list, int64_t from, int64_t step) {
    for (int64_t i = 0; i < SCANNED && list->count < DISTINCT; i++)
        offer(c, list, from + i * step, DISTINCT);
}

static void offer_examples(const struct chooser *c, number_list *list, size_t room) {
    for (size_t i = 0; i < c->library->limits.examples.count; i++)
        offer(c, list, c->library->limits.examples.items[i], room);
}

static int compare_numbers(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

/* It starts with the second value that is allowed, so as a rule it is 2, 1, 0, -1 and so on. */
static number_list descending(const struct chooser *c, const number_list *ascending) {
    number_list list = {0};
    int64_t start = ascending->items[ascending->count > 1];
    if (start > -LARGE && start < LARGE)
        offer_run(c, &list, start, -1);
    for (size_t i = ascending->count; i-- > 0;)
        offer(c, &list, ascending->items[i], DISTINCT);
    return list;
}

static number_list repeated(const struct chooser *c, const number_list *ascending) {
    number_list list = {0};
    for (size_t i = 0; i < 4; i++)
        PUSH(c->arena, list, ascending->items[i == 2 && ascending->count > 1]);
    return list;
}

static number_list notable(const struct chooser *c, const number_list *ascending,
                           const number_list *landmarks) {
    static const int64_t usual[] = {0, -1, LARGE};
    number_list list = {0};
    for (size_t i = 0; i < 2 && i < ascending->count; i++)
        offer(c, &list, ascending->items[i], MOST_FREE);
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        offer(c, &list, usual[i], MOST_FREE);
    for (size_t i = 0; i < landmarks->count; i++)
        offer(c, &list, landmarks->items[i], MOST_FREE);
    for (size_t i = 0; i < landmarks->count; i++) {
        offer(c, &list, landmarks->items[i] - 1, MOST_FREE);
        if (landmarks->items[i] < INT64_MAX)
            offer(c, &list, landmarks->items[i] + 1, MOST_FREE);
    }
    SORT(list, compare_numbers);
    return list;
}

const struct arguments *arguments_for(struct arena *arena, const struct model *library,
                                      const struct flow *flow) {
    struct chooser c = {arena, library->library, library->library->spec->methods};
    struct arguments *all = NEW(arena, struct arguments);
    number_list ascending = {0};
    while (c.insertion->name && !c.insertion->arity)
        c.insertion++;
    if (c.insertion->name)
        offer_run(&c, &ascending, 1, 1);
    all->are_only_copied = flow->copies_arguments && ascending.count == DISTINCT;
    if (c.insertion->name && !all->are_only_copied)
        offer_examples(&c, &ascending, DISTINCT);
    bool varies = ascending.count && !all->are_only_copied;
    if (!ascending.count)
        PUSH(arena, ascending, 0);
    PUSH(arena, all->patterns, ((struct pattern){ascending, false}));
    if (!varies)
        return all;
    PUSH(arena, all->patterns, ((struct pattern){descending(&c, &ascending), false}));
    PUSH(arena, all->patterns, ((struct pattern){repeated(&c, &ascending), false}));
    PUSH(arena, all->patterns, ((struct pattern){notable(&c, &ascending, &flow->landmarks), true}));
    return all;
}
