#include "base/files.h"

#include "base/platform.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LIBRARY "isabelle/Rarify"
#define TEMPORARY_SUFFIX ".rarify-new"

const char *path_join(struct arena *arena, const char *directory, const char *name) {
    return arena_format(arena, "%s%s%s", directory, ends_with(directory, "/") ? "" : "/", name);
}

struct source *file_read_optional(struct escape *escape, const char *path) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0 && errno == ENOENT)
        return NULL;
    if (file < 0)
        fail(escape, "cannot read %s: %s", path, strerror(errno));
    struct text text = {.arena = escape->arena};
    char chunk[65536];
    ssize_t got = 0;
    while (text.length <= MAX_FILE_BYTES && (got = read(file, chunk, sizeof chunk)) > 0)
        text_add_bytes(&text, chunk, (size_t)got);
    int cause = errno;
    close(file);
    if (got < 0)
        fail(escape, "cannot read %s: %s", path, strerror(cause));
    if (got > 0)
        fail(escape, "%s is larger than the limit of %d MiB", path, MAX_FILE_BYTES >> 20);
    return source_new(escape->arena, path, text_string(&text), text.length);
}

struct source *file_read(struct escape *escape, const char *path) {
    struct source *source = file_read_optional(escape, path);
    if (!source)
        fail(escape, "cannot read %s: %s", path, strerror(ENOENT));
    return source;
}

static bool list_names(struct arena *arena, const char *path, string_list *names) {
    DIR *directory = opendir(path);
    if (!directory)
        return false;
    for (struct dirent *entry = readdir(directory); entry; entry = readdir(directory))
        if (!same(entry->d_name, ".") && !same(entry->d_name, ".."))
            PUSH(arena, *names, arena_format(arena, "%s", entry->d_name));
    closedir(directory);
    SORT(*names, compare_strings);
    return true;
}

string_list directory_list(struct escape *escape, const char *path) {
    string_list names = {0};
    if (!list_names(escape->arena, path, &names) && errno != ENOENT)
        fail(escape, "cannot read the directory %s: %s", path, strerror(errno));
    return names;
}

string_list directory_names(struct arena *arena, const char *path) {
    string_list names = {0};
    list_names(arena, path, &names);
    return names;
}

void directory_make(struct escape *escape, const char *path) {
    for (size_t end = 1; end <= strlen(path); end++) {
        if (path[end] && path[end] != '/')
            continue;
        const char *prefix = arena_copy(escape->arena, path, end);
        if (mkdir(prefix, 0777) && errno != EEXIST)
            fail(escape, "cannot create the directory %s: %s", prefix, strerror(errno));
    }
}

void directory_remove(struct arena *arena, const char *path) {
    string_list names = directory_names(arena, path);
    for (size_t i = 0; i < names.count; i++)
        unlink(path_join(arena, path, names.items[i]));
    rmdir(path);
}

void directory_sweep(struct escape *escape, const char *path) {
    string_list names = directory_list(escape, path);
    for (size_t i = 0; i < names.count; i++)
        if (ends_with(names.items[i], TEMPORARY_SUFFIX))
            unlink(path_join(escape->arena, path, names.items[i]));
}

void batch_add(struct arena *arena, file_batch *batch, const char *path, const char *contents) {
    PUSH(arena, *batch, ((struct file_change){path, contents, strlen(contents)}));
}

const char *batch_add_backup(struct arena *arena, file_batch *batch, const struct source *file) {
    const char *path = arena_format(arena, "%s.bak", file->path);
    for (unsigned n = 2; access(path, F_OK) == 0; n++)
        path = arena_format(arena, "%s.bak%u", file->path, n);
    PUSH(arena, *batch, ((struct file_change){path, file->text, file->length}));
    return path;
}

/* Returns 0 or the cause of failure. The new file gets the permissions of the old one. */
static int write_temporary(const char *temporary, const struct file_change *change) {
    int file = open(temporary, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file < 0)
        return errno;
    struct stat old;
    bool ok = stat(change->path, &old) != 0 || fchmod(file, old.st_mode & 0777) == 0;
    for (size_t done = 0; ok && done < change->length;) {
        ssize_t wrote = write(file, change->contents + done, change->length - done);
        ok = wrote > 0;
        done += (size_t)wrote;
    }
    int cause = ok && fsync(file) == 0 ? 0 : errno;
    return close(file) && !cause ? errno : cause;
}

const char *path_resolved(struct arena *arena, const char *path) {
    char *real = realpath(path, NULL);
    const char *result = real ? arena_format(arena, "%s", real) : path;
    free(real);
    return result;
}

size_t batch_commit(struct escape *escape, const file_batch *batch) {
    struct arena *arena = escape->arena;
    file_batch changes = {0};
    string_list temporaries = {0};
    for (size_t i = 0; i < batch->count; i++) {
        struct file_change change = batch->items[i];
        if (change.length > MAX_FILE_BYTES)
            fail(escape, "%s would be larger than the limit of %d MiB, so nothing was written",
                 change.path, MAX_FILE_BYTES >> 20);
        const struct source *old = file_read_optional(escape, change.path);
        if (old && old->length == change.length && !memcmp(old->text, change.contents, old->length))
            continue;
        change.path = path_resolved(arena, change.path); /* so that a link survives */
        PUSH(arena, changes, change);
        PUSH(arena, temporaries, arena_format(arena, "%s" TEMPORARY_SUFFIX, change.path));
    }
    int cause = 0;
    const char *culprit = NULL;
    for (size_t i = 0; !cause && i < changes.count; i++) {
        culprit = changes.items[i].path;
        cause = write_temporary(temporaries.items[i], &changes.items[i]);
    }
    for (size_t i = 0; i < changes.count; i++) {
        if (!cause && rename(temporaries.items[i], changes.items[i].path)) {
            cause = errno;
            culprit = changes.items[i].path;
        }
        if (cause)
            unlink(temporaries.items[i]);
    }
    if (cause)
        fail(escape, "cannot write %s: %s; it is unchanged", culprit, strerror(cause));
    return changes.count;
}

const char *data_directory(struct escape *escape) {
    const char *home = getenv("RARIFY_HOME");
    if (home && *home)
        return home;
    const char *program = path_resolved(escape->arena, platform_program(escape->arena));
    for (size_t end = strlen(program); end > 0; end--) {
        if (program[end] != '/')
            continue;
        const char *above = arena_copy(escape->arena, program, end);
        const char *places[] = {above, path_join(escape->arena, above, "share/rarify")};
        for (size_t i = 0; i < COUNT_OF(places); i++)
            if (access(path_join(escape->arena, places[i], LIBRARY "/ROOT"), F_OK) == 0)
                return places[i];
    }
    fail(escape,
         "cannot find templates/ and isabelle/; set RARIFY_HOME to the directory with them");
}

const char *library_directory(struct escape *escape) {
    return path_join(escape->arena, data_directory(escape), LIBRARY);
}

bool files_are_same(const char *a, const char *b) {
    struct stat first, second;
    return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
