#include "base/platform.h"
#include "cli/commands.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

struct launch {
    int count;
    char **arguments;
    const char *command;
    enum status status;
};

static void run(struct escape *escape, void *context) {
    struct launch *invocation = context;
    struct options options = options_parse(escape, invocation->count, invocation->arguments);
    if (!options.command)
        return;
    invocation->command = options.command->name;
    if (options.max_seconds)
        budget_limit_time(options.max_seconds);
    invocation->status = options.command->run(escape, &options);
}

int main(int count, char **arguments) {
    signal(SIGXFSZ, SIG_IGN); /* a write beyond the limit then fails, and is cleaned up */
    platform_pad_heap();      /* or it shrinks and grows again between any two files */
    setvbuf(stdout, NULL, _IOLBF, 0);
    struct arena arena = {0};
    struct launch invocation = {count, arguments, NULL, STATUS_HOLDS};
    output_start(options_want_json(count, arguments));
    const struct diagnostic *error = attempt(&arena, run, &invocation);
    if (error) {
        output_error(&arena, error);
        invocation.status = STATUS_BAD_INPUT;
    }
    output_finish(invocation.command, invocation.status);
    bool flushed = !fflush(stdout) && !ferror(stdout);
    if (error) /* it may have jumped over JSON for a theory, which no arena owns */
        _Exit(STATUS_BAD_INPUT);
    if (!flushed) {
        fputs("rarify: error: cannot write to standard output\n", stderr);
        invocation.status = STATUS_BAD_INPUT;
    }
    arena_free(&arena);
    return (int)invocation.status;
}
