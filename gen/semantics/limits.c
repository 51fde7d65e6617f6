#include "semantics/limits.h"

#include "semantics/container.h"
#include "semantics/eval.h"

static bool admits(const struct expr *condition, int64_t argument) {
    struct fault fault = {0};
    return eval_at(argument, condition, &fault) && !fault.inexact;
}

const char *limit_broken(const struct library *library, struct call_request call) {
    const struct call_limits *limits = &library->limits;
    if (!limits_have_thread(limits, call.thread))
        return "this call breaks the library's limit on threads";
    if (!limits_have_caller(limits, (size_t)(call.method - library->spec->methods), call.thread))
        return "this call breaks the library's limit on who calls the method";
    if (!call.method->arity)
        return NULL;
    if (limits->arguments && !admits(limits->arguments, call.argument))
        return "this call breaks the library's limit on arguments";
    if (limits->insertions && call.insertions >= limits->insertions)
        return "this call breaks the library's limit on insertions";
    if (limits->items && call.items >= limits->items)
        return "this call breaks the library's limit on items";
    return NULL;
}

bool limits_allow(const struct state *state, const struct point *call, int64_t argument) {
    const struct library *library = state->model->library;
    struct call_request request = {call->method, call->thread->id, argument, 0, 0};
    if (library->limits.items || library->limits.insertions) {
        struct timeline made = state_timeline(state, library->abstract->first);
        size_t pending = 0;
        for (size_t t = 0; t < state->model->threads.count; t++) {
            const struct point *point = state_point(state, t);
            pending += point->method && point->method->arity && !point->is_past;
        }
        request.items = pending + container_count(made, true);
        request.insertions = pending + container_count(made, false);
    }
    return !limit_broken(library, request);
}

int64_t limits_argument(const struct call_limits *limits, size_t calls) {
    return limits->arguments ? limits->examples.items[calls % limits->examples.count]
                             : (int64_t)calls + 1;
}
