/* The exit statuses of every command. */
#ifndef RARIFY_BASE_STATUS_H
#define RARIFY_BASE_STATUS_H

enum status { STATUS_HOLDS, STATUS_FAILS, STATUS_BAD_INPUT, STATUS_INCONCLUSIVE };

/* Bad input outranks a failure, which outranks an open question. */
static inline enum status status_worst(enum status a, enum status b) {
    static const int rank[] = {
        [STATUS_HOLDS] = 0, [STATUS_INCONCLUSIVE] = 1, [STATUS_FAILS] = 2, [STATUS_BAD_INPUT] = 3};
    return rank[a] >= rank[b] ? a : b;
}

#endif
