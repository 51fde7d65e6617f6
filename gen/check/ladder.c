#include "check/ladder.h"

enum {
    MOST_THREADS = 8,
    MOST_ROUNDS = 16,
    USUAL_GROWTH = 6,
    LEAST_GROWTH = 2,
    MOST_GROWTH = 20,
    REQUIRED_SHARES = 5
};

/* Of a defined object whose calls come in rounds. */
static const struct shape owners[] = {{2, {4, 4}, true},
                                      {3, {2, 2, 2}, true},
                                      {1, {8}, false},
                                      {2, {6, 6}, false},
                                      {3, {4, 2, 2}, false},
                                      {4, {2, 2, 2, 2}, false},
                                      {0}};

size_t round_of(const struct model *library, const struct traits *traits) {
    return 1 + (size_t)(traits ? traits->has_owners : spec_has_protocol(library->library->spec));
}

struct ladder ladder_new(struct arena *arena, const struct model *library,
                         const struct traits *traits, size_t budget) {
    return (struct ladder){
        .arena = arena,
        .library = library,
        .most_calls = SIZE_MAX,
        .round = round_of(library, traits),
        .listed = traits && traits->has_owners ? owners : library->library->spec->clients,
        .budget = budget * WORK_OF_BUDGET_UNIT,
        .allowance = (budget > DEFAULT_BUDGET ? budget : DEFAULT_BUDGET) * WORK_OF_BUDGET_UNIT};
}

static size_t most_threads(const struct ladder *l) {
    size_t limit = l->library->library->limits.threads;
    return limit && limit < MOST_THREADS ? limit : MOST_THREADS;
}

static bool is_done(const struct ladder *l, const struct shape *shape) {
    for (size_t i = 0; i < l->done.count; i++)
        if (shape_includes(&l->done.items[i].shape, shape))
            return true;
    return false;
}

/* The dearest size that is done and smaller than this, or NULL. */
static const struct rung *dearest_below(const struct ladder *l, const struct shape *shape) {
    const struct rung *found = NULL;
    for (const struct rung *r = l->done.items; r < l->done.items + l->done.count; r++)
        if (shape_includes(shape, &r->shape) && !shape_includes(&r->shape, shape) &&
            (!found || r->work > found->work))
            found = r;
    return found;
}

static size_t likely_work(const struct ladder *l, const struct shape *shape) {
    const struct rung *last = dearest_below(l, shape),
                      *earlier = last ? dearest_below(l, &last->shape) : NULL;
    size_t growth = earlier ? last->work / (earlier->work + 1) + 1 : USUAL_GROWTH;
    growth = growth < LEAST_GROWTH ? LEAST_GROWTH : growth > MOST_GROWTH ? MOST_GROWTH : growth;
    return last ? last->work * growth : 0;
}

/* The smallest even size with so many threads that is not done. It has none if there is none. */
static struct shape next_with(const struct ladder *l, size_t threads) {
    struct shape shape = {.threads = threads};
    for (size_t rounds = 0; rounds < MOST_ROUNDS; rounds++) {
        shape.calls[rounds % threads] += l->round;
        if (rounds + 1 >= threads && !is_done(l, &shape))
            return shape;
    }
    return (struct shape){0};
}

static bool go_deeper(const struct ladder *l, struct rung *rung) {
    size_t room = l->budget > l->spent ? l->budget - l->spent : 0, cheapest = room;
    for (size_t threads = 1; threads <= most_threads(l); threads++) {
        struct shape shape = l->closed >> threads & 1 ? (struct shape){0} : next_with(l, threads);
        if (shape.threads && shape_calls(&shape) <= l->most_calls &&
            likely_work(l, &shape) < cheapest) {
            cheapest = likely_work(l, &shape);
            *rung = (struct rung){shape, room, false};
        }
    }
    return cheapest < room;
}

bool ladder_next(struct ladder *l, struct rung *rung) {
    while (l->listed->threads) {
        *rung = (struct rung){
            *l->listed, l->allowance * (l->listed->is_required && !l->closed ? REQUIRED_SHARES : 1),
            true};
        l->listed++;
        rung->shape.threads =
            rung->shape.threads < most_threads(l) ? rung->shape.threads : most_threads(l);
        if (!is_done(l, &rung->shape))
            return true;
    }
    return go_deeper(l, rung);
}

/* Twice as many calls as there are cells can fill a heap and empty it again. */
static size_t calls_worth_trying(const struct model *library, const struct coverage *coverage) {
    size_t room = coverage->cut_by_bound ? coverage->bound : 0;
    for (size_t i = 0; coverage->cut_by_heap && i < library->regs.count; i++) {
        const struct heap *heap = library->regs.items[i]->heap;
        room = heap && heap->size > room ? heap->size : room;
    }
    return room ? 2 * room : SIZE_MAX;
}

bool ladder_note(struct ladder *l, struct rung rung, size_t work, const struct coverage *coverage) {
    size_t worth = calls_worth_trying(l->library, coverage);
    bool is_doubtful = coverage_is_doubtful(coverage);
    l->most_calls = worth < l->most_calls ? worth : l->most_calls;
    l->spent += rung.work = work;
    l->closed |= is_doubtful ? (rung.shape.threads > 1 ? UINT32_MAX : 1) << rung.shape.threads : 0;
    l->allowance /= rung.shape.is_required && coverage->stopped == STOP_WORK ? REQUIRED_SHARES : 1;
    if (is_doubtful || (!rung.is_listed && shape_calls(&rung.shape) > worth))
        return false;
    PUSH(l->arena, l->done, rung);
    return true;
}
