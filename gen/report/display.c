#include "report/display.h"

#include "report/c11_data.h"

static void add_registers(struct text *line, const json_t *registers) {
    const json_t *reg = NULL;
    FOR_ITEMS (reg, registers)
        text_format(line, "  %s = %s", json_text_at(reg, "name"), json_text_at(reg, "value"));
}

static const char *view_text(struct arena *arena, const json_t *view) {
    const json_t *item = NULL;
    string_list parts = {0};
    FOR_ITEMS (item, view)
        PUSH(arena, parts,
             arena_format(arena, "%s:%" JSON_INTEGER_FORMAT, json_text_at(item, "location"),
                          json_number_at(item, "position")));
    return join(arena, &parts, ",");
}

static void add_instants(struct text *line, const char *space, const json_t *owner) {
    const json_t *item = NULL;
    string_list parts = {0};
    FOR_ITEMS (item, json_object_get(owner, "instants"))
        PUSH(line->arena, parts,
             arena_format(line->arena, "%s #%" JSON_INTEGER_FORMAT, json_text_at(item, "name"),
                          json_number_at(item, "rank")));
    if (parts.count)
        text_format(line, "%s[%s]", space, join(line->arena, &parts, ", "));
}

static const char *thread_line(struct arena *arena, const json_t *thread) {
    struct text line = {.arena = arena};
    text_format(&line, "thread %" JSON_INTEGER_FORMAT " at %s (%s)", json_number_at(thread, "id"),
                json_text_at(thread, "point"), json_text_at(thread, "where"));
    add_registers(&line, json_object_get(thread, "registers"));
    for (enum holder holder = HOLDER_ACQUIRABLE; holder <= HOLDER_RELEASED; holder++) {
        const json_t *view = json_object_get(thread, holder_name(holder));
        if (view)
            text_format(&line, "  %s{%s}", holder_name(holder), view_text(arena, view));
    }
    add_instants(&line, "  ", thread);
    return text_string(&line);
}

static void add_operation(struct text *line, const json_t *op) {
    const json_t *item = NULL;
    const char *view = view_text(line->arena, json_object_get(op, "view"));
    bool releasing = json_is_true(json_object_get(op, "releasing"));
    text_format(line, "  %s%s", json_text_at(op, "value"),
                json_is_true(json_object_get(op, "covered")) ? "*" : "");
    if (releasing || *view)
        text_format(line, "%s{%s}", releasing ? "^R" : "", view);
    add_instants(line, "", op);
    FOR_ITEMS (item, json_object_get(op, "viewfronts"))
        text_format(line, "@%" JSON_INTEGER_FORMAT, json_integer_value(item));
}

static const char *timeline_line(struct arena *arena, const json_t *timeline) {
    struct text line = {.arena = arena};
    const json_t *op = NULL;
    text_format(&line, "%s:", json_text_at(timeline, "location"));
    FOR_ITEMS (op, json_object_get(timeline, "operations"))
        add_operation(&line, op);
    return text_string(&line);
}

static const char *access_line(struct arena *arena, const json_t *timeline, const json_t *access) {
    const json_t *item = NULL;
    string_list knowers = {0};
    FOR_ITEMS (item, json_object_get(access, "known_to"))
        PUSH(arena, knowers, json_string_value(item));
    return arena_format(arena, "  last %s of %s by thread %" JSON_INTEGER_FORMAT ": known to %s",
                        json_text_at(access, "kind"), json_text_at(timeline, "location"),
                        json_number_at(access, "thread"),
                        knowers.count ? join(arena, &knowers, ", ") : "none");
}

static void add_timeline(struct arena *arena, string_list *lines, const json_t *timeline) {
    const json_t *access = NULL;
    struct text object = {.arena = arena};
    PUSH(arena, *lines, timeline_line(arena, timeline));
    add_registers(&object, json_object_get(timeline, "object_state"));
    if (object.length)
        PUSH(arena, *lines,
             arena_format(arena, "  last state of %s:%s", json_text_at(timeline, "location"),
                          object.bytes));
    FOR_ITEMS (access, json_object_get(timeline, "accesses"))
        PUSH(arena, *lines, access_line(arena, timeline, access));
}

static string_list state_lines(const struct state *state, const struct state *latest) {
    struct arena *arena = state->model->arena;
    json_t *data = state_data(state, latest);
    const json_t *item = NULL;
    string_list lines = {0};
    FOR_ITEMS (item, json_object_get(data, "threads"))
        PUSH(arena, lines, thread_line(arena, item));
    struct text ghosts = {.arena = arena};
    add_registers(&ghosts, json_object_get(data, "ghosts"));
    if (ghosts.length)
        PUSH(arena, lines, arena_format(arena, "ghosts%s", ghosts.bytes));
    FOR_ITEMS (item, json_object_get(data, "timelines"))
        add_timeline(arena, &lines, item);
    json_decref(data);
    return lines;
}

void display_state(struct text *out, const struct state *state, const struct state *before) {
    string_list lines = state_lines(state, state),
                old = before ? state_lines(before, state) : lines;
    for (size_t i = 0; i < lines.count; i++)
        text_format(out, "  %c %s\n", !before || list_contains(&old, lines.items[i]) ? ' ' : '>',
                    lines.items[i]);
}

void display_legend(struct text *out, const struct model *model) {
    const struct row_layout *layout = &model->layout;
    text_format(out, "Timelines are in modification order. @t: the view of thread t. *: covered.\n"
                     "^R{x:n}: releases a view of x at position n, counted from 0.\n");
    if (state_shows_c11(model))
        text_add(out, "acquirable{x:n}: where an acquire fence would take the view. released{x:n}: "
                      "the view at the last release fence.\n");
    if (layout->topics & TOPIC_MARKS && layout->races.words)
        text_add(out, "An access is known to the threads, fence views and writes (x:n) that it "
                      "happens before.\n");
    if (layout->clock)
        text_add(out, "#n: the nth earliest instant of that state. Those not shown are as at the "
                      "start.\n");
}

void display_trace(struct text *out, const struct trace *trace) {
    size_t count = trace->steps.count;
    if (count)
        text_format(out, "%s (%zu step%s):\n", trace->may_be_long ? "Trace" : "Shortest trace",
                    count, plural(count));
    for (size_t i = 0; i < count; i++)
        text_format(out, "%4zu. %s\n", i + 1,
                    describe_step(trace->last->model, &trace->steps.items[i]));
    text_format(out, "%s\n", count ? "State after it:" : "In the initial state:");
    display_state(out, trace->last, NULL);
    display_legend(out, trace->last->model);
}
