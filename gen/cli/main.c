#include "cli/commands.h"

#include <signal.h>
#include <stdio.h>

struct invocation {
    int count;
    char **arguments;
    enum status status;
};

static void run(struct escape *escape, void *context) {
    struct invocation *invocation = context;
    struct options options = options_parse(escape, invocation->count, invocation->arguments);
    if (options.command)
        invocation->status = options.command->run(escape, &options);
}

int main(int count, char **arguments) {
    signal(SIGXFSZ, SIG_IGN); /* a write beyond the limit then fails, and is cleaned up */
    setvbuf(stdout, NULL, _IOLBF, 0);
    struct arena arena = {0};
    struct invocation invocation = {count, arguments, STATUS_HOLDS};
    const char *error = attempt(&arena, run, &invocation);
    if (!error && (fflush(stdout) || ferror(stdout)))
        error = "rarify: error: cannot write to standard output\n";
    if (error) {
        fputs(error, stderr);
        invocation.status = STATUS_BAD_INPUT;
    }
    arena_free(&arena);
    return (int)invocation.status;
}
