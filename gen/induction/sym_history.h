/* What the symbolic timeline of a defined object has besides the fields of its operations. */
#ifndef RARIFY_INDUCTION_SYM_HISTORY_H
#define RARIFY_INDUCTION_SYM_HISTORY_H

#include "induction/sym_datum.h"
#include "model/definition.h"
#include "semantics/object.h"

struct sym_call {
    term caller; /* a thread's id */
    term arguments[MAX_ARITY];
};

/* Of one operation. A state is an array by the index of each state variable. */
struct sym_entry {
    struct sym_call call; /* with as many arguments as any method has */
    struct sym_value result;
    const struct sym_datum *before, *after;
    term is_linked; /* `before` is the state after the operation that precedes it */
};

struct sym_history {
    const struct definition *definition;
    const struct sym_entry *entries; /* by slot */
    const struct sym_datum *last;
};

/* What an expression of a definition reads, as in semantics/eval.h. */
struct sym_frame {
    const struct sym_datum *state;
    const struct sym_call *call;
    const struct sym_entry *that;
};

const struct sym_datum *sym_state_if(const struct logic *z, const struct definition *definition,
                                     term condition, const struct sym_datum *a,
                                     const struct sym_datum *b);

/* That of the operation with this timestamp, but without `before` and `is_linked`. */
struct sym_entry sym_entry_at(const struct logic *z, const struct sym_timeline *line, term stamp);

#endif
