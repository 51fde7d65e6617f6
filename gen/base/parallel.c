#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

/* As much as the first thread has. On macOS the others would get a sixteenth of it. */
enum { STACK_BYTES = 8 << 20 };

struct team {
    void (*run)(void *context, size_t worker, size_t task);
    void *context;
    size_t tasks;
    atomic_size_t next_worker, next_task;
};

size_t parallel_cores(void) {
    static long cores;
    cores = cores ? cores : sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : cores > MAX_JOBS ? MAX_JOBS : (size_t)cores;
}

static void *work(void *context) {
    struct team *team = context;
    size_t worker = team->next_worker++;
    for (size_t task = team->next_task++; task < team->tasks; task = team->next_task++)
        team->run(team->context, worker, task);
    return NULL;
}

void parallel_for(size_t jobs, size_t tasks, void (*run)(void *context, size_t worker, size_t task),
                  void *context) {
    struct team team = {.run = run, .context = context, .tasks = tasks};
    pthread_t threads[MAX_JOBS];
    size_t started = 0;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (started + 1 < jobs && started + 1 < tasks &&
           !pthread_create(&threads[started], &attributes, work, &team))
        started++;
    pthread_attr_destroy(&attributes);
    work(&team);
    while (started)
        pthread_join(threads[--started], NULL);
}
