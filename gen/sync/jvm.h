/* Making Isabelle's JVMs start sooner, through the variable JDK_JAVA_OPTIONS.
 *
 * They use only the quick compiler, and map their classes from an archive. No collector is
 * chosen, since Java refuses to start if Isabelle's settings choose another. */
#ifndef RARIFY_SYNC_JVM_H
#define RARIFY_SYNC_JVM_H

#include "sync/process.h"

struct jvm {
    const char *directory;
    const char *archive; /* a name in it; an empty file says that this Java can use none */
};

/* `settings` is what `isabelle getenv -a` prints. */
struct jvm jvm_of(struct arena *arena, const char *directory, const char *settings);

/* Writes the archive unless it is there. The caller keeps other writers out. */
void jvm_prepare(struct arena *arena, const struct jvm *jvm, const char *isabelle,
                 unsigned seconds);

void jvm_run(struct arena *arena, const struct jvm *jvm, struct process *process);

#endif
