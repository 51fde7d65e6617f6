/* Typed expressions and assertions, with every name resolved. */
#ifndef RARIFY_MODEL_EXPR_H
#define RARIFY_MODEL_EXPR_H

#include "base/diagnostic.h"
#include "model/layout.h"
#include "model/object_spec.h"

/* Numbers are 64-bit. The one without a negation stands for `empty`. Booleans are 0 and 1. */
#define VALUE_EMPTY INT64_MIN

/* An operation is one on a given timeline. A view is a view of the client's locations. A holder is
 * acquirable(t) or released(t), until lowering puts it into the observation that takes it. */
enum type {
    TYPE_INT,
    TYPE_BOOL,
    TYPE_SET,
    TYPE_SEQUENCE,
    TYPE_OPERATION,
    TYPE_VIEW,
    TYPE_INSTANT,
    TYPE_HOLDER
};

static inline enum type method_result_type(const struct method *method) {
    return method->is_boolean ? TYPE_BOOL : TYPE_INT;
}

/* Which of a thread's views is meant. */
enum holder { HOLDER_THREAD, HOLDER_ACQUIRABLE, HOLDER_RELEASED };

enum expr_kind {
    EXPR_CONSTANT,
    EXPR_REGISTER, /* a register or a ghost variable; an operand indexes a ghost array */
    EXPR_BOUND,    /* the variable of an enclosing quantifier */
    EXPR_DEFINE,   /* a named expression, which is the operand */
    EXPR_PC,
    EXPR_NEGATE,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_MODULO,
    EXPR_BIT_AND, /* these three are written as functions */
    EXPR_BIT_OR,
    EXPR_BIT_XOR,
    EXPR_EQUAL,
    EXPR_UNEQUAL,
    EXPR_LESS,
    EXPR_AT_MOST,
    EXPR_GREATER,
    EXPR_AT_LEAST,
    EXPR_IN,
    EXPR_NOT,
    EXPR_AND, /* of two or more operands */
    EXPR_OR,  /* likewise */
    EXPR_IMPLIES,
    EXPR_FORALL, /* over operand 0, if that is not a small fixed set, which is expanded */
    EXPR_EXISTS,
    EXPR_SET,
    EXPR_RANGE,
    EXPR_ADDRESSES, /* all of a heap's; its operands are the range that the checker has */
    EXPR_POSSIBLE,
    EXPR_DEFINITE,
    EXPR_CONDITIONAL,
    EXPR_SEEN,
    EXPR_COVERED,
    EXPR_HIDDEN,
    EXPR_WRITTEN,
    EXPR_UNIQUE,
    EXPR_BEFORE,
    EXPR_LAST,
    /* What is or contains operations has their place as its subject. */
    EXPR_OPERATIONS, /* with `value` set, it is read as the set of their values; if its subject has
                        an operation, it has only those of that method */
    EXPR_LATEST,
    EXPR_LENGTH,
    EXPR_ITEMS,
    EXPR_INSERTIONS,
    EXPR_NTH,
    EXPR_FRONT,    /* a thread's viewfront */
    EXPR_FRONT_OF, /* that of the operand's view */
    EXPR_VALUE,
    EXPR_AUTHOR,
    EXPR_RELEASING,
    EXPR_IS_COVERED,
    EXPR_UNMATCHED,
    EXPR_VIEW_OF, /* the operand's view of the subject, which is a client location */
    EXPR_VIEW,    /* a thread's view of it */
    EXPR_MAY,     /* a thread's permission to access the subject; `value` is a race_kind */
    EXPR_MAY_OF,  /* that of the operand's view */
    EXPR_INSTANT, /* a thread's, with no subject; `value` is an instant_kind */
    EXPR_INSTANT_OF,
    EXPR_RACE_FREE, /* a library's built-in clause */
    EXPR_HOLDER,
    EXPR_SELF,    /* this and the next stand only in a generic library */
    EXPR_THREADS, /* with `value` set, only those from 1 to that */

    /* Finite sets and sequences of numbers, with their operands as they are written. Such a set is
     * an EXPR_SET, an EXPR_INSERT, an EXPR_REMOVE or a state, and never a range. EXPR_IN and the
     * quantifiers take it too. */
    EXPR_INSERT,
    EXPR_REMOVE,
    EXPR_SIZE,
    EXPR_SEQUENCE, /* which lists its items */
    EXPR_APPEND,
    EXPR_PREPEND,
    EXPR_DROP_FIRST,
    EXPR_DROP_LAST,
    EXPR_SEQUENCE_LENGTH,
    EXPR_ELEMENT,   /* s[i], which is 0 out of range */
    EXPR_AS_NUMBER, /* 1 or 0 for a Boolean: what a library's <return> puts into `result` */
    /* These four stand only in a definition. */
    EXPR_STATE,    /* `state`, before the call */
    EXPR_ARGUMENT, /* `value` is its index, from 0 */
    EXPR_CALLER,   /* self */
    EXPR_THAT,     /* an operation with no subject */
    /* Of the operand, which is an operation of a defined object. Like EXPR_AUTHOR, they have its
     * place as their subject, or no subject if it is EXPR_THAT. */
    EXPR_STATE_OF,    /* `state`, just after it. `q.items` has latest(q), and `value` set. */
    EXPR_ARGUMENT_OF, /* `value` is its index, from 0 */
    EXPR_RESULT_OF,   /* a number or `empty`, with Booleans as 1 and 0 */
};

/* A variable, an object, or an element of an array. */
struct place {
    const struct variable *variable;
    const struct expr *index; /* NULL unless the variable is an array */
};

typedef LIST(const struct expr *) expr_list;

/* The operations that an observation is about: `x = v`, `x in S`, or `object.op(v)`.
 *
 * On a defined object the relation is = or !=, and about the result. The operand may then be
 * `empty`, and is a Boolean if the result is. */
struct subject {
    struct place place;
    const struct operation *operation; /* NULL for a variable */
    enum expr_kind relation;           /* of an operation's value to the operand */
    const struct expr *operand;        /* NULL if any value will do */
    bool outside;                      /* the relation is `not in` */
    expr_list arguments; /* on a defined object: all of them, or none if any will do */
};

struct expr {
    enum expr_kind kind;
    enum type type;
    struct span span;
    size_t size; /* nodes, with every define expanded */
    expr_list operands;
    int64_t value;           /* of a constant; or how many quantifiers enclose a bound variable */
    const char *name;        /* of a define or a bound variable */
    const struct reg *reg;   /* for EXPR_REGISTER */
    const struct heap *heap; /* of a set of addresses */
    size_t thread;           /* an index into the model's threads */
    const struct expr *who;  /* in a generic library, the thread instead */
    enum holder holder;
    size_t user; /* of a permission that is about one thread's accesses: its index, plus one */
    const struct expr *user_who; /* in a generic library, that thread instead */
    const struct state_variable *state;
    const struct subject *subjects; /* one, or two for conditional and before */
};

/* How an operator or an observation is written. */
struct notation {
    const char *name; /* also the key of its Isabelle form in the templates */
    const char *symbol;
    int level;       /* how tightly it binds */
    bool has_thread; /* an observation whose first argument is a thread */
    size_t subjects; /* how many an observation has */
};

enum {
    LEVEL_QUANTIFIER,
    LEVEL_IMPLIES,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARE,
    LEVEL_RANGE,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SIGN,
    LEVEL_ATOM
};

const struct notation *expr_notation(enum expr_kind kind);

/* The functions whose name depends on more than the kind. */
const char *holder_name(enum holder holder); /* "" for the thread itself */
const char *permission_name(enum race_kind kind);
const char *instant_name(enum instant_kind kind);
const char *expr_symbol(const struct expr *expr);

struct expr *expr_new(struct arena *arena, enum expr_kind kind, enum type type, struct span span);
void expr_add_operand(struct arena *arena, struct expr *expr, const struct expr *operand);
struct expr *expr_constant(struct arena *arena, enum type type, int64_t value, struct span span);
struct expr *expr_register(struct arena *arena, const struct reg *reg, struct span span);

struct expr *expr_about(struct arena *arena, enum expr_kind kind, enum type type,
                        struct place place, struct span span);

/* `object.state` */
struct expr *expr_last_state(struct arena *arena, struct place object,
                             const struct state_variable *state, struct span span);

/* A Boolean operator or a comparison. The second operand may be NULL. */
struct expr *expr_test(struct arena *arena, enum expr_kind kind, const struct expr *a,
                       const struct expr *b);

static inline const struct expr *operand(const struct expr *expr, size_t i) {
    return expr->operands.items[i];
}

static inline size_t expr_subjects(const struct expr *expr) {
    return !expr->subjects ? 0 : expr_notation(expr->kind)->subjects == 2 ? 2 : 1;
}

/* Whether it is a finite set that does not list its elements. */
static inline bool expr_is_computed_set(const struct expr *expr) {
    return expr->type == TYPE_SET && expr->kind >= EXPR_INSERT;
}

/* Of the expression itself, and not of its operands. */
static inline bool expr_reads_memory(const struct expr *expr) {
    return expr->subjects || expr->kind == EXPR_INSTANT || expr->kind == EXPR_RACE_FREE;
}

static inline bool expr_is_permission(const struct expr *expr) {
    return expr->kind == EXPR_MAY || expr->kind == EXPR_MAY_OF;
}

/* Whether it looks into the view that its operand carries. */
static inline bool expr_reads_carried_view(const struct expr *expr) {
    return expr->kind == EXPR_FRONT_OF || expr->kind == EXPR_VIEW_OF || expr->kind == EXPR_MAY_OF;
}

/* Whether the test holds of the expression and of every part of it, subjects included. It stops at
 * the first that fails. The expression may be NULL. */
bool expr_all(const struct expr *expr, bool (*test)(const struct expr *, void *), void *context);

bool expr_reads(const struct expr *expr, const struct reg *reg); /* either may be NULL */

const struct expr *expr_behind_defines(const struct expr *expr);
bool place_same(const struct place *a, const struct place *b); /* as they are written */
bool expr_may_be_empty(const struct expr *expr);
bool expr_is_comparison(enum expr_kind kind);

/* Applies an arithmetic operator or a comparison. Division rounds down, as in Isabelle. Returns
 * NULL or what went wrong; the result is then Isabelle's, except after an overflow. */
const char *expr_compute(enum expr_kind kind, int64_t a, int64_t b, int64_t *result);

extern const char expr_overflow[];

#endif
