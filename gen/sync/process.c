#include "sync/process.h"

#include "base/budget.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { TICK_MILLISECONDS = 50, MAX_OUTPUT = 16 * 1024 * 1024 };
static const double GRACE_SECONDS = 15;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal) {
    (void)signal;
    interrupted = 1;
}

/* The child leads a process group of its own. Returns 0 or the cause of failure. */
static int start(struct arena *arena, const char *const *arguments, int output, pid_t *child) {
    LIST(char *) copies = {0};
    for (; *arguments; arguments++)
        PUSH(arena, copies, arena_format(arena, "%s", *arguments));
    PUSH(arena, copies, NULL);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int cause = posix_spawnp(child, copies.items[0], &actions, &attributes, copies.items, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

/* Reads what arrives within the time. Returns whether anything did. */
static bool drain(struct process *process, struct pollfd *pipe_end, int milliseconds) {
    char chunk[65536];
    if (poll(pipe_end, 1, milliseconds) <= 0)
        return false;
    ssize_t got = read(pipe_end->fd, chunk, sizeof chunk);
    if (got == 0)
        pipe_end->fd = -1; /* poll now only waits */
    if (got > 0 && process->output.length < MAX_OUTPUT)
        text_add_bytes(&process->output, chunk, (size_t)got);
    return got > 0 && process->output.length < MAX_OUTPUT;
}

/* The child is a shell, which may end at once. The JVM beneath it needs time to stop the prover,
 * which has a group of its own and is out of our reach. All have ended when nobody holds the pipe.
 * SIGTERM would not do: it kills the prover's parent, and the JVM may then forget the prover. */
static void stop(struct process *process, pid_t child, struct pollfd *pipe_end) {
    kill(-child, SIGINT);
    for (double end = seconds_now() + GRACE_SECONDS; pipe_end->fd >= 0 && seconds_now() < end;)
        drain(process, pipe_end, TICK_MILLISECONDS);
    kill(-child, SIGKILL);
    waitpid(child, NULL, 0);
}

static void supervise(struct process *process, pid_t child, int output) {
    struct pollfd pipe_end = {.fd = output, .events = POLLIN};
    double deadline = seconds_now() + process->seconds;
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (interrupted || seconds_now() > deadline) {
            process->ending = interrupted ? ENDED_INTERRUPT : ENDED_TIMEOUT;
            stop(process, child, &pipe_end);
            return;
        }
        drain(process, &pipe_end, TICK_MILLISECONDS);
        if (process->tick)
            process->tick(process->context, &process->output);
    }
    while (drain(process, &pipe_end, 0))
        continue;
    process->ending = WIFEXITED(status) ? ENDED_EXIT : ENDED_SIGNAL;
    process->code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
}

void process_run(struct arena *arena, struct process *process) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction noting = {.sa_handler = note_interrupt}, previous[COUNT_OF(signals)];
    int ends[2];
    process->output = (struct text){.arena = arena};
    process->ending = ENDED_NOT_STARTED;
    if (pipe(ends)) {
        process->code = errno;
        return;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &noting, &previous[i]);
    pid_t child = 0;
    process->code = start(arena, process->arguments, ends[1], &child);
    close(ends[1]);
    if (!process->code)
        supervise(process, child, ends[0]);
    close(ends[0]);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &previous[i], NULL);
}
