#include "refinement/waits.h"

uint64_t calls_that_may_wait(struct arena *arena, const struct datum *state,
                             const struct invocation *calls, size_t threads) {
    struct fault ignored = {0};
    uint64_t kept = 0, behind = 0;
    for (size_t t = 0; t < threads; t++)
        if (calls[t].method && !defined_until(arena, state, &calls[t], &ignored))
            kept |= (uint64_t)1 << t;
    for (size_t t = 0; kept && t < threads; t++) {
        if (!calls[t].method || !calls[t].method->defined->until || kept >> t & 1)
            continue;
        const struct datum *after = eval_next_state(arena, state, &calls[t], &ignored);
        for (uint64_t rest = kept; rest; rest &= rest - 1)
            if (!defined_until(arena, after, &calls[__builtin_ctzll(rest)], &ignored))
                behind |= (uint64_t)1 << t;
    }
    return kept | behind;
}
