#include "model/expr.h"

#include "model/definition.h"

const char expr_overflow[] = "integer overflow";

static const struct notation notations[] = {
    [EXPR_CONSTANT] = {"constant", "", LEVEL_ATOM, false, 0},
    [EXPR_REGISTER] = {"register", "", LEVEL_ATOM, false, 0},
    [EXPR_BOUND] = {"bound", "", LEVEL_ATOM, false, 0},
    [EXPR_DEFINE] = {"define", "", LEVEL_ATOM, false, 0},
    [EXPR_PC] = {"pc", "pc", LEVEL_ATOM, true, 0},
    [EXPR_NEGATE] = {"negate", "-", LEVEL_SIGN, false, 0},
    [EXPR_ADD] = {"add", "+", LEVEL_SUM, false, 0},
    [EXPR_SUBTRACT] = {"subtract", "-", LEVEL_SUM, false, 0},
    [EXPR_MULTIPLY] = {"multiply", "*", LEVEL_PRODUCT, false, 0},
    [EXPR_DIVIDE] = {"divide", "div", LEVEL_PRODUCT, false, 0},
    [EXPR_MODULO] = {"modulo", "mod", LEVEL_PRODUCT, false, 0},
    [EXPR_BIT_AND] = {"bit_and", "bit_and", LEVEL_ATOM, false, 0},
    [EXPR_BIT_OR] = {"bit_or", "bit_or", LEVEL_ATOM, false, 0},
    [EXPR_BIT_XOR] = {"bit_xor", "bit_xor", LEVEL_ATOM, false, 0},
    [EXPR_EQUAL] = {"equal", "=", LEVEL_COMPARE, false, 0},
    [EXPR_UNEQUAL] = {"unequal", "!=", LEVEL_COMPARE, false, 0},
    [EXPR_LESS] = {"less", "<", LEVEL_COMPARE, false, 0},
    [EXPR_AT_MOST] = {"at_most", "<=", LEVEL_COMPARE, false, 0},
    [EXPR_GREATER] = {"greater", ">", LEVEL_COMPARE, false, 0},
    [EXPR_AT_LEAST] = {"at_least", ">=", LEVEL_COMPARE, false, 0},
    [EXPR_IN] = {"in", "in", LEVEL_COMPARE, false, 0},
    [EXPR_NOT] = {"not", "not", LEVEL_NOT, false, 0},
    [EXPR_AND] = {"and", "and", LEVEL_AND, false, 0},
    [EXPR_OR] = {"or", "or", LEVEL_OR, false, 0},
    [EXPR_IMPLIES] = {"implies", "implies", LEVEL_IMPLIES, false, 0},
    [EXPR_FORALL] = {"forall", "forall", LEVEL_QUANTIFIER, false, 0},
    [EXPR_EXISTS] = {"exists", "exists", LEVEL_QUANTIFIER, false, 0},
    [EXPR_SET] = {"set", "", LEVEL_ATOM, false, 0},
    [EXPR_RANGE] = {"range", "..", LEVEL_RANGE, false, 0},
    [EXPR_ADDRESSES] = {"addresses", "addresses", LEVEL_ATOM, false, 0},
    [EXPR_POSSIBLE] = {"possible", "possible", LEVEL_ATOM, true, 1},
    [EXPR_DEFINITE] = {"definite", "definite", LEVEL_ATOM, true, 1},
    [EXPR_CONDITIONAL] = {"conditional", "conditional", LEVEL_ATOM, true, 2},
    [EXPR_SEEN] = {"seen", "seen", LEVEL_ATOM, true, 1},
    [EXPR_COVERED] = {"covered", "covered", LEVEL_ATOM, false, 1},
    [EXPR_HIDDEN] = {"hidden", "hidden", LEVEL_ATOM, false, 1},
    [EXPR_WRITTEN] = {"written", "written", LEVEL_ATOM, false, 1},
    [EXPR_UNIQUE] = {"unique", "unique", LEVEL_ATOM, false, 1},
    [EXPR_BEFORE] = {"before", "before", LEVEL_ATOM, false, 2},
    [EXPR_LAST] = {"last", "last", LEVEL_ATOM, false, 1},
    [EXPR_OPERATIONS] = {"operations", "operations", LEVEL_ATOM, false, 1},
    [EXPR_LATEST] = {"latest", "latest", LEVEL_ATOM, false, 1},
    [EXPR_LENGTH] = {"length", "length", LEVEL_ATOM, false, 1},
    [EXPR_ITEMS] = {"items", "items", LEVEL_ATOM, false, 1},
    [EXPR_INSERTIONS] = {"insertions", "insertions", LEVEL_ATOM, false, 1},
    [EXPR_NTH] = {"nth", "nth", LEVEL_ATOM, false, 1},
    [EXPR_FRONT] = {"front", "front", LEVEL_ATOM, true, 1},
    [EXPR_FRONT_OF] = {"front_of", "front", LEVEL_ATOM, false, 1},
    [EXPR_VALUE] = {"value_of", "value", LEVEL_ATOM, false, 0},
    [EXPR_AUTHOR] = {"author", "author", LEVEL_ATOM, false, 0},
    [EXPR_RELEASING] = {"releasing", "releasing", LEVEL_ATOM, false, 0},
    [EXPR_IS_COVERED] = {"is_covered", "is_covered", LEVEL_ATOM, false, 0},
    [EXPR_UNMATCHED] = {"unmatched", "unmatched", LEVEL_ATOM, false, 0},
    [EXPR_VIEW_OF] = {"view_of", "view", LEVEL_ATOM, false, 0},
    [EXPR_VIEW] = {"view", "view", LEVEL_ATOM, true, 0},
    [EXPR_MAY] = {"may", "", LEVEL_ATOM, true, 1},
    [EXPR_MAY_OF] = {"may_of", "", LEVEL_ATOM, false, 1},
    [EXPR_INSTANT] = {"instant", "", LEVEL_ATOM, true, 0},
    [EXPR_INSTANT_OF] = {"instant_of", "", LEVEL_ATOM, false, 0},
    [EXPR_RACE_FREE] = {"race_free", "race_free", LEVEL_ATOM, false, 0},
    [EXPR_HOLDER] = {"holder", "", LEVEL_ATOM, true, 0},
    [EXPR_SELF] = {"self", "self", LEVEL_ATOM, false, 0},
    [EXPR_THREADS] = {"threads", "threads", LEVEL_ATOM, false, 0},
    [EXPR_INSERT] = {"insert", "insert", LEVEL_ATOM, false, 0},
    [EXPR_REMOVE] = {"remove", "remove", LEVEL_ATOM, false, 0},
    [EXPR_SIZE] = {"size", "size", LEVEL_ATOM, false, 0},
    [EXPR_SEQUENCE] = {"sequence", "", LEVEL_ATOM, false, 0},
    [EXPR_APPEND] = {"append", "append", LEVEL_ATOM, false, 0},
    [EXPR_PREPEND] = {"prepend", "prepend", LEVEL_ATOM, false, 0},
    [EXPR_DROP_FIRST] = {"drop_first", "drop_first", LEVEL_ATOM, false, 0},
    [EXPR_DROP_LAST] = {"drop_last", "drop_last", LEVEL_ATOM, false, 0},
    [EXPR_SEQUENCE_LENGTH] = {"sequence_length", "length", LEVEL_ATOM, false, 0},
    [EXPR_ELEMENT] = {"element", "", LEVEL_ATOM, false, 0},
    [EXPR_AS_NUMBER] = {"as_number", "", LEVEL_ATOM, false, 0},
    [EXPR_STATE] = {"state", "", LEVEL_ATOM, false, 0},
    [EXPR_ARGUMENT] = {"argument", "", LEVEL_ATOM, false, 0},
    [EXPR_CALLER] = {"caller", "self", LEVEL_ATOM, false, 0},
    [EXPR_THAT] = {"that", "that", LEVEL_ATOM, false, 0},
    [EXPR_STATE_OF] = {"state_of", "", LEVEL_ATOM, false, 0},
    [EXPR_ARGUMENT_OF] = {"argument_of", "argument", LEVEL_ATOM, false, 0},
    [EXPR_RESULT_OF] = {"result_of", "result", LEVEL_ATOM, false, 0},
};

const struct notation *expr_notation(enum expr_kind kind) {
    return &notations[kind];
}

const char *holder_name(enum holder holder) {
    static const char *const names[] = {"", "acquirable", "released"};
    return names[holder];
}

const char *permission_name(enum race_kind kind) {
    static const char *const names[] = {"may_write", "may_read", "may_store", "may_load"};
    return names[kind];
}

const char *instant_name(enum instant_kind kind) {
    static const char *const names[] = {"fence_before", "sc_before",  "fence_after",
                                        "sc_after",     "sc_written", "fence_written"};
    return names[kind];
}

const char *expr_symbol(const struct expr *expr) {
    if (expr->kind == EXPR_OPERATIONS && !expr->subjects->place.variable->spec)
        return "writes";
    if (expr->type == TYPE_INSTANT)
        return instant_name((enum instant_kind)expr->value);
    return expr_is_permission(expr) ? permission_name((enum race_kind)expr->value)
                                    : notations[expr->kind].symbol;
}

struct expr *expr_new(struct arena *arena, enum expr_kind kind, enum type type, struct span span) {
    struct expr *expr = NEW(arena, struct expr);
    *expr = (struct expr){.kind = kind, .type = type, .span = span, .size = 1};
    return expr;
}

void expr_add_operand(struct arena *arena, struct expr *expr, const struct expr *operand) {
    PUSH(arena, expr->operands, operand);
    expr->size += operand->size;
}

struct expr *expr_constant(struct arena *arena, enum type type, int64_t value, struct span span) {
    struct expr *expr = expr_new(arena, EXPR_CONSTANT, type, span);
    expr->value = value;
    return expr;
}

struct expr *expr_register(struct arena *arena, const struct reg *reg, struct span span) {
    struct expr *expr = expr_new(arena, EXPR_REGISTER, reg->type, span);
    expr->reg = reg;
    return expr;
}

struct expr *expr_test(struct arena *arena, enum expr_kind kind, const struct expr *a,
                       const struct expr *b) {
    struct expr *expr = expr_new(arena, kind, TYPE_BOOL, a->span);
    expr_add_operand(arena, expr, a);
    if (b)
        expr_add_operand(arena, expr, b);
    return expr;
}

struct expr *expr_about(struct arena *arena, enum expr_kind kind, enum type type,
                        struct place place, struct span span) {
    struct expr *expr = expr_new(arena, kind, type, span);
    struct subject *subject = NEW(arena, struct subject);
    subject->place = place;
    expr->subjects = subject;
    expr->size += place.index ? place.index->size : 0;
    return expr;
}

struct expr *expr_last_state(struct arena *arena, struct place object,
                             const struct state_variable *state, struct span span) {
    struct expr *expr = expr_about(arena, EXPR_STATE_OF, state->type, object, span);
    expr_add_operand(arena, expr, expr_about(arena, EXPR_LATEST, TYPE_OPERATION, object, span));
    expr->state = state;
    expr->value = true;
    return expr;
}

bool expr_all(const struct expr *expr, bool (*test)(const struct expr *, void *), void *context) {
    if (!expr)
        return true;
    bool holds = test(expr, context);
    for (size_t i = 0; holds && i < expr_subjects(expr); i++) {
        const struct subject *subject = &expr->subjects[i];
        holds = expr_all(subject->place.index, test, context) &&
                expr_all(subject->operand, test, context);
        for (size_t j = 0; holds && j < subject->arguments.count; j++)
            holds = expr_all(subject->arguments.items[j], test, context);
    }
    for (size_t i = 0; holds && i < expr->operands.count; i++)
        holds = expr_all(operand(expr, i), test, context);
    return holds;
}

const struct expr *expr_behind_defines(const struct expr *expr) {
    while (expr->kind == EXPR_DEFINE)
        expr = operand(expr, 0);
    return expr;
}

/* An index is a number, so only the first subject's place can matter in it. */
static bool same_index(const struct expr *a, const struct expr *b) {
    if (!a || !b)
        return a == b;
    bool alike = a->kind == b->kind && a->value == b->value && a->reg == b->reg &&
                 a->state == b->state && a->thread == b->thread && a->holder == b->holder &&
                 a->operands.count == b->operands.count && same_index(a->who, b->who) &&
                 (a->subjects && b->subjects ? place_same(&a->subjects->place, &b->subjects->place)
                                             : a->subjects == b->subjects);
    for (size_t i = 0; alike && i < a->operands.count; i++)
        alike = same_index(operand(a, i), operand(b, i));
    return alike;
}

bool place_same(const struct place *a, const struct place *b) {
    return a->variable == b->variable && same_index(a->index, b->index);
}

bool expr_may_be_empty(const struct expr *expr) {
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_CONSTANT)
        return expr->value == VALUE_EMPTY;
    if (expr->kind == EXPR_REGISTER)
        return expr->reg->may_be_empty;
    if (expr->kind == EXPR_RESULT_OF)
        return true;
    for (size_t i = 0; expr->kind == EXPR_SET && i < expr->operands.count; i++)
        if (expr_may_be_empty(operand(expr, i)))
            return true;
    return false;
}

bool expr_is_comparison(enum expr_kind kind) {
    return notations[kind].level == LEVEL_COMPARE;
}

static const char *divide(bool remainder, int64_t a, int64_t b, int64_t *result) {
    if (b == 0) {
        *result = remainder ? a : 0;
        return "division by zero";
    }
    bool rounded_up = a % b != 0 && (a < 0) != (b < 0);
    *result = remainder ? a % b + (rounded_up ? b : 0) : a / b - rounded_up;
    return NULL;
}

const char *expr_compute(enum expr_kind kind, int64_t a, int64_t b, int64_t *result) {
    bool overflow = false;
    switch (kind) {
    case EXPR_ADD:
        overflow = __builtin_add_overflow(a, b, result);
        break;
    case EXPR_SUBTRACT:
        overflow = __builtin_sub_overflow(a, b, result);
        break;
    case EXPR_MULTIPLY:
        overflow = __builtin_mul_overflow(a, b, result);
        break;
    case EXPR_DIVIDE:
    case EXPR_MODULO:
        return divide(kind == EXPR_MODULO, a, b, result);
    case EXPR_BIT_AND:
        *result = a & b;
        break;
    case EXPR_BIT_OR:
        *result = a | b;
        break;
    case EXPR_BIT_XOR:
        *result = a ^ b;
        break;
    case EXPR_EQUAL:
    case EXPR_UNEQUAL:
        *result = (a == b) == (kind == EXPR_EQUAL);
        break;
    case EXPR_LESS:
    case EXPR_AT_LEAST:
        *result = (a < b) == (kind == EXPR_LESS);
        break;
    default:
        *result = (a > b) == (kind == EXPR_GREATER);
    }
    if (!overflow && *result != VALUE_EMPTY)
        return NULL;
    *result = 0;
    return expr_overflow;
}

static bool is_not_register(const struct expr *expr, void *context) {
    return expr->kind != EXPR_REGISTER || expr->reg != *(const struct reg **)context;
}

bool expr_reads(const struct expr *expr, const struct reg *reg) {
    return !expr_all(expr, is_not_register, (void *)&reg);
}
