/* Internal to gen/lower: the state that its files share. Each calls only those before it here.
 *
 * symbols.c keeps the declarations. The files up to elaborate.c turn syntax into typed expressions.
 * statement.c fills in each step, control.c lays out control points and jumps, library.c and
 * limits.c add what only a library has, definition.c reads a defined object, and lower.c goes
 * through the tree. */
#ifndef RARIFY_LOWER_LOWERING_H
#define RARIFY_LOWER_LOWERING_H

#include "base/hash.h"
#include "model/definition.h"
#include "model/library.h"
#include "syntax/tree.h"

enum symbol_kind {
    SYMBOL_PARAM,
    SYMBOL_VARIABLE,
    SYMBOL_GHOST,
    SYMBOL_DEFINE,
    SYMBOL_HEAP,
    SYMBOL_STATE
};

/* A name declared directly inside <model>. */
struct symbol {
    enum symbol_kind kind;
    const char *name;
    const struct element *element;
    int64_t value; /* of a parameter */
    struct variable *variable;
    struct reg *ghost;
    struct heap *heap;
    const struct state_variable *state;
    const struct syntax *body; /* of a define */
    syntax_list parameters;
    const struct expr
        *shared; /* a define's meaning in assertions, if that is the same everywhere */
    bool used, expanding;
};

/* The names that belong to one thread. */
struct locals {
    const struct element *element;
    struct table regs, labels;
    LIST(struct statement *) bodies; /* of the thread, or of each method */
};

/* A register that the program itself reads, as opposed to an assertion. */
struct register_use {
    const struct reg *reg;
    struct span span;
};

struct reader {
    struct escape *escape;
    struct arena *arena;
    struct model *model;
    struct library *library;       /* NULL for a client */
    struct definition *definition; /* NULL unless this is one */
    struct table defined; /* by the name of an object: where its definition is pointed at */
    bool generic, code_only;
    bool has_topics;            /* some expression speaks of one */
    const struct expr *instant; /* the first, or NULL */
    struct table globals, clauses;
    LIST(struct symbol *) symbols;
    struct locals locals[MAX_THREADS];
    LIST(struct register_use) uses;
    size_t depth, nodes; /* of the expression being elaborated */
};

#define READER_FAIL(r, span, ...) fail_at((r)->escape, (r)->model->source, span, __VA_ARGS__)

/* How much an expression may read. Each level includes those before it. */
enum access_level {
    READS_CONSTANTS,
    READS_OWN_REGISTERS, /* the program; or a definition, which has states instead */
    READS_GHOSTS,        /* ghost updates, which may read any register too */
    READS_EVERYTHING,    /* assertions */
};

/* A quantified variable or an argument of a define. */
struct binding {
    const char *name;
    const struct expr *value;
    const struct binding *outer;
};

struct scope {
    struct reader *reader;
    enum access_level level;
    const struct thread *thread;       /* whose text this is; may be NULL */
    const struct thread *label_thread; /* whose pc this is compared with; may be NULL */
    const struct binding *bindings;
    size_t quantifiers; /* how many unexpanded ones enclose this */
    bool unreachable;   /* behind a constant guard, so threads and indices need not exist */
    bool *contextual;   /* set when the meaning depends on `thread`; may be NULL */
    const struct defined_method *method; /* in a definition: whose text this is; may be NULL */
    uint32_t with;                       /* and the methods that `that` may be a call of */
};

/* What a function takes. A value arrives as the operand of a subject, and a place as its place. */
enum sort { SORT_NAME, SORT_ANY, SORT_VARIABLE, SORT_OBJECT, SORT_PLACE, SORT_SUBJECT };
enum { MAX_ARGUMENTS = 3 };

struct function {
    const struct expr *(*apply)(const struct scope *scope, const struct syntax *call,
                                enum expr_kind kind, const struct subject *arguments);
    enum expr_kind kind;
    enum sort sorts[MAX_ARGUMENTS];
};

static inline bool is_constant(const struct expr *expr) {
    return expr->kind == EXPR_CONSTANT;
}

static inline bool is_for_libraries(enum expr_kind kind) {
    return kind == EXPR_LENGTH || kind == EXPR_NTH || kind == EXPR_VIEW_OF || kind == EXPR_VIEW;
}

/* symbols.c */
const char *reader_name(const struct reader *r, const struct value *text);
const char *reader_fresh_name(const struct reader *r, const struct value *text);
struct symbol *reader_declare(struct reader *r, const struct element *element,
                              enum symbol_kind kind);
const struct method *reader_method(const struct reader *r, const struct object_spec *spec,
                                   const char *name, struct span span);
const struct heap *reader_heap(const struct reader *r, const struct syntax *name);
string_list reader_symbol_names(const struct reader *r, enum symbol_kind kind);
struct variable *reader_add_variable(struct reader *r, const char *name, size_t size);
struct reg *reader_add_register(struct reader *r, const char *name, struct thread *thread,
                                size_t size);
size_t reader_choice(const struct reader *r, const char *word, struct span span, const char *what,
                     const char *const *choices, size_t count);

/* scope.c */
void scope_require(const struct scope *scope, enum access_level level, struct span span,
                   const char *what);
void scope_require_call(const struct scope *scope, const struct syntax *call, size_t arity);
void scope_require_arity(const struct scope *scope, const struct syntax *call, size_t arity);
void scope_depends_on_thread(const struct scope *scope);
/* What a bound name means, and the variable or object of a name that is not bound; or NULL. */
const struct expr *scope_binding(const struct scope *scope, const char *name);
const struct variable *scope_variable(const struct scope *scope, const char *name);

/* sets.c. This and the other lookups give a function without `apply` for an unknown name. */
struct function set_function(const struct scope *scope, const struct syntax *syntax);
const struct expr *set_allocated(struct arena *arena, const struct heap *heap, struct span span);
bool set_is_plain(const struct expr *set); /* a list or a range */
const struct expr *set_membership(const struct scope *scope, const struct expr *element,
                                  const struct expr *set, struct span span); /* of any other */
/* The elements of a set that lists them, or of a small fixed range. */
bool set_elements(struct arena *arena, const struct expr *set, expr_list *elements);
/* A quantifier's variable ranges over the domain, under the guard if there is one. The user's name
 * for it means the element. */
const struct expr *set_domain(struct arena *arena, const struct expr *set);
const struct expr *set_guard(struct arena *arena, const struct expr *set,
                             const struct expr *variable);
const struct expr *set_element(struct arena *arena, const struct expr *set,
                               const struct expr *variable);

/* names.c. `index` is what stands in brackets or after @, or NULL. A define's meaning is NULL. */
const struct expr *name_meaning(const struct scope *scope, const struct syntax *syntax,
                                const struct expr *index);
const struct expr *checked_index(const struct scope *scope, const struct syntax *syntax,
                                 const struct expr *index, bool is_array, size_t size);
const struct variable *shared_named(const struct scope *scope, const struct syntax *syntax,
                                    enum sort sort);
/* In a generic library, `who` receives the expression for the thread. Otherwise it is NULL. */
const struct thread *thread_named(const struct scope *scope, const struct syntax *syntax,
                                  const struct expr *id, const struct expr **who);

/* operators.c. The first two return the expression if it fits. */
const struct expr *as_type(const struct scope *scope, const struct expr *expr, enum type type,
                           struct span span);
const struct expr *as_number(const struct scope *scope, const struct expr *expr, struct span span);
const struct expr *typed_truth(const struct scope *scope, bool value, struct span span);
struct expr *typed_operator(const struct scope *scope, const struct syntax *syntax, enum type type,
                            const struct expr *a, const struct expr *b);
const struct expr *typed_folded(const struct scope *scope, const struct syntax *syntax,
                                enum type type, const struct expr *a, const struct expr *b);
const struct expr *typed_membership(const struct scope *scope, const struct syntax *syntax,
                                    const struct expr *element, const struct expr *set);
const struct expr *typed_comparison(const struct scope *scope, const struct syntax *syntax,
                                    const struct expr *a, const struct expr *b);
const struct expr *typed_prefix(const struct scope *scope, const struct syntax *syntax,
                                const struct expr *a);

/* collections.c */
void collection_require(const struct scope *scope, struct span span, const char *what);
const struct expr *as_finite_set(const struct scope *scope, const struct expr *set,
                                 struct span span);
const struct expr *collection_element(const struct scope *scope, const struct expr *sequence,
                                      const struct expr *index, struct span span);
struct function collection_function(const struct scope *scope, const struct syntax *syntax);

/* members.c. The first two give NULL if the name is not one of theirs. */
const struct expr *member_in_definition(const struct scope *scope, const struct syntax *syntax);
const struct expr *member_of_object(const struct scope *scope, const struct syntax *syntax);
const struct expr *member_of_operation(const struct scope *scope, const struct expr *op,
                                       const char *name, struct span span);
const struct state_variable *member_state(const struct reader *r,
                                          const struct definition *definition, const char *name,
                                          struct span span);
struct function member_function(const struct scope *scope, const struct syntax *syntax);
/* Fails if the object is a defined one. */
void member_refuse(const struct scope *scope, const struct syntax *call,
                   const struct variable *object, const char *instead);

/* holders.c */
struct function holder_function(const struct scope *scope, const struct syntax *syntax);
/* Makes an observation, which has its subjects, one of this thread or of this fence view. */
void holder_set(const struct scope *scope, const struct syntax *syntax, const struct expr *given,
                struct expr *observation);
void holder_check_side(const struct scope *scope, const struct syntax *call,
                       const struct variable *holder, const struct variable *viewed);

/* observation.c */
struct subject_syntax {
    struct subject subject; /* without these three */
    struct syntax place;
    const struct syntax *operand; /* may be NULL */
    syntax_list arguments;
    const struct method *method; /* a defined one, whose result the operand is about; or NULL */
};
struct subject_syntax subject_parts(const struct scope *scope, const struct syntax *syntax);
const struct expr *subject_operand(const struct scope *scope, const struct subject_syntax *parts,
                                   const struct expr *given);
struct function observation_function(const struct scope *scope, const struct syntax *syntax);

/* operations.c */
struct function operation_function(const struct scope *scope, const struct syntax *syntax);

/* permissions.c and instants.c */
struct function permission_function(const struct scope *scope, const struct syntax *syntax);
struct function instant_function(const struct scope *scope, const struct syntax *syntax);

/* elaborate.c */
const struct expr *elaborate(const struct scope *scope, const struct syntax *syntax);
const struct expr *elaborate_as(const struct scope *scope, const struct syntax *syntax,
                                enum type type);
const struct expr *elaborate_number(const struct scope *scope, const struct syntax *syntax);
const struct expr *elaborate_value(const struct scope *scope, const struct value *text,
                                   enum type type);
const struct expr *elaborate_define(const struct scope *scope, struct symbol *define,
                                    const struct syntax *use);
const struct expr *elaborate_index(const struct scope *scope, const struct syntax *syntax,
                                   bool is_array, size_t size);
struct place elaborate_place(const struct scope *scope, const struct syntax *syntax,
                             enum sort sort);
int64_t constant_value(const struct scope *scope, const struct expr *expr, struct span span);
int64_t elaborate_bounded(struct reader *r, const struct value *text, int64_t low, int64_t high,
                          const char *what);
struct claim elaborate_claim(const struct scope *scope, const struct element *element);

/* statement.c */
struct reg *own_register(const struct scope *scope, const char *name, struct span span);
const struct method *read_method(const struct reader *r, const struct object_spec *spec,
                                 const struct value *text);
const char *arguments_in_words(struct arena *arena, size_t count);
void statement_read(const struct scope *scope, const struct element *element, struct point *point);
void statements_settle(struct reader *r);

/* unordered.c */
void unordered_settle(const struct reader *r);

/* control.c: first the points and labels of every body, up to its end, then their contents */
const struct point *control_declare(struct reader *r, struct thread *thread,
                                    const struct element *element, const char *end_name);
jump_list control_define(struct reader *r, struct thread *thread, size_t body); /* the way in */

/* library.c, in the order of use */
void library_declare(struct reader *r, const struct element *root, const struct object_spec *spec);
void library_declare_thread(struct reader *r, struct thread *thread);
void library_define_thread(struct reader *r, struct thread *thread);
void library_define_clauses(struct reader *r, const struct element *root);

/* definition.c. The scope has every name that any part of a method has. */
void definition_declare(struct reader *r, const struct object_rules *rules);
void definition_read(struct reader *r, const struct element *root);
struct scope definition_widest_scope(struct reader *r);

/* limits.c */
void limits_read(struct reader *r, const struct element *root);

#endif
