#include "emit/display.h"

#include "model/print.h"

#include <inttypes.h>
#include <stdio.h>

const char *describe_line(const struct model *model, const struct point *point) {
    size_t line = source_line(point->source, point->span);
    if (!*point->source->path)
        return "client";
    return model->is_linked ? arena_format(model->arena, "%s:%zu", point->source->path, line)
                            : arena_format(model->arena, "line %zu", line);
}

static void add_register(struct text *line, const struct state *state, const struct reg *reg) {
    string_list items = {0};
    for (size_t i = 0; i < reg->size; i++) {
        int64_t value = state->slots[reg->first + i];
        if (!reg->is_set || value)
            PUSH(line->arena, items,
                 reg->is_set ? arena_format(line->arena, "%zu", i)
                             : print_value(line->arena, reg->type, value));
    }
    const char *open = reg->is_set ? "{" : reg->is_array ? "[" : reg_is_counter(reg) ? "1.." : "";
    text_format(line, "  %s = %s%s%s", reg->name, open, join(line->arena, &items, ", "),
                reg->is_set     ? "}"
                : reg->is_array ? "]"
                                : "");
}

static const char *thread_line(const struct state *state, const struct thread *thread) {
    const struct point *point = state_point(state, thread->index);
    struct text line = {.arena = state->model->arena};
    text_format(&line, "thread %" PRId64 " at %s (%s)", thread->id, point->name,
                describe_line(state->model, point));
    for (size_t i = 0; i < thread->regs.count; i++)
        add_register(&line, state, thread->regs.items[i]);
    return text_string(&line);
}

static void add_view(struct text *line, const struct state *state, size_t x, size_t at) {
    const position *view = state_mview(state, x, at);
    string_list parts = {0};
    for (size_t y = 0; y < state->locations; y++)
        if (y != x && view[y] && same_side(state->model, x, y))
            PUSH(line->arena, parts,
                 arena_format(line->arena, "%s:%u", print_location(state->model, y), view[y]));
    bool releasing = state_timeline(state, x).ops[at].releasing;
    if (releasing || parts.count)
        text_format(line, "%s{%s}", releasing ? "^R" : "", join(line->arena, &parts, ","));
}

static const char *timeline_line(const struct state *state, size_t x) {
    const struct model *model = state->model;
    struct timeline timeline = state_timeline(state, x);
    struct text line = {.arena = model->arena};
    text_format(&line, "%s:", print_location(model, x));
    for (size_t i = 0; i < timeline.length; i++) {
        const struct op *op = &timeline.ops[i];
        text_format(&line, "  %s%s",
                    rules_of(model->locations.items[x])->describe(model->arena, op),
                    op->covered ? "*" : "");
        if (has_view(model, op))
            add_view(&line, state, x, i);
        for (size_t t = 0; t < model->threads.count; t++)
            if (state_tview(state, t)[x] == i)
                text_format(&line, "@%" PRId64, model->threads.items[t]->id);
    }
    return text_string(&line);
}

/* Whether a location is worth a line: a cell that is neither allocated nor written is not. */
static bool is_shown(const struct state *state, size_t x) {
    const struct variable *variable = state->model->locations.items[x];
    int64_t address = (int64_t)(x - variable->first);
    return !variable->is_replaced &&
           (!variable->heap || state_timeline(state, x).length > 1 ||
            (address && address <= state->slots[variable->heap->counter->first]));
}

/* The locations are those shown in `latest`. */
static string_list state_lines(const struct state *state, const struct state *latest) {
    const struct model *model = state->model;
    string_list lines = {0};
    for (size_t t = 0; t < model->threads.count; t++)
        PUSH(model->arena, lines, thread_line(state, model->threads.items[t]));
    struct text ghosts = {.arena = model->arena};
    for (size_t i = 0; i < model->regs.count; i++)
        if (!model->regs.items[i]->thread)
            add_register(&ghosts, state, model->regs.items[i]);
    if (ghosts.length)
        PUSH(model->arena, lines, arena_format(model->arena, "ghosts%s", ghosts.bytes));
    for (size_t x = 0; x < state->locations; x++)
        if (is_shown(latest, x))
            PUSH(model->arena, lines, timeline_line(state, x));
    return lines;
}

void display_state(const struct state *state, const struct state *before) {
    string_list lines = state_lines(state, state),
                old = before ? state_lines(before, state) : lines;
    for (size_t i = 0; i < lines.count && i < old.count; i++)
        printf("  %c %s\n", same(lines.items[i], old.items[i]) ? ' ' : '>', lines.items[i]);
}

void display_legend(void) {
    puts("Timelines are in modification order. @t: the view of thread t. *: covered.\n"
         "^R{x:n}: releases a view of x at position n, counted from 0.");
}

const char *describe_step(const struct trace_step *step) {
    const struct model *model = step->before->model;
    const struct point *point = step->point;
    const struct access *access = &point->access;
    const struct move *move = &step->move;
    struct arena *arena = model->arena;
    string_list notes = {0};
    if (access->kind != ACCESS_NONE && step->after != step->before) {
        struct timeline timeline = state_timeline(step->before, move->location);
        if (access->method && access->method->yield != YIELDS_NOTHING)
            PUSH(arena, notes,
                 arena_format(arena, "yields %s", print_value(arena, TYPE_INT, move->result)));
        else if (!access->method && access->kind != ACCESS_STORE)
            PUSH(arena, notes,
                 arena_format(arena, "reads %" PRId64, timeline.ops[move->source].value));
        if (access->kind == ACCESS_CAS)
            PUSH(arena, notes, move->at ? "succeeds" : "fails");
        if (move->at && move->at < timeline.length)
            PUSH(arena, notes, arena_format(arena, "goes in at position %u", move->at));
    }
    if (step->linearised)
        PUSH(arena, notes, "linearises");
    return arena_format(arena, "thread %" PRId64 ", %s: %s%s%s%s", point->thread->id,
                        describe_line(model, point), print_step(model, point),
                        notes.count ? "  [" : "", join(arena, &notes, ", "),
                        notes.count ? "]" : "");
}

void display_trace(const struct trace *trace) {
    if (trace->steps.count)
        printf("Shortest trace (%zu step%s):\n", trace->steps.count, plural(trace->steps.count));
    for (size_t i = 0; i < trace->steps.count; i++)
        printf("%4zu. %s\n", i + 1, describe_step(&trace->steps.items[i]));
    puts(trace->steps.count ? "State after it:" : "In the initial state:");
    display_state(trace->last, NULL);
    display_legend();
}
