#include "base/arena.h"

#include "base/status.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Under the address sanitizer, an allocation cannot be overrun into its neighbour unnoticed. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define GUARDED
#endif
#endif
#if defined(GUARDED) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
enum { GUARD_BYTES = 8 };
#else
#define ASAN_POISON_MEMORY_REGION(memory, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(memory, size) ((void)0)
enum { GUARD_BYTES = 0 };
#endif

enum { BLOCK_SIZE = 64 * 1024, ALIGNMENT = _Alignof(max_align_t) };

struct arena_block {
    struct arena_block *next;
    size_t size;
    max_align_t data[];
};

static _Noreturn void out_of_memory(void) {
    fputs("rarify: inconclusive: out of memory\n", stderr);
    exit(STATUS_INCONCLUSIVE);
}

static size_t product(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        out_of_memory();
    return bytes;
}

void *checked_realloc(void *memory, size_t count, size_t size) {
    size_t bytes = product(count, size);
    void *moved = realloc(memory, bytes ? bytes : 1);
    if (!moved)
        out_of_memory();
    return moved;
}

void *arena_alloc(struct arena *arena, size_t count, size_t size) {
    size_t bytes = product(count, size);
    arena->used += GUARD_BYTES;
    if (size > 1 || GUARD_BYTES > 0)
        arena->used = (arena->used + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->blocks || arena->used + bytes > arena->blocks->size) {
        size_t room = bytes > BLOCK_SIZE ? bytes : BLOCK_SIZE;
        struct arena_block *block = checked_realloc(NULL, 1, sizeof *block + room);
        block->next = arena->blocks;
        block->size = room;
        ASAN_POISON_MEMORY_REGION(block->data, room);
        *arena = (struct arena){.blocks = block, .total = arena->total + room};
    }
    char *memory = (char *)arena->blocks->data + arena->used;
    arena->used += bytes;
    ASAN_UNPOISON_MEMORY_REGION(memory, bytes);
    return memset(memory, 0, bytes);
}

void arena_free(struct arena *arena) {
    while (arena->blocks) {
        struct arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->used = arena->total = 0;
}

void arena_adopt(struct arena *arena, struct arena *other) {
    struct arena_block **end = &other->blocks;
    while (*end)
        end = &(*end)->next;
    *end = arena->blocks;
    *arena = (struct arena){other->blocks, other->total ? other->used : arena->used,
                            arena->total + other->total};
    *other = (struct arena){0};
}

void *arena_enlarge(struct arena *arena, void *items, size_t count, size_t *capacity, size_t size) {
    *capacity = count < 2 ? 4 : 2 * count;
    void *larger = arena_alloc(arena, *capacity, size);
    return items ? memcpy(larger, items, count * size) : larger;
}

char *arena_copy(struct arena *arena, const char *text, size_t length) {
    return memcpy(arena_alloc(arena, length + 1, 1), text, length);
}

char *arena_vformat(struct arena *arena, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    char first_try[256];
    int length = vsnprintf(first_try, sizeof first_try, format, again);
    va_end(again);
    if (length < 0)
        out_of_memory();
    if ((size_t)length < sizeof first_try)
        return arena_copy(arena, first_try, (size_t)length);
    char *text = arena_alloc(arena, (size_t)length + 1, 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_format(struct arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}
