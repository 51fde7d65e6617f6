/* The values of a defined object's states, as terms. This mirrors semantics/datum.h. */
#ifndef RARIFY_INDUCTION_SYM_DATUM_H
#define RARIFY_INDUCTION_SYM_DATUM_H

#include "model/expr.h"
#include "semantics/logic.h"

/* A sequence has the items below its length. A set has those that are present, no two of which are
 * equal. Either has as much room as the way in which it was made can fill, so none is ever cut. */
struct sym_datum {
    term value; /* a number or a truth; or the length, or the size */
    size_t room;
    const term *items;
    const term *present; /* of a set */
};

struct sym_datum sym_nothing(const struct logic *z); /* the empty set or sequence */

/* Any value of the type with at most this many items, if what it adds to `premise` holds. */
struct sym_datum sym_any_datum(const struct logic *z, enum type type, size_t room, term *premise);

struct sym_datum sym_datum_if(const struct logic *z, term condition, struct sym_datum a,
                              struct sym_datum b);

term sym_has(const struct logic *z, struct sym_datum set, term item);
struct sym_datum sym_insert(const struct logic *z, struct sym_datum set, term item);
struct sym_datum sym_remove(const struct logic *z, struct sym_datum set, term item);

term sym_item(const struct logic *z, struct sym_datum sequence, term index);
struct sym_datum sym_append(const struct logic *z, struct sym_datum sequence, term item);
struct sym_datum sym_prepend(const struct logic *z, struct sym_datum sequence, term item);
struct sym_datum sym_drop(const struct logic *z, struct sym_datum sequence, bool first);

#endif
