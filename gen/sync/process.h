/* Running another program, without a shell and within a time limit. */
#ifndef RARIFY_SYNC_PROCESS_H
#define RARIFY_SYNC_PROCESS_H

#include "base/text.h"

enum ending { ENDED_EXIT, ENDED_SIGNAL, ENDED_NOT_STARTED, ENDED_TIMEOUT, ENDED_INTERRUPT };

struct process {
    const char *const *arguments; /* the program, which is sought on the path, first; NULL last */
    unsigned seconds;             /* after which it is stopped, with all that it has started */
    void (*tick)(void *context, const struct text *output); /* called often; may be NULL */
    void *context;

    enum ending ending;
    int code;           /* its exit status, the signal, or the errno, by the ending */
    struct text output; /* standard output and standard error together */
};

void process_run(struct arena *arena, struct process *process);

#endif
