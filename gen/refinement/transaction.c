#include "refinement/transaction.h"

#include "refinement/inner.h"
#include "refinement/movers.h"
#include "search/bits.h"

#include <stdlib.h>

/* A loop that counts its rounds has no end of nodes, so the search must get to store some. */
enum { MOST_NODES = 1024, DEEPEST = 48 };

enum fate {
    FATE_UNKNOWN,
    FATE_GOES_ON, /* at another node */
    FATE_STORED,
    FATE_LIVE,
};

struct node {
    struct pair pair;
    struct node *parent, *earlier; /* the second is at the same control point */
    struct action action;          /* that led here */
    move_list moves;
    size_t depth;
    bool has_returned;

    /* What comes of its fair step. */
    enum fate fate;
    struct node *next;
    size_t result;
    const struct node *walker; /* from which fair steps were first followed to here */
};

struct runner *runner_new(const struct scene *scene, struct monitor *monitor) {
    struct runner *r = checked_realloc(NULL, 1, sizeof *r);
    *r = (struct runner){.bytes.arena = &r->arena};
    r->stepper = (struct stepper){.arena = &r->arena,
                                  .scene = scene,
                                  .observer.monitor = monitor,
                                  .reach = reach_new(&r->arena, scene->trial->library)};
    r->packer = packer_new(&r->arena, scene->plan);
    r->last_at = NEW_ARRAY(&r->arena, scene->plan->model->points.count, struct node *);
    return r;
}

void runner_free(struct runner *r) {
    observer_free(&r->stepper.observer);
    arena_free(&r->arena);
    free(r);
}

static struct node *new_node(struct runner *r, struct node *parent) {
    if (r->used == r->nodes.count) {
        PUSH(&r->arena, r->nodes, NEW(&r->arena, struct node));
        r->nodes.items[r->used]->pair.state = state_new(&r->arena, r->stepper.scene->plan->model);
    }
    struct node *node = r->nodes.items[r->used++];
    *node = (struct node){.pair.state = node->pair.state, .parent = parent, .moves = node->moves};
    return node;
}

static void add_path(struct runner *r, const struct node *node) {
    if (!node->parent)
        return;
    add_path(r, node->parent);
    PUSH(&r->arena, r->path, node->action);
}

static void end_at(struct runner *r, const struct node *node) {
    if (!r->ended)
        add_path(r, node);
    r->ended = true;
}

static void end_before(struct runner *r, struct node *from, struct action action) {
    end_at(r, &(struct node){.parent = from, .action = action});
}

static void store_result(struct runner *r, const struct node *node) {
    struct packed state = pack(r->packer, node->pair.state);
    const struct explanations *set =
        reordered(&r->stepper, without_ended(&r->stepper, node->pair, r->thread), r->packer->order);
    size_t start = r->bytes.length;
    text_add_bytes(&r->bytes, (const char *)&set, sizeof set);
    text_add_bytes(&r->bytes, (const char *)state.bytes, state.length);
    struct packed pair = {(const uint8_t *)r->bytes.bytes + start, r->bytes.length - start};
    PUSH(&r->arena, r->results, ((struct result_pair){pair.length, false}));
    if (r->wanted.bytes && packed_same(pair, r->wanted))
        end_at(r, node);
}

/* Fills the node's moves. A step that is cut makes `fair` live, unless that is NULL. */
static bool find_moves(struct runner *r, struct node *node, const struct point *step,
                       struct node *fair) {
    const struct state *state = node->pair.state;
    const struct heap *heap = step->allocates;
    struct fault fault = {0};
    step_moves(&r->arena, state, step, &node->moves, &fault);
    if (fault.message || inner_limit_broken(state, step))
        end_before(r, node, (struct action){.step = step});
    if (heap && state->slots[heap->counter->first] >= (int64_t)heap->size) {
        r->full = true;
        node->moves.count = 0;
        if (fair)
            fair->fate = FATE_LIVE;
    }
    return !r->ended;
}

/* The node after one of the moves that were found, or NULL. It is the last in use. */
static struct node *child_of(struct runner *r, struct node *from, struct action action,
                             struct node *fair) {
    const struct scene *scene = r->stepper.scene;
    const struct move *move = &from->moves.items[action.move];
    if (r->ended)
        return NULL;
    if (move->at && state_length(from->pair.state, move->location) >= scene->plan->bound) {
        r->cut = true;
        if (fair)
            fair->fate = FATE_LIVE;
        return NULL;
    }
    struct node *node = new_node(r, from);
    node->action = action;
    node->depth = from->depth + 1;
    node->pair.set = from->pair.set;
    node->has_returned = from->has_returned || scene->roles[action.step->serial].returns;
    state_copy(&r->arena, node->pair.state, from->pair.state);
    r->steps++;
    if (take_step(&r->stepper, &node->pair, action, move))
        return node;
    end_at(r, node);
    return NULL;
}

/* How many more calls the threads of a general client may start together. */
static size_t calls_to_come(const struct scene *scene, const struct state *state, bool with_baton) {
    size_t total = shape_calls(scene->brief.shape), made = total, most = total;
    for (size_t t = 0; t < scene->brief.shape->threads; t++)
        made -=
            point_is_end(state_point(state, t)) ? 0 : (size_t)state->slots[scene->menus[t].left];
    if (scene->trial->most_calls && scene->trial->most_calls < most)
        most = scene->trial->most_calls;
    most = with_baton && HANDOVER_CALLS < most ? HANDOVER_CALLS : most;
    return most > made ? most - made : 0;
}

/* Unless it moves an abstract viewfront, that only takes executions away, and the result is NULL.
 */
static struct node *pass_baton(struct runner *r, struct node *node, const struct point *step) {
    struct node *child = find_moves(r, node, step, NULL)
                             ? child_of(r, node, (struct action){.step = step}, NULL)
                             : NULL;
    if (!child || child->pair.set != node->pair.set)
        return child;
    r->used--;
    return NULL;
}

static void give_baton(struct runner *r, struct node *node) {
    const struct scene *scene = r->stepper.scene;
    const struct state *state = node->pair.state;
    if (!scene->hands_over || !node->has_returned || state->slots[scene->baton] != BATON_UNUSED ||
        !calls_to_come(scene, state, true))
        return;
    struct node *given = pass_baton(r, node, scene->menus[r->thread].give);
    if (!given)
        return;
    store_result(r, given);
    r->used--;
}

/* A thread stops after a jump back, so that this ends. */
static bool has_looped(const struct runner *r, const struct node *node) {
    const struct point *step = node->action.step;
    return node->pair.state->pcs[r->thread] <= step->index &&
           !r->stepper.scene->roles[step->serial].returns;
}

/* The last part of a transaction. If the steps from `fair` to here are fair, it is told their end.
 */
static void finish(struct runner *r, struct node *node, struct node *fair) {
    const struct point *step = state_point(node->pair.state, r->thread);
    if (fair && node->has_returned) {
        fair->fate = FATE_LIVE;
        fair = NULL;
    }
    if (has_looped(r, node) || !can_go_first(r->stepper.scene, node->pair.state, r->thread)) {
        if (fair) {
            fair->fate = FATE_STORED;
            fair->result = r->results.count;
        }
        store_result(r, node);
        give_baton(r, node);
    } else if (find_moves(r, node, step, fair)) {
        for (size_t i = 0; i < node->moves.count; i++) {
            struct node *child = child_of(r, node, (struct action){step, i, 0}, i ? NULL : fair);
            if (child)
                finish(r, child, i ? NULL : fair);
        }
    }
    r->used--;
}

/* Keeps the last node for later, unless another dominates it. Returns the one that is kept. */
static struct node *defer(struct runner *r, struct node *node) {
    struct node **last = &r->last_at[node->pair.state->pcs[r->thread]];
    for (struct node *other = *last; other; other = other->earlier, r->comparisons++)
        if (dominates(r->stepper.scene, r->nodes.items[0]->pair.state, r->thread, other->pair,
                      node->pair)) {
            r->used--;
            return other;
        }
    node->earlier = *last;
    return *last = node;
}

/* The earliest writes come first, since to read them leaves the most open. */
static void branch(struct runner *r, struct node *node, const struct point *step,
                   int64_t argument) {
    if (!find_moves(r, node, step, node))
        return;
    for (size_t i = node->moves.count; i-- > 0;) {
        struct node *fair = i ? NULL : node;
        struct node *child = child_of(r, node, (struct action){step, i, argument}, fair);
        if (!child)
            continue;
        if (r->used > MOST_NODES || child->depth > DEEPEST ||
            !can_wait(r->stepper.scene, node->pair.state, step, &node->moves.items[i])) {
            finish(r, child, fair);
            continue;
        }
        node->next = defer(r, child);
        node->fate = i ? node->fate : FATE_GOES_ON;
    }
}

static int64_t own_arguments(const struct state *state, const struct access *access,
                             struct fault *fault) {
    int64_t arguments[MAX_ARITY] = {0};
    for (size_t i = 0; i < access->arguments.count; i++)
        arguments[i] = eval_number(state, access->arguments.items[i], fault);
    return arguments_packed(access->method, arguments);
}

static void call(struct runner *r, struct node *node, const struct point *step) {
    const struct scene *scene = r->stepper.scene;
    const struct pattern *pattern = scene->brief.pattern;
    const struct access *access = scene->roles[step->serial].call;
    const struct state *state = node->pair.state;
    size_t choices = pattern ? pattern_choices(pattern, access->method) : 1;
    for (size_t i = 0; i < choices && !r->ended; i++) {
        struct fault fault = {0};
        struct action action = {.step = step};
        action.argument = pattern ? pattern_arguments(pattern, access->method, i,
                                                      (size_t)state->slots[scene->insertions])
                                  : own_arguments(state, access, &fault);
        if (!fault.message && !limit_of_call(scene, state, action) &&
            keeps_requirements(&r->stepper, node->pair, action))
            branch(r, node, step, action.argument);
        else if (!scene->brief.shape)
            end_before(r, node, action);
    }
}

/* A baton that has been given is taken before the last call at the latest. */
static void choose(struct runner *r, struct node *node, const struct point *step) {
    const struct scene *scene = r->stepper.scene;
    const struct menu *menu = &scene->menus[r->thread];
    const struct state *state = node->pair.state;
    int64_t baton = state->slots[scene->baton];
    size_t room = calls_to_come(scene, state, baton != BATON_UNUSED);
    struct node *taken = room && baton == BATON_GIVEN ? pass_baton(r, node, menu->take) : NULL;
    if (taken)
        defer(r, taken);
    for (size_t k = 0; room > (baton == BATON_GIVEN) && scene->trial->object->spec->methods[k].name;
         k++)
        if (menu->calls[k] && (menu->calls[k] == step || !scene->roles[step->serial].call))
            call(r, node, menu->calls[k]);
}

static void go_on(struct runner *r, struct node *node) {
    const struct scene *scene = r->stepper.scene;
    const struct point *step = state_point(node->pair.state, r->thread);
    if (point_is_end(step))
        return;
    if (step->call || !(scene->brief.shape || scene->roles[step->serial].call))
        branch(r, node, step, 0);
    else if (scene->brief.shape)
        choose(r, node, step);
    else
        call(r, node, step);
}

/* Follows fair steps to their end, or to a node that was met before. */
static struct node *walk(struct node *from) {
    struct node *node = from;
    for (; node->fate == FATE_GOES_ON && !node->walker; node = node->next)
        node->walker = from;
    return node;
}

/* It waits for an object of the library. */
static bool is_blocked(const struct node *node) {
    return node->fate == FATE_UNKNOWN && !node->moves.count;
}

/* Putting reads off would hide a thread that has read too much, and now spins or is blocked. Such a
 * state is stored, unless the thread does so as it is, or has just made a call that has to wait. A
 * new call that is blocked has changed nothing, so it matters only if no other must return. */
static void judge_progress(struct runner *r, bool is_calling) {
    const struct node *end = is_calling ? walk(r->nodes.items[0]) : NULL;
    const struct outlook *others = &r->nodes.items[0]->pair.set->outlook;
    if (end && (end->fate == FATE_GOES_ON || is_blocked(end)))
        return;
    if (end && end->fate == FATE_STORED)
        r->results.items[end->result].is_fair = true;
    r->is_live |= end && end->fate == FATE_LIVE;
    for (size_t i = 1; i < r->used && !r->ended; i++) {
        struct node *from = r->nodes.items[i];
        if (from->walker || !state_point(from->pair.state, r->thread)->call)
            continue;
        const struct node *last = walk(from);
        bool stays = is_blocked(from) ? is_calling || !(others->calling & ~others->waiting)
                                      : last->walker == from;
        if (stays && (is_calling || !(last->pair.set->outlook.waiting >> r->thread & 1)))
            store_result(r, last);
    }
}

static void run_thread(struct runner *r, size_t thread) {
    struct node *root = r->nodes.items[0];
    const struct state *state = root->pair.state;
    *root = (struct node){.pair = root->pair, .moves = root->moves};
    r->thread = thread;
    r->used = 1;
    r->last_at[state->pcs[thread]] = root;
    for (size_t i = 0; i < r->used && !r->ended; i++)
        go_on(r, r->nodes.items[i]);
    if (!r->ended && r->stepper.scene->trial->search.check_termination)
        judge_progress(r, state_point(state, thread)->call);
    memset((void *)r->last_at, 0,
           state->model->threads.items[thread]->points.count * sizeof(struct node *));
}

/* Whether an earlier thread can do just what this one can. */
static bool has_twin(struct runner *r, struct pair pair, size_t thread) {
    size_t twin = r->stepper.scene->plan->threads[thread].previous;
    if (twin == thread || !stand_alike(r->stepper.scene, pair.state, twin, thread))
        return false;
    uint8_t order[MAX_THREADS];
    for (size_t t = 0; t < pair.state->model->threads.count; t++)
        order[t] = (uint8_t)(t == twin ? thread : t == thread ? twin : t);
    return reordered(&r->stepper, pair.set, order) == pair.set;
}

static struct node *reset(struct runner *r) {
    r->used = r->bytes.length = r->results.count = r->path.count = r->steps = r->comparisons =
        r->thread = 0;
    r->ended = r->cut = r->full = r->is_live = false;
    r->stepper.wrong_guess = SIZE_MAX;
    return new_node(r, NULL);
}

bool run_start(struct runner *r) {
    struct node *root = reset(r);
    struct fault fault = {0};
    root->pair = (struct pair){scene_start(r->stepper.scene, &r->arena, &fault),
                               observe_start(&r->stepper.observer)};
    store_result(r, root);
    return !r->ended;
}

/* A client's own step that can go first does, so no call is looked at until after it. */
bool run_transactions(struct runner *r, struct packed pair) {
    const struct scene *scene = r->stepper.scene;
    struct pair *root = &reset(r)->pair;
    size_t threads = scene->plan->model->threads.count;
    memcpy((void *)&root->set, pair.bytes, sizeof root->set);
    pair = (struct packed){pair.bytes + sizeof root->set, pair.length - sizeof root->set};
    unpack(r->packer, pair, &r->arena, root->state);
    for (size_t t = 0; !scene->brief.shape && t < threads; t++) {
        const struct prospect *ahead = &scene->plan->threads[t].prospects[root->state->pcs[t]];
        if (ahead->point->call || ahead->loops || ahead->point->access.kind != ACCESS_STORE ||
            !can_go_first(scene, root->state, t))
            continue;
        r->is_live = true;
        run_thread(r, t);
        return !r->ended;
    }
    r->is_live = !(root->set->outlook.calling & ~root->set->outlook.waiting);
    for (size_t t = 0; t < threads && !r->ended; t++)
        if (!point_is_end(state_point(root->state, t)) && !has_twin(r, *root, t))
            run_thread(r, t);
    return !r->ended;
}
