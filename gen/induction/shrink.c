/* Goes through a list of wishes, and keeps each that can be had together with the earlier ones. */
#include "induction/shrink.h"

enum { SMALL_NUMBER = 9 };

struct shrinker {
    struct solver *solver;
    const struct logic *z;
    size_t scopes;
    bool stalled; /* Z3 ran out of time once, so it is not asked again */
};

static bool wish(struct shrinker *k, term condition) {
    struct solver *s = k->solver;
    if (k->stalled || condition == k->z->no)
        return false;
    solver_enter(s, condition);
    Z3_lbool answer =
        logic_holds(k->z, s->answer, condition) ? Z3_L_TRUE : solver_check(s, NULL, 0);
    k->stalled = answer == Z3_L_UNDEF;
    if (answer == Z3_L_TRUE)
        k->scopes++;
    else
        solver_leave(s);
    return answer == Z3_L_TRUE;
}

static void wish_value(struct shrinker *k, term value, int64_t best) {
    const struct logic *z = k->z;
    if (best != VALUE_EMPTY && wish(k, l_is(z, value, best)))
        return;
    if (wish(k, l_is(z, value, 0)) || wish(k, l_is(z, value, 1)))
        return;
    wish(k, l_at_most(z, l_number(z, 0), value));
    wish(k, l_and(z, l_at_most(z, l_number(z, -SMALL_NUMBER), value),
                  l_at_most(z, value, l_number(z, SMALL_NUMBER))));
}

static void shrink_arguments(struct shrinker *k, const struct sym_call *call) {
    for (size_t i = 0; i < MAX_ARITY && call->arguments[i]; i++)
        wish_value(k, call->arguments[i], 1);
}

/* A call had better be by a thread of the model, and have its method's order. */
static void shrink_call(struct shrinker *k, const struct sym_timeline *line, size_t slot) {
    const struct sym_op *op = &line->ops[slot];
    int64_t kind = 0;
    logic_value(k->z, k->solver->answer, op->kind, &kind);
    wish(k, l_is(k->z, op->kind, kind));
    wish(k, l_not(k->z, l_is(k->z, op->author, 0)));
    enum order order = method_of_kind(line->history->definition, (int)kind)->order;
    wish(k, order & ORDER_RELEASE ? op->releasing : l_not(k->z, op->releasing));
    shrink_arguments(k, &line->history->entries[slot].call);
}

static void shrink_operations(struct shrinker *k, size_t x) {
    const struct variable *variable = k->solver->model->locations.items[x];
    const struct sym_timeline *line = &k->solver->before->timelines[x];
    for (const struct sym_op *op = line->ops; op < line->ops + line->slots; op++) {
        if (!logic_holds(k->z, k->solver->answer, op->present))
            return;
        if (line->history && op > line->ops) {
            shrink_call(k, line, (size_t)(op - line->ops));
            continue;
        }
        wish(k, l_not(k->z, op->covered));
        wish(k, l_not(k->z, op->releasing));
        wish_value(k, op->value, variable->initial[x - variable->first]);
    }
}

static void shrink_register(struct shrinker *k, const struct reg *reg) {
    const struct logic *z = k->z;
    for (size_t i = 0; i < reg->size; i++) {
        struct sym_value slot = k->solver->before->slots[reg->first + i];
        wish(k, l_equal(z, slot.is_empty, l_truth(z, reg->initial[i] == VALUE_EMPTY)));
        if (reg->type == TYPE_BOOL)
            wish(k, l_equal(z, slot.value, l_truth(z, reg->initial[i])));
        else
            wish_value(k, slot.value, reg->initial[i]);
    }
}

/* A thread had better know the marks, so that those which it does not know stand out. */
static void shrink_row(struct shrinker *k, size_t row) {
    const struct sym_state *state = k->solver->before;
    const struct model *model = state->model;
    const term *view = state->views[row], *instants = state->instants ? state->instants[row] : NULL;
    for (size_t y = 0; view && y < sym_mark(model, sym_bits(model)); y++)
        if (view[y])
            wish(k, y <= sym_clock(model)        ? l_is(k->z, view[y], 0)
                    : row < model->threads.count ? view[y]
                                                 : l_not(k->z, view[y]));
    for (unsigned kind = 0; instants && kind < INSTANT_KINDS; kind++)
        if (instants[kind])
            wish(k, l_is(k->z, instants[kind], instant_is_ceiling(kind) ? SYM_NEVER : 0));
}

/* What only rc20 has, and the views that its writes release whatever their order. */
static void shrink_further_rows(struct shrinker *k) {
    const struct sym_state *state = k->solver->before;
    size_t threads = state->model->threads.count;
    for (size_t row = threads; row < THREAD_ROWS * threads; row++)
        shrink_row(k, row);
    for (size_t x = 0; x < state->model->locations.count; x++)
        for (size_t i = 0; i < state->timelines[x].slots &&
                           logic_holds(k->z, k->solver->answer, state->timelines[x].ops[i].present);
             i++)
            shrink_row(k, sym_write_row(state, x, i));
}

static void finish(struct shrinker *k) {
    while (k->scopes--)
        solver_leave(k->solver);
}

void shrink(struct solver *s) {
    struct shrinker k = {.solver = s, .z = s->z};
    const struct model *model = s->model;
    const struct sym_state *state = s->before;
    size_t locations = model->locations.count;
    if (!model->library)
        wish(&k, solver_outline(s));
    k.stalled = false;
    for (size_t x = 0; x < locations; x++)
        for (size_t i = 1; i < state->timelines[x].slots; i++)
            if (wish(&k, l_not(k.z, state->timelines[x].ops[i].present)))
                break;
    for (size_t x = 0; x < locations; x++)
        shrink_operations(&k, x);
    for (size_t i = 0; i < model->regs.count; i++)
        shrink_register(&k, model->regs.items[i]);
    for (size_t bit = 0; bit < sym_bits(model); bit++)
        wish(&k, l_not(k.z, state->made[bit]));
    for (size_t t = 0; t < model->threads.count; t++) {
        const struct thread *thread = model->threads.items[t];
        for (size_t i = 0; i < thread->points.count; i++)
            if (wish(&k, sym_at(state, thread->points.items[i])))
                break;
        shrink_row(&k, t);
    }
    if (model->memory->writes_release)
        shrink_further_rows(&k);
    finish(&k);
}

static void shrink_data(struct shrinker *k, const struct definition *definition,
                        const struct sym_datum *state) {
    for (size_t s = 0; s < definition->states.count; s++)
        for (size_t i = 0; i < state[s].room; i++)
            if (wish(k, l_is(k->z, state[s].value, (int64_t)i)))
                break;
    for (size_t s = 0; s < definition->states.count; s++) {
        const struct state_variable *variable = definition->states.items[s];
        if (variable->type == TYPE_BOOL)
            wish(k, l_equal(k->z, state[s].value, l_truth(k->z, variable->initial->value)));
        else if (variable->type == TYPE_INT &&
                 !wish(k, l_is(k->z, state[s].value, variable->initial->value)))
            wish_value(k, state[s].value, variable->initial->value - 1);
        for (size_t i = 0; i < state[s].room; i++)
            if (logic_holds(k->z, k->solver->answer,
                            state[s].present
                                ? state[s].present[i]
                                : l_less(k->z, l_number(k->z, (int64_t)i), state[s].value)))
                wish_value(k, state[s].items[i], (int64_t)i + 1);
    }
}

void shrink_object(struct solver *s, const struct definition *definition,
                   const struct sym_datum *state, const struct sym_call *call) {
    struct shrinker k = {.solver = s, .z = s->z};
    shrink_data(&k, definition, state);
    wish_value(&k, call->caller, 1);
    shrink_arguments(&k, call);
    finish(&k);
}

void shrink_links(struct solver *s) {
    struct shrinker k = {.solver = s, .z = s->z};
    const struct sym_timeline *lines = s->before->timelines,
                              *end = lines + s->model->locations.count;
    for (const struct sym_timeline *line = lines; line < end; line++)
        for (size_t i = line->slots; line->history && i-- > 1;)
            wish(&k, line->history->entries[i].is_linked);
    for (const struct sym_timeline *line = lines; line < end; line++)
        for (size_t i = 1; line->history && i < line->slots; i++)
            if (!logic_holds(k.z, s->answer, line->history->entries[i].is_linked))
                shrink_data(&k, line->history->definition, line->history->entries[i].before);
    finish(&k);
}
