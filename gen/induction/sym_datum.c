#include "induction/sym_datum.h"

static term *terms(const struct logic *z, size_t room, const term *first, size_t count) {
    term *all = NEW_ARRAY(z->arena, room, term);
    for (size_t i = 0; i < count; i++)
        all[i] = first[i];
    return all;
}

static term plus(const struct logic *z, term a, int64_t step) {
    int64_t known = 0;
    return l_known(z, a, &known) ? l_number(z, known + step) : l_add(z, a, l_number(z, step));
}

static term reaches(const struct logic *z, struct sym_datum datum, size_t index) {
    return l_less(z, l_number(z, (int64_t)index), datum.value);
}

struct sym_datum sym_nothing(const struct logic *z) {
    return (struct sym_datum){.value = l_number(z, 0)};
}

struct sym_datum sym_any_datum(const struct logic *z, enum type type, size_t room, term *premise) {
    struct sym_datum any = {.value = type == TYPE_BOOL ? l_fresh_truth(z) : l_fresh_number(z)};
    if (type <= TYPE_BOOL)
        return any;
    term *items = terms(z, room, NULL, 0),
         *present = type == TYPE_SET ? terms(z, room, NULL, 0) : NULL;
    *premise = l_and(z, *premise, l_between(z, 0, any.value, room));
    for (size_t i = 0; i < room; i++) {
        items[i] = l_fresh_number(z);
        if (present)
            present[i] = reaches(z, any, i);
        if (present && i)
            *premise = l_and(z, *premise, l_less(z, items[i - 1], items[i]));
    }
    return (struct sym_datum){any.value, room, items, present};
}

struct sym_datum sym_datum_if(const struct logic *z, term condition, struct sym_datum a,
                              struct sym_datum b) {
    if (condition == z->yes || condition == z->no)
        return condition == z->yes ? a : b;
    term value = l_if(z, condition, a.value, b.value);
    size_t room = a.room > b.room ? a.room : b.room;
    if (!room)
        return (struct sym_datum){.value = value};
    term *items = terms(z, room, NULL, 0),
         *present = a.present || b.present ? terms(z, room, NULL, 0) : NULL;
    for (size_t i = 0; i < room; i++) {
        bool in_a = i < a.room, in_b = i < b.room;
        items[i] =
            in_a && in_b ? l_if(z, condition, a.items[i], b.items[i]) : (in_a ? a : b).items[i];
        if (present)
            present[i] = l_if(z, condition, in_a && a.present ? a.present[i] : z->no,
                              in_b && b.present ? b.present[i] : z->no);
    }
    return (struct sym_datum){value, room, items, present};
}

term sym_has(const struct logic *z, struct sym_datum set, term item) {
    term any = z->no;
    for (size_t i = 0; i < set.room; i++)
        any = l_or(z, any, l_and(z, set.present[i], l_equal(z, set.items[i], item)));
    return any;
}

struct sym_datum sym_insert(const struct logic *z, struct sym_datum set, term item) {
    term *items = terms(z, set.room + 1, set.items, set.room),
         *present = terms(z, set.room + 1, set.present, set.room), had = sym_has(z, set, item);
    items[set.room] = item;
    present[set.room] = l_not(z, had);
    return (struct sym_datum){l_if(z, had, set.value, plus(z, set.value, 1)), set.room + 1, items,
                              present};
}

struct sym_datum sym_remove(const struct logic *z, struct sym_datum set, term item) {
    term *present = terms(z, set.room, NULL, 0);
    for (size_t i = 0; i < set.room; i++)
        present[i] = l_and(z, set.present[i], l_not(z, l_equal(z, set.items[i], item)));
    return (struct sym_datum){l_if(z, sym_has(z, set, item), plus(z, set.value, -1), set.value),
                              set.room, set.items, present};
}

term sym_item(const struct logic *z, struct sym_datum sequence, term index) {
    term item = l_number(z, 0);
    for (size_t i = 0; i < sequence.room; i++)
        item = l_if(z, l_and(z, l_is(z, index, (int64_t)i), reaches(z, sequence, i)),
                    sequence.items[i], item);
    return item;
}

struct sym_datum sym_append(const struct logic *z, struct sym_datum sequence, term item) {
    term *items = terms(z, sequence.room + 1, NULL, 0);
    for (size_t i = 0; i < sequence.room; i++)
        items[i] = l_if(z, reaches(z, sequence, i), sequence.items[i], item);
    items[sequence.room] = item;
    return (struct sym_datum){plus(z, sequence.value, 1), sequence.room + 1, items, NULL};
}

struct sym_datum sym_prepend(const struct logic *z, struct sym_datum sequence, term item) {
    term *items = terms(z, sequence.room + 1, &item, 1);
    for (size_t i = 0; i < sequence.room; i++)
        items[i + 1] = sequence.items[i];
    return (struct sym_datum){plus(z, sequence.value, 1), sequence.room + 1, items, NULL};
}

struct sym_datum sym_drop(const struct logic *z, struct sym_datum sequence, bool first) {
    if (!sequence.room)
        return sequence;
    term length = l_if(z, reaches(z, sequence, 0), plus(z, sequence.value, -1), l_number(z, 0));
    return (struct sym_datum){length, sequence.room - 1, sequence.items + first, NULL};
}
