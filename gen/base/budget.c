#include "base/budget.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>

static atomic_bool interrupted;
static double deadline; /* 0 if there is none */

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void budget_limit_time(size_t seconds) {
    deadline = seconds_now() + (double)seconds;
}

static void on_interrupt(int signal) {
    (void)signal;
    interrupted = true;
}

void budget_catch_interrupts(void) {
    static bool catching;
    if (!catching)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = SA_RESTART},
                  NULL);
    catching = true;
}

enum stop budget_spent(void) {
    return interrupted                                ? STOP_INTERRUPT
           : deadline > 0 && seconds_now() > deadline ? STOP_TIME
                                                      : STOP_NONE;
}
