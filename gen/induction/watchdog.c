#include "induction/watchdog.h"

#include "base/budget.h"

#include <pthread.h>
#include <unistd.h>

enum { PAUSE_MICROSECONDS = 100000 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static Z3_context busy;

static void *watch(void *unused) {
    for (;;) {
        usleep(PAUSE_MICROSECONDS);
        pthread_mutex_lock(&mutex);
        if (busy && budget_spent())
            Z3_interrupt(busy);
        pthread_mutex_unlock(&mutex);
    }
    return unused;
}

/* Without the thread, a question runs until its own timeout. */
static void start(void) {
    pthread_t thread;
    if (!pthread_create(&thread, NULL, watch, NULL))
        pthread_detach(thread);
}

void watchdog_guard(Z3_context z3) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
    pthread_mutex_lock(&mutex);
    busy = z3;
    pthread_mutex_unlock(&mutex);
}
