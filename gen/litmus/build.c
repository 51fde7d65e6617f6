/* Adding statements to the tree. */
#include "litmus/importer.h"

struct element *add_step(struct importer *m, const char *name, struct span span) {
    return element_new(m->arena, m->block, name, span);
}

void add_assignment(struct importer *m, const struct syntax *target, const struct syntax *value) {
    if (value->kind == SYNTAX_NAME && same(value->name, target->name))
        return;
    struct element *step = add_step(m, "assign", target->span);
    element_set(m->arena, step, "into", target);
    element_set(m->arena, step, "value", value);
}

const struct syntax *with_number(struct importer *m, const struct syntax *a, enum expr_kind op,
                                 int64_t number) {
    return syntax_operator(m->arena, op, a, syntax_number(m->arena, number, a->span));
}

struct element *open_test(struct importer *m, const char *name, const struct syntax *test) {
    m->block = add_step(m, name, test->span);
    element_set(m->arena, m->block, same(name, "do") ? "until" : "test", test);
    return m->block;
}

void open_else(struct importer *m, struct element *branch) {
    m->block = branch->otherwise = element_new(m->arena, NULL, "else", branch->span);
}
