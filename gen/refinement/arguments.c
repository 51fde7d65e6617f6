#include "refinement/arguments.h"

#include "semantics/limits.h"

#include <assert.h>
#include <stdlib.h>

enum { MOST_FREE = 12 };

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
    for (int64_t i = 0; i < SCANNED_ARGUMENTS && list->count < DISTINCT_ARGUMENTS; i++)
        offer(c, list, from + i * step, DISTINCT_ARGUMENTS);
}

static void offer_examples(const struct chooser *c, number_list *list, size_t room) {
    for (size_t i = 0; i < c->library->limits.examples.count; i++)
        offer(c, list, c->library->limits.examples.items[i], room);
}

/* It starts with the second value that is allowed, so as a rule it is 2, 1, 0, -1 and so on. */
static number_list descending(const struct chooser *c, const number_list *ascending) {
    number_list list = {0};
    int64_t start = ascending->items[ascending->count > 1];
    if (start > -LARGE_ARGUMENT && start < LARGE_ARGUMENT)
        offer_run(c, &list, start, -1);
    for (size_t i = ascending->count; i-- > 0;)
        offer(c, &list, ascending->items[i], DISTINCT_ARGUMENTS);
    return list;
}

number_list arguments_repeated(struct arena *arena, const number_list *ascending) {
    number_list list = {0};
    for (size_t i = 0; i < 4; i++)
        PUSH(arena, list, ascending->items[i == 2 && ascending->count > 1]);
    return list;
}

static number_list notable(const struct chooser *c, const number_list *ascending,
                           const number_list *landmarks) {
    static const int64_t usual[] = {0, -1, LARGE_ARGUMENT};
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
    all->are_only_copied = flow->copies_arguments && ascending.count == DISTINCT_ARGUMENTS;
    if (c.insertion->name && !all->are_only_copied)
        offer_examples(&c, &ascending, DISTINCT_ARGUMENTS);
    bool varies = ascending.count && !all->are_only_copied;
    if (!ascending.count)
        PUSH(arena, ascending, 0);
    PUSH(arena, all->patterns, ((struct pattern){.values = ascending}));
    if (!varies)
        return all;
    PUSH(arena, all->patterns, ((struct pattern){.values = descending(&c, &ascending)}));
    PUSH(arena, all->patterns, ((struct pattern){.values = arguments_repeated(arena, &ascending)}));
    PUSH(arena, all->patterns,
         ((struct pattern){notable(&c, &ascending, &flow->landmarks), true, FREELY_CHOSEN_CALLS,
                           NULL}));
    return all;
}

int64_t arguments_packed(const struct method *method, const int64_t *arguments) {
    if (!method->defined)
        return method->arity ? *arguments : 0;
    struct invocation call = {.method = method, .result = VALUE_EMPTY};
    memcpy(call.arguments, arguments, method->arity * sizeof *arguments);
    return invocation_op(&call).value;
}

struct invocation arguments_unpacked(const struct method *method, int64_t packed) {
    if (!method->defined)
        return (struct invocation){.method = method, .arguments = {packed}};
    return invocation_of(
        method->defined->definition,
        &(struct op){.kind = (uint8_t)(method->defined->index + 1), .value = packed});
}

static const struct pattern *part_of(const struct pattern *pattern, const struct method *method,
                                     size_t i) {
    return pattern->parts ? &pattern->parts[method->defined->index][i] : pattern;
}

/* So many are never finished anyway. */
size_t pattern_choices(const struct pattern *pattern, const struct method *method) {
    size_t choices = 1;
    for (size_t i = 0; i < method->arity; i++) {
        const struct pattern *part = part_of(pattern, method, i);
        choices *= part->is_free ? part->values.count : part->values.count > 0;
        choices = choices < UINT32_MAX ? choices : UINT32_MAX;
    }
    return choices;
}

size_t pattern_uses(const struct pattern *pattern, const struct method *method) {
    size_t uses = 0;
    for (size_t i = 0; i < method->arity; i++)
        uses += !part_of(pattern, method, i)->is_free;
    return uses;
}

int64_t pattern_arguments(const struct pattern *pattern, const struct method *method, size_t choice,
                          size_t used) {
    int64_t arguments[MAX_ARITY] = {0};
    for (size_t i = 0; i < method->arity; i++) {
        const struct pattern *part = part_of(pattern, method, i);
        assert(part->values.count);
        arguments[i] = part->values.items[(part->is_free ? choice : used++) % part->values.count];
        choice /= part->is_free ? part->values.count : 1;
    }
    return arguments_packed(method, arguments);
}
