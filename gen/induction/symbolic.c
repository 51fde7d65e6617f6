#include "induction/symbolic.h"

#include "induction/sym_defined.h"
#include "model/users.h"

#include <assert.h>

/* Returns what makes it well-formed. Fields that nothing reads of a variable are constants. */
static term new_timeline(const struct sym_state *state, size_t x, size_t slots) {
    const struct logic *z = state->z;
    const struct variable *variable = state->model->locations.items[x];
    struct sym_timeline *line = &state->timelines[x];
    *line = (struct sym_timeline){
        .ops = NEW_ARRAY(z->arena, slots, struct sym_op), .slots = slots, .latest = l_number(z, 0)};
    term all = z->yes;
    for (size_t i = 0; i < slots; i++) {
        struct sym_op *op = &line->ops[i];
        op->present = i ? l_and(z, op[-1].present, l_fresh_truth(z)) : z->yes;
        op->stamp = l_number(z, 2 * (int64_t)i);
        op->value = l_fresh_number(z);
        op->releasing = always_releases(state->model, x) ? l_truth(z, i) : l_fresh_truth(z);
        op->covered = l_fresh_truth(z);
        op->kind = variable->spec ? l_fresh_number(z) : l_number(z, i ? KIND_WRITE : KIND_INITIAL);
        op->source = variable->spec ? l_fresh_number(z) : l_number(z, 0);
        op->author = has_details(state->model, x) ? l_fresh_number(z) : l_number(z, 0);
        /* Author 0 stands for all threads that the model does not have. */
        all = l_and3(z, all, l_between(z, 0, op->author, state->model->threads.count),
                     l_between(z, 0, op->source, 2 * i));
        line->latest = l_if(z, op->present, op->stamp, line->latest);
    }
    if (definition_of(variable))
        return l_and(z, all, sym_new_history(state, x));
    for (size_t i = 0; i < slots; i++)
        all = l_and(
            z, all,
            l_implies(z, line->ops[i].covered, i + 1 < slots ? line->ops[i + 1].present : z->no));
    return l_and(z, all, rules_of(variable)->sym_well_formed(z, line));
}

static void new_marks(struct sym_state *state) {
    const struct model *model = state->model;
    const struct race_layout *races = &model->layout.races;
    state->made = NEW_ARRAY(state->z->arena, sym_bits(model), term);
    for (size_t bit = 0; bit < sym_bits(model); bit++) {
        size_t owner = races->owners[bit % races->per_thread];
        unsigned kinds =
            user_kinds(model, model->locations.items[owner / RACE_KINDS], bit / races->per_thread);
        state->made[bit] = kinds >> owner % RACE_KINDS & 1 ? l_fresh_truth(state->z) : state->z->no;
    }
}

struct sym_state *sym_state_new(const struct logic *z, const struct model *model,
                                const size_t *room, bool is_loose) {
    assert(model_has_logic(model));
    struct sym_state *state = NEW(z->arena, struct sym_state);
    size_t threads = model->threads.count, locations = model->locations.count, operations = 1;
    for (size_t x = 0; x < locations; x++)
        operations = room[x] > operations ? room[x] : operations;
    *state = (struct sym_state){
        .z = z,
        .model = model,
        .well_formed = z->yes,
        .is_loose = is_loose,
        .operations = operations,
        .pcs = NEW_ARRAY(z->arena, threads, term),
        .slots = NEW_ARRAY(z->arena, model->slots, struct sym_value),
        .timelines = NEW_ARRAY(z->arena, locations, struct sym_timeline),
        .views = NEW_ARRAY(z->arena, THREAD_ROWS * threads + locations * operations, term *)};
    for (size_t t = 0; t < threads; t++) {
        state->pcs[t] = l_fresh_number(z);
        state->well_formed =
            l_and(z, state->well_formed,
                  l_between(z, 1, state->pcs[t], model->threads.items[t]->points.count));
    }
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        for (size_t slot = reg->first; slot < reg->first + reg->size; slot++) {
            term is_empty = reg->may_be_empty ? l_fresh_truth(z) : z->no;
            term value = reg->type == TYPE_BOOL
                             ? l_fresh_truth(z)
                             : l_if(z, is_empty, l_number(z, 0), l_fresh_number(z));
            state->slots[slot] = (struct sym_value){value, is_empty};
        }
        if (reg_is_counter(reg))
            state->well_formed =
                l_and(z, state->well_formed,
                      l_between(z, 0, state->slots[reg->first].value, reg->heap->size));
    }
    for (size_t x = 0; x < locations; x++)
        state->well_formed = l_and(z, state->well_formed, new_timeline(state, x, room[x]));
    new_marks(state);
    if (model->layout.clock) {
        term clocks = sym_new_clocks(state);
        state->well_formed = l_and3(z, state->well_formed, clocks, sym_new_instants(state));
    }
    return state;
}

term sym_at(const struct sym_state *state, const struct point *point) {
    return l_is(state->z, state->pcs[point->thread->index], (int64_t)point->index + 1);
}
