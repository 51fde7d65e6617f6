#include "induction/sym_defined.h"

/* In a set or a sequence, directly before an operation of a loose timeline. */
enum { LOOSE_ITEMS = 3 };

static term holds(const struct logic *z, const struct sym_frame *frame, const struct expr *test) {
    return test ? sym_value_in_frame(z, frame, test).value : z->yes;
}

static term all_hold(const struct logic *z, const struct sym_frame *frame,
                     const claim_list *claims) {
    term all = z->yes;
    for (size_t i = 0; i < claims->count; i++)
        all = l_and(z, all, holds(z, frame, claims->items[i].expr));
    return all;
}

static term has_invariants(const struct logic *z, const struct definition *definition,
                           const struct sym_datum *state) {
    return all_hold(z, &(struct sym_frame){.state = state}, &definition->invariants);
}

static struct sym_value no_result(const struct logic *z) {
    return (struct sym_value){l_number(z, 0), z->yes};
}

static struct sym_value result_of(const struct logic *z, const struct sym_frame *frame,
                                  const alternative_list *returns) {
    struct sym_value result = no_result(z);
    for (size_t i = returns->count; i-- > 0;) {
        const struct alternative *choice = &returns->items[i];
        struct sym_value value = sym_value_in_frame(z, frame, choice->value);
        if (choice->value->type == TYPE_BOOL)
            value.value = l_as_number(z, value.value);
        result = sym_value_if(z, holds(z, frame, choice->when), value, result);
    }
    return result;
}

/* It is the very same array if the method has no update. */
static const struct sym_datum *next_state(const struct logic *z, const struct sym_frame *frame,
                                          const struct defined_method *method) {
    size_t count = method->definition->states.count;
    struct sym_datum *next = NEW_ARRAY(z->arena, count, struct sym_datum);
    bool changes = false;
    for (size_t s = 0; s < count; s++) {
        const alternative_list *updates = &method->updates[s];
        next[s] = frame->state[s];
        changes |= updates->count > 0;
        for (size_t i = updates->count; i-- > 0;)
            next[s] = sym_datum_if(z, holds(z, frame, updates->items[i].when),
                                   sym_datum_in_frame(z, frame, updates->items[i].value), next[s]);
    }
    return changes ? next : frame->state;
}

struct sym_effect sym_perform(const struct logic *z, const struct method *method,
                              const struct sym_datum *state, const struct sym_call *call) {
    const struct defined_method *defined = method->defined;
    struct sym_frame frame = {state, call, NULL};
    term required = all_hold(z, &frame, &defined->requires);
    struct sym_effect effect = {.is_allowed = l_and(z, required, holds(z, &frame, defined->until))};
    effect.result = result_of(z, &frame, &defined->returns);
    effect.after = next_state(z, &frame, defined);
    return effect;
}

static term is_call_of(const struct logic *z, const struct sym_op *op, size_t method) {
    return l_and(z, op->present, l_is(z, op->kind, (int64_t)method + 1));
}

/* By whichever method the operation has. One that is not present does nothing. */
static struct sym_effect perform_any(const struct logic *z, const struct definition *definition,
                                     const struct sym_op *op, const struct sym_datum *state,
                                     const struct sym_call *call) {
    struct sym_effect any = {z->yes, no_result(z), state};
    for (size_t k = 0; k < definition->method_count; k++) {
        term here = is_call_of(z, op, k);
        struct sym_effect effect = sym_perform(z, &definition->spec.methods[k], state, call);
        any.is_allowed = l_and(z, any.is_allowed, l_implies(z, here, effect.is_allowed));
        any.result = sym_value_if(z, here, effect.result, any.result);
        if (effect.after != state)
            any.after = sym_state_if(z, definition, here, effect.after, any.after);
    }
    return any;
}

const struct sym_datum *sym_any_object_state(const struct logic *z,
                                             const struct definition *definition, size_t room,
                                             term *premise) {
    struct sym_datum *state = NEW_ARRAY(z->arena, definition->states.count, struct sym_datum);
    for (size_t s = 0; s < definition->states.count; s++)
        state[s] = sym_any_datum(z, definition->states.items[s]->type, room, premise);
    *premise = l_and(z, *premise, has_invariants(z, definition, state));
    return state;
}

static struct sym_call blank_call(const struct logic *z, const struct definition *definition) {
    struct sym_call call = {.caller = l_number(z, 0)};
    for (size_t i = definition_arity(definition); i-- > 0;)
        call.arguments[i] = l_number(z, 0);
    return call;
}

static struct sym_entry initial_entry(const struct logic *z, const struct definition *definition) {
    struct sym_datum *state = NEW_ARRAY(z->arena, definition->states.count, struct sym_datum);
    for (size_t s = 0; s < definition->states.count; s++)
        state[s] = sym_datum_in_frame(z, NULL, definition->states.items[s]->initial);
    return (struct sym_entry){blank_call(z, definition), no_result(z), state, state, z->yes};
}

/* Fills in the entry that follows another, and returns what it must satisfy. */
static term new_entry(const struct sym_state *state, const struct definition *definition,
                      const struct sym_op *op, struct sym_entry *entry) {
    const struct logic *z = state->z;
    term all = l_between(z, 1, op->kind, definition->method_count);
    *entry = (struct sym_entry){.call.caller = sym_author_id(state, op->author),
                                .before = entry[-1].after,
                                .is_linked = z->yes};
    for (size_t i = 0; i < definition_arity(definition); i++)
        entry->call.arguments[i] = l_fresh_number(z);
    if (state->is_loose) {
        entry->is_linked = l_or(z, l_not(z, op->present), l_fresh_truth(z));
        entry->before = sym_state_if(z, definition, entry->is_linked, entry->before,
                                     sym_any_object_state(z, definition, LOOSE_ITEMS, &all));
    }
    struct sym_effect effect = perform_any(z, definition, op, entry->before, &entry->call);
    entry->result = effect.result;
    entry->after = effect.after;
    return l_and3(z, all, effect.is_allowed, has_invariants(z, definition, effect.after));
}

term sym_new_history(const struct sym_state *state, size_t x) {
    const struct logic *z = state->z;
    const struct definition *definition = definition_of(state->model->locations.items[x]);
    struct sym_timeline *line = &state->timelines[x];
    struct sym_entry *entries = NEW_ARRAY(z->arena, line->slots, struct sym_entry);
    entries[0] = initial_entry(z, definition);
    line->ops[0].kind = l_number(z, KIND_INITIAL);
    line->ops[0].releasing = z->no;
    term all = has_invariants(z, definition, entries[0].after);
    for (size_t i = 0; i < line->slots; i++) {
        line->ops[i].value = line->ops[i].source = l_number(z, 0);
        line->ops[i].covered = z->no;
        if (i)
            all = l_and(z, all, new_entry(state, definition, &line->ops[i], &entries[i]));
    }
    struct sym_history *history = NEW(z->arena, struct sym_history);
    *history = (struct sym_history){definition, entries, entries[line->slots - 1].after};
    line->history = history;
    return all;
}

/* By slot: the operations before this timestamp that the synchronisation lists and accepts. */
static term *candidates_of(const struct logic *z, const struct sym_timeline *line, term stamp,
                           struct sym_frame frame, const struct synchronisation *s) {
    term *all = NEW_ARRAY(z->arena, line->slots, term);
    for (size_t u = 0; u < line->slots; u++) {
        term listed = z->no;
        for (size_t k = 0; k < line->history->definition->method_count; k++)
            if (synchronises_with(s, (int)k + 1))
                listed = l_or(z, listed, is_call_of(z, &line->ops[u], k));
        all[u] = l_and(z, listed, l_less(z, line->ops[u].stamp, stamp));
        frame.that = &line->history->entries[u];
        if (all[u] != z->no)
            all[u] = l_and(z, all[u], holds(z, &frame, s->when));
    }
    return all;
}

/* By slot, for a call of this method with this timestamp. */
static const term *partners_of(const struct logic *z, const struct sym_timeline *line, term stamp,
                               const struct defined_method *method, const struct sym_entry *entry) {
    term *partners = NEW_ARRAY(z->arena, line->slots, term);
    for (size_t u = 0; u < line->slots; u++)
        partners[u] = z->no;
    for (size_t i = 0; i < method->synchronisations.count; i++) {
        const struct synchronisation *s = &method->synchronisations.items[i];
        const term *candidates =
            candidates_of(z, line, stamp, (struct sym_frame){entry->before, &entry->call, NULL}, s);
        for (size_t u = 0; u < line->slots; u++) {
            term overtaken = z->no;
            for (size_t w = line->slots; s->only_last && w-- > 0;)
                overtaken = l_or(
                    z, overtaken,
                    l_and(z, candidates[w], l_less(z, line->ops[u].stamp, line->ops[w].stamp)));
            partners[u] = l_or(z, partners[u], l_and(z, candidates[u], l_not(z, overtaken)));
        }
    }
    return partners;
}

/* A timeline before a call, and the same with the call in one more slot. */
struct insertion {
    const struct logic *z;
    const struct definition *definition;
    const struct sym_timeline *old;
    struct sym_timeline new;
    struct sym_history *history;
    struct sym_entry *entries;
    term follows; /* the timestamp of the operation directly before the call */
};

static term keeps_partners(const struct insertion *n, size_t v) {
    const struct logic *z = n->z;
    const struct sym_op *op = &n->old->ops[v];
    term all = z->yes;
    for (size_t k = 0; k < n->definition->method_count; k++) {
        const struct defined_method *method = n->definition->spec.methods[k].defined;
        const term *had = partners_of(z, n->old, op->stamp, method, &n->old->history->entries[v]),
                   *has = partners_of(z, &n->new, op->stamp, method, &n->entries[v]);
        term alike = l_not(z, has[n->old->slots]);
        for (size_t u = 0; u < v; u++)
            alike = l_and(z, alike, l_equal(z, had[u], has[u]));
        all = l_and(z, all, l_implies(z, is_call_of(z, op, k), alike));
    }
    return all;
}

/* Gives the later operations their new states, and returns whether they are still legal. */
static term rerun(const struct insertion *n) {
    const struct logic *z = n->z;
    const struct sym_op *ops = n->old->ops;
    size_t slots = n->old->slots;
    const struct sym_datum *added = n->entries[slots].after, *state = added;
    term all = z->yes;
    for (size_t v = 1; v < slots; v++) {
        struct sym_entry *entry = &n->entries[v];
        term is_later = l_less(z, n->follows, ops[v].stamp);
        struct sym_effect effect = perform_any(z, n->definition, &ops[v], state, &entry->call);
        all = l_and(z, all,
                    l_implies(z, is_later,
                              l_and3(z, entry->is_linked, effect.is_allowed,
                                     sym_values_equal(z, effect.result, entry->result))));
        entry->before = sym_state_if(z, n->definition, is_later, state, entry->before);
        entry->after = sym_state_if(z, n->definition, is_later, effect.after, entry->after);
        state = sym_state_if(z, n->definition, is_later, effect.after, added);
    }
    n->history->last = state;
    return all;
}

static term may_go_early(const struct insertion *n) {
    const struct logic *z = n->z;
    const struct sym_entry *added = &n->entries[n->old->slots];
    n->history->last = n->old->history->last;
    term all = added->after == added->before ? z->yes : rerun(n);
    for (size_t v = 1; v < n->old->slots; v++)
        all =
            l_and(z, all,
                  l_implies(z, l_less(z, n->follows, n->old->ops[v].stamp), keeps_partners(n, v)));
    return all;
}

static struct insertion insertion_of(const struct logic *z, const struct sym_timeline *old,
                                     term follows, struct sym_op op, struct sym_entry entry) {
    struct insertion n = {
        .z = z,
        .definition = old->history->definition,
        .old = old,
        .new = {.ops = NEW_ARRAY(z->arena, old->slots + 1, struct sym_op), .slots = old->slots + 1},
        .history = NEW(z->arena, struct sym_history),
        .entries = NEW_ARRAY(z->arena, old->slots + 1, struct sym_entry),
        .follows = follows};
    for (size_t i = 0; i <= old->slots; i++) {
        n.new.ops[i] = i < old->slots ? old->ops[i] : op;
        n.entries[i] = i < old->slots ? old->history->entries[i] : entry;
    }
    *n.history = (struct sym_history){n.definition, n.entries, entry.after};
    n.new.history = n.history;
    return n;
}

struct sym_move sym_defined_move(const struct sym_state *before, const struct point *step, size_t x,
                                 const struct sym_request *request) {
    const struct logic *z = before->z;
    const struct access *access = &step->access;
    const struct defined_method *method = access->method->defined;
    const struct sym_timeline *line = &before->timelines[x];
    bool is_free = method->goes_anywhere && !access->place.variable->is_abstract;
    term follows = is_free ? request->after : line->latest;
    struct sym_entry entry = {.call = blank_call(z, method->definition),
                              .before = sym_entry_at(z, line, follows).after,
                              .is_linked = z->yes};
    entry.call.caller = l_number(z, step->thread->id);
    for (size_t i = 0; i < access->arguments.count; i++)
        entry.call.arguments[i] = sym_eval(before, access->arguments.items[i]).value;
    struct sym_effect effect = sym_perform(z, access->method, entry.before, &entry.call);
    entry.result = effect.result;
    entry.after = effect.after;
    struct sym_move move = {.possible = effect.is_allowed,
                            .source = request->view,
                            .inserts = z->yes,
                            .acquires = l_truth(z, access->order & ORDER_ACQUIRE),
                            .covers = z->no,
                            .op = {.present = z->yes,
                                   .stamp = l_add(z, follows, l_number(z, 1)),
                                   .kind = l_number(z, (int64_t)method->index + 1),
                                   .value = l_number(z, 0),
                                   .releasing = l_truth(z, access->order & ORDER_RELEASE)},
                            .result = effect.result};
    if (access->into && access->into->type == TYPE_BOOL)
        move.result.value = l_is(z, move.result.value, 1);
    move.partners = partners_of(
        z, line, is_free ? move.op.stamp : l_number(z, 2 * (int64_t)line->slots), method, &entry);
    struct insertion n = insertion_of(z, line, follows, move.op, entry);
    move.history = n.history;
    if (is_free)
        move.possible =
            l_and3(z, move.possible, l_at_most(z, request->view, follows), may_go_early(&n));
    return move;
}
