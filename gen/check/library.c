#include "check/library.h"

#include "check/examine.h"
#include "check/ladder.h"
#include "check/model.h"
#include "check/protocol.h"
#include "model/limits.h"

enum { SIMULATION_THREADS = 3 };

struct judge {
    struct examiner examiner;
    struct verdict *verdict;
};

static void add_finding(struct judge *j, struct tried_client tried, const struct finding *f) {
    struct refinement_part *part = &j->verdict->refinement;
    coverage_add(&j->verdict->coverage, &f->coverage);
    part->is_plain |= f->is_plain;
    if (!f->mismatch && !coverage_is_doubtful(&f->coverage)) {
        PUSH(j->verdict->model->arena, part->covered, tried);
        return;
    }
    part->culprit = tried;
    part->doubt = f->doubt;
    part->mismatch = f->mismatch;
}

static bool is_over(const struct judge *j) {
    return j->verdict->refinement.mismatch ||
           (coverage_is_doubtful(&j->verdict->coverage) && budget_spent());
}

static struct shape chosen_shape(const struct judge *j) {
    const struct choices *c = j->examiner.choices;
    const struct model *model = j->verdict->model;
    const struct call_limits *limits = &model->library->limits;
    struct shape shape = c->shape;
    if (!shape.threads) {
        shape.threads = c->threads ? c->threads : limits->threads == 1 ? 1 : 2;
        for (size_t t = 0; t < shape.threads; t++)
            shape.calls[t] = c->calls ? c->calls : round_of(model, j->examiner.brief.flow->traits);
    }
    if (!limits_have_thread(limits, (int64_t)shape.threads))
        fail_at(j->examiner.escape, model->source, limits->span,
                "this library is limited to %zu thread%s, but the options ask for %zu",
                limits->threads, plural(limits->threads), shape.threads);
    return shape;
}

/* A size that need not be covered leaves no doubt if it is not, unless the user interrupts it. A
 * client of the user's own takes the place of the deeper sizes. */
static void climb(struct judge *j) {
    const struct choices *c = j->examiner.choices;
    size_t budget = c->budget ? c->budget : c->clients.count ? 0 : DEFAULT_BUDGET;
    struct ladder ladder = ladder_new(j->verdict->model->arena, j->verdict->model,
                                      j->examiner.brief.flow->traits, c->is_shallow ? 0 : budget);
    struct rung rung;
    while (!is_over(j) && ladder_next(&ladder, &rung)) {
        struct finding f = examine_shape(&j->examiner, &rung.shape, rung.work);
        struct tried_client tried = {.shape = rung.shape};
        if (ladder_note(&ladder, rung, f.work, &f.coverage) || f.mismatch ||
            rung.shape.is_required || f.coverage.stopped == STOP_INTERRUPT)
            add_finding(j, tried, &f);
        else if (rung.is_listed)
            PUSH(ladder.arena, j->verdict->refinement.abandoned, tried);
        if (f.coverage.stopped >= STOP_TIME)
            return;
    }
}

/* Only a client that keeps the protocol can refute a library. */
static void add_own(struct judge *j, const struct tree *client, struct finding f) {
    struct finding protocol = {0};
    if (f.mismatch && f.mismatch->mismatch != MISMATCH_PROTOCOL)
        protocol = examine_protocol(&j->examiner, client, 0);
    add_finding(j, (struct tried_client){.path = client->source->path},
                protocol.mismatch || protocol.coverage.stopped ? &protocol : &f);
}

/* The user's clients go first, since their traces are the easiest to read. One that needs a long
 * plain search waits until the end, as a general client may well refute the library sooner. */
static void try_clients(struct judge *j) {
    const struct choices *c = j->examiner.choices;
    tree_list open = {0};
    for (size_t i = 0; i < c->clients.count && !is_over(j); i++) {
        const struct tree *client = c->clients.items[i];
        struct finding f = examine_protocol(&j->examiner, client, PROTOCOL_STATES);
        if (!f.mismatch)
            f = examine_client(&j->examiner, client);
        if (f.is_open)
            f = examine_plainly(&j->examiner, client, WORK_OF_BUDGET_UNIT);
        if (f.coverage.stopped == STOP_WORK)
            PUSH(j->verdict->model->arena, open, client);
        else
            add_own(j, client, f);
    }
    if (!c->threads && !c->calls) {
        climb(j);
    } else if (!is_over(j)) {
        struct shape shape = chosen_shape(j);
        struct finding f = examine_shape(&j->examiner, &shape, 0);
        add_finding(j, (struct tried_client){.shape = shape}, &f);
    }
    for (size_t i = 0; i < open.count && !is_over(j); i++)
        add_own(j, open.items[i], examine_plainly(&j->examiner, open.items[i], 0));
}

static void list_libraries(struct arena *arena, const struct input *input, string_list *list) {
    for (size_t i = 0; i < input->used.count; i++) {
        const struct input *used = input->used.items[i];
        PUSH(arena, *list, arena_format(arena, "%s=%s", used->full_name, used->model->name));
        list_libraries(arena, used, list);
    }
}

struct verdict *library_refinement(struct escape *escape, const struct input *library,
                                   const struct choices *c, struct variant variant) {
    struct judge j = {.examiner = examiner_new(escape, library, c, variant)};
    const struct library_thread *first = j.examiner.library->library->threads;
    struct verdict *v = j.verdict = verdict_new(ON_REFINEMENT, j.examiner.library);
    v->skips_termination = c->no_termination;
    v->refinement.arguments = j.examiner.brief.arguments;
    v->refinement.reach = j.examiner.reach;
    list_libraries(escape->arena, library, &v->refinement.libraries);
    try_clients(&j);
    if (verdict_result(v) != RESULT_HOLDS)
        return v;
    v->refinement.gaps = reach_gaps(escape->arena, j.examiner.reach);
    for (size_t i = 0; i < first->methods.count; i++)
        if (!j.examiner.reach->steps[first->methods.items[i].exit->index])
            PUSH(escape->arena, v->refinement.silent, first->methods.items[i].call);
    return v;
}

/* The client's fences and relaxed accesses multiply the states, so they get a search of their own
 * with one call fewer. */
static struct verdict *check_with_fences(const struct model *model, const struct choices *c,
                                         size_t calls) {
    struct choices only_search = *c;
    struct model *fenced = NEW(model->arena, struct model);
    *fenced = *model;
    fenced->client_has_fences = only_search.no_induction = true;
    model_set_memory(fenced, model->memory);
    struct verdict *first = model_check(fenced, &only_search, calls - (calls > 1));
    if (first->failure.kind || first->coverage.stopped >= STOP_TIME)
        return first;
    struct verdict *v = model_check(model, c, calls);
    coverage_add(&v->coverage, &first->coverage);
    v->fenced_calls = first->calls;
    return v;
}

/* Two threads are the fewest, and one that is beyond the limit makes no call. */
struct verdict *library_simulation(struct escape *escape, const struct input *library,
                                   const struct choices *c, struct variant variant) {
    size_t threads = limits_fit_threads(&library->model->library->limits,
                                        c->threads > 1 ? c->threads : SIMULATION_THREADS);
    threads = threads > 1 ? threads : 2;
    size_t calls = c->shape.threads ? shape_calls(&c->shape)
                   : c->calls       ? c->calls * threads
                                    : library->model->library->spec->simulated_calls;
    struct model *model = input_lower(escape, library, c, variant, threads);
    if (model_has_logic(model))
        return model->memory->writes_release ? check_with_fences(model, c, calls)
                                             : model_check(model, c, calls);
    struct verdict *v = verdict_new(ON_SIMULATION, model);
    v->is_skipped = true;
    return v;
}
