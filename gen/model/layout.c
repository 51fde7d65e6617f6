#include "model/users.h"

unsigned thread_writes(const struct thread *thread, const struct variable *variable) {
    unsigned kinds = 0;
    for (size_t i = 0; i < thread->points.count; i++) {
        const struct access *access = &thread->points.items[i]->access;
        if (access->place.variable != variable || access->kind == ACCESS_LOAD || access->method)
            continue;
        kinds |= access->order & ORDER_RELEASE ? WRITES_RELEASING : WRITES_RELAXED;
        kinds |= access->kind == ACCESS_STORE ? 0 : WRITES_UPDATE;
    }
    return kinds;
}

/* A thread's last release is remembered only where it also writes without releasing. */
static void add_heads(const struct model *model, struct row_layout *l) {
    size_t width = model->locations.count, before = l->rows;
    l->heads = NEW_ARRAY(model->arena, model->threads.count * width + 1, size_t);
    for (size_t t = 0; t < model->threads.count; t++)
        for (size_t x = 0; x < width; x++)
            if ((thread_writes(model->threads.items[t], model->locations.items[x]) & WRITES_BOTH) ==
                WRITES_BOTH)
                l->heads[t * width + x] = l->rows++;
    l->heads = l->rows > before ? l->heads : NULL;
}

static void add_row(struct row_layout *l, size_t *row, bool is_needed) {
    if (is_needed && !*row)
        *row = l->rows++;
}

/* How all the threads access one variable. */
struct usage {
    unsigned race_kinds; /* a bit for each */
    bool reads_sc, is_mixed;
};

struct survey {
    struct usage *usages; /* by a variable's first location */
    bool has_sc_fence, has_sc_access;
};

static void note_access(struct survey *s, const struct access *a) {
    struct usage *usage = &s->usages[a->place.variable->first];
    bool is_cas = a->kind == ACCESS_CAS;
    usage->race_kinds |= access_race_kinds(a);
    usage->reads_sc |= (a->kind == ACCESS_LOAD ? a->order : a->failure_order) & ORDER_SC;
    usage->is_mixed |= !(a->order & ORDER_SC) || (is_cas && !(a->failure_order & ORDER_SC));
    s->has_sc_access |= (a->order | a->failure_order) & ORDER_SC;
}

static bool keeps_all_fence_views(const struct model *model, const struct row_layout *l) {
    return l->topics & TOPIC_FENCE_VIEWS || model->client_has_fences;
}

static struct survey survey(const struct model *model, struct row_layout *l) {
    struct survey s = {.usages = NEW_ARRAY(model->arena, model->locations.count, struct usage)};
    for (size_t i = 0; i < model->points.count; i++) {
        const struct access *a = &model->points.items[i]->access;
        struct thread_rows *rows = &l->threads[model->points.items[i]->thread->index];
        add_row(l, &rows->acquirable, a->is_fence && a->order & ORDER_ACQUIRE);
        add_row(l, &rows->released, a->is_fence && a->order & ORDER_RELEASE);
        add_row(l, &rows->gained, a->is_unordered);
        add_row(l, &l->spare, a->is_unordered);
        s.has_sc_fence |= a->is_fence && a->order & ORDER_SC;
        if (a->kind != ACCESS_NONE && !a->method)
            note_access(&s, a);
    }
    for (size_t t = 0; keeps_all_fence_views(model, l) && t < model->threads.count; t++) {
        add_row(l, &l->threads[t].acquirable, true);
        add_row(l, &l->threads[t].released, true);
    }
    s.has_sc_fence &= !model->has_no_reaches;
    s.has_sc_access &= !model->has_no_reaches;
    return s;
}

static size_t add_reach(const struct model *model, struct row_layout *l, bool is_needed) {
    size_t offset = l->views * model->locations.count;
    l->views += is_needed ? l->sc.parts : 0;
    return is_needed ? offset : 0;
}

static void add_sc(const struct model *model, struct row_layout *l, const struct survey *s) {
    struct sc_layout *sc = &l->sc;
    bool has_pure_read = false;
    sc->parts = (size_t)s->has_sc_fence + s->has_sc_access;
    sc->fenced = add_reach(model, l, s->has_sc_fence);
    sc->owed = add_reach(model, l, s->has_sc_fence);
    sc->passed = add_reach(model, l, s->has_sc_access);
    sc->located = NEW_ARRAY(model->arena, model->locations.count, size_t);
    for (size_t x = 0; x < model->locations.count; x++) {
        struct usage usage = s->usages[model->locations.items[x]->first];
        sc->located[x] = add_reach(model, l, s->has_sc_access && usage.reads_sc && usage.is_mixed);
        has_pure_read |= s->has_sc_access && usage.reads_sc && !usage.is_mixed;
    }
    l->carried = l->views * model->locations.count;
    sc->after = add_reach(model, l, sc->parts);
    sc->after_fences = sc->parts == 2 ? add_reach(model, l, true) : s->has_sc_fence ? sc->after : 0;
    sc->prior = add_reach(model, l, s->has_sc_fence);
    sc->written = add_reach(model, l, has_pure_read);
}

static bool needs_bit(const struct row_layout *l, unsigned kinds, unsigned kind) {
    return kinds >> kind & 1 &&
           (l->topics & TOPIC_MARKS ? kinds & PLAIN_KINDS : kinds_conflict(kinds, 1U << kind));
}

static void add_races(const struct model *model, struct row_layout *l, const struct survey *s) {
    struct race_layout *races = &l->races;
    size_t locations = model->locations.count;
    races->numbers = arena_alloc(model->arena, locations, sizeof *races->numbers);
    races->owners = NEW_ARRAY(model->arena, locations * RACE_KINDS, uint32_t);
    for (size_t x = model->unwatched; x < locations; x++)
        for (unsigned kind = 0; kind < RACE_KINDS; kind++)
            if (needs_bit(l, s->usages[model->locations.items[x]->first].race_kinds, kind)) {
                races->owners[races->per_thread++] = (uint32_t)x * RACE_KINDS + kind;
                races->numbers[x][kind] = (uint32_t)races->per_thread;
            }
    races->users = users_table(model);
    races->bits = l->stride;
    races->words = (model->threads.count * races->per_thread + POSITION_BITS - 1) / POSITION_BITS;
    l->stride += races->words;
    add_row(l, &races->live, races->words);
}

struct row_layout layout_of(const struct model *model) {
    struct row_layout l = {.rows = model->threads.count,
                           .views = 1,
                           .topics = model->topics | model->kept_topics,
                           .threads =
                               NEW_ARRAY(model->arena, model->threads.count, struct thread_rows)};
    struct survey s = survey(model, &l);
    add_sc(model, &l, &s);
    l.stride = l.views * model->locations.count;
    add_races(model, &l, &s);
    l.sc.run = s.has_sc_access ? l.stride++ : 0;
    if (l.topics & TOPIC_INSTANTS) {
        l.clock = l.stride ? l.stride : 1; /* a model may have no location */
        l.stride = l.clock + 1 + INSTANT_KINDS;
    }
    l.is_simple = l.rows == model->threads.count && l.stride == model->locations.count;
    if (model->memory->thread_continues)
        add_heads(model, &l);
    return l;
}
