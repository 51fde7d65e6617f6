#include "cli/commands.h"

#include <sys/stat.h>

void deliver(struct escape *escape, const char *path, const char *text, const char *verdict) {
    struct stat file;
    if (!path || same(path, "-") || files_are_same(path, "/dev/stdout")) {
        say_bytes(text, strlen(text));
        output_set("text", output_wants_data() ? json_text(text) : json_null());
    } else if (!stat(path, &file) && !S_ISREG(file.st_mode)) {
        fail(escape, "cannot write %s: it is not a regular file", path);
    } else {
        file_batch batch = {0};
        batch_add(escape->arena, &batch, path, text);
        batch_commit(escape, &batch);
        output_set("output", json_text(path));
    }
    output_record_verdict(STATUS_HOLDS, verdict);
}
