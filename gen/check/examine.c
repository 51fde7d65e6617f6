#include "check/examine.h"

#include "check/protocol.h"
#include "refinement/offers.h"
#include "refinement/plain.h"
#include "refinement/reduced.h"
#include "refinement/scripts.h"

enum { SHORTEST_TRACE_PAIRS = 20000, WORK_OF_LOWERING_A_POINT = 4000 };

/* A limit on arguments looks at them. */
static const struct flow *flow_through(struct arena *arena, const struct input *input,
                                       const struct model *library) {
    const struct flow **inner = NEW_ARRAY(arena, library->locations.count, const struct flow *);
    for (size_t i = 0; i < input->used.count; i++) {
        const struct input *used = input->used.items[i];
        struct flow *flow = NEW(arena, struct flow);
        *flow = *flow_through(arena, used, used->model);
        flow->copies_arguments &= !used->model->library->limits.arguments;
        inner[used->object->first] = flow;
    }
    return flow_of(arena, library, inner);
}

static bool inner_callers_are_alike(const struct input *input) {
    for (size_t i = 0; i < input->used.count; i++) {
        const struct library *inner = input->used.items[i]->model->library;
        if (!library_callers_are_alike(inner) || inner->limits.threads ||
            !inner_callers_are_alike(input->used.items[i]))
            return false;
    }
    return true;
}

struct examiner examiner_new(struct escape *escape, const struct input *library,
                             const struct choices *c, struct variant variant) {
    struct model *model = input_lower(escape, library, c, variant, 0);
    const struct flow *flow = flow_through(escape->arena, library, model);
    struct library *whole = NEW(escape->arena, struct library);
    *whole = *model->library;
    whole->tells_threads_apart |= !inner_callers_are_alike(library);
    whole->object_tells_apart = flow->traits && !flow->traits->callers_are_alike;
    model->library = whole;
    const struct arguments *arguments =
        flow->traits ? offers_for(escape->arena, flow) : arguments_for(escape->arena, model, flow);
    return (struct examiner){.escape = escape,
                             .choices = c,
                             .input = library,
                             .variant = variant,
                             .library = model,
                             .brief = {.flow = flow, .arguments = arguments},
                             .reach = reach_new(escape->arena, model)};
}

static const struct variable *object_for(struct escape *escape, const struct object_spec *spec,
                                         const struct model *client) {
    const struct variable *found = NULL;
    for (size_t i = 0; i < client->variables.count; i++) {
        const struct variable *variable = client->variables.items[i];
        if (variable->spec == spec && found)
            fail_at(escape, client->source, client->span,
                    "a client for --client has exactly one %s", spec->name);
        found = variable->spec == spec ? variable : found;
    }
    if (!found)
        fail_at(escape, client->source, client->span, "this is no client of %s%s",
                spec_article(spec), spec->name);
    return found;
}

/* Races on the client's locations are its own affair: a library that synchronises as its object
 * does adds none. */
static struct trial trial_of(struct escape *escape, const struct examiner *e,
                             const struct tree *tree) {
    const struct choices *c = e->choices;
    struct input client = {.tree = tree};
    struct model *abstract =
        input_lower(escape, &client, c, (struct variant){.memory = &memory_rar}, 1);
    struct trial trial = {
        .abstract = abstract,
        .concrete = input_lower(escape, &client, c, (struct variant){.memory = &memory_rar}, 1),
        .library = e->library,
        .search = c->search,
        .is_general = !*tree->source->path,
        .reach = e->reach};
    if (trial.abstract->library)
        fail_at(escape, tree->source, trial.abstract->span,
                "--client needs a <model>, not a library");
    trial.object = object_for(escape, e->library->library->spec, trial.concrete);
    if (trial.is_general) /* its own name was chosen to be safe to lower */
        abstract->variables.items[0]->name = trial.concrete->variables.items[0]->name =
            trial.object->spec->name;
    trial.concrete->post.count = 0;
    trial.concrete->topics = abstract->topics = 0;
    trial.concrete->unwatched = abstract->unwatched = abstract->locations.count;
    model_set_memory(abstract, e->variant.memory);
    trial.search.check_termination = !c->no_termination;
    input_link(escape, e->input, c, e->variant.relaxation, trial.concrete, trial.object);
    model_set_memory(trial.concrete, e->variant.memory);
    return trial;
}

static size_t work_of(const struct trial *trial, const struct refinement *r) {
    return r->work + trial->concrete->points.count * WORK_OF_LOWERING_A_POINT;
}

static void add_search(struct finding *f, const struct trial *trial, const struct refinement *r) {
    struct coverage coverage = coverage_of_refinement(r, trial->concrete);
    coverage_add(&f->coverage, &coverage);
    f->doubt = coverage_is_doubtful(&coverage) ? coverage : f->doubt;
    f->work += work_of(trial, r);
}

static void add_mismatch(const struct examiner *e, struct finding *f, const struct refinement *r) {
    if (r->mismatch)
        f->mismatch = memcpy(NEW(e->escape->arena, struct refinement), r, sizeof *r);
}

struct finding examine_plainly(struct examiner *e, const struct tree *client, size_t work) {
    struct finding f = {.is_plain = true};
    struct trial trial = trial_of(e->escape, e, client);
    trial.work = work;
    struct refinement r = plain_search(&trial);
    add_search(&f, &trial, &r);
    add_mismatch(e, &f, &r);
    return f;
}

/* A small client is then searched in full, for a shortest trace. */
static void confirm(const struct examiner *e, struct finding *f, const struct tree *client,
                    const struct suspect *suspect) {
    struct trial trial = trial_of(e->escape, e, client);
    trial.reach = reach_new(e->escape->arena, e->library);
    struct refinement followed = plain_follow(&trial, &suspect->schedule, suspect->hangs),
                      whole = {0};
    trial.search.limits.states = SHORTEST_TRACE_PAIRS;
    if (followed.mismatch && !e->choices->any_trace)
        whole = plain_search(&trial);
    add_mismatch(e, f, whole.mismatch ? &whole : &followed);
}

/* The client of a general suspect has only the threads that act. If it can, it numbers them in the
 * order in which they start. */
static const struct tree *client_of(const struct examiner *e, struct suspect *suspect) {
    size_t places[MAX_CLIENT_THREADS] = {0}, count = 0;
    struct script script = {0};
    for (size_t t = 0; !library_callers_are_alike(e->library->library) && t < MAX_CLIENT_THREADS;
         t++)
        places[t] = suspect->script.threads[t].count ? ++count : 0;
    for (size_t i = 0; i < suspect->schedule.count; i++) {
        size_t *thread = &suspect->schedule.items[i].thread, t = *thread;
        places[t] = places[t] ? places[t] : ++count;
        *thread = places[t] - 1;
        script.threads[library_callers_are_alike(e->library->library) ? *thread : t] =
            suspect->script.threads[t];
    }
    return client_with_script(e->escape->arena, e->library->library->spec, &script);
}

static bool is_settled(const struct finding *f) {
    return f->mismatch || coverage_is_doubtful(&f->coverage);
}

/* What is left of an amount of work, where 0 stands for any. */
static size_t work_left(size_t work, const struct finding *f) {
    return !work ? 0 : work > f->work ? work - f->work : 1;
}

/* Widens the brief's placement as far as it must. */
static void search_reduced(const struct examiner *e, struct finding *f, const struct tree *client,
                           struct brief *brief, size_t work) {
    for (;; brief->placement++) {
        struct suspect suspect;
        struct trial trial = trial_of(e->escape, e, client);
        trial.work = work_left(work, f);
        trial.most_calls = brief->pattern ? brief->pattern->most_calls : 0;
        struct refinement r = reduced_search(&trial, *brief, &suspect);
        if (suspect.is_found)
            confirm(e, f, brief->shape ? client_of(e, &suspect) : client, &suspect);
        if (!suspect.is_found || f->mismatch) {
            add_search(f, &trial, &r);
            return;
        }
        f->work += work_of(&trial, &r);
        const struct object_spec *spec = trial.object->spec;
        f->is_open = brief->placement == PLACE_ANYWHERE ||
                     !(spec->definition || spec_heeds_viewfronts(spec));
        if (f->is_open)
            return;
        if (!spec_heeds_viewfronts(spec)) /* the middle one would be the same as the first */
            brief->placement = PLACE_REMOVALS_FIRST;
    }
}

struct finding examine_protocol(struct examiner *e, const struct tree *client, size_t most_states) {
    struct finding f = {0};
    if (!spec_has_requirements(e->library->library->spec))
        return f;
    trial_of(e->escape, e, client); /* which fails if this is no client of the object */
    const struct verdict *v =
        protocol_check(e->escape, &(struct input){.tree = client}, e->choices,
                       (struct variant){.memory = e->variant.memory}, most_states);
    const struct failure *failure = &v->failure;
    if (failure->kind)
        add_mismatch(e, &f,
                     &(struct refinement){.mismatch = failure->fault.is_breach ? MISMATCH_PROTOCOL
                                                                               : MISMATCH_FAULT,
                                          .trace = failure->trace,
                                          .point = failure->point,
                                          .fault = failure->fault});
    else if (v->coverage.stopped)
        f.coverage = f.doubt = v->coverage;
    return f;
}

struct finding examine_client(struct examiner *e, const struct tree *client) {
    struct finding f = {0};
    struct brief brief = {e->brief.flow, e->brief.arguments, PLACE_LAST, NULL, NULL};
    if (!e->choices->search.reductions)
        return examine_plainly(e, client, 0);
    search_reduced(e, &f, client, &brief, 0);
    return f;
}

struct visitor {
    struct examiner *examiner;
    struct finding *finding;
    size_t work;
    const struct script *script;
    size_t most_calls, *met;
    bool keeps; /* the mismatch, which then must outlive this */
    bool fails;
};

static void search_script(struct escape *escape, void *context) {
    struct visitor *v = context;
    const struct examiner *e = v->examiner;
    struct trial trial = trial_of(
        escape, e, client_with_script(escape->arena, e->library->library->spec, v->script));
    trial.work = work_left(v->work, v->finding);
    trial.most_calls = v->most_calls;
    struct refinement r = plain_search(&trial);
    for (size_t t = 0; t < MAX_CLIENT_THREADS; t++)
        v->met[t] = r.calls_met[t] > v->met[t] ? r.calls_met[t] : v->met[t];
    v->fails = r.mismatch;
    v->finding->is_plain = true;
    if (v->keeps && r.mismatch)
        add_mismatch(e, v->finding, &r);
    else /* a second search finds nothing only if it is stopped, which must leave a doubt */
        add_search(v->finding, &trial, &r);
}

/* There are many scripts, so each has an arena of its own, and one that fails is searched again. */
static bool visit_script(void *context, const struct script *script, size_t most_calls,
                         size_t *met) {
    struct visitor *v = context;
    struct arena arena = {0};
    v->script = script;
    v->most_calls = most_calls;
    v->met = met;
    v->keeps = attempt(&arena, search_script, v) || v->fails;
    arena_free(&arena);
    v->work = v->keeps ? 0 : v->work;
    if (v->keeps)
        search_script(v->examiner->escape, v);
    return !is_settled(v->finding);
}

static void search_pattern(struct examiner *e, struct finding *f, size_t work) {
    const struct object_spec *spec = e->library->library->spec;
    struct arena *arena = e->escape->arena;
    if (e->choices->search.reductions)
        search_reduced(e, f, client_with_choices(arena, spec, e->brief.shape->threads), &e->brief,
                       work);
    if (!e->choices->search.reductions || f->is_open)
        scripts_visit(
            &(struct scripts){arena, spec, e->brief.shape, e->brief.pattern,
                              library_callers_are_alike(e->library->library), visit_script,
                              &(struct visitor){.examiner = e, .finding = f, .work = work}});
    f->is_open = false;
}

/* Goes to the next order of the threads, in descending order of orders. */
static bool permute(struct shape *shape) {
    size_t *calls = shape->calls, i = shape->threads - 1, j = i;
    while (i && calls[i - 1] <= calls[i])
        i--;
    if (!i)
        return false;
    while (calls[j] >= calls[i - 1])
        j--;
    size_t moved = calls[i - 1];
    calls[i - 1] = calls[j];
    calls[j] = moved;
    for (j = shape->threads - 1; i < j; i++, j--) {
        moved = calls[i];
        calls[i] = calls[j];
        calls[j] = moved;
    }
    return true;
}

/* A bit for each way to share so many calls among threads that are alike, if the size has room. */
static unsigned short_executions(const struct shape *shape) {
    size_t first = shape->calls[0], threads = shape->threads;
    return 1U | (unsigned)(first > 1) << 1 | (unsigned)(first > 2) << 2 |
           (unsigned)(threads > 1) << 3 | (unsigned)(threads > 1 && first > 1) << 4 |
           (unsigned)(threads > 2) << 5;
}

struct finding examine_shape(struct examiner *e, const struct shape *shape, size_t work) {
    const struct arguments *arguments = e->brief.arguments;
    struct finding f = {0};
    struct shape order = *shape;
    bool skips_short = e->brief.flow->traits && library_callers_are_alike(e->library->library) &&
                       !(short_executions(shape) & ~e->short_done);
    e->brief.shape = &order;
    do
        for (size_t i = 0; i < arguments->patterns.count && !is_settled(&f); i++) {
            e->brief.pattern = &arguments->patterns.items[i];
            if (!skips_short || !e->brief.pattern->most_calls)
                search_pattern(e, &f, work);
        }
    while (!is_settled(&f) && !library_callers_are_alike(e->library->library) && permute(&order));
    e->brief.shape = NULL;
    e->short_done |= is_settled(&f) ? 0 : short_executions(shape);
    return f;
}
