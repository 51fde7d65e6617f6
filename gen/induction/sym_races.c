/* Marks and races in a symbolic state. This mirrors races.c. */
#include "induction/symbolic.h"

#include "model/users.h"

/* SIZE_MAX if nothing makes such an access. */
static size_t bit_of(const struct model *model, size_t thread, size_t x, unsigned kind) {
    size_t number = model->layout.races.numbers[x][kind];
    return number ? thread * model->layout.races.per_thread + number - 1 : SIZE_MAX;
}

void sym_leave_mark(struct sym_state *after) {
    const struct logic *z = after->z;
    const struct model *model = after->model;
    const struct access *access = &after->step->access;
    const struct variable *variable = access->place.variable;
    if (!variable_is_watched(model, variable))
        return;
    after->marked = NEW_ARRAY(z->arena, sym_bits(model), term);
    after->made = NEW_ARRAY(z->arena, sym_bits(model), term);
    for (size_t bit = 0; bit < sym_bits(model); bit++)
        after->marked[bit] = z->no;
    for (size_t i = 0; i < variable->size; i++)
        for (unsigned kind = 0; after->accessed[i] != z->no && kind < RACE_KINDS; kind++) {
            term inserts = after->moves[i].inserts;
            if (access_race_kinds(access) >> kind & 1)
                after
                    ->marked[bit_of(model, after->step->thread->index, variable->first + i, kind)] =
                    l_and(z, after->accessed[i], kind % 2 ? l_not(z, inserts) : inserts);
        }
    for (size_t bit = 0; bit < sym_bits(model); bit++)
        after->made[bit] = l_or(z, after->before->made[bit], after->marked[bit]);
}

term sym_permits(const struct sym_state *state, struct sym_holding view, size_t x, unsigned kind,
                 size_t thread) {
    const struct logic *z = state->z;
    term all = z->yes;
    for (unsigned earlier = 0; earlier < RACE_KINDS; earlier++) {
        size_t bit = bit_of(state->model, thread, x, earlier);
        if (bit == SIZE_MAX || !kinds_race(kind, earlier) || state->made[bit] == z->no)
            continue;
        size_t y = sym_mark(state->model, bit);
        all = l_and(z, all,
                    l_implies(z, state->made[bit],
                              view.stamp ? sym_carried(state, view.location, view.stamp, y)
                                         : sym_held(state, view.thread, view.holder, y)));
    }
    return all;
}

/* The step changes no mark of another thread, so the view after it is that after its acquire. */
term sym_races(const struct sym_state *state) {
    const struct logic *z = state->z;
    const struct race_layout *races = &state->model->layout.races;
    term any = state->before ? sym_races(state->before) : z->no;
    for (size_t bit = 0; state->marked && bit < sym_bits(state->model); bit++) {
        struct sym_holding view = {.thread = bit / races->per_thread};
        unsigned owner = races->owners[bit % races->per_thread];
        for (size_t t = 0; state->marked[bit] != z->no && t < state->model->threads.count; t++)
            if (t != view.thread)
                any = l_or(z, any,
                           l_and(z, state->marked[bit],
                                 l_not(z, sym_permits(state, view, owner / RACE_KINDS,
                                                      owner % RACE_KINDS, t))));
    }
    return any;
}
