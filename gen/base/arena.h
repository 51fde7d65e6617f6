/* Memory that is freed all at once, and lists that grow inside it. */
#ifndef RARIFY_BASE_ARENA_H
#define RARIFY_BASE_ARENA_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed arena is empty and ready for use. */
struct arena {
    struct arena_block *blocks;
    size_t used;  /* bytes taken from the first block */
    size_t total; /* bytes of all blocks */
};

/* Allocation never returns NULL: without memory the process ends with status 3. */
void *checked_realloc(void *memory, size_t count, size_t size);
void *arena_alloc(struct arena *arena, size_t count, size_t size); /* zeroed */
void arena_free(struct arena *arena);
void arena_adopt(struct arena *arena, struct arena *other); /* which is then empty */

char *arena_copy(struct arena *arena, const char *text, size_t length);
char *arena_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vformat(struct arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

#define NEW(arena, type) ((type *)arena_alloc(arena, 1, sizeof(type)))
#define NEW_ARRAY(arena, count, type) ((type *)arena_alloc(arena, count, sizeof(type)))

/* A zeroed list is empty. Pushing may move the items. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }

#define PUSH(arena, list, item)                                                                    \
    do {                                                                                           \
        __typeof__(*(list).items) pushed_ = (item);                                                \
        (list).items =                                                                             \
            arena_grow(arena, (list).items, (list).count, &(list).capacity, sizeof(pushed_));      \
        (list).items[(list).count++] = pushed_;                                                    \
    } while (0)

#define PUSH_ALL(arena, list, others)                                                              \
    for (size_t other_ = 0; other_ < (others).count; other_++)                                     \
    PUSH(arena, list, (others).items[other_])

#define SORT(list, compare)                                                                        \
    do {                                                                                           \
        if ((list).count > 1)                                                                      \
            qsort((list).items, (list).count, sizeof(*(list).items), compare);                     \
    } while (0)

void *arena_enlarge(struct arena *arena, void *items, size_t count, size_t *capacity, size_t size);

static inline void *arena_grow(struct arena *arena, void *items, size_t count, size_t *capacity,
                               size_t size) {
    return items && count < *capacity ? items : arena_enlarge(arena, items, count, capacity, size);
}

typedef LIST(const char *) string_list;

#endif
