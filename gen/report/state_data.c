#include "report/state_data.h"

#include "model/print.h"
#include "report/c11_data.h"
#include "report/object.h"

#include <inttypes.h>

/* "line 19", or with its file if the model has several. */
static const char *describe_line(const struct model *model, const struct point *point) {
    size_t line = point_line(point);
    if (!*point->source->path)
        return "client";
    return model->is_linked ? arena_format(model->arena, "%s:%zu", point->source->path, line)
                            : arena_format(model->arena, "line %zu", line);
}

static json_t *register_data(const struct state *state, const struct reg *reg) {
    struct arena *arena = state->model->arena;
    string_list items = {0};
    for (size_t i = 0; i < reg->size; i++) {
        int64_t value = state->slots[reg->first + i];
        if (!reg->is_set || value)
            PUSH(arena, items,
                 reg->is_set ? arena_format(arena, "%zu", i)
                             : print_value(arena, reg->type, value));
    }
    const char *open = reg->is_set ? "{" : reg->is_array ? "[" : reg_is_counter(reg) ? "1.." : "";
    const char *close = reg->is_set ? "}" : reg->is_array ? "]" : "";
    return json_pack("{ss ss++}", "name", reg->name, "value", open, join(arena, &items, ", "),
                     close);
}

static json_t *thread_data(const struct state *state, const struct thread *thread) {
    const struct point *point = state_point(state, thread->index);
    json_t *registers = json_array();
    for (size_t i = 0; i < thread->regs.count; i++)
        json_array_append_new(registers, register_data(state, thread->regs.items[i]));
    json_t *data =
        json_pack("{sI ss so so}", "id", (json_int_t)thread->id, "point", point->name, "where",
                  json_text(describe_line(state->model, point)), "registers", registers);
    c11_add_to_thread(data, state, thread->index);
    return data;
}

static json_t *operation_data(const struct state *state, size_t x, size_t at) {
    const struct model *model = state->model;
    const struct op *op = &state_timeline(state, x).ops[at];
    const position *carried = state_mview(state, x, at);
    json_t *view = json_array(), *fronts = json_array();
    for (size_t y = 0; has_view(model, op) && y < state->locations; y++)
        if (y != x && carried[y] && same_side(model, x, y))
            json_array_append_new(view, json_pack("{ss si}", "location", print_location(model, y),
                                                  "position", carried[y]));
    for (size_t t = 0; t < model->threads.count; t++)
        if (state_tview(state, t)[x] == at)
            json_array_append_new(fronts, json_integer(model->threads.items[t]->id));
    json_t *data = json_pack(
        "{ss sb sb so so}", "value", op_text(model->arena, model->locations.items[x], op),
        "covered", op->covered, "releasing", op->releasing, "view", view, "viewfronts", fronts);
    c11_add_to_operation(data, state, x, at);
    return data;
}

static json_t *timeline_data(const struct state *state, size_t x) {
    json_t *operations = json_array();
    for (size_t i = 0; i < state_timeline(state, x).length; i++)
        json_array_append_new(operations, operation_data(state, x, i));
    json_t *data =
        json_pack("{ss so}", "location", print_location(state->model, x), "operations", operations);
    c11_add_to_timeline(data, state, x);
    object_add_to_timeline(data, state, x);
    return data;
}

/* Whether a location is worth a line: a cell that is neither allocated nor written is not. */
static bool is_shown(const struct state *state, size_t x) {
    const struct variable *variable = state->model->locations.items[x];
    int64_t address = (int64_t)(x - variable->first);
    return !variable->is_replaced &&
           (!variable->heap || state_timeline(state, x).length > 1 ||
            (address && address <= state->slots[variable->heap->counter->first]));
}

json_t *state_data(const struct state *state, const struct state *latest) {
    const struct model *model = state->model;
    json_t *threads = json_array(), *ghosts = json_array(), *timelines = json_array();
    for (size_t t = 0; t < model->threads.count; t++)
        json_array_append_new(threads, thread_data(state, model->threads.items[t]));
    for (size_t i = 0; i < model->regs.count; i++)
        if (!model->regs.items[i]->thread)
            json_array_append_new(ghosts, register_data(state, model->regs.items[i]));
    for (size_t x = 0; x < state->locations; x++)
        if (is_shown(latest, x))
            json_array_append_new(timelines, timeline_data(state, x));
    return json_pack("{so so so}", "threads", threads, "ghosts", ghosts, "timelines", timelines);
}

const char *describe_step(const struct model *model, const struct trace_step *step) {
    const struct point *point = step->point;
    const struct access *access = &point->access;
    const struct move *move = &step->move;
    struct arena *arena = model->arena;
    string_list notes = {0};
    if (access->kind != ACCESS_NONE && step->is_taken) {
        if (access->method && access->method->yield != YIELDS_NOTHING)
            PUSH(
                arena, notes,
                arena_format(arena, "yields %s",
                             print_value(arena, method_result_type(access->method), move->result)));
        else if (!access->method && access->kind != ACCESS_STORE)
            PUSH(arena, notes, arena_format(arena, "reads %" PRId64, step->met));
        if (access->kind == ACCESS_CAS)
            PUSH(arena, notes, move->at ? "succeeds" : "fails");
        if (step->goes_early)
            PUSH(arena, notes, arena_format(arena, "goes in at position %u", move->at));
        const char *partners = describe_partners(step);
        if (partners)
            PUSH(arena, notes, partners);
    }
    if (step->races)
        PUSH(arena, notes, "RACES");
    if (step->linearised)
        PUSH(arena, notes, "linearises");
    return arena_format(arena, "thread %" PRId64 ", %s: %s%s%s%s", point->thread->id,
                        describe_line(model, point), print_step(model, point),
                        notes.count ? "  [" : "", join(arena, &notes, ", "),
                        notes.count ? "]" : "");
}

static json_t *step_data(const struct trace_step *step, const struct state *latest) {
    const struct point *point = step->point;
    return json_pack("{sI so so so so* so*}", "thread", (json_int_t)point->thread->id, "file",
                     json_text(point->source->path), "line", json_count(point_line(point)),
                     "description", json_text(describe_step(latest->model, step)), "races",
                     step->races ? json_true() : NULL, "state",
                     step->after ? state_data(step->after, latest) : NULL);
}

json_t *trace_data(const struct trace *trace, const char *kind) {
    json_t *steps = json_array();
    for (size_t i = 0; i < trace->steps.count; i++)
        json_array_append_new(steps, step_data(&trace->steps.items[i], trace->last));
    return json_pack("{ss sb so so}", "kind", kind, "shortest", !trace->may_be_long, "initial",
                     state_data(trace->first, trace->last), "steps", steps);
}
