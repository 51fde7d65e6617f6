#include "model/users.h"

unsigned access_race_kinds(const struct access *access) {
    if (access->kind == ACCESS_NONE || access->method)
        return 0;
    unsigned write = access->order & ORDER_PLAIN ? PLAIN_WRITE : ATOMIC_WRITE;
    return 1U << (write + (access->kind == ACCESS_LOAD)) | (unsigned)(access->kind == ACCESS_CAS)
                                                               << ATOMIC_READ;
}

bool kinds_conflict(unsigned some, unsigned others) {
    for (unsigned a = 0; a < RACE_KINDS; a++)
        for (unsigned b = 0; some >> a & 1 && b < RACE_KINDS; b++)
            if (others >> b & 1 && kinds_race(a, b))
                return true;
    return false;
}

bool model_has_plain_access(const struct model *model) {
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i]->access.order & ORDER_PLAIN)
            return true;
    return false;
}

uint8_t *users_table(const struct model *model) {
    if (!model_has_plain_access(model))
        return NULL;
    size_t threads = model->threads.count;
    uint8_t *table = NEW_ARRAY(model->arena, model->locations.count * threads, uint8_t);
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        unsigned kinds = access_race_kinds(&point->access);
        if (kinds)
            table[point->access.place.variable->first * threads + point->thread->index] |=
                (uint8_t)kinds;
    }
    return table;
}

static unsigned kinds_by(const struct model *model, const struct variable *variable,
                         size_t thread) {
    const uint8_t *table = model->layout.races.users;
    return table ? table[variable->first * model->threads.count + thread] : 0;
}

bool variable_is_watched(const struct model *model, const struct variable *variable) {
    for (size_t t = 0; t < model->threads.count; t++)
        if (kinds_by(model, variable, t) & PLAIN_KINDS)
            return true;
    return false;
}

unsigned user_kinds(const struct model *model, const struct variable *variable, size_t thread) {
    return variable_is_watched(model, variable) ? kinds_by(model, variable, thread) : 0;
}

bool step_may_race(const struct model *model, const struct point *step) {
    unsigned own = access_race_kinds(&step->access), others = 0;
    for (size_t t = 0; own && t < model->threads.count; t++)
        others |= t == step->thread->index ? 0 : kinds_by(model, step->access.place.variable, t);
    return kinds_conflict(own, others);
}
