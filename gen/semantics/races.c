#include "semantics/races.h"

static void clear_everywhere(struct state *state, size_t bit) {
    position mask = (position) ~(1U << bit % POSITION_BITS);
    for (int of_operations = 0; of_operations < 2; of_operations++) {
        position *word = (of_operations ? state->mviews : state->tviews) +
                         state->model->layout.races.bits + bit / POSITION_BITS;
        for (size_t i = state_rows(state, of_operations); i--; word += state->stride)
            *word &= mask;
    }
}

/* Whatever races with an access of the earlier kind also races with one of the later. */
static bool stands_for(unsigned later, unsigned earlier) {
    return later == earlier || later == PLAIN_WRITE || earlier == ATOMIC_READ;
}

size_t races_mark(const struct state *state, size_t thread, size_t location, unsigned kind) {
    const struct row_layout *layout = &state->model->layout;
    size_t number = layout->races.numbers[location][kind],
           bit = thread * layout->races.per_thread + number - 1;
    return number && row_has_bit(layout, state_tview(state, layout->races.live), bit) ? bit
                                                                                      : SIZE_MAX;
}

bool races_permit(const struct state *state, struct holding view, size_t location, unsigned kind,
                  size_t thread) {
    for (unsigned earlier = 0; earlier < RACE_KINDS; earlier++) {
        size_t bit = races_mark(state, thread, location, earlier);
        if (bit != SIZE_MAX && kinds_race(kind, earlier) &&
            !holding_has_bit(&state->model->layout, view, bit))
            return false;
    }
    return true;
}

/* Unless assertions can tell, an earlier access that happens before this one is dropped if this one
 * stands for it, and nothing is noted after a race. */
void races_note(struct state *state, size_t thread, size_t location, unsigned kind) {
    const struct row_layout *layout = &state->model->layout;
    const uint32_t *numbers = layout->races.numbers[location];
    position *live = state_tview(state, layout->races.live), *own = state_tview(state, thread);
    bool is_exact = layout->topics & TOPIC_MARKS, had_raced = state->race.has_happened;
    if (!numbers[kind] || (had_raced && !is_exact))
        return;
    for (size_t t = 0; t < state->model->threads.count; t++)
        for (unsigned earlier = 0; earlier < RACE_KINDS; earlier++) {
            size_t bit = t * layout->races.per_thread + numbers[earlier] - 1;
            if (!numbers[earlier] || !row_has_bit(layout, live, bit))
                continue;
            bool is_before = row_has_bit(layout, own, bit);
            if (!had_raced && !is_before && t != thread && kinds_race(kind, earlier))
                state->race = (struct race){true, (uint8_t)t, (uint8_t)earlier};
            if ((!is_exact && is_before && stands_for(kind, earlier)) ||
                (t == thread && earlier == kind))
                clear_everywhere(state, bit);
        }
    size_t bit = thread * layout->races.per_thread + numbers[kind] - 1;
    row_set_bit(layout, live, bit);
    row_set_bit(layout, own, bit);
}
