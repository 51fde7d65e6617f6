#include "refinement/reduced.h"

#include "refinement/transaction.h"
#include "search/batch.h"

/* Work is counted in proportion to the time that it was measured to take. Steps and results grow
 * with the locations of a state, of which the rest is worth WORK_OF_ANY. */
enum { WORK_OF_STEP = 16, WORK_OF_RESULT = 60, WORK_OF_HISTORY = 700, WORK_OF_ANY = 12 };

struct searcher {
    struct scene *scene;
    struct monitor monitor;
    struct store store;
    struct batch batch;
    struct graph graph;
    struct runner *runners[MAX_JOBS];
    struct refinement result;
    size_t level_end; /* the first state that is deeper than the one in hand */
    size_t effort;    /* of the expansions so far */
    bool failed;      /* in expanding the state `result.expanded` */
    bool revised;     /* the scene was, so the search must start again */
};

static struct runner *runner_of(struct searcher *s, size_t worker) {
    if (!s->runners[worker])
        s->runners[worker] = runner_new(s->scene, &s->monitor);
    return s->runners[worker];
}

static struct expansion expand_pair(void *context, size_t worker, struct packed pair,
                                    struct chunk *chunk) {
    struct runner *r = runner_of(context, worker);
    const struct scene *scene = r->stepper.scene;
    bool failed = !run_transactions(r, pair);
    const uint8_t *bytes = (const uint8_t *)r->bytes.bytes;
    for (size_t i = 0; i < r->results.count && !failed; i++) {
        struct result_pair result = r->results.items[i];
        chunk_add(chunk, (struct packed){bytes, result.length}, result.is_fair && !r->is_live);
        bytes += result.length;
    }
    chunk->wrong_guess = r->stepper.wrong_guess;
    size_t size = WORK_OF_ANY + scene->plan->model->locations.count;
    return (struct expansion){.ended = r->is_live,
                              .work = size *
                                      (r->steps * WORK_OF_STEP + r->comparisons +
                                       (r->results.count + 1) * WORK_OF_RESULT) /
                                      WORK_OF_ANY,
                              .cut = r->cut,
                              .full = r->full,
                              .failed = failed};
}

static bool is_over(const struct searcher *s) {
    return s->failed || s->revised || s->result.stopped;
}

/* Forgetting can turn a search that the default bound would cut into one that never ends. */
static bool note_expansion(void *context, const struct expansion *expansion) {
    struct searcher *s = context;
    struct refinement *result = &s->result;
    if (result->expanded == s->level_end) {
        s->level_end = s->store.count;
        if (++result->depth > 2 * result->bound)
            s->revised |= plan_count_writes(s->scene->plan);
    }
    s->failed = expansion->failed;
    s->effort += expansion->work;
    result->cut |= expansion->cut;
    result->full |= expansion->full;
    if (expansion->cut)
        s->revised |= plan_expect_cut(s->scene->plan);
    if (s->store.count > s->scene->trial->search.limits.states)
        result->stopped = STOP_STATES;
    if (is_over(s))
        return false;
    result->expanded++;
    return true;
}

static void search_all(struct searcher *s, size_t earlier_work) {
    const struct trial *trial = s->scene->trial;
    struct refinement *result = &s->result;
    struct runner *first = runner_of(s, 0);
    run_start(first);
    struct packed start = {(const uint8_t *)first->bytes.bytes, first->bytes.length};
    store_add_packed(&s->store, start, store_hash(start), 0);
    while (!is_over(s) && result->expanded < s->store.count) {
        result->stopped = search_must_stop(trial->search.limits, s->store.count,
                                           s->store.count - result->expanded, result->bytes);
        if (!result->stopped && trial->work && result->work > trial->work)
            result->stopped = STOP_WORK;
        if (result->stopped)
            break;
        batch_expand(&s->batch, result->expanded);
        for (size_t i = 0; i < s->batch.chunk_count; i++)
            if (s->batch.chunks[i].wrong_guess != SIZE_MAX)
                s->revised |= scene_revise(s->scene, s->batch.chunks[i].wrong_guess);
        if (!s->revised && !batch_merge(&s->batch, note_expansion) && !is_over(s))
            result->stopped = budget_spent();
        result->bytes =
            store_bytes(&s->store) + graph_bytes(&s->graph) + monitor_bytes(&s->monitor);
        result->work = earlier_work + s->effort + s->monitor.histories * WORK_OF_HISTORY;
    }
    result->pairs = s->store.count;
}

/* Interchangeable threads start alike, so each keeps the name of the place that it started in. */
struct retracing {
    struct runner *runner;
    struct suspect *suspect;
    uint8_t origins[MAX_THREADS]; /* of the thread in each place */
};

static void add_turn(struct retracing *t, size_t thread, struct action action) {
    const struct scene *scene = t->runner->stepper.scene;
    struct arena *arena = scene->plan->model->arena;
    const struct access *call = scene->roles[action.step->serial].call;
    if (scene->brief.shape && !action.step->call) {
        struct deed entry = {.method = call ? call->method : NULL,
                             .argument = action.argument,
                             .gives = action.step->access.kind == ACCESS_STORE};
        PUSH(arena, t->suspect->script.threads[thread], entry);
        for (size_t i = 0; call && i < STEPS_BEFORE_CALL; i++)
            PUSH(arena, t->suspect->schedule, ((struct turn){thread, 0}));
    }
    PUSH(arena, t->suspect->schedule, ((struct turn){thread, action.move}));
}

static void note_path(struct retracing *t) {
    const struct runner *r = t->runner;
    for (size_t i = 0; i < r->path.count; i++)
        add_turn(t, t->origins[r->path.items[i].step->thread->index], r->path.items[i]);
    uint8_t before[MAX_THREADS];
    memcpy(before, t->origins, sizeof before);
    for (size_t place = 0; place < r->packer->plan->model->threads.count; place++)
        t->origins[place] = before[r->packer->order[place]];
}

static void retrace(struct searcher *s, state_id id, struct suspect *suspect) {
    struct runner *r = runner_of(s, 0);
    struct retracing t = {.runner = r, .suspect = suspect};
    state_path path = store_path(&s->store, &r->arena, id);
    for (size_t place = 0; place < MAX_THREADS; place++)
        t.origins[place] = (uint8_t)place;
    run_start(r);
    note_path(&t);
    for (size_t i = path.count - 1; i-- > 0;) {
        r->wanted = store_get(&s->store, path.items[i]);
        run_transactions(r, store_get(&s->store, path.items[i + 1]));
        note_path(&t);
    }
    r->wanted = (struct packed){0};
    if (!run_transactions(r, store_get(&s->store, id)))
        note_path(&t);
    suspect->is_found = true;
}

/* Calls that keep writing may hang only because their steps were fused, so they are tried apart. */
static void find_hang(struct searcher *s, struct suspect *suspect) {
    struct stuck stuck = graph_find_stuck(&s->graph, 1);
    s->revised = stuck.kind == FAILURE_STUCK && s->scene->fuses;
    s->scene->fuses &= !s->revised;
    if (!stuck.kind || s->revised)
        return;
    retrace(s, stuck.state, suspect);
    suspect->hangs = true;
}

static void conclude(struct searcher *s, struct suspect *suspect) {
    if (s->failed && !s->revised)
        retrace(s, (state_id)s->result.expanded, suspect);
    if (!is_over(s) && s->batch.graph)
        find_hang(s, suspect);
    for (size_t i = 0; i < MAX_JOBS; i++) {
        if (s->runners[i] && !is_over(s))
            reach_add(s->scene->trial->reach, s->runners[i]->stepper.reach);
        if (s->runners[i])
            runner_free(s->runners[i]);
    }
    batch_free(&s->batch);
    graph_free(&s->graph);
    store_free(&s->store);
    monitor_free(&s->monitor);
}

struct refinement reduced_search(const struct trial *trial, struct brief brief,
                                 struct suspect *suspect) {
    struct scene *scene = scene_new(trial, brief);
    struct searcher s = {.revised = true};
    *suspect = (struct suspect){0};
    while (s.revised) {
        size_t work = s.result.work;
        s = (struct searcher){.scene = scene,
                              .batch = {.store = &s.store,
                                        .graph = trial->search.check_termination ? &s.graph : NULL,
                                        .jobs = trial->search.jobs,
                                        .expand = expand_pair,
                                        .context = &s},
                              .result = {.bound = scene->plan->bound, .work = work},
                              .level_end = 1};
        monitor_start(&s.monitor, trial->object->spec, trial->concrete->threads.count,
                      brief.placement, scene->canon);
        search_all(&s, work);
        conclude(&s, suspect);
    }
    return s.result;
}
