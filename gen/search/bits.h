/* Writing and reading a string of bits. Both touch up to BITS_PADDING bytes beyond its end. */
#ifndef RARIFY_SEARCH_BITS_H
#define RARIFY_SEARCH_BITS_H

#include "base/platform.h"
#include "model/expr.h"

#include <string.h>

/* A writer or a reader stays in registers only if no call takes its address. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum { BITS_PADDING = sizeof(uint64_t), LONGEST_NUMBER_BYTES = 9 };

/* How many bits hold every number up to this one. */
static inline unsigned bits_for(size_t greatest) {
    return greatest ? 64 - (unsigned)__builtin_clzll(greatest) : 0;
}

struct bit_writer {
    uint8_t *next;
    uint64_t pending;
    unsigned count; /* of the pending bits, which is below 8 */
};

/* The value fits in `count` bits, which are at most 32. */
static inline void bits_put(struct bit_writer *w, uint64_t value, unsigned count) {
    uint64_t bits = w->pending | value << w->count, bytes = little_endian(bits);
    unsigned total = w->count + count;
    memcpy(w->next, &bytes, sizeof bytes);
    w->next += total / 8;
    w->pending = bits >> (total & ~7U);
    w->count = total % 8;
}

static inline const uint8_t *bits_end(const struct bit_writer *w) {
    return w->next + (w->count != 0);
}

struct bit_reader {
    const uint8_t *bytes;
    size_t at;
};

static inline uint64_t bits_get(struct bit_reader *r, unsigned count) {
    uint64_t bytes = 0;
    memcpy(&bytes, r->bytes + r->at / 8, sizeof bytes);
    uint64_t bits = little_endian(bytes) >> r->at % 8;
    r->at += count;
    return bits & (((uint64_t)1 << count) - 1);
}

/* A number starts with four bits: itself if it is small, or else one of these. */
enum { NUMBER_EMPTY = 13, NUMBER_SHORT, NUMBER_LONG, SHORT_BITS = 12, SHORT_BIAS = 1024 };

ALWAYS_INLINE void bits_put_number(struct bit_writer *w, int64_t number) {
    uint64_t bits = (uint64_t)number;
    if (bits < NUMBER_EMPTY) {
        bits_put(w, bits, 4);
    } else if (number == VALUE_EMPTY) {
        bits_put(w, NUMBER_EMPTY, 4);
    } else if (!((bits + SHORT_BIAS) >> SHORT_BITS)) {
        bits_put(w, (bits + SHORT_BIAS) << 4 | NUMBER_SHORT, 4 + SHORT_BITS);
    } else {
        bits_put(w, NUMBER_LONG, 4);
        bits_put(w, bits & UINT32_MAX, 32);
        bits_put(w, bits >> 32, 32);
    }
}

ALWAYS_INLINE int64_t bits_get_number(struct bit_reader *r) {
    uint64_t start = bits_get(r, 4);
    if (start < NUMBER_EMPTY)
        return (int64_t)start;
    if (start != NUMBER_LONG)
        return start == NUMBER_EMPTY ? VALUE_EMPTY : (int64_t)bits_get(r, SHORT_BITS) - SHORT_BIAS;
    uint64_t low = bits_get(r, 32);
    return (int64_t)(bits_get(r, 32) << 32 | low);
}

#endif
