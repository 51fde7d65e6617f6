#include "refinement/scripts.h"

#include "semantics/object.h"

struct writer {
    const struct scripts *scripts;
    struct script script;
    size_t *met;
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
    return s->visit(s->context, &script, HANDOVER_CALLS, w->met);
}

/* A baton only takes executions away from an object that ignores viewfronts. */
static bool visit_all_handovers(const struct writer *w) {
    const struct scripts *s = w->scripts;
    size_t threads = spec_heeds_viewfronts(s->spec) ? s->shape->threads : 0;
    bool going = s->visit(s->context, &w->script, 0, w->met);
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
        size_t choices = spec_has_protocol(s->spec) ? (size_t)(k == made % methods)
                                                    : pattern_choices(s->pattern, method);
        for (size_t i = 0; going && i < choices; i++) {
            PUSH(s->arena, w->script.threads[t],
                 ((struct deed){method, pattern_arguments(s->pattern, method, i, insertions),
                                false}));
            going = extend(w, t, insertions + pattern_uses(s->pattern, method));
            w->script.threads[t].count--;
        }
    }
    return going;
}

/* The n-th of all the calls that can be made, with `used` values of a run gone; or none. */
static struct deed nth_deed(const struct scripts *s, size_t n, size_t *used) {
    for (const struct method *method = s->spec->methods; method->name; method++) {
        size_t choices = pattern_choices(s->pattern, method);
        if (n < choices) {
            struct deed deed = {method, pattern_arguments(s->pattern, method, n, *used), false};
            *used += pattern_uses(s->pattern, method);
            return deed;
        }
        n -= choices;
    }
    return (struct deed){0};
}

struct decision_on_call {
    size_t thread, choice;
};

/* Most scripts break a definition's protocol early on, and what a thread would have called after
 * that makes no difference. So a call is varied only once some execution has come to it. */
static bool vary(struct writer *w) {
    const struct scripts *s = w->scripts;
    LIST(struct decision_on_call) decided = {0};
    if (!nth_deed(s, 0, &(size_t){0}).method)
        return true;
    do {
        size_t counts[MAX_CLIENT_THREADS] = {0}, used = 0;
        for (size_t t = 0; t < s->shape->threads; t++) {
            w->script.threads[t].count = w->met[t] = 0;
            for (size_t i = 0; i < decided.count; i++)
                if (decided.items[i].thread == t)
                    PUSH(s->arena, w->script.threads[t],
                         nth_deed(s, decided.items[i].choice, &used));
            counts[t] = w->script.threads[t].count;
            while (w->script.threads[t].count < s->shape->calls[t])
                PUSH(s->arena, w->script.threads[t], nth_deed(s, 0, &used));
        }
        if (!visit_all_handovers(w))
            return false;
        for (size_t t = 0; t < s->shape->threads; t++)
            for (; counts[t] < w->met[t]; counts[t]++)
                PUSH(s->arena, decided, ((struct decision_on_call){t, 0}));
        while (decided.count &&
               !nth_deed(s, ++decided.items[decided.count - 1].choice, &used).method)
            decided.count--;
    } while (decided.count);
    return true;
}

static bool visit_shape(const struct scripts *s) {
    size_t met[MAX_CLIENT_THREADS] = {0};
    struct writer w = {.scripts = s, .met = met};
    return s->spec->definition ? vary(&w) : extend(&w, 0, 0);
}

/* Arguments that are chosen freely multiply the scripts, so those get only the calls that count. */
static bool visit_parts(const struct scripts *s, struct shape *part, size_t t, size_t room) {
    if (t == part->threads) {
        struct scripts smaller = *s;
        smaller.shape = part;
        smaller.are_alike = false;
        return room || visit_shape(&smaller);
    }
    bool going = true;
    for (part->calls[t] = 0;
         going && part->calls[t] <= s->shape->calls[t] && part->calls[t] <= room; part->calls[t]++)
        going = visit_parts(s, part, t + 1, room - part->calls[t]);
    return going;
}

bool scripts_visit(const struct scripts *scripts) {
    struct shape part = *scripts->shape;
    size_t calls = shape_calls(&part), most = scripts->pattern->most_calls;
    return most ? visit_parts(scripts, &part, 0, calls < most ? calls : most)
                : visit_shape(scripts);
}
