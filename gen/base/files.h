/* Reading files, and replacing them so that none is ever half written. */
#ifndef RARIFY_BASE_FILES_H
#define RARIFY_BASE_FILES_H

#include "base/diagnostic.h"

enum { MAX_FILE_BYTES = 64 * 1024 * 1024 };

const char *path_join(struct arena *arena, const char *directory, const char *name);
const char *path_resolved(struct arena *arena, const char *path); /* itself if it does not exist */

struct source *file_read(struct escape *escape, const char *path);
struct source *file_read_optional(struct escape *escape, const char *path); /* NULL if absent */

/* The names in a directory, sorted. An absent directory has none. For the second, neither has one
 * that cannot be read. */
string_list directory_list(struct escape *escape, const char *path);
string_list directory_names(struct arena *arena, const char *path);
void directory_make(struct escape *escape, const char *path); /* with its parents */
void directory_remove(struct arena *arena, const char *path); /* one without subdirectories */

/* Files to be written together. All are written to temporary files before any is replaced, so a
 * full disk changes nothing. A file that already has its contents is not touched. */
struct file_change {
    const char *path, *contents;
    size_t length;
};
typedef LIST(struct file_change) file_batch;

void batch_add(struct arena *arena, file_batch *batch, const char *path, const char *contents);

/* Adds a copy of the file under a name that is not yet taken, and returns that name. */
const char *batch_add_backup(struct arena *arena, file_batch *batch, const struct source *file);

/* Returns how many files it replaced. It writes none if one would be too large to read again. */
size_t batch_commit(struct escape *escape, const file_batch *batch);

/* Removes the temporary files of a run that was killed. The caller holds the directory's lock. */
void directory_sweep(struct escape *escape, const char *path);

/* The directory that holds templates/ and isabelle/: $RARIFY_HOME, or one near the program. */
const char *data_directory(struct escape *escape);
const char *library_directory(struct escape *escape); /* of the Isabelle library in it */

bool files_are_same(const char *a, const char *b); /* false unless both exist */

#endif
