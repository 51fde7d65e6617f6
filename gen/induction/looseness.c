#include "induction/looseness.h"

#include "induction/simulation.h"

enum { LOOSE_OPERATIONS = 3, LOOSE_MILLISECONDS = 2000 };

struct induction looseness_check(const struct model *model, struct induction_limits limits) {
    size_t *room = NEW_ARRAY(model->arena, model->locations.count, size_t);
    for (size_t x = 0; x < model->locations.count; x++) {
        room[x] = limits.room[x] < LOOSE_OPERATIONS ? limits.room[x] : LOOSE_OPERATIONS;
        limits.is_loose |= definition_of(model->locations.items[x]) != NULL;
    }
    if (!limits.is_loose)
        return (struct induction){0};
    limits.room = room;
    if (limits.milliseconds > LOOSE_MILLISECONDS)
        limits.milliseconds = LOOSE_MILLISECONDS;
    return model->library ? simulation_check(model, limits) : outline_check(model, NULL, limits);
}
