/* Data races. A thread's latest access of each kind to a location has a bit, which a row has if
 * that access happens before it. So the bits travel with the views. */
#ifndef RARIFY_SEMANTICS_RACES_H
#define RARIFY_SEMANTICS_RACES_H

#include "semantics/object.h"

static inline bool row_has_bit(const struct row_layout *layout, const position *row, size_t bit) {
    return row[layout->races.bits + bit / POSITION_BITS] >> bit % POSITION_BITS & 1;
}

static inline void row_set_bit(const struct row_layout *layout, position *row, size_t bit) {
    row[layout->races.bits + bit / POSITION_BITS] |= (position)(1U << bit % POSITION_BITS);
}

static inline unsigned race_kind_of(const struct access *access, const struct move *move) {
    return (access->order & ORDER_PLAIN ? (unsigned)PLAIN_WRITE : ATOMIC_WRITE) + !move->at;
}

/* The bit of the thread's last access of that kind to the location, or SIZE_MAX if there is none.
 */
size_t races_mark(const struct state *state, size_t thread, size_t location, unsigned kind);

static inline bool holding_has_bit(const struct row_layout *layout, struct holding view,
                                   size_t bit) {
    return row_has_bit(layout, view.row, bit) || row_has_bit(layout, view.more, bit);
}

/* Whether the view has every access by the thread that conflicts with this one. The layout must
 * have the topic of marks. */
bool races_permit(const struct state *state, struct holding view, size_t location, unsigned kind,
                  size_t thread);

/* The thread makes an access of that kind. If it is the first that races, the state records it. */
void races_note(struct state *state, size_t thread, size_t location, unsigned kind);

#endif
