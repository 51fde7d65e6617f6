/* Obligations that hold only because of what whole histories imply.
 *
 * A symbolic timeline knows that its states come from the initial one. A proof knows only the
 * definition's invariants and what each call does, so it may fail where the induction check passes.
 */
#ifndef RARIFY_INDUCTION_LOOSENESS_H
#define RARIFY_INDUCTION_LOOSENESS_H

#include "induction/induction.h"

/* The obligations of the model have all passed within these limits. This asks them again, on short
 * and loose timelines. The result has those that then fail, and leaves out any that Z3 is slow on.
 */
struct induction looseness_check(const struct model *model, struct induction_limits limits);

#endif
