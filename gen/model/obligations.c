#include "model/obligations.h"

#include "model/definition.h"
#include "model/transfer.h"
#include "model/users.h"

#include <ctype.h>
#include <inttypes.h>

const char *mangle(struct arena *arena, const char *name) {
    struct text text = {.arena = arena};
    for (const char *c = name; *c;) {
        const char *from = c;
        uint32_t code = utf8_next(&c);
        if (code < 0x80 && (isalnum((int)code) || code == '_'))
            text_add_bytes(&text, from, 1);
        else
            text_format(&text, "'%" PRIx32 "'", code);
    }
    /* Isabelle reserves a final underscore, and derives names that end in these ways. */
    if (ends_with(name, "_") || ends_with(name, "_def") || ends_with(name, "_update"))
        text_add(&text, "'");
    return text_string(&text);
}

const char *point_identifier(struct arena *arena, const struct point *point) {
    struct text text = {.arena = arena};
    text_format(&text, "t%" PRId64 "_", point->thread->id);
    const char *name = mangle(arena, point->name);
    for (const char *c = name; *c; c++) {
        bool like_a_thread =
            c[0] == 't' && isdigit((unsigned char)c[1]) && (c == name || c[-1] == '_');
        text_format(&text, "%c%s", *c, like_a_thread ? "''" : "");
    }
    return text_string(&text);
}

static void add_step(struct arena *arena, const struct model *model, const struct point *step,
                     bool everywhere, obligation_list *list) {
    const char *id = point_identifier(arena, step);
    struct obligation o = {.kind = OBLIGATION_LOCAL, .span = step->span, .step = step};
    o.name = arena_format(arena, "local_%s", id);
    PUSH(arena, *list, o);
    o.kind = OBLIGATION_INTERFERENCE;
    for (size_t i = 0; i < model->points.count; i++) {
        o.victim = model->points.items[i];
        if (o.victim->thread == step->thread || (!everywhere && !o.victim->assertions.count))
            continue;
        o.name = arena_format(arena, "interference_%s_%s", id, point_identifier(arena, o.victim));
        PUSH(arena, *list, o);
    }
    if (step_may_race(model, step))
        PUSH(arena, *list,
             ((struct obligation){.kind = OBLIGATION_RACE,
                                  .name = arena_format(arena, "race_%s", id),
                                  .span = step->span,
                                  .step = step}));
    if (step_has_protocol(step))
        PUSH(arena, *list,
             ((struct obligation){.kind = OBLIGATION_PROTOCOL,
                                  .name = arena_format(arena, "protocol_%s", id),
                                  .span = step->span,
                                  .step = step}));
}

static struct span first_span(const struct model *model, const claim_list *claims) {
    return claims->count ? claims->items[0].span : model->span;
}

static bool has_own_obligation(const struct transition *transition) {
    return transition->kind == TRANSITION_RETURN ? transition->point->method->yield == YIELDS_ITEM
                                                 : transition_may_linearise(transition);
}

static bool must_obey(const struct transition *transition) {
    const struct method *called = transition->point->access.method;
    return called && called->guarded;
}

static bool is_first_of_its_name(const struct library *library, size_t i) {
    const struct transition *all = library->threads[0].transitions.items;
    return !i || !same(all[i].name, all[i - 1].name);
}

static void add_transition(struct arena *arena, const struct library *library,
                           const struct transition *transition, obligation_list *list) {
    struct obligation o = {
        .kind = OBLIGATION_KEEP, .span = transition->point->span, .transition = transition};
    for (size_t i = 0; i < library->clauses.count; i++) {
        o.clause = &library->clauses.items[i];
        o.name =
            arena_format(arena, "%s_keeps_%s", transition->name, mangle(arena, o.clause->name));
        PUSH(arena, *list, o);
    }
    bool answers = transition->kind == TRANSITION_RETURN;
    o.clause = NULL;
    o.kind = answers ? OBLIGATION_ANSWER : OBLIGATION_READY;
    o.name = arena_format(arena, "%s_%s", transition->name, answers ? "answers" : "linearises");
    if (has_own_obligation(transition))
        PUSH(arena, *list, o);
    o.kind = OBLIGATION_OBEYS;
    o.name = arena_format(arena, "%s_obeys", transition->name);
    if (must_obey(transition))
        PUSH(arena, *list, o);
}

static obligation_list of_library(struct arena *arena, const struct library *library) {
    obligation_list list = {0};
    for (size_t i = 0; i < library->clauses.count; i++) {
        const struct claim *clause = &library->clauses.items[i];
        PUSH(arena, list,
             ((struct obligation){
                 .kind = OBLIGATION_START,
                 .span = clause->span,
                 .clause = clause,
                 .name = arena_format(arena, "initial_%s", mangle(arena, clause->name))}));
    }
    const struct transition *all = library->threads[0].transitions.items;
    for (size_t i = 0; i < library->threads[0].transitions.count; i++)
        if (is_first_of_its_name(library, i))
            add_transition(arena, library, &all[i], &list);
    return list;
}

static obligation_list of_transfer(struct arena *arena, const struct model *model) {
    static const char *const names[] = {"client_is_separate", "client_obeys_protocol",
                                        "post_is_about_registers"};
    obligation_list list = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        PUSH(arena, list,
             ((struct obligation){
                 .kind = OBLIGATION_TRANSFER, .name = names[i], .span = model->span}));
    const link_list *links = &model->transfer->links;
    bool has_limits = false;
    for (size_t i = 0; i < links->count; i++)
        has_limits |= link_has_limits(links->items[i]);
    if (model->transfer->is_chain)
        PUSH(arena, list,
             ((struct obligation){
                 .kind = OBLIGATION_LINKS, .name = "libraries_are_separate", .span = model->span}));
    if (has_limits)
        PUSH(arena, list,
             ((struct obligation){
                 .kind = OBLIGATION_LIMITS, .name = "client_keeps_limits", .span = model->span}));
    return list;
}

/* A lemma's name starts with a letter. */
static const char *keeps_name(struct arena *arena, const struct method *method, const char *kept) {
    const char *name = mangle(arena, method->name);
    return arena_format(arena, "%s%s_keeps_%s", isalpha((unsigned char)*name) ? "" : "method", name,
                        kept);
}

static obligation_list of_definition(struct arena *arena, const struct definition *definition) {
    obligation_list list = {0};
    for (size_t k = 0; k <= definition->method_count; k++)
        for (size_t i = 0; i < definition->invariants.count; i++) {
            const struct claim *invariant = &definition->invariants.items[i];
            const struct method *method = k ? method_of_kind(definition, (int)k) : NULL;
            const char *name = mangle(arena, invariant->name);
            PUSH(arena, list,
                 ((struct obligation){.kind = k ? OBLIGATION_OBJECT_KEEP : OBLIGATION_OBJECT_START,
                                      .name = k ? keeps_name(arena, method, name)
                                                : arena_format(arena, "initial_%s", name),
                                      .span = k ? method->defined->span : invariant->span,
                                      .clause = invariant,
                                      .method = method}));
        }
    return list;
}

static obligation_list collect(struct arena *arena, const struct model *model, bool everywhere) {
    if (model->definition)
        return of_definition(arena, model->definition);
    obligation_list list = {0};
    struct obligation last = {
        .kind = OBLIGATION_FINAL, .name = "final", .span = first_span(model, &model->post)};
    if (!everywhere && !model_has_outline(model)) {
        last.kind = OBLIGATION_POST;
        last.name = model->library ? "whole_library" : "whole_program";
        PUSH(arena, list, last);
        return list;
    }
    if (model->library || model->transfer)
        return model->library ? of_library(arena, model->library) : of_transfer(arena, model);
    struct obligation o = {.kind = OBLIGATION_INITIAL,
                           .name = "initial_invariant",
                           .span = first_span(model, &model->invariants)};
    PUSH(arena, list, o);
    for (size_t i = 0; i < model->threads.count; i++) {
        o.thread = model->threads.items[i];
        o.span = o.thread->span;
        o.name = arena_format(arena, "initial_t%" PRId64, o.thread->id);
        PUSH(arena, list, o);
    }
    for (size_t i = 0; i < model->points.count; i++)
        if (!point_is_end(model->points.items[i]))
            add_step(arena, model, model->points.items[i], everywhere, &list);
    PUSH(arena, list, last);
    return list;
}

obligation_list obligations_of(struct arena *arena, const struct model *model) {
    return collect(arena, model, false);
}

obligation_list obligations_of_any_outline(struct arena *arena, const struct model *model) {
    return collect(arena, model, true);
}

size_t obligations_count(const struct model *model) {
    if (model->transfer || model->definition || !model_has_outline(model))
        return obligations_of(model->arena, model).count;
    if (model->library) {
        const struct library_thread *first = model->library->threads;
        size_t count = model->library->clauses.count;
        for (size_t i = 0; i < first->transitions.count; i++)
            if (is_first_of_its_name(model->library, i))
                count += model->library->clauses.count +
                         has_own_obligation(&first->transitions.items[i]) +
                         must_obey(&first->transitions.items[i]);
        return count;
    }
    size_t count = 2 + model->threads.count, asserted[MAX_THREADS] = {0}, all = 0;
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i]->assertions.count) {
            asserted[model->points.items[i]->thread->index]++;
            all++;
        }
    for (size_t i = 0; i < model->points.count; i++)
        count += step_may_race(model, model->points.items[i]) ||
                 step_has_protocol(model->points.items[i]);
    for (size_t t = 0; t < model->threads.count; t++)
        count += (model->threads.items[t]->points.count - 1) * (1 + all - asserted[t]);
    return count;
}
