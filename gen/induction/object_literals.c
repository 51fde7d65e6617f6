#include "induction/object_literals.h"

#include "induction/values.h"
#include "semantics/eval.h"

struct object_survey {
    const struct model *model;
    struct arena *arena;
    struct place place;
    const struct definition *definition;
    struct values *calls;    /* by kind: the values of its operations */
    struct values *measures; /* by state: its value, size or length */
    struct values *members;  /* by state: the items of a set, or the first one of a sequence */
};

struct object_survey *object_survey_new(const struct model *model, const struct variable *object) {
    struct arena *arena = model->arena;
    const struct definition *definition = definition_of(object);
    struct object_survey *s = NEW(arena, struct object_survey);
    *s = (struct object_survey){model,
                                arena,
                                {object, NULL},
                                definition,
                                NEW_ARRAY(arena, definition->method_count + 1, struct values),
                                NEW_ARRAY(arena, definition->states.count, struct values),
                                NEW_ARRAY(arena, definition->states.count, struct values)};
    return s;
}

void object_survey_add(struct object_survey *s, const struct state *state) {
    struct timeline line = state_timeline(state, place_location(&s->place));
    struct arena scratch = {0};
    const struct datum *last =
        eval_states(&scratch, s->definition, line, &(struct fault){0})[line.length - 1];
    for (size_t i = 0; i < line.length; i++)
        values_add(&s->calls[line.ops[i].kind], line.ops[i].value);
    for (size_t i = 0; i < s->definition->states.count; i++) {
        enum type type = s->definition->states.items[i]->type;
        values_add(&s->measures[i], type <= TYPE_BOOL ? last[i].number : (int64_t)last[i].count);
        for (size_t j = 0; j < last[i].count && (type == TYPE_SET || !j); j++)
            values_add(&s->members[i], last[i].items[j]);
    }
    arena_free(&scratch);
}

static const struct expr *constant(const struct object_survey *s, enum type type, int64_t value) {
    return expr_constant(s->arena, type, value, s->model->span);
}

static bool same_subject(const struct subject *a, const struct subject *b) {
    bool alike = a->operation == b->operation && a->arguments.count == b->arguments.count &&
                 (a->operand && b->operand ? a->operand->value == b->operand->value
                                           : a->operand == b->operand);
    for (size_t i = 0; alike && i < a->arguments.count; i++)
        alike = a->arguments.items[i]->value == b->arguments.items[i]->value;
    return alike;
}

static void add_subject(const struct object_survey *s, subject_list *list, struct subject subject) {
    for (size_t i = 0; i < list->count; i++)
        if (same_subject(&list->items[i], &subject))
            return;
    PUSH(s->arena, *list, subject);
}

subject_list object_subjects(const struct object_survey *s) {
    subject_list list = {0};
    for (size_t kind = 0; kind <= s->definition->method_count; kind++)
        for (size_t i = 0; i < s->calls[kind].count; i++) {
            struct op op = {.kind = (uint8_t)kind, .value = s->calls[kind].items[i]};
            struct invocation call = invocation_of(s->definition, &op);
            struct subject subject = {.place = s->place,
                                      .operation = &s->definition->spec.operations[kind],
                                      .relation = EXPR_EQUAL};
            add_subject(s, &list, subject);
            for (size_t j = 0; call.method && j < call.method->arity; j++)
                PUSH(s->arena, subject.arguments, constant(s, TYPE_INT, call.arguments[j]));
            add_subject(s, &list, subject);
            if (call.method && call.method->yield != YIELDS_NOTHING)
                subject.operand = constant(s, method_result_type(call.method), call.result);
            add_subject(s, &list, subject);
        }
    return list;
}

struct builder {
    const struct object_survey *survey;
    struct arena *arena;
    literal_list literals;
    expr_list *guards;
};

static void compare(struct builder *b, enum expr_kind kind, const struct expr *left,
                    const struct expr *right) {
    PUSH(b->arena, b->literals,
         ((struct literal){expr_test(b->arena, kind, left, right), kind == EXPR_UNEQUAL}));
}

static void add_test(struct builder *b, const struct expr *test, bool varies) {
    const struct expr *both[] = {test, expr_test(b->arena, EXPR_NOT, test, NULL)};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        PUSH(b->arena, b->literals, ((struct literal){both[i], false}));
        if (varies)
            PUSH(b->arena, *b->guards, both[i]);
    }
}

static const struct expr *applied(const struct builder *b, enum expr_kind kind,
                                  const struct expr *first, const struct expr *second) {
    struct expr *expr = expr_test(b->arena, kind, first, second);
    expr->type = TYPE_INT;
    return expr;
}

static bool receives_result(const struct object_survey *s, const struct reg *reg) {
    for (size_t i = 0; reg->thread && i < reg->thread->points.count; i++) {
        const struct access *access = &reg->thread->points.items[i]->access;
        if (access->into == reg && access->place.variable == s->place.variable)
            return true;
    }
    return false;
}

static void add_comparisons(struct builder *b, const struct expr *measure,
                            const struct values *values) {
    const struct model *model = b->survey->model;
    for (size_t i = 0; i < values->count; i++) {
        const struct expr *value = constant(b->survey, TYPE_INT, values->items[i]);
        compare(b, EXPR_EQUAL, measure, value);
        compare(b, EXPR_AT_LEAST, measure, value);
        compare(b, EXPR_AT_MOST, measure, value);
    }
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        if (reg->type != TYPE_INT || reg->may_be_empty || !receives_result(b->survey, reg))
            continue;
        const struct expr *read = expr_register(b->arena, reg, model->span);
        compare(b, EXPR_LESS, read, measure);
        compare(b, EXPR_AT_MOST, read, measure);
    }
}

static void add_state(struct builder *b, const struct state_variable *variable) {
    const struct object_survey *s = b->survey;
    const struct values *measures = &s->measures[variable->index],
                        *members = &s->members[variable->index];
    const struct expr *state = expr_last_state(b->arena, s->place, variable, s->model->span);
    if (variable->type == TYPE_BOOL) {
        add_test(b, state, measures->count > 1);
        return;
    }
    bool is_set = variable->type == TYPE_SET;
    add_comparisons(b,
                    variable->type == TYPE_INT
                        ? state
                        : applied(b, is_set ? EXPR_SIZE : EXPR_SEQUENCE_LENGTH, state, NULL),
                    measures);
    for (size_t i = 0; i < members->count; i++) {
        const struct expr *item = constant(s, TYPE_INT, members->items[i]);
        if (is_set)
            add_test(b, expr_test(b->arena, EXPR_IN, item, state), true);
        else
            compare(b, EXPR_EQUAL, applied(b, EXPR_ELEMENT, state, constant(s, TYPE_INT, 0)), item);
    }
}

static void add_last_view(struct builder *b, struct place viewed) {
    struct span span = b->survey->model->span;
    struct expr *front = expr_about(b->arena, EXPR_FRONT_OF, TYPE_OPERATION, viewed, span);
    expr_add_operand(b->arena, front,
                     expr_about(b->arena, EXPR_LATEST, TYPE_OPERATION, b->survey->place, span));
    compare(b, EXPR_EQUAL, front, expr_about(b->arena, EXPR_LATEST, TYPE_OPERATION, viewed, span));
}

literal_list object_literals(const struct object_survey *s, expr_list *guards) {
    struct builder b = {s, s->arena, {0}, guards};
    for (size_t i = 0; i < s->definition->states.count; i++)
        add_state(&b, s->definition->states.items[i]);
    for (size_t x = 0; x < s->model->locations.count; x++)
        if (!s->model->locations.items[x]->spec)
            add_last_view(&b, place_at(s->model, x));
    return b.literals;
}
