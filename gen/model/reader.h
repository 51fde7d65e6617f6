/* Internal to gen/model: the state shared by the parts of the XML reader.
 *
 * reader.c declares the names, control.c lays out control points and jumps, statement.c fills in
 * each step, and library.c adds what only a library has. elaborate.c, names.c, observation.c,
 * sets.c and operations.c turn syntax into typed expressions. */
#ifndef RARIFY_MODEL_READER_H
#define RARIFY_MODEL_READER_H

#include "base/hash.h"
#include "model/library.h"
#include "model/syntax.h"

enum symbol_kind { SYMBOL_PARAM, SYMBOL_VARIABLE, SYMBOL_GHOST, SYMBOL_DEFINE, SYMBOL_HEAP };

/* A name declared directly inside <model>. */
struct symbol {
    enum symbol_kind kind;
    const char *name;
    const struct element *element;
    int64_t value; /* of a parameter */
    struct variable *variable;
    struct reg *ghost;
    struct heap *heap;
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
    struct library *library; /* NULL for a client */
    bool generic, code_only;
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
    READS_OWN_REGISTERS, /* the program */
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
};

/* elaborate.c */
const struct expr *elaborate(const struct scope *scope, const struct syntax *syntax);
const struct expr *elaborate_as(const struct scope *scope, const struct syntax *syntax,
                                enum type type);
const struct expr *elaborate_number(const struct scope *scope, const struct syntax *syntax);
const struct expr *elaborate_text(const struct scope *scope, const struct located *text,
                                  enum type type);
const struct syntax *reader_parse(const struct reader *r, const struct located *text);

/* names.c */
const struct expr *elaborate_name(const struct scope *scope, const struct syntax *syntax);
const struct expr *elaborate_define(const struct scope *scope, struct symbol *define,
                                    const struct syntax *use);
const struct expr *elaborate_index(const struct scope *scope, const struct syntax *syntax,
                                   bool is_array, size_t size);
/* In a generic library, `who` receives the expression for the thread. Otherwise it is NULL. */
const struct thread *elaborate_thread(const struct scope *scope, const struct syntax *syntax,
                                      const struct expr **who);
void scope_require(const struct scope *scope, enum access_level level, struct span span,
                   const char *what);
const char *reader_name(const struct reader *r, const struct located *text);
const struct heap *reader_heap(const struct reader *r, const struct syntax *name);
string_list reader_symbol_names(const struct reader *r, enum symbol_kind kind);

/* observation.c */
const struct expr *elaborate_call(const struct scope *scope, const struct syntax *syntax);
struct place elaborate_place(const struct scope *scope, const struct syntax *syntax, bool object);

struct place elaborate_any_place(const struct scope *scope, const struct syntax *syntax);

/* sets.c */
const struct expr *elaborate_set_call(const struct scope *scope, const struct syntax *syntax);
const struct expr *set_allocated(struct arena *arena, const struct heap *heap, struct span span);
bool set_is_plain(const struct expr *set); /* a list or a range */
const struct expr *set_membership(const struct scope *scope, const struct expr *element,
                                  const struct expr *set, struct span span); /* of any other */
/* A quantifier's variable ranges over the domain, under the guard if there is one. The user's name
 * for it means the element. */
const struct expr *set_domain(struct arena *arena, const struct expr *set);
const struct expr *set_guard(struct arena *arena, const struct expr *set,
                             const struct expr *variable);
const struct expr *set_element(struct arena *arena, const struct expr *set,
                               const struct expr *variable);

/* operations.c: NULL if the call is not one of the functions on operations and views */
const struct expr *elaborate_operation_call(const struct scope *scope, const struct syntax *syntax);
void check_comparable(const struct scope *scope, const struct syntax *syntax, const struct expr *a,
                      const struct expr *b);
struct expr *expr_about(struct arena *arena, enum expr_kind kind, enum type type,
                        struct place place, struct span span);

/* library.c, in the order of use */
void library_declare(struct reader *r, const struct element *root, const struct object_spec *spec);
void library_declare_thread(struct reader *r, struct thread *thread);
void library_define_thread(struct reader *r, struct thread *thread);
void library_define_clauses(struct reader *r, const struct element *root);

/* control.c: first the points and labels of every body, up to its end, then their contents */
const struct point *control_declare(struct reader *r, struct thread *thread,
                                    const struct element *element, const char *end_name);
jump_list control_define(struct reader *r, struct thread *thread, size_t body); /* the way in */

/* statement.c */
struct reg *own_register(const struct scope *scope, const char *name, struct span span);
const struct method *read_method(const struct reader *r, const struct object_spec *spec,
                                 const struct located *text);
void statement_read(const struct scope *scope, const struct element *element, struct point *point);
void statements_settle(struct reader *r);

/* reader.c */
#define FOR_CHILDREN(child, parent, tag)                                                           \
    for (size_t i_ = 0; i_ < (parent)->children.count; i_++)                                       \
        if ((child) = (parent)->children.items[i_], same((child)->name, tag))

struct variable *reader_add_variable(struct reader *r, const char *name, size_t size);
struct reg *reader_add_register(struct reader *r, const char *name, struct thread *thread,
                                size_t size);
const char *reader_doc(const struct reader *r, const struct element *element);
struct claim reader_claim(const struct scope *scope, const struct element *element);
size_t reader_choice(const struct reader *r, const char *word, struct span span, const char *what,
                     const char *const *choices, size_t count);

#endif
