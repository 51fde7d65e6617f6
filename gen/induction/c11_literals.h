/* The literals that only an outline under rc20 is offered: permissions, and the order of SC events.
 */
#ifndef RARIFY_INDUCTION_C11_LITERALS_H
#define RARIFY_INDUCTION_C11_LITERALS_H

#include "model/model.h"

struct literal {
    const struct expr *expr;
    bool is_awkward; /* to read */
};
typedef LIST(struct literal) literal_list;
typedef LIST(struct subject) subject_list;

/* Whether the thread has a fence that makes this view of its own worth a mention. */
bool thread_has_holder(const struct thread *thread, enum holder holder);

struct c11_request {
    const struct model *model;
    subject_list stored, released; /* the values that executions write, and those that release */
    bool is_wide;                  /* permissions after one thread's accesses are wanted too */
    size_t most;                   /* it stops soon after it has this many */
};

literal_list c11_literals(const struct c11_request *request);

#endif
