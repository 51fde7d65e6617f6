/* The typed and lowered model, which lowering produces and everything else consumes.
 *
 * Parameters are replaced by their values, families by their threads, and control structures by
 * jumps between control points. */
#ifndef RARIFY_MODEL_MODEL_H
#define RARIFY_MODEL_MODEL_H

#include "model/expr.h"
#include "model/layout.h"
#include "model/memory_model.h"

enum {
    MAX_THREADS = 64,
    MAX_LOCATIONS = 1024,
    MAX_SLOTS = 4096,       /* registers and ghost variables together */
    MAX_POINTS = 4096,      /* of all threads together */
    MAX_OPERATIONS = 10000, /* on one timeline */
    MAX_NESTING = 200,
    MAX_ATTRIBUTES = 100,
    MAX_QUANTIFIERS = 8, /* nested ones that are not expanded */
    MAX_EXPR_SIZE = 100000,
    MAX_NAME_BYTES = 60,
};

/* Cells with the addresses 1, 2, ..., which are handed out in order and never reused.
 *
 * A field or a ghost map is an array by address. The checker has room for `size` cells, and lets
 * element 0 stand for null and for every other address. Theories have no such limit. */
struct heap {
    const char *name;
    size_t size;
    struct reg *counter; /* a ghost: how many cells are allocated */
};

/* A shared variable, an array of them, a field of a heap, or an abstract object. */
struct variable {
    const char *name, *doc;
    const struct heap *heap;        /* NULL unless it is a field */
    const struct object_spec *spec; /* NULL unless it is an object */
    bool is_array;
    bool is_abstract;       /* in a library: it belongs to the abstract side of the simulation */
    bool is_replaced;       /* a library stands in for this object */
    size_t first, size;     /* its locations */
    const int64_t *initial; /* one value for each */
};

/* A register of one thread, or a ghost variable or array. */
struct reg {
    const char *name, *doc;
    const struct thread *thread; /* NULL for a ghost */
    const struct heap *heap;     /* of a ghost map, and of a heap's counter */
    enum type type;
    bool is_array;
    bool is_set;        /* it is an array of Booleans whose name stands for a set */
    size_t first, size; /* its slots */
    const int64_t *initial;
    bool may_be_empty;
    bool is_auxiliary;   /* the program cannot read it, or it is a linked library's */
    bool counts_calls;   /* for a limit of a linked library */
    bool name_is_shared; /* another thread has a register of this name */
};

typedef LIST(struct reg *) reg_list;

/* reg[index] := value, if the condition holds. Index and condition may be NULL. */
struct assignment {
    struct reg *reg;
    const struct expr *index, *value, *condition;
};

enum access_kind {
    ACCESS_NONE,
    ACCESS_LOAD,
    ACCESS_STORE,
    ACCESS_CAS,
    ACCESS_FAI,
    ACCESS_SWAP,
    ACCESS_CALL
};

/* What a step does to the memory, and where its results go. */
struct access {
    enum access_kind kind;
    struct place place;
    enum order order, failure_order;
    bool weak;
    bool is_fence;               /* which has an order, but no kind and no place */
    bool is_unordered;           /* a load that is not sequenced after the access before it */
    bool is_followed;            /* by such a load */
    const struct expr *value;    /* stored or added; of a call, its first argument or NULL */
    const struct expr *expected; /* by a CAS */
    const struct method *method;
    expr_list arguments; /* of a call: all of them */
    struct reg *into;    /* may be NULL */
    struct reg *old;     /* receives the value that a CAS read; may be NULL */
};

static inline bool access_may_acquire(const struct access *access) {
    return access->method || (access->order | access->failure_order) & ORDER_ACQUIRE;
}

/* The test of an `if` or a loop goes one way, after the tests that enclose it have gone theirs. */
struct decision {
    const struct expr *test;
    struct span span;
    bool outcome;
    const struct decision *outer;
};

/* The first jump of a list whose condition holds is taken. The last has no condition. */
struct jump {
    const struct expr *condition;
    size_t target;                   /* an index into the thread's points */
    bool is_dead;                    /* a constant test rules it out */
    const struct decision *decision; /* the innermost that the condition is made of, or NULL */
};
typedef LIST(struct jump) jump_list;

/* An assertion, an invariant or a postcondition. */
struct claim {
    const char *name; /* may be NULL */
    const char *doc;
    const struct expr *expr;
    struct span span; /* of its text */
};
typedef LIST(struct claim) claim_list;

/* A control point, with the step that leaves it unless it is the thread's end. */
struct point {
    const struct thread *thread;
    size_t index;                /* in its thread; its number is one more */
    size_t serial;               /* among the points of all threads */
    const char *name;            /* its first label, else "end" or its number */
    const struct source *source; /* in a linked model, it may be a library's */
    struct span span;
    claim_list assertions;
    struct access access;
    LIST(struct assignment) assignments; /* in order, after the access */
    const struct heap *allocates; /* its first two assignments count a cell and take its address */
    const struct expr *test;      /* set if the step is only a test */
    jump_list jumps;
    const char *description;     /* of a step that enters or leaves a method */
    const struct method *method; /* of a library: whose point this is */
    bool is_past;                /* of a library: it lies behind the linearisation point */
    const struct point *call;    /* in a linked model: the client's call that this is inside */
    size_t origin;               /* and then the index of its step in that library's thread */
    const struct point *caller;  /* the innermost call that it is inside, if libraries nest */
};

struct thread {
    int64_t id;
    size_t index;
    const char *doc;
    struct span span;
    bool in_family; /* other threads may have the same text */
    LIST(struct reg *) regs;
    LIST(struct point *) points;
    const struct point *end; /* of a library's thread: where it is between calls */
    jump_list entry;         /* to its first point, given the initial registers */
};

/* What a final state shows, and which ones count. */
struct outcomes {
    claim_list shown;          /* each has a name, and is a number */
    const struct expr *filter; /* may be NULL */
};

struct model {
    struct arena *arena;
    const struct source *source;
    const char *name, *doc;
    struct span span;
    LIST(struct variable *) variables;
    LIST(const struct variable *) locations; /* the variable of each */
    LIST(struct reg *) regs;                 /* ghosts, then the registers of each thread */
    size_t slots;
    LIST(struct thread *) threads; /* by ascending id */
    LIST(struct point *) points;   /* by serial */
    claim_list defines;            /* those that mean the same everywhere, each before its users */
    string_list define_names;      /* of them all, since each hides any function of its name */
    claim_list invariants, post;
    size_t bound;                  /* on the operations of one timeline; 0 if the model sets none */
    const struct library *library; /* set if this is a library, with some threads to call it */
    const struct transfer *transfer; /* set if this stands for a client's theorem on a library */
    const struct definition *definition; /* set if this is one; it then has no thread */
    const struct outcomes *outcomes;     /* NULL unless the model says what they show */
    const struct memory_model *memory;
    const struct memory_model *named_memory; /* by the model itself; or NULL */
    struct row_layout layout;
    unsigned topics;      /* that its claims speak of */
    unsigned kept_topics; /* further ones for its layout. It and the next three are 0 as a rule. */
    bool client_has_fences;  /* of a library: its search takes the client's steps of C11 too */
    bool has_no_reaches;     /* so that its instants alone restrict its SC events */
    bool keeps_all_instants; /* each SC event takes a new one, and none is ever dropped */
    size_t unwatched;        /* races on this many locations, from the first, go unnoticed */
    bool is_linked;          /* some object is replaced by a library */
};

/* An object that was declared, and so not the one that a library implements. */
static inline bool variable_is_callable(const struct variable *variable) {
    return variable->spec && !variable->is_abstract;
}

static inline bool reg_is_counter(const struct reg *reg) {
    return reg->heap && reg->heap->counter == reg;
}

static inline size_t point_line(const struct point *point) {
    return source_line(point->source, point->span);
}

static inline bool point_is_end(const struct point *point) {
    return point == point->thread->end;
}

static inline const struct point *thread_end(const struct thread *thread) {
    return thread->end;
}

static inline uint64_t lowest_bits(size_t count) {
    return count < 64 ? ((uint64_t)1 << count) - 1 : UINT64_MAX;
}

/* A bit for each thread. */
static inline uint64_t every_thread(const struct model *model) {
    return lowest_bits(model->threads.count);
}

/* The location of a place whose index, if it has one, is a constant. */
static inline size_t place_location(const struct place *place) {
    return place->variable->first + (place->index ? (size_t)place->index->value : 0);
}

struct place place_at(const struct model *model, size_t location);

/* The locations that a place may stand for are from *first to just before the result. */
static inline size_t place_range(const struct place *place, size_t *first) {
    const struct expr *index = place->index;
    bool fixed =
        !index || (index->kind == EXPR_CONSTANT && (uint64_t)index->value < place->variable->size);
    *first = fixed ? place_location(place) : place->variable->first;
    return *first + (fixed ? 1 : place->variable->size);
}

/* Views never pass between a library and its abstract object. */
static inline bool same_side(const struct model *model, size_t x, size_t y) {
    return model->locations.items[x]->is_abstract == model->locations.items[y]->is_abstract;
}

/* By a point's index, whether these jumps can lead there, as far as constant tests tell. */
const bool *points_reachable(struct arena *arena, const struct thread *thread,
                             const jump_list *from);

/* A model with a postcondition or a plain access, but no assertion and no invariant, has none. Nor
 * has a library without assertions, invariants or a simulation. */
bool model_has_outline(const struct model *model);

bool model_has_heap(const struct model *model);
bool model_has_objects(const struct model *model); /* that it can call */

/* The first step that is a fence, or a plain, seq_cst or unordered access; or NULL. */
const struct point *model_beyond_rar(const struct model *model);

const struct point *model_unordered_load(const struct model *model); /* the first, or NULL */

/* Whether it has a step beyond rar, or speaks of fence views or instants. */
bool model_needs_c11(const struct model *model);

/* The memory model of its obligations, which allows every execution that its own does; or NULL. */
const struct memory_model *model_logic(const struct model *model);

/* Whether the symbolic semantics and the Isabelle library give it its meaning as it stands. */
static inline bool model_has_logic(const struct model *model) {
    return model_logic(model) == model->memory;
}

/* A copy under that memory model, with room for any well-formed state. It shares the points. */
struct model *model_for_induction(const struct model *model);

/* Sets `topics` after a change to the claims. The memory model must then be set again. */
void model_find_topics(struct model *model);

/* A model starts under rar. This comes after linking, and before the model's first state. */
void model_set_memory(struct model *model, const struct memory_model *memory);

/* Whether some write could continue a release sequence. If not, those change nothing. */
bool model_has_sequences(const struct model *model);

/* What `outcomes` shows of a final state, each with its heading as its name. */
claim_list model_columns(const struct model *model);

#endif
