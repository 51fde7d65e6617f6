#include "induction/candidates.h"

#include "induction/object_literals.h"
#include "induction/values.h"
#include "model/definition.h"

/* Beyond these the search for a repair would take minutes. */
enum { MAX_LITERALS = 4000, MAX_TABLE = 20000000, MAX_WORK = 400000000 };

struct collector {
    const struct exploration *x;
    enum vocabulary vocabulary;
    const struct model *model;
    struct arena *arena;
    struct state *state;
    struct candidates result;
    LIST(size_t) tiers; /* of each literal */
    subject_list subjects;
    struct values *stored, *released, *held; /* by location, by location, and by slot */
    struct object_survey **objects;          /* by location; NULL unless it is a defined object */
};

static const struct expr *number(const struct collector *c, int64_t value) {
    return expr_constant(c->arena, TYPE_INT, value, c->model->span);
}

static void survey(struct collector *c) {
    c->objects = NEW_ARRAY(c->arena, c->state->locations, struct object_survey *);
    for (size_t x = 0; x < c->state->locations; x++)
        if (definition_of(c->model->locations.items[x]))
            c->objects[x] = object_survey_new(c->model, c->model->locations.items[x]);
    for (state_id id = 0; id < c->x->store.count; id++) {
        store_load(&c->x->store, c->arena, id, c->state);
        for (size_t x = 0; x < c->state->locations; x++) {
            struct timeline line = state_timeline(c->state, x);
            if (c->objects[x])
                object_survey_add(c->objects[x], c->state);
            for (size_t i = 0; i < line.length; i++) {
                values_add(&c->stored[x], line.ops[i].value);
                if (line.ops[i].releasing)
                    values_add(&c->released[x], line.ops[i].value);
            }
        }
        for (size_t i = 0; i < c->model->slots; i++)
            values_add(&c->held[i], c->state->slots[i]);
    }
}

static const struct expr *set_of(const struct collector *c, const struct values *values) {
    struct expr *set = expr_new(c->arena, EXPR_SET, TYPE_SET, c->model->span);
    for (size_t i = 0; i < values->count; i++)
        expr_add_operand(c->arena, set, number(c, values->items[i]));
    return set;
}

static void add_subjects(struct collector *c, size_t x) {
    const struct variable *variable = c->model->locations.items[x];
    const struct operation *op = variable->spec ? variable->spec->operations : NULL;
    do {
        struct subject subject = {
            .place = place_at(c->model, x), .operation = op, .relation = EXPR_EQUAL};
        if (op && !op->has_argument)
            PUSH(c->arena, c->subjects, subject);
        for (size_t i = 0; (!op || op->has_argument) && i < c->stored[x].count; i++) {
            subject.operand = number(c, c->stored[x].items[i]);
            PUSH(c->arena, c->subjects, subject);
        }
    } while (op && (++op)->name);
}

/* A define hides any function of its name that is no observation. */
static bool can_be_written(const struct expr *expr, void *context) {
    const string_list *defines = &((const struct collector *)context)->model->define_names;
    return !list_contains(defines, holder_name(expr->holder)) &&
           (expr->kind <= EXPR_LAST || !list_contains(defines, expr_symbol(expr)));
}

static void add_literal(struct collector *c, const struct expr *literal, size_t tier) {
    if (!expr_all(literal, can_be_written, c))
        return;
    PUSH(c->arena, c->result.literals, literal);
    PUSH(c->arena, c->tiers, tier);
}

static const struct expr *negation(const struct collector *c, const struct expr *expr) {
    return expr_test(c->arena, EXPR_NOT, expr, NULL);
}

static struct expr *observation(const struct collector *c, enum expr_kind kind, size_t thread,
                                const struct subject *first, const struct subject *second) {
    struct subject *subjects = NEW_ARRAY(c->arena, 2, struct subject);
    subjects[0] = *first;
    subjects[1] = second ? *second : *first;
    struct expr *expr = expr_new(c->arena, kind, TYPE_BOOL, c->model->span);
    expr->thread = thread;
    expr->subjects = subjects;
    return expr;
}

static bool ever_releases(const struct collector *c, const struct subject *p) {
    const struct definition *definition = definition_of(p->place.variable);
    if (definition)
        return p->operation->kind &&
               method_of_kind(definition, p->operation->kind)->order & ORDER_RELEASE;
    const struct values *values = &c->released[place_location(&p->place)];
    for (size_t i = 0; p->operand && i < values->count; i++)
        if (values->items[i] == p->operand->value)
            return true;
    return false;
}

static void add_viewfronts(struct collector *c, const struct subject *p, size_t t) {
    for (enum holder holder = HOLDER_THREAD; holder <= HOLDER_RELEASED; holder++) {
        if (!thread_has_holder(c->model->threads.items[t], holder))
            continue;
        struct expr *definite = observation(c, EXPR_DEFINITE, t, p, NULL),
                    *possible = observation(c, EXPR_POSSIBLE, t, p, NULL);
        definite->holder = possible->holder = holder;
        add_literal(c, definite, 0);
        add_literal(c, negation(c, possible), 0);
    }
}

static void add_observations(struct collector *c, const struct subject *p) {
    if (!definition_of(p->place.variable)) {
        add_literal(c, observation(c, EXPR_COVERED, 0, p, NULL), 0);
        add_literal(c, observation(c, EXPR_HIDDEN, 0, p, NULL), 1);
    }
    add_literal(c, negation(c, observation(c, EXPR_WRITTEN, 0, p, NULL)), 1);
    if (c->vocabulary != VOCABULARY_USUAL)
        add_literal(c, observation(c, EXPR_WRITTEN, 0, p, NULL), 0);
    for (size_t t = 0; t < c->model->threads.count; t++) {
        add_viewfronts(c, p, t);
        for (size_t i = 0; ever_releases(c, p) && i < c->subjects.count; i++)
            if (!c->subjects.items[i].operation && c->result.literals.count <= MAX_LITERALS)
                add_literal(c, observation(c, EXPR_CONDITIONAL, t, p, &c->subjects.items[i]), 0);
    }
}

/* A variable holds no value but those that executions store. */
static void add_range(struct collector *c, size_t x) {
    struct subject other = {.place = place_at(c->model, x),
                            .relation = EXPR_IN,
                            .operand = set_of(c, &c->stored[x]),
                            .outside = true};
    if (!other.place.variable->spec && !c->stored[x].more)
        add_literal(c, negation(c, observation(c, EXPR_WRITTEN, 0, &other, NULL)), 1);
}

static void add_register(struct collector *c, const struct reg *reg, size_t element) {
    const struct values *values = &c->held[reg->first + element];
    struct expr *read = expr_register(c->arena, reg, c->model->span);
    if (reg->is_array)
        expr_add_operand(c->arena, read, number(c, (int64_t)element));
    for (size_t i = 0; i < values->count; i++) {
        const struct expr *value = number(c, values->items[i]);
        const struct expr *has = reg->type == TYPE_INT
                                     ? expr_test(c->arena, EXPR_EQUAL, read, value)
                                 : value->value ? read
                                                : negation(c, read);
        add_literal(c, has, 0);
        if (reg->type == TYPE_INT)
            add_literal(c, expr_test(c->arena, EXPR_UNEQUAL, read, value), 1);
        if (values->count > 1)
            PUSH(c->arena, c->result.guards, has);
    }
    if (reg->type == TYPE_INT && values->count > 1 && !values->more)
        add_literal(c, expr_test(c->arena, EXPR_IN, read, set_of(c, values)), 0);
}

static void add_literals(struct collector *c, literal_list literals) {
    for (size_t i = 0; i < literals.count; i++)
        add_literal(c, literals.items[i].expr, literals.items[i].is_awkward);
}

static void add_object(struct collector *c, const struct object_survey *object) {
    subject_list subjects = object_subjects(object);
    PUSH_ALL(c->arena, c->subjects, subjects);
    add_literals(c, object_literals(object, &c->result.guards));
}

static void add_c11_literals(struct collector *c) {
    struct c11_request request = {.model = c->model,
                                  .stored = c->subjects,
                                  .is_wide = c->vocabulary != VOCABULARY_USUAL,
                                  .most = MAX_LITERALS};
    for (size_t i = 0; i < c->subjects.count; i++)
        if (ever_releases(c, &c->subjects.items[i]))
            PUSH(c->arena, request.released, c->subjects.items[i]);
    add_literals(c, c11_literals(&request));
}

static void build_vocabulary(struct collector *c) {
    const struct model *model = c->model;
    PUSH(c->arena, c->result.guards, expr_constant(c->arena, TYPE_BOOL, true, model->span));
    add_literal(c, expr_constant(c->arena, TYPE_BOOL, false, model->span), 0);
    for (size_t i = 0; i < model->points.count; i++) {
        const struct point *point = model->points.items[i];
        struct expr *pc = expr_new(c->arena, EXPR_PC, TYPE_INT, model->span);
        pc->thread = point->thread->index;
        PUSH(c->arena, c->result.guards,
             expr_test(c->arena, EXPR_EQUAL, pc, number(c, (int64_t)point->index + 1)));
    }
    for (size_t i = 0; i < model->regs.count; i++)
        for (size_t j = 0; j < model->regs.items[i]->size; j++)
            add_register(c, model->regs.items[i], j);
    for (size_t x = 0; x < model->locations.count; x++) {
        if (c->objects[x])
            add_object(c, c->objects[x]);
        else
            add_subjects(c, x);
        add_range(c, x);
    }
    for (size_t i = 0; i < c->subjects.count && c->result.literals.count <= MAX_LITERALS; i++)
        add_observations(c, &c->subjects.items[i]);
    if (model->memory->writes_release)
        add_c11_literals(c);
}

/* For each point and guard, a row that says which literals were ever false there. */
static bool *tabulate(struct collector *c) {
    size_t guards = c->result.guards.count, literals = c->result.literals.count;
    bool *table = NEW_ARRAY(c->arena, c->model->points.count * guards * literals, bool);
    bool *is_false = NEW_ARRAY(c->arena, literals, bool);
    struct fault none = {0};
    for (state_id id = 0; id < c->x->store.count; id++) {
        store_load(&c->x->store, c->arena, id, c->state);
        for (size_t l = 0; l < literals; l++)
            is_false[l] = !eval(c->state, c->result.literals.items[l], &none);
        for (size_t g = 0; g < guards; g++) {
            bool applies = eval(c->state, c->result.guards.items[g], &none);
            for (size_t t = 0; applies && t < c->model->threads.count; t++) {
                bool *row = table + (state_point(c->state, t)->serial * guards + g) * literals;
                for (size_t l = 0; l < literals; l++)
                    row[l] |= is_false[l];
            }
        }
    }
    return table;
}

static bool is_local(const struct expr *expr, void *context) {
    const struct point *const *point = context;
    return expr->kind != EXPR_PC &&
           (!expr->reg || !expr->reg->thread || expr->reg->thread == (*point)->thread);
}

/* A guard is kept only where it is needed. One that never holds yields only its negation. */
static candidate_list select_for(const struct collector *c, const struct point *point,
                                 const bool *rows) {
    candidate_list list = {0};
    size_t literals = c->result.literals.count, points = c->model->points.count;
    for (size_t g = 0; g < c->result.guards.count; g++) {
        bool on_pc = g && g <= points;
        const bool *row = rows + g * literals;
        if (on_pc && c->model->points.items[g - 1]->thread == point->thread)
            continue;
        if (c->vocabulary == VOCABULARY_LOCAL &&
            !expr_all(c->result.guards.items[g], is_local, &point))
            continue;
        for (size_t l = 0; l < (row[0] ? literals : on_pc || !g); l++)
            if (!row[l] && (!g || rows[l]) &&
                c->result.literals.items[l] != c->result.guards.items[g])
                PUSH(c->arena, list, ((struct candidate){g, l, c->tiers.items[l] * 2 + (g && l)}));
    }
    return list;
}

struct candidates candidates_collect(const struct exploration *x, enum vocabulary vocabulary) {
    const struct model *model = x->model;
    struct arena *arena = model->arena;
    struct collector c = {.x = x,
                          .vocabulary = vocabulary,
                          .model = model,
                          .arena = arena,
                          .state = state_new(arena, model),
                          .stored = NEW_ARRAY(arena, model->locations.count, struct values),
                          .released = NEW_ARRAY(arena, model->locations.count, struct values),
                          .held = NEW_ARRAY(arena, model->slots, struct values)};
    survey(&c);
    build_vocabulary(&c);
    size_t literals = c.result.literals.count, row = c.result.guards.count * literals;
    if (literals > MAX_LITERALS || row * model->points.count > MAX_TABLE ||
        literals * x->store.count > MAX_WORK)
        return c.result;
    const bool *table = tabulate(&c);
    c.result.at = NEW_ARRAY(arena, model->points.count, candidate_list);
    for (size_t i = 0; i < model->points.count; i++)
        c.result.at[i] = select_for(&c, model->points.items[i], table + i * row);
    return c.result;
}
