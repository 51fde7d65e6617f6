#include "induction/sym_history.h"

const struct sym_datum *sym_state_if(const struct logic *z, const struct definition *definition,
                                     term condition, const struct sym_datum *a,
                                     const struct sym_datum *b) {
    if (a == b || condition == z->no)
        return b;
    struct sym_datum *state = NEW_ARRAY(z->arena, definition->states.count, struct sym_datum);
    for (size_t i = 0; i < definition->states.count; i++)
        state[i] = sym_datum_if(z, condition, a[i], b[i]);
    return state;
}

struct sym_entry sym_entry_at(const struct logic *z, const struct sym_timeline *line, term stamp) {
    const struct sym_history *history = line->history;
    for (size_t i = 0; i < line->slots; i++)
        if (line->ops[i].stamp == stamp)
            return history->entries[i];
    struct sym_entry found = history->entries[0];
    for (size_t i = 1; i < line->slots; i++) {
        const struct sym_entry *entry = &history->entries[i];
        term here = l_and(z, line->ops[i].present, l_equal(z, line->ops[i].stamp, stamp));
        found.call.caller = l_if(z, here, entry->call.caller, found.call.caller);
        for (size_t j = 0; j < MAX_ARITY && entry->call.arguments[j]; j++)
            found.call.arguments[j] =
                l_if(z, here, entry->call.arguments[j], found.call.arguments[j]);
        found.result = sym_value_if(z, here, entry->result, found.result);
        if (stamp != line->latest)
            found.after = sym_state_if(z, history->definition, here, entry->after, found.after);
    }
    found.after = stamp == line->latest ? history->last : found.after;
    return found;
}
