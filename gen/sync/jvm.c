#include "sync/jvm.h"

#include "base/files.h"
#include "base/hash.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define VARIABLE "JDK_JAVA_OPTIONS"
#define ARCHIVE_PREFIX "classes_"
#define QUICK_COMPILER "-XX:TieredStopAtLevel=1"

/* Takes in the size and time of each file that the value names. */
static uint64_t hash_setting(struct arena *arena, const char *value, uint64_t hash) {
    hash = hash_bytes(value, strcspn(value, "\n"), hash);
    while (*value && *value != '\n') {
        size_t length = strcspn(value, ":\n");
        struct stat file;
        if (*value == '/' && !stat(arena_copy(arena, value, length), &file))
            hash = hash_both(hash, hash_both((uint64_t)file.st_size, (uint64_t)file.st_mtime));
        value += length + (value[length] == ':');
    }
    return hash;
}

/* Java ignores an archive that is stale. A new name gets it a fresh one. */
struct jvm jvm_of(struct arena *arena, const char *directory, const char *settings) {
    static const char *const names[] = {
        "ISABELLE_JDK_HOME",          "ISABELLE_CLASSPATH",           "ISABELLE_SETUP_CLASSPATH",
        "ISABELLE_TOOL_JAVA_OPTIONS", "ISABELLE_JAVA_SYSTEM_OPTIONS", VARIABLE};
    const char *lines = arena_format(arena, "\n%s", settings);
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *line = strstr(lines, arena_format(arena, "\n%s=", names[i]));
        hash = hash_setting(arena, line ? strchr(line, '=') + 1 : "", hash);
    }
    return (struct jvm){directory,
                        arena_format(arena, ARCHIVE_PREFIX "%s.jsa", hash_hex(arena, hash))};
}

/* The user's options come last, so they win. */
static void run_with(struct arena *arena, const char *options, struct process *process) {
    const char *theirs = getenv(VARIABLE);
    theirs = theirs ? arena_format(arena, "%s", theirs) : NULL;
    setenv(VARIABLE, theirs ? arena_format(arena, "%s %s", options, theirs) : options, 1);
    process_run(arena, process);
    if (theirs)
        setenv(VARIABLE, theirs, 1);
    else
        unsetenv(VARIABLE);
}

/* The archive fits only the last of Isabelle's JVMs. The others would say so on standard output,
 * which Isabelle takes for its class path. */
static const char *sharing(struct arena *arena, const char *option, const char *path) {
    return arena_format(
        arena, QUICK_COMPILER " -Xlog:disable -XX:+VerifySharedSpaces \"-XX:%s=%s\"", option, path);
}

static bool has_contents(const char *path) {
    struct stat file;
    return !stat(path, &file) && file.st_size > 0;
}

static void remove_archives(struct arena *arena, const char *directory) {
    string_list names = directory_names(arena, directory);
    for (size_t i = 0; i < names.count; i++)
        if (starts_with(names.items[i], ARCHIVE_PREFIX))
            unlink(path_join(arena, directory, names.items[i]));
}

/* One dry run writes a draft, and a second must work with it. So no proof depends on either. */
void jvm_prepare(struct arena *arena, const struct jvm *jvm, const char *isabelle,
                 unsigned seconds) {
    const char *path = path_join(arena, jvm->directory, jvm->archive),
               *draft = arena_format(arena, "%s.draft", path);
    if (access(path, F_OK) == 0)
        return;
    remove_archives(arena, jvm->directory);
    struct process p = {.arguments = (const char *[]){isabelle, "build", "-n", "Pure", NULL},
                        .seconds = seconds};
    run_with(arena, sharing(arena, "ArchiveClassesAtExit", draft), &p);
    if (p.ending == ENDED_EXIT && !p.code)
        run_with(arena, sharing(arena, "SharedArchiveFile", draft), &p);
    if (p.ending == ENDED_EXIT && !p.code && !rename(draft, path))
        return;
    unlink(draft);
    FILE *empty = p.ending == ENDED_EXIT || p.ending == ENDED_SIGNAL ? fopen(path, "w") : NULL;
    if (empty)
        fclose(empty);
}

void jvm_run(struct arena *arena, const struct jvm *jvm, struct process *process) {
    const char *path = path_join(arena, jvm->directory, jvm->archive);
    run_with(arena, has_contents(path) ? sharing(arena, "SharedArchiveFile", path) : QUICK_COMPILER,
             process);
}
