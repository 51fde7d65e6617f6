#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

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
    while (started + 1 < jobs && started + 1 < tasks &&
           !pthread_create(&threads[started], NULL, work, &team))
        started++;
    work(&team);
    while (started)
        pthread_join(threads[--started], NULL);
}
