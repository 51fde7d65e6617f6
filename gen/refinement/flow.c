/* Each register at each point, and each variable, gets the set of the sorts of value that it may
 * hold. The sets only grow, so a misuse that is seen on the way is still one at the end. */
#include "refinement/flow.h"

enum { MAX_HEAPS = 16 };

typedef uint32_t sorts;
enum {
    SORT_LOW = 1,      /* 0, a negative constant or `empty` */
    SORT_RESERVED = 2, /* a positive constant that no allocation can give */
    SORT_OTHER = 4,
    SORT_ARGUMENT = 8,
    SORT_DERIVED = 16, /* from an argument; it comes with SORT_OTHER */
    SORT_ADDRESS = 32, /* of the first heap; the others follow */
    SORT_CONSTANTS = SORT_LOW | SORT_RESERVED,
    SORT_ADDRESSES = SORT_ADDRESS * ((1 << MAX_HEAPS) - 1),
};

struct analysis {
    struct arena *arena;
    const struct model *model;
    const struct thread *thread;
    struct flow *flow;
    const struct flow *const *inner;
    LIST(const struct heap *) heaps;
    int64_t reserved; /* the cells that every heap starts with */
    sorts *variables; /* by first location */
    sorts *before;    /* by point, then slot */
    sorts *regs;      /* by slot, during the step in hand */
    bool changed;
};

static void widen(struct analysis *a, sorts *to, sorts more) {
    a->changed |= (more & ~*to) != 0;
    *to |= more;
}

static sorts of_constant(const struct analysis *a, int64_t value) {
    return value <= 0 ? SORT_LOW : value <= a->reserved ? SORT_RESERVED : SORT_OTHER;
}

static sorts of_heap(const struct analysis *a, const struct heap *heap) {
    for (size_t i = 0; i < a->heaps.count && i < MAX_HEAPS; i++)
        if (a->heaps.items[i] == heap)
            return (sorts)SORT_ADDRESS << i;
    return SORT_OTHER;
}

/* Its value matters as a number. Returns the sorts of what is computed from it. */
static sorts inspect(struct analysis *a, sorts s) {
    a->flow->copies_arguments &= !(s & SORT_ARGUMENT);
    a->flow->addresses_are_opaque &= !(s & SORT_ADDRESSES);
    return s & (SORT_ARGUMENT | SORT_DERIVED) ? SORT_OTHER | SORT_DERIVED : SORT_OTHER;
}

/* An address may meet those of its own heap, and constants that are below all of them. */
static sorts equate(struct analysis *a, sorts x, sorts y) {
    sorts both = (x | y) & ~(sorts)SORT_CONSTANTS;
    bool one_sided = !(x & ~(sorts)SORT_CONSTANTS) || !(y & ~(sorts)SORT_CONSTANTS);
    return inspect(a, one_sided || !(both & (both - 1)) ? both & ~(sorts)SORT_ADDRESSES : both);
}

static bool note_landmark(const struct expr *expr, void *context) {
    struct analysis *a = context;
    number_list *list = &a->flow->landmarks;
    bool skipped =
        expr->kind != EXPR_CONSTANT || expr->type != TYPE_INT || expr->value == VALUE_EMPTY;
    for (size_t i = 0; i < list->count; i++)
        skipped |= list->items[i] == expr->value;
    if (!skipped)
        PUSH(a->arena, *list, expr->value);
    return true;
}

static bool is_empty(const struct expr *expr) {
    return expr->kind == EXPR_CONSTANT && expr->value == VALUE_EMPTY;
}

static sorts sorts_of(struct analysis *a, const struct expr *expr);

static sorts of_comparison(struct analysis *a, const struct expr *expr) {
    sorts x = sorts_of(a, operand(expr, 0)), y = sorts_of(a, operand(expr, 1));
    bool equality = expr->kind == EXPR_EQUAL || expr->kind == EXPR_UNEQUAL;
    if (equality && (is_empty(operand(expr, 0)) || is_empty(operand(expr, 1))))
        return SORT_OTHER;
    if (equality || !(x & ~(sorts)SORT_CONSTANTS) || !(y & ~(sorts)SORT_CONSTANTS))
        return equate(a, x, y);
    return inspect(a, x | y);
}

static sorts sorts_of(struct analysis *a, const struct expr *expr) {
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_CONSTANT)
        return of_constant(a, expr->value);
    if (expr->kind == EXPR_REGISTER)
        return a->regs[expr->reg->first];
    sorts result = expr_is_comparison(expr->kind) ? of_comparison(a, expr) : SORT_OTHER;
    for (size_t i = 0; !expr_is_comparison(expr->kind) && i < expr->operands.count; i++)
        result |= inspect(a, sorts_of(a, operand(expr, i)));
    if (result & SORT_DERIVED)
        expr_all(expr, note_landmark, a);
    return result;
}

static void reach_place(struct analysis *a, const struct place *place) {
    const struct heap *heap = place->variable->heap;
    sorts index = place->index ? sorts_of(a, place->index) : 0;
    sorts foreign = heap ? index & ~(SORT_CONSTANTS | (of_heap(a, heap) & SORT_ADDRESSES)) : index;
    inspect(a, foreign);
    a->flow->addresses_are_opaque &= !heap || !foreign;
}

static void take_access(struct analysis *a, const struct point *point) {
    const struct access *access = &point->access;
    sorts *held = &a->variables[access->place.variable->first];
    sorts value = access->value ? sorts_of(a, access->value) : 0;
    reach_place(a, &access->place);
    if (access->expected && equate(a, *held, sorts_of(a, access->expected)) & SORT_DERIVED)
        expr_all(access->expected, note_landmark, a);
    widen(a, held, access->kind == ACCESS_FAI ? inspect(a, *held | value) : value);
    a->flow->publishes[point->index] |= (value & SORT_ADDRESSES) != 0;
    if (access->old)
        a->regs[access->old->first] = *held;
    if (access->into)
        a->regs[access->into->first] = access->kind == ACCESS_CAS ? SORT_OTHER : *held;
}

static void note_landmarks(struct analysis *a, const number_list *numbers) {
    for (size_t i = 0; i < numbers->count; i++)
        note_landmark(&(struct expr){.kind = EXPR_CONSTANT, .value = numbers->items[i]}, a);
}

/* An object that matches operations gives back only what it was given, as a variable does. */
static void take_call(struct analysis *a, const struct point *point) {
    const struct access *call = &point->access;
    const struct variable *object = call->place.variable;
    const struct flow *inner = a->inner[object->first];
    bool copies = object->spec->matches_operations && (!inner || inner->copies_arguments);
    sorts *held = &a->variables[object->first];
    for (size_t i = 0; i < call->arguments.count; i++) {
        sorts value = sorts_of(a, call->arguments.items[i]);
        widen(a, held, copies ? value : inspect(a, value));
        a->flow->publishes[point->index] |= (value & SORT_ADDRESSES) != 0;
        a->flow->addresses_are_opaque &= !inner || !(value & SORT_ADDRESSES);
    }
    if (*held & SORT_DERIVED && inner)
        note_landmarks(a, &inner->landmarks);
    if (*held & SORT_DERIVED && object->spec->definition)
        note_landmarks(a, &traits_of(a->arena, object->spec)->constants);
    if (call->into)
        a->regs[call->into->first] = copies ? *held : *held | SORT_OTHER;
}

static sorts *before(const struct analysis *a, size_t point) {
    return a->before + point * a->model->slots;
}

static void take_step(struct analysis *a, const struct point *point) {
    const struct library_thread *mine = a->model->library->threads;
    const struct method_traits *defined =
        a->flow->traits ? &a->flow->traits->methods[point->method->defined->index] : NULL;
    memcpy(a->regs, before(a, point->index), a->model->slots * sizeof(sorts));
    for (size_t i = 0; i < point->method->arity; i++)
        a->regs[mine->givens.items[i]->first] =
            !defined || defined->arguments[i].treatment == TREATED_AS_DATA
                ? SORT_ARGUMENT
                : SORT_OTHER | SORT_DERIVED;
    if (point->access.method)
        take_call(a, point);
    else if (point->access.kind != ACCESS_NONE)
        take_access(a, point);
    for (size_t i = 0; i < point->assignments.count; i++) {
        const struct assignment *to = &point->assignments.items[i];
        if (!to->reg->thread)
            continue;
        sorts s = point->allocates ? of_heap(a, point->allocates) : sorts_of(a, to->value);
        a->regs[to->reg->first] = s | (to->condition ? a->regs[to->reg->first] : 0);
        if (to->reg == mine->result) {
            inspect(a, s & SORT_ADDRESSES);
            a->flow->copies_arguments &= !defined || defined->returns_data
                                             ? !(s & ~(sorts)(SORT_LOW | SORT_ARGUMENT))
                                             : !(s & SORT_ARGUMENT);
        }
    }
    for (const struct jump *j = point->jumps.items; j < point->jumps.items + point->jumps.count;
         j++) {
        if (j->condition)
            sorts_of(a, j->condition);
        for (size_t slot = 0; slot < a->model->slots; slot++)
            widen(a, &before(a, j->target)[slot], a->regs[slot]);
    }
}

static void start(struct analysis *a) {
    const struct model *model = a->model;
    for (size_t i = 0; i < model->regs.count; i++) {
        const struct reg *reg = model->regs.items[i];
        if (!reg_is_counter(reg))
            continue;
        a->reserved = !a->heaps.count || *reg->initial < a->reserved ? *reg->initial : a->reserved;
        PUSH(a->arena, a->heaps, reg->heap);
    }
    a->flow->addresses_are_opaque &= a->heaps.count <= MAX_HEAPS;
    a->flow->has_heap = a->heaps.count;
    for (size_t x = 0; x < model->locations.count; x++) {
        const struct variable *variable = model->locations.items[x];
        if (a->inner[x] && a->inner[x]->has_heap) {
            a->flow->has_heap = true;
            a->flow->addresses_are_opaque = false;
        }
        a->variables[variable->first] |= of_constant(a, variable->initial[x - variable->first]);
    }
    for (size_t i = 0; i < a->thread->regs.count; i++) {
        const struct reg *reg = a->thread->regs.items[i];
        before(a, a->thread->end->index)[reg->first] = of_constant(a, *reg->initial);
    }
}

const struct flow *flow_of(struct arena *arena, const struct model *library,
                           const struct flow *const *inner) {
    const struct thread *thread = library->threads.items[0];
    const struct library_thread *mine = library->library->threads;
    struct analysis a = {.arena = arena,
                         .model = library,
                         .thread = thread,
                         .flow = NEW(arena, struct flow),
                         .inner = inner,
                         .variables = NEW_ARRAY(arena, library->locations.count, sorts),
                         .before = NEW_ARRAY(arena, thread->points.count * library->slots, sorts),
                         .regs = NEW_ARRAY(arena, library->slots, sorts),
                         .changed = true};
    *a.flow = (struct flow){.traits = traits_of(arena, library->library->spec),
                            .copies_arguments = true,
                            .addresses_are_opaque = true,
                            .publishes = NEW_ARRAY(arena, thread->points.count, bool)};
    start(&a);
    while (a.changed) {
        a.changed = false;
        for (size_t i = 0; i < mine->transitions.count; i++)
            if (mine->transitions.items[i].kind != TRANSITION_CLIENT)
                take_step(&a, mine->transitions.items[i].point);
    }
    return a.flow;
}
