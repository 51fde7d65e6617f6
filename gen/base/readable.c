#include "base/readable.h"

void batch_commit_readable(struct escape *escape, const file_batch *batch) {
    for (size_t i = 0; i < batch->count; i++)
        if (batch->items[i].length > MAX_FILE_BYTES)
            fail(escape, "%s would be larger than the limit of %d MiB, so nothing was written",
                 batch->items[i].path, MAX_FILE_BYTES >> 20);
    batch_commit(escape, batch);
}
