#include "refinement/scene.h"

#include "refinement/inner.h"

/* A user's client may loop, so its calls cannot be counted. */
enum { SPARE_TOKENS = 6 };

static bool is_library_location(const struct scene *s, size_t x) {
    return x >= s->trial->abstract->locations.count && x < s->first_token;
}

static struct reg *add_ghost(struct model *model) {
    static const int64_t zero = 0;
    struct reg *reg = NEW(model->arena, struct reg);
    *reg = (struct reg){
        .name = "", .first = model->slots++, .size = 1, .initial = &zero, .is_auxiliary = true};
    PUSH(model->arena, model->regs, reg);
    return reg;
}

static bool loops(const struct thread *thread) {
    for (size_t i = 0; i < thread->points.count; i++)
        for (size_t j = 0; j < thread->points.items[i]->jumps.count; j++)
            if (thread->points.items[i]->jumps.items[j].target <= i)
                return true;
    return false;
}

static size_t tokens_needed(const struct scene *s) {
    const struct model *client = s->trial->abstract;
    size_t count = s->brief.shape ? shape_calls(s->brief.shape) : 0;
    for (size_t i = 0; !s->brief.shape && i < client->points.count; i++) {
        const struct point *point = client->points.items[i];
        const struct access *call = trial_call(s->trial, point);
        if (call && call->method->order & ORDER_RELEASE)
            count += loops(point->thread) ? SPARE_TOKENS : 1;
    }
    if (s->trial->object->spec->rules->meets_only_last && count > client->threads.count + 1)
        count = client->threads.count + 1;
    return count < MAX_TOKENS ? count : MAX_TOKENS;
}

static void add_tokens(struct scene *s, struct model *model) {
    struct variable *variable = NEW(model->arena, struct variable);
    s->first_token = model->locations.count;
    s->tokens = tokens_needed(s);
    *variable = (struct variable){.name = "",
                                  .is_array = true,
                                  .first = s->first_token,
                                  .size = s->tokens,
                                  .initial = NEW_ARRAY(model->arena, s->tokens, int64_t)};
    for (size_t i = 0; i < s->tokens; i++)
        PUSH(model->arena, model->locations, variable);
    model_set_memory(model, model->memory);
}

static bool is_read(const struct reg *reg) {
    bool read = false;
    for (size_t i = 0; i < reg->thread->points.count; i++) {
        const struct point *p = reg->thread->points.items[i];
        read |= expr_reads(p->access.place.index, reg) || expr_reads(p->access.value, reg) ||
                expr_reads(p->access.expected, reg);
        for (size_t j = 0; j < p->assignments.count; j++)
            read |= expr_reads(p->assignments.items[j].value, reg);
        for (size_t j = 0; j < p->jumps.count; j++)
            read |= expr_reads(p->jumps.items[j].condition, reg);
    }
    return read;
}

/* Then nothing depends on the arguments, and threads that differ only in those are alike. */
static bool ignores_items(const struct scene *s) {
    const struct model *client = s->trial->abstract;
    bool ignores = !s->canon && s->brief.arguments->are_only_copied &&
                   !s->trial->library->library->limits.arguments;
    for (size_t i = 0; ignores && i < client->points.count; i++) {
        const struct point *point = client->points.items[i];
        const struct access *call = trial_call(s->trial, point);
        if (call && call->value)
            ignores = call->value->kind == EXPR_CONSTANT && call->value->value != VALUE_EMPTY &&
                      !loops(point->thread);
        if (call && call->into)
            ignores &= !is_read(call->into);
    }
    return ignores;
}

/* No step can read a ghost variable, so their updates go. A pattern's arguments come from ghosts.
 */
static void adapt_assignments(const struct scene *s, struct point *point,
                              const expr_list *arguments) {
    const struct access *call = s->roles[point->serial].call;
    struct point old = *point;
    point->assignments.items = NULL;
    point->assignments.count = 0;
    for (size_t i = 0; i < old.assignments.count; i++) {
        struct assignment a = old.assignments.items[i];
        a.value = call && !point->call && s->brief.pattern ? arguments->items[i] : a.value;
        if (a.reg->thread || reg_is_counter(a.reg) || a.reg->counts_calls)
            PUSH(s->trial->concrete->arena, point->assignments, a);
    }
}

static void number_cells(struct scene *s, const struct model *model) {
    unsigned base = 0;
    s->cells = memset(NEW_ARRAY(model->arena, model->locations.count, uint8_t), NO_CELL,
                      model->locations.count);
    s->frozen = NEW_ARRAY(model->arena, model->locations.count, bool);
    for (size_t i = s->trial->abstract->regs.count; i < model->regs.count; i++) {
        const struct heap *heap = model->regs.items[i]->heap;
        if (!reg_is_counter(model->regs.items[i]) || !s->fuses ||
            !s->brief.flow->addresses_are_opaque)
            continue;
        for (size_t x = 0; x < model->locations.count; x++) {
            size_t address = x - model->locations.items[x]->first;
            if (model->locations.items[x]->heap != heap || base + address >= NO_CELL - 1)
                continue;
            s->cells[x] = (uint8_t)(base + address);
            s->at_address[address] |= (uint64_t)1 << s->cells[x];
            s->frozen[x] = is_library_location(s, x);
        }
        for (size_t p = 0; p < model->points.count; p++)
            if (model->points.items[p]->allocates == heap)
                s->roles[p].heap_bit = base;
        base += (unsigned)heap->size + 1;
    }
}

static void cast(struct scene *s, struct point *point) {
    struct role *role = &s->roles[point->serial];
    *role = (struct role){.call = trial_call(s->trial, point), .heap_bit = NO_CELL};
    if (point->call) {
        role->is_counted = inner_is_counted(point);
        role->returns = !point->thread->points.items[point->jumps.items[0].target]->call;
        role->publishes = s->brief.flow->publishes[point->origin];
    }
    if (point->call || !s->brief.shape)
        return;
    struct menu *menu = &s->menus[point->thread->index];
    menu->left = point->thread->regs.items[0]->first;
    if (role->call)
        menu->calls[role->call->method - s->trial->object->spec->methods] = point;
    else if (point->access.kind != ACCESS_NONE)
        *(point->access.kind == ACCESS_STORE ? &menu->give : &menu->take) = point;
}

/* Those of inner libraries are assertions. */
static bool limits_tell_threads_apart(const struct scene *s) {
    const struct call_limits *limits = &s->trial->library->library->limits;
    const struct model *client = s->trial->abstract;
    bool apart = limits_name_callers(limits);
    for (size_t t = 0; t < client->threads.count; t++)
        apart |= !limits_have_thread(limits, client->threads.items[t]->id);
    for (size_t i = 0; i < s->trial->concrete->points.count; i++)
        apart |= s->trial->concrete->points.items[i]->assertions.count != 0;
    return apart;
}

/* Linking leaves no sign of a call's method or order in its step. */
static bool twins_call_alike(const struct scene *s) {
    const struct model *client = s->trial->abstract;
    const struct traits *traits = s->brief.flow->traits;
    for (size_t i = 0; i < client->points.count; i++) {
        const struct point *point = client->points.items[i];
        const struct thread *thread = point->thread,
                            *twin = client->threads.items[s->plan->threads[thread->index].previous];
        if (twin == thread)
            continue;
        if (twin->points.count != thread->points.count ||
            twin->points.items[point->index]->access.method != point->access.method ||
            twin->points.items[point->index]->access.order != point->access.order)
            return false;
        if (traits && traits->definition->reads_callers &&
            (!traits->callers_are_alike || twin->id <= 0))
            return false;
    }
    return true;
}

/* A token is forgotten once every thread that has not ended has seen it. */
static void make_plan(struct scene *s, const struct model *model) {
    struct search search = s->trial->search;
    search.reductions &= limits_tell_threads_apart(s) ? ~(unsigned)REDUCE_SYMMETRY : REDUCE_ALL;
    search.reductions |= REDUCE_ORDER;
    s->plan = plan_new(model->arena, model, search);
    search.reductions &= ~(unsigned)REDUCE_SYMMETRY;
    if (!twins_call_alike(s))
        s->plan = plan_new(model->arena, model, search);
    memset(use_bytes(s->plan->watched) + s->first_token, 0, s->tokens);
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        struct prospect *ahead = &s->plan->threads[point->thread->index].prospects[point->index];
        if (!point_is_end(point))
            memset(use_bytes(ahead->uses) + s->first_token, USE_READ | USE_COVERED, s->tokens);
    }
}

static void find_blind(struct scene *s, const struct model *model) {
    s->blind = NEW_ARRAY(model->arena, model->locations.count, bool);
    for (size_t x = 0; s->plan->search.reductions & REDUCE_WRITES && x < model->locations.count;
         x++) {
        s->blind[x] = is_library_location(s, x);
        for (size_t i = 0; s->blind[x] && i < model->points.count; i++) {
            const struct point *point = model->points.items[i];
            s->blind[x] = !(
                use_bytes(s->plan->threads[point->thread->index].prospects[point->index].uses)[x] &
                USE_COVERED);
        }
    }
}

/* Otherwise an operation carries its own token alone, and a partner's replaces that of the last. */
static void find_gatherers(struct scene *s, struct arena *arena) {
    const struct method *methods = s->trial->object->spec->methods;
    s->gathers = NEW_ARRAY(arena, MAX_METHODS, bool);
    for (size_t k = 0; s->canon && methods[k].name; k++) {
        s->gathers[k] = methods[k].order == ORDER_ACQ_REL;
        for (size_t b = 0; b < s->canon->bonds.count; b++) {
            const struct synchronisation *written = s->canon->bonds.items[b].written;
            s->gathers[k] |= !written->only_last && written->with >> k & 1;
        }
    }
}

struct scene *scene_new(const struct trial *trial, struct brief brief) {
    struct model *model = trial->concrete;
    struct scene *s = NEW(model->arena, struct scene);
    expr_list given = {0};
    *s = (struct scene){.trial = trial,
                        .brief = brief,
                        .fuses = trial->search.reductions & REDUCE_ORDER,
                        .roles = NEW_ARRAY(model->arena, model->points.count, struct role),
                        .heeds_fronts = brief.placement != PLACE_LAST &&
                                        spec_heeds_viewfronts(trial->object->spec),
                        .arguments = model->slots};
    s->hands_over = brief.shape && brief.shape->threads > 1 && s->heeds_fronts;
    if (brief.flow->traits)
        s->canon = canon_new(model->arena, brief.flow->traits, model, brief.placement, brief.shape);
    find_gatherers(s, model->arena);
    do
        PUSH(model->arena, given, expr_register(model->arena, add_ghost(model), model->span));
    while (given.count < trial->library->library->threads->givens.count);
    s->insertions = add_ghost(model)->first;
    s->items = add_ghost(model)->first;
    s->baton = add_ghost(model)->first;
    s->hidden = add_ghost(model)->first;
    if (!brief.shape && ignores_items(s))
        s->brief.pattern = brief.arguments->patterns.items;
    add_tokens(s, model);
    for (size_t i = 0; i < model->points.count; i++) {
        cast(s, model->points.items[i]);
        adapt_assignments(s, model->points.items[i], &given);
    }
    number_cells(s, model);
    make_plan(s, model);
    find_blind(s, model);
    return s;
}

bool scene_revise(struct scene *scene, size_t guess) {
    const struct model *model = scene->plan->model;
    if (guess < model->locations.count)
        return plan_expect_race(scene->plan, guess);
    const struct variable *field = model->locations.items[guess - model->locations.count];
    bool guessed = scene->frozen[guess - model->locations.count];
    memset(scene->frozen + field->first, false, field->size * sizeof(bool));
    return guessed;
}

struct state *scene_start(const struct scene *scene, struct arena *arena, struct fault *fault) {
    struct state *state = step_start(arena, scene->plan->model, fault);
    for (size_t t = 0; scene->brief.shape && t < scene->brief.shape->threads; t++)
        state->slots[scene->menus[t].left] = (int64_t)scene->brief.shape->calls[t];
    return state;
}
