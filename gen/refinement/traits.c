/* Each state and each result gets the set of the sorts of value that it may hold, as in flow.c. */
#include "refinement/traits.h"

#include "semantics/object.h"

typedef uint64_t sorts;
enum {
    SORT_LOW = 1, /* 0, a negative constant or `empty` */
    SORT_OTHER = 2,
    SORT_CALLER = 4,
    FIRST_ARGUMENT_BIT = 3, /* each argument has a bit, and any beyond the last share that */
    LAST_BIT = 63,
    MOST_HANDLES = 2, /* of one method */
};

struct analysis {
    struct arena *arena;
    struct traits *traits;
    const struct definition *definition;
    size_t first_bits[MAX_METHODS];
    sorts states[MAX_STATES], results[MAX_METHODS], bound[MAX_QUANTIFIERS];
    sorts compared, counted;
    size_t method; /* in hand */
    uint32_t with; /* the methods that `that` may be of */
    bool changed;
};

static sorts of_argument(const struct analysis *a, size_t method, size_t i) {
    size_t bit = a->first_bits[method] + i;
    return (sorts)1 << (bit < LAST_BIT ? bit : LAST_BIT);
}

static void note_mixture(struct analysis *a, sorts s) {
    a->traits->callers_are_alike &= !(s & SORT_CALLER && s & ~(sorts)(SORT_CALLER | SORT_LOW));
}

static void widen(struct analysis *a, sorts *to, sorts more) {
    a->changed |= (more & ~*to) != 0;
    *to |= more;
    note_mixture(a, *to);
}

static sorts compare(struct analysis *a, sorts s) {
    a->compared |= s;
    note_mixture(a, s);
    return s;
}

static sorts of_that(const struct analysis *a, const struct expr *expr) {
    sorts all = 0;
    for (size_t k = 0; k < a->definition->method_count; k++)
        if (a->with >> k & 1)
            all |= expr->kind == EXPR_RESULT_OF ? a->results[k] | SORT_LOW
                                                : of_argument(a, k, (size_t)expr->value);
    return all;
}

static bool is_empty(const struct expr *expr) {
    expr = expr_behind_defines(expr);
    return expr->kind == EXPR_CONSTANT && expr->value == VALUE_EMPTY;
}

static sorts sorts_of(struct analysis *a, const struct expr *expr);

static sorts of_operands(struct analysis *a, const struct expr *expr) {
    sorts all = 0;
    for (size_t i = 0; i < expr->operands.count; i++)
        all |= sorts_of(a, operand(expr, i));
    return all;
}

static sorts of_leaf(const struct analysis *a, const struct expr *expr) {
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return expr->value <= 0 ? SORT_LOW : SORT_OTHER;
    case EXPR_BOUND:
        return a->bound[expr->value];
    case EXPR_STATE:
    case EXPR_STATE_OF:
        return a->states[expr->state->index];
    case EXPR_ARGUMENT:
        return of_argument(a, a->method, (size_t)expr->value);
    case EXPR_CALLER:
    case EXPR_AUTHOR:
        return SORT_CALLER;
    case EXPR_ARGUMENT_OF:
    case EXPR_RESULT_OF:
        return of_that(a, expr);
    default:
        return 0;
    }
}

/* A set or a sequence has the sorts of its items. */
static sorts sorts_of(struct analysis *a, const struct expr *expr) {
    sorts leaf = of_leaf(a, expr);
    if (leaf)
        return leaf;
    switch (expr->kind) {
    case EXPR_DEFINE:
    case EXPR_SEQUENCE:
    case EXPR_APPEND:
    case EXPR_PREPEND:
    case EXPR_DROP_FIRST:
    case EXPR_DROP_LAST:
        return of_operands(a, expr) | SORT_LOW;
    case EXPR_SET:
    case EXPR_INSERT:
    case EXPR_REMOVE:
        return compare(a, of_operands(a, expr) | SORT_LOW);
    case EXPR_ELEMENT:
        compare(a, sorts_of(a, operand(expr, 1)) | SORT_OTHER);
        return sorts_of(a, operand(expr, 0)) | SORT_LOW;
    case EXPR_SIZE:
    case EXPR_SEQUENCE_LENGTH:
        of_operands(a, expr);
        return SORT_OTHER;
    case EXPR_EQUAL:
    case EXPR_UNEQUAL:
    case EXPR_IN:
        if (is_empty(operand(expr, 0)) || is_empty(operand(expr, 1)))
            of_operands(a, expr);
        else
            compare(a, of_operands(a, expr));
        return SORT_OTHER;
    case EXPR_FORALL:
    case EXPR_EXISTS: {
        sorts outer = a->bound[expr->value];
        a->bound[expr->value] = sorts_of(a, operand(expr, 0));
        sorts_of(a, operand(expr, 1));
        a->bound[expr->value] = outer;
        return SORT_OTHER;
    }
    default:
        a->counted |= of_operands(a, expr);
        return SORT_OTHER;
    }
}

void add_conjuncts(struct arena *arena, expr_list *list, const struct expr *expr) {
    expr = expr_behind_defines(expr);
    for (size_t i = 0; expr->kind == EXPR_AND && i < expr->operands.count; i++)
        add_conjuncts(arena, list, operand(expr, i));
    if (expr->kind != EXPR_AND)
        PUSH(arena, *list, expr);
}

struct reading {
    uint32_t arguments;
    bool state, caller;
};

static bool note_read(const struct expr *expr, void *context) {
    struct reading *reading = context;
    reading->arguments |= expr->kind == EXPR_ARGUMENT ? (uint32_t)1 << expr->value : 0;
    reading->state |= expr->kind == EXPR_STATE;
    reading->caller |= expr->kind == EXPR_CALLER;
    return true;
}

static struct reading reading_of(const struct expr *expr) {
    struct reading reading = {0};
    expr_all(expr, note_read, &reading);
    return reading;
}

static void find_handle(struct method_traits *method, const struct expr *conjunct) {
    size_t sides = conjunct->kind == EXPR_EQUAL ? 2 : conjunct->kind == EXPR_IN, handles = 0;
    for (size_t i = 0; i < MAX_ARITY; i++)
        handles += method->arguments[i].treatment == TREATED_AS_HANDLE;
    for (size_t i = 0; i < sides && handles < MOST_HANDLES; i++) {
        const struct expr *side = expr_behind_defines(operand(conjunct, i));
        if (side->kind == EXPR_ARGUMENT && !reading_of(operand(conjunct, 1 - i)).arguments)
            method->arguments[side->value].treatment = TREATED_AS_HANDLE;
    }
}

/* Returns the conjuncts that are no filters. */
static expr_list sort_requirements(const struct analysis *a, const struct defined_method *method) {
    struct method_traits *mine = &a->traits->methods[method->index];
    expr_list all = {0}, rest = {0};
    for (size_t i = 0; i < method->requires.count; i++)
        add_conjuncts(a->arena, &all, method->requires.items[i].expr);
    for (size_t i = 0; i < all.count; i++) {
        struct reading reads = reading_of(all.items[i]);
        a->traits->has_owners |= reads.caller && reads.state;
        if (!reads.state && !reads.caller && __builtin_popcount(reads.arguments) == 1) {
            PUSH(a->arena, mine->arguments[__builtin_ctz(reads.arguments)].filters, all.items[i]);
            continue;
        }
        find_handle(mine, all.items[i]);
        PUSH(a->arena, rest, all.items[i]);
    }
    return rest;
}

static void take_alternatives(struct analysis *a, const alternative_list *cases, sorts *to) {
    for (const struct alternative *c = cases->items; c < cases->items + cases->count; c++) {
        if (c->when)
            sorts_of(a, c->when);
        widen(a, to, sorts_of(a, c->value));
    }
}

static void take_method(struct analysis *a, const struct defined_method *method,
                        const expr_list *requirements) {
    a->method = method->index;
    for (size_t i = 0; i < requirements->count; i++)
        sorts_of(a, requirements->items[i]);
    if (method->until)
        sorts_of(a, method->until);
    take_alternatives(a, &method->returns, &a->results[method->index]);
    for (size_t i = 0; i < a->definition->states.count; i++)
        take_alternatives(a, &method->updates[i], &a->states[i]);
    for (size_t i = 0; i < method->synchronisations.count; i++) {
        a->with = method->synchronisations.items[i].with;
        if (method->synchronisations.items[i].when)
            sorts_of(a, method->synchronisations.items[i].when);
    }
}

static bool note_constant(const struct expr *expr, void *context) {
    const struct analysis *a = context;
    number_list *list = &a->traits->constants;
    bool skipped =
        expr->kind != EXPR_CONSTANT || expr->type != TYPE_INT || expr->value == VALUE_EMPTY;
    for (size_t i = 0; i < list->count; i++)
        skipped |= list->items[i] == expr->value;
    if (!skipped)
        PUSH(a->arena, *list, expr->value);
    return true;
}

static void note_constants_of(struct analysis *a, const alternative_list *cases) {
    for (const struct alternative *c = cases->items; c < cases->items + cases->count; c++) {
        expr_all(c->when, note_constant, a);
        expr_all(c->value, note_constant, a);
    }
}

static void survey_method(struct analysis *a, const struct method *declared) {
    const struct defined_method *method = declared->defined;
    bool is_query = !(declared->order & ORDER_RELEASE);
    for (size_t i = 0; i < method->requires.count; i++)
        expr_all(method->requires.items[i].expr, note_constant, a);
    expr_all(method->until, note_constant, a);
    note_constants_of(a, &method->returns);
    for (size_t i = 0; i < a->definition->states.count; i++) {
        note_constants_of(a, &method->updates[i]);
        is_query &= !method->updates[i].count;
    }
    for (size_t i = 0; i < method->synchronisations.count; i++)
        expr_all(method->synchronisations.items[i].when, note_constant, a);
    a->traits->methods[method->index].is_query = is_query;
}

static void conclude(const struct analysis *a) {
    struct traits *traits = a->traits;
    sorts data = 0;
    for (size_t k = 0; k < a->definition->method_count; k++)
        for (size_t i = 0; i < a->definition->spec.methods[k].arity; i++) {
            enum treatment *treatment = &traits->methods[k].arguments[i].treatment;
            sorts own = of_argument(a, k, i);
            if (*treatment != TREATED_AS_HANDLE)
                *treatment = a->counted & own    ? TREATED_AS_AMOUNT
                             : a->compared & own ? TREATED_AS_NAME
                                                 : TREATED_AS_DATA;
            data |= *treatment == TREATED_AS_DATA ? own : 0;
        }
    traits->callers_are_alike &= !(a->counted & SORT_CALLER);
    for (size_t k = 0; k < a->definition->method_count; k++) {
        traits->methods[k].returns_data = a->results[k] & data;
        traits->mixes_results |= a->results[k] & data && a->results[k] & ~(data | SORT_LOW);
        traits->callers_are_alike &= !(a->results[k] & SORT_CALLER);
    }
    for (size_t i = 0; i < a->definition->states.count; i++)
        traits->holds_callers[i] = a->states[i] & SORT_CALLER;
}

const struct traits *traits_of(struct arena *arena, const struct object_spec *spec) {
    const struct definition *definition = spec->definition;
    if (!definition)
        return NULL;
    struct analysis a = {.arena = arena,
                         .traits = NEW(arena, struct traits),
                         .definition = definition,
                         .changed = true};
    expr_list requirements[MAX_METHODS] = {0};
    a.traits->definition = definition;
    a.traits->callers_are_alike = true;
    a.traits->has_protocol = spec_has_requirements(spec);
    for (size_t k = 0, bit = FIRST_ARGUMENT_BIT; k < definition->method_count; k++) {
        a.first_bits[k] = bit;
        bit += spec->methods[k].arity;
        requirements[k] = sort_requirements(&a, spec->methods[k].defined);
        survey_method(&a, &spec->methods[k]);
    }
    for (size_t i = 0; i < definition->states.count; i++) {
        a.states[i] = sorts_of(&a, definition->states.items[i]->initial);
        expr_all(definition->states.items[i]->initial, note_constant, &a);
    }
    while (a.changed) {
        a.changed = false;
        for (size_t k = 0; k < definition->method_count; k++)
            take_method(&a, spec->methods[k].defined, &requirements[k]);
    }
    conclude(&a);
    return a.traits;
}

bool traits_gives_callers(const struct traits *traits, const struct expr *expr) {
    expr = expr_behind_defines(expr);
    if (expr->kind == EXPR_STATE || expr->kind == EXPR_STATE_OF)
        return traits->holds_callers[expr->state->index];
    bool gives = expr->kind == EXPR_CALLER || expr->kind == EXPR_AUTHOR;
    bool passes_on =
        expr->kind == EXPR_ELEMENT || expr->type == TYPE_SET || expr->type == TYPE_SEQUENCE;
    for (size_t i = 0; passes_on && i < expr->operands.count; i++)
        gives |= traits_gives_callers(traits, operand(expr, i));
    return gives;
}

bool spec_has_requirements(const struct object_spec *spec) {
    bool has = false;
    for (const struct method *method = spec->methods; method->name; method++)
        has |= method->defined && method->guarded;
    return has;
}

bool spec_heeds_viewfronts(const struct object_spec *spec) {
    bool heeds = !spec->definition && !spec->rules->meets_only_last;
    for (const struct method *method = spec->methods; method->name; method++)
        heeds |= method->defined && method->defined->goes_anywhere;
    return heeds;
}
