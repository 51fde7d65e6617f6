#include "base/files.h"
#include "cli/commands.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

/* A device or a pipe cannot be replaced as a file is. */
static void write_out(struct escape *escape, const char *path, const char *text) {
    struct stat status;
    if (stat(path, &status) || S_ISREG(status.st_mode)) {
        file_batch batch = {0};
        batch_add(escape->arena, &batch, path, text);
        batch_commit(escape, &batch);
        return;
    }
    FILE *file = fopen(path, "w");
    bool written = file && fputs(text, file) >= 0;
    if (!file || fclose(file) || !written)
        fail(escape, "cannot write %s: %s", path, strerror(errno));
}

/* The last case is that of 'rarify new client a > a.xml'. */
bool names_a_file(const char *path) {
    return path && !same(path, "-") && !files_are_same(path, "/dev/stdout");
}

void deliver(struct escape *escape, const char *path, const char *text, const char *verdict) {
    if (names_a_file(path)) {
        write_out(escape, path, text);
        output_set("output", json_text(path));
    } else if (output_wants_data()) {
        output_set("text", json_text(text));
    } else {
        say_bytes(text, strlen(text));
    }
    output_record_verdict(STATUS_HOLDS, verdict);
}
