#include "refinement/scripts.h"

#include "semantics/object.h"

struct writer {
    const struct scripts *scripts;
    struct script script;
};

static bool visit_with_baton(const struct writer *w, size_t giver, size_t after, size_t taker,
                             size_t before) {
    const struct scripts *s = w->scripts;
    struct script script = {0};
    for (size_t t = 0; t < s->shape->threads; t++)
        for (size_t i = 0; i < w->script.threads[t].count; i++) {
            if (t == taker && i == before)
                PUSH(s->arena, script.threads[t], ((struct deed){.gives = false}));
            PUSH(s->arena, script.threads[t], w->script.threads[t].items[i]);
            if (t == giver && i == after)
                PUSH(s->arena, script.threads[t], ((struct deed){.gives = true}));
        }
    return s->visit(s->context, &script, HANDOVER_CALLS);
}

/* A baton only takes executions away from an object that ignores viewfronts. */
static bool visit_all_handovers(const struct writer *w) {
    const struct scripts *s = w->scripts;
    size_t threads = s->spec->rules->meets_only_last ? 0 : s->shape->threads;
    bool going = s->visit(s->context, &w->script, 0);
    for (size_t pair = 0; going && pair < threads * threads; pair++) {
        size_t giver = pair / threads, taker = pair % threads;
        for (size_t after = 0; giver != taker && after < s->shape->calls[giver]; after++)
            for (size_t before = 0; going && before < s->shape->calls[taker]; before++)
                going = after + before + 2 > HANDOVER_CALLS ||
                        visit_with_baton(w, giver, after, taker, before);
    }
    return going;
}

static bool is_in_order(const struct writer *w, size_t t) {
    const size_t *calls = w->scripts->shape->calls;
    if (!t || !w->scripts->are_alike || calls[t - 1] != calls[t])
        return true;
    const struct deed *earlier = w->script.threads[t - 1].items,
                      *later = w->script.threads[t].items;
    size_t i = 0;
    while (i < calls[t] && earlier[i].method == later[i].method)
        i++;
    return i == calls[t] || earlier[i].method < later[i].method;
}

static bool extend(struct writer *w, size_t t, size_t insertions) {
    const struct scripts *s = w->scripts;
    if (t == s->shape->threads)
        return visit_all_handovers(w);
    size_t made = w->script.threads[t].count, methods = spec_method_count(s->spec);
    if (made == s->shape->calls[t])
        return !is_in_order(w, t) || extend(w, t + 1, insertions);
    bool going = true;
    for (size_t k = 0; k < methods; k++) {
        const struct method *method = &s->spec->methods[k];
        size_t choices = spec_has_protocol(s->spec)             ? (size_t)(k == made % methods)
                         : method->arity && s->pattern->is_free ? s->pattern->values.count
                                                                : 1;
        for (size_t i = 0; going && i < choices; i++) {
            PUSH(s->arena, w->script.threads[t],
                 ((struct deed){method, pattern_value(s->pattern, insertions + i), false}));
            going = extend(w, t, insertions + method->arity);
            w->script.threads[t].count--;
        }
    }
    return going;
}

/* Arguments that are chosen freely multiply the scripts, so those get only the calls that count. */
static bool visit_parts(const struct scripts *s, struct shape *part, size_t t, size_t room) {
    if (t == part->threads) {
        struct scripts smaller = *s;
        smaller.shape = part;
        smaller.are_alike = false;
        return room || extend(&(struct writer){.scripts = &smaller}, 0, 0);
    }
    bool going = true;
    for (part->calls[t] = 0;
         going && part->calls[t] <= s->shape->calls[t] && part->calls[t] <= room; part->calls[t]++)
        going = visit_parts(s, part, t + 1, room - part->calls[t]);
    return going;
}

bool scripts_visit(const struct scripts *scripts) {
    struct shape part = *scripts->shape;
    size_t calls = shape_calls(&part);
    if (scripts->pattern->is_free)
        return visit_parts(scripts, &part, 0,
                           calls < FREELY_CHOSEN_CALLS ? calls : FREELY_CHOSEN_CALLS);
    return extend(&(struct writer){.scripts = scripts}, 0, 0);
}
