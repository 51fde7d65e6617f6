#include "base/platform.h"

#include <stdlib.h>
#include <sys/mman.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

enum { MEBIBYTE = 1 << 20, LARGE_PAGE = 2 * MEBIBYTE };

const char *platform_program(struct arena *arena) {
#ifdef __APPLE__
    uint32_t size = 0;
    _NSGetExecutablePath(NULL, &size); /* fails, and says how long it is */
    char *path = NEW_ARRAY(arena, size + 1, char);
    _NSGetExecutablePath(path, &size);
    return path;
#else
    (void)arena;
    return "/proc/self/exe";
#endif
}

void platform_pad_heap(void) {
#ifdef __GLIBC__
    mallopt(M_TOP_PAD, MEBIBYTE);
#endif
}

void platform_reserve_heap(size_t mebibytes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    int bytes = (int)mebibytes * MEBIBYTE;
    mallopt(M_MMAP_THRESHOLD, bytes + 2 * LARGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 4 * bytes);
    void *room = aligned_alloc(LARGE_PAGE, (size_t)bytes);
    if (room)
        madvise(room, (size_t)bytes, MADV_HUGEPAGE);
    free(room);
#else
    (void)mebibytes;
#endif
}
