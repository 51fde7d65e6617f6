/* What Linux and macOS do differently. */
#ifndef RARIFY_BASE_PLATFORM_H
#define RARIFY_BASE_PLATFORM_H

#include "base/arena.h"

#include <stdint.h>

/* A path that leads to this program, perhaps through symbolic links. */
const char *platform_program(struct arena *arena);

/* Hints for the allocator, where it takes any: to keep some freed memory, and to have this many
 * mebibytes ready on large pages. */
void platform_pad_heap(void);
void platform_reserve_heap(size_t mebibytes);

/* Converts to that order of bytes, and back. */
static inline uint64_t little_endian(uint64_t value) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(value);
#else
    return value;
#endif
}

#endif
