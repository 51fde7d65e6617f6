/* Depth-first search along the execution. The latest instant comes first, and is nearly always
 * right. */
#include "search/timing.h"

enum { MAX_TRIES = 2000000 };

/* What stands before one step. */
struct level {
    struct state *state;
    move_list moves;
    size_t tried;
};

static bool has_sc_event(const struct trace *trace) {
    for (size_t i = 0; i < trace->steps.count; i++)
        if (move_is_sc(&trace->steps.items[i].point->access, &trace->steps.items[i].move))
            return true;
    return false;
}

static const struct move *next_choice(struct level *level, const struct move *made) {
    while (level->tried < level->moves.count) {
        const struct move *move = &level->moves.items[level->tried++];
        if (move->source == made->source && move->at == made->at)
            return move;
    }
    return NULL;
}

static bool choose_all(struct arena *arena, const struct model *timed, struct trace *trace) {
    struct fault ignored = {0};
    LIST(struct level) levels = {0};
    for (size_t i = 0; i <= trace->steps.count; i++)
        PUSH(arena, levels, ((struct level){.state = step_start(arena, timed, &ignored)}));
    size_t done = 0;
    for (size_t tries = 0; done < trace->steps.count && tries < MAX_TRIES; tries++) {
        struct level *level = &levels.items[done], *next = level + 1;
        struct trace_step *step = &trace->steps.items[done];
        if (!level->tried)
            step_moves(arena, level->state, step->point, &level->moves, &ignored);
        const struct move *move = next_choice(level, &step->move);
        if (!move) {
            if (!done--)
                return false;
            continue;
        }
        step->move.instant = move->instant;
        state_copy(arena, next->state, level->state);
        step_apply(arena, next->state, step->point, move, &ignored);
        next->tried = 0;
        done++;
    }
    return done == trace->steps.count;
}

bool timing_choose(const struct model *model, struct trace *trace) {
    if (!has_sc_event(trace))
        return true;
    struct model timed = *model;
    timed.kept_topics |= TOPIC_INSTANTS;
    timed.keeps_all_instants = timed.has_no_reaches = true;
    model_set_memory(&timed, &memory_rc20);
    struct arena scratch = {0};
    bool found = choose_all(&scratch, &timed, trace);
    arena_free(&scratch);
    return found;
}
