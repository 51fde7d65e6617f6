/* Numbered tasks on several cores. */
#ifndef RARIFY_BASE_PARALLEL_H
#define RARIFY_BASE_PARALLEL_H

#include <stddef.h>

enum { MAX_JOBS = 64 };

size_t parallel_cores(void); /* from 1 to MAX_JOBS */

/* Runs each task once, and returns when all are done. `worker` is below `jobs`, and no two tasks
 * have the same one at the same time. If no thread can be started, the caller does all the work. */
void parallel_for(size_t jobs, size_t tasks, void (*run)(void *context, size_t worker, size_t task),
                  void *context);

#endif
