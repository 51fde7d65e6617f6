/* A memory model is one value, which a model carries to whatever gives it a meaning.
 *
 * They differ in their release sequences: the writes that release the view of an earlier one. */
#ifndef RARIFY_MODEL_MEMORY_MODEL_H
#define RARIFY_MODEL_MEMORY_MODEL_H

#include <stdbool.h>

struct memory_model {
    const char *name;
    bool updates_continue; /* an update continues the sequences of the write that it reads */
    bool thread_continues; /* so does a thread's later write to the location that it released */
    bool writes_release;   /* to assertions, every write releases a view, if only the initial one */
    bool has_logic;        /* the symbolic semantics and the Isabelle library are about it */
};

extern const struct memory_model memory_rar, memory_rc11, memory_rc20;

const struct memory_model *memory_model_named(const char *name); /* NULL if there is none */

#endif
