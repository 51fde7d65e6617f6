/* Expressions and statements as plain text. Expressions are printed so that they parse again. */
#ifndef RARIFY_MODEL_PRINT_H
#define RARIFY_MODEL_PRINT_H

#include "model/model.h"

const char *order_name(enum order order);
const char *order_word(const char *written); /* without its memory_order_, if it has one */
const char *access_name(enum access_kind kind);

void text_add_value(struct text *text, int64_t value); /* a number or `empty` */
const char *print_value(struct arena *arena, enum type type, int64_t value);
const char *print_location(const struct model *model, size_t location);
const char *print_expr(const struct model *model, const struct expr *expr);
const char *print_step(const struct model *model, const struct point *point);

/* This access in that point's place, without its ghost updates. */
const char *print_access(const struct model *model, const struct point *point,
                         const struct access *a);

#endif
