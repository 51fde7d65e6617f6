#include "model/model.h"

#include "model/library.h"
#include "model/users.h"

bool model_has_outline(const struct model *model) {
    if (model->library || model->transfer)
        return model->transfer || model->library->has_simulation;
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i]->assertions.count)
            return true;
    return model->invariants.count || (!model->post.count && !model_has_plain_access(model));
}

bool model_has_objects(const struct model *model) {
    for (size_t i = 0; i < model->variables.count; i++)
        if (variable_is_callable(model->variables.items[i]))
            return true;
    return false;
}

bool model_has_heap(const struct model *model) {
    for (size_t i = 0; i < model->regs.count; i++)
        if (model->regs.items[i]->heap)
            return true;
    return false;
}

struct place place_at(const struct model *model, size_t location) {
    const struct variable *variable = model->locations.items[location];
    struct place place = {variable, NULL};
    if (variable->is_array)
        place.index = expr_constant(model->arena, TYPE_INT, (int64_t)(location - variable->first),
                                    model->span);
    return place;
}

const struct point *model_beyond_rar(const struct model *model) {
    for (size_t i = 0; i < model->points.count; i++) {
        const struct access *a = &model->points.items[i]->access;
        if (a->is_fence || a->is_unordered ||
            (a->order | a->failure_order) & (ORDER_SC | ORDER_PLAIN))
            return model->points.items[i];
    }
    return NULL;
}

bool model_needs_c11(const struct model *model) {
    return model->topics & (TOPIC_FENCE_VIEWS | TOPIC_INSTANTS) || model_beyond_rar(model);
}

const struct point *model_unordered_load(const struct model *model) {
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i]->access.is_unordered)
            return model->points.items[i];
    return NULL;
}

const struct memory_model *model_logic(const struct model *model) {
    if (model_unordered_load(model))
        return NULL;
    if (model_needs_c11(model))
        return model->memory == &memory_rar ? NULL : &memory_rc20;
    return model->memory->has_logic ? model->memory : &memory_rar;
}

struct model *model_for_induction(const struct model *model) {
    struct model *copy = NEW(model->arena, struct model);
    *copy = *model;
    const struct memory_model *logic = model_logic(model);
    copy->kept_topics |= logic->writes_release ? TOPIC_FENCE_VIEWS | TOPIC_MARKS : 0;
    model_set_memory(copy, logic);
    return copy;
}

static bool note_topic(const struct expr *expr, void *context) {
    unsigned *topics = context;
    *topics |= (expr->holder ? TOPIC_FENCE_VIEWS : 0U) |
               (expr_is_permission(expr) ? TOPIC_MARKS : 0U) |
               (expr->type == TYPE_INSTANT ? TOPIC_INSTANTS : 0U) |
               (expr->kind == EXPR_AUTHOR ? TOPIC_AUTHORS : 0U);
    return true;
}

static void note_topics(struct model *model, const claim_list *claims) {
    for (size_t i = 0; i < claims->count; i++)
        expr_all(claims->items[i].expr, note_topic, &model->topics);
}

void model_find_topics(struct model *model) {
    model->topics = 0;
    note_topics(model, model_invariants(model));
    note_topics(model, &model->post);
    for (size_t i = 0; i < model->points.count; i++)
        note_topics(model, &model->points.items[i]->assertions);
    if (!model->outcomes)
        return;
    note_topics(model, &model->outcomes->shown);
    expr_all(model->outcomes->filter, note_topic, &model->topics);
}

void model_set_memory(struct model *model, const struct memory_model *memory) {
    model->memory = memory;
    model->layout = layout_of(model);
}

bool model_has_sequences(const struct model *model) {
    for (size_t i = 0; i < model->variables.count; i++) {
        unsigned all = 0;
        for (size_t t = 0; t < model->threads.count; t++) {
            unsigned own = thread_writes(model->threads.items[t], model->variables.items[i]);
            all |= own;
            if ((own & WRITES_BOTH) == WRITES_BOTH ||
                (all & WRITES_RELEASING && all & WRITES_UPDATE))
                return true;
        }
    }
    return false;
}

const bool *points_reachable(struct arena *arena, const struct thread *thread,
                             const jump_list *from) {
    bool *reachable = NEW_ARRAY(arena, thread->points.count, bool);
    LIST(const jump_list *) waiting = {0};
    PUSH(arena, waiting, from);
    while (waiting.count) {
        const jump_list *jumps = waiting.items[--waiting.count];
        for (size_t i = 0; i < jumps->count; i++) {
            const struct jump *jump = &jumps->items[i];
            if (!jump->is_dead && !reachable[jump->target]) {
                reachable[jump->target] = true;
                PUSH(arena, waiting, &thread->points.items[jump->target]->jumps);
            }
        }
    }
    return reachable;
}
