#include "report/passed.h"

#include <inttypes.h>

static const char *describe_values(struct arena *arena, const number_list *values) {
    struct text text = {.arena = arena};
    for (size_t i = 0; i < values->count; i++) {
        size_t last = i;
        while (last + 1 < values->count && values->items[last + 1] - 1 == values->items[last])
            last++;
        text_format(&text, "%s%" PRId64, i ? ", " : "", values->items[i]);
        if (last > i + 3)
            text_format(&text, "..%" PRId64, values->items[i = last]);
    }
    return arena_format(arena, "{%s}", text_string(&text));
}

static const char *describe_part(struct arena *arena, const struct arguments *arguments,
                                 const struct pattern *part) {
    if (part->is_free || !part->values.count)
        return arena_format(arena, "in %s", describe_values(arena, &part->values));
    return arguments->are_only_copied ? "distinct (only copied)"
                                      : "ascending, descending and repeated";
}

/* Those that get the same are named together. */
const char *describe_passed(struct arena *arena, const struct object_spec *spec,
                            const struct arguments *arguments) {
    const struct pattern *first = arguments->patterns.items;
    string_list names = {0}, ways = {0}, parts = {0};
    for (size_t k = 0; spec->methods[k].name; k++)
        for (size_t i = 0; i < spec->methods[k].arity; i++) {
            PUSH(arena, names,
                 arena_format(arena, "%s.%s", spec->methods[k].name,
                              spec->methods[k].defined->arguments.items[i]));
            PUSH(arena, ways, describe_part(arena, arguments, &first->parts[k][i]));
        }
    for (size_t i = 0; i < ways.count; i++) {
        string_list alike = {0}, earlier = {ways.items, i, i};
        for (size_t j = i; j < ways.count; j++)
            if (same(ways.items[i], ways.items[j]))
                PUSH(arena, alike, names.items[j]);
        if (!list_contains(&earlier, ways.items[i]))
            PUSH(arena, parts,
                 arena_format(arena, "%s %s", join(arena, &alike, " and "), ways.items[i]));
    }
    size_t calls = FREELY_CHOSEN_CALLS;
    for (const struct pattern *p = first; p < first + arguments->patterns.count; p++)
        calls = p->most_calls && p->most_calls < calls ? p->most_calls : calls;
    if (arguments->notable.count)
        PUSH(arena, parts,
             arena_format(arena, "and in %zu call%s any %s %s", calls, plural(calls),
                          arguments->are_combined ? "of" : "one of",
                          describe_values(arena, &arguments->notable)));
    return parts.count ? join(arena, &parts, ", ") : NULL;
}
