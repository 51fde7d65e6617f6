/* Rarify writes no file that it would refuse to read. */
#ifndef RARIFY_BASE_READABLE_H
#define RARIFY_BASE_READABLE_H

#include "base/files.h"

/* As batch_commit, but it fails and writes nothing if a file would be beyond the limit. */
void batch_commit_readable(struct escape *escape, const file_batch *batch);

#endif
