/* The sets that do not list their elements: allocated addresses, ghost sets and written values.
 * Membership and quantification are rewritten here, so that nothing later meets the last two. */
#include "lower/lowering.h"

enum { MAX_EXPANDED_RANGE = MAX_THREADS };

static const struct expr *number(struct arena *arena, size_t value, struct span span) {
    return expr_constant(arena, TYPE_INT, (int64_t)value, span);
}

static struct expr *interval(struct arena *arena, enum expr_kind kind, size_t low,
                             const struct expr *high) {
    struct expr *set = expr_test(arena, kind, number(arena, low, high->span), high);
    set->type = TYPE_SET;
    return set;
}

const struct expr *set_allocated(struct arena *arena, const struct heap *heap, struct span span) {
    struct expr *set = interval(arena, EXPR_RANGE, 1, expr_register(arena, heap->counter, span));
    set->heap = heap;
    return set;
}

static const struct expr *all_addresses(struct arena *arena, const struct heap *heap,
                                        struct span span) {
    struct expr *set = interval(arena, EXPR_ADDRESSES, 0, number(arena, heap->size, span));
    set->heap = heap;
    return set;
}

static const struct expr *apply(const struct scope *scope, const struct syntax *syntax,
                                enum expr_kind kind, const struct subject *arguments) {
    struct reader *r = scope->reader;
    if (kind == EXPR_ADDRESSES)
        return all_addresses(r->arena, reader_heap(r, syntax->operands.items[0]), syntax->span);
    struct expr *set = expr_about(r->arena, kind, TYPE_SET, arguments->place, syntax->span);
    set->value = true;
    return set;
}

struct function set_function(const struct scope *scope, const struct syntax *syntax) {
    bool values = same(syntax->name, "values");
    if (!values && !same(syntax->name, "addresses"))
        return (struct function){0};
    scope_require_call(scope, syntax, 1);
    return values ? (struct function){apply, EXPR_OPERATIONS, {SORT_VARIABLE}}
                  : (struct function){apply, EXPR_ADDRESSES, {SORT_NAME}};
}

static bool is_of_values(const struct expr *set) {
    return set->kind == EXPR_OPERATIONS && set->value;
}

bool set_is_plain(const struct expr *set) {
    return set->kind == EXPR_SET || set->kind == EXPR_RANGE;
}

const struct expr *set_domain(struct arena *arena, const struct expr *set) {
    const struct heap *heap = set->reg ? set->reg->heap : set->heap;
    if (heap)
        return all_addresses(arena, heap, set->span);
    return set->reg ? interval(arena, EXPR_RANGE, 0, number(arena, set->reg->size - 1, set->span))
                    : set;
}

static const struct expr *ghost_element(struct arena *arena, const struct expr *set,
                                        const struct expr *element, struct span span) {
    struct expr *read = expr_register(arena, set->reg, span);
    expr_add_operand(arena, read, element);
    return read;
}

const struct expr *set_guard(struct arena *arena, const struct expr *set,
                             const struct expr *variable) {
    if (set->reg)
        return ghost_element(arena, set, variable, set->span);
    if (set->kind == EXPR_THREADS && set->value)
        return expr_test(
            arena, EXPR_IN, variable,
            interval(arena, EXPR_RANGE, 1, number(arena, (size_t)set->value, set->span)));
    return set->kind == EXPR_RANGE && set->heap ? expr_test(arena, EXPR_IN, variable, set) : NULL;
}

const struct expr *set_element(struct arena *arena, const struct expr *set,
                               const struct expr *variable) {
    if (!is_of_values(set))
        return variable;
    struct expr *value =
        expr_about(arena, EXPR_VALUE, TYPE_INT, set->subjects->place, variable->span);
    expr_add_operand(arena, value, variable);
    return value;
}

const struct expr *set_membership(const struct scope *scope, const struct expr *element,
                                  const struct expr *set, struct span span) {
    struct arena *arena = scope->reader->arena;
    if (set->kind == EXPR_ADDRESSES)
        return expr_constant(arena, TYPE_BOOL, true, span);
    if (is_of_values(set)) {
        struct subject *subject = NEW(arena, struct subject);
        *subject = (struct subject){
            .place = set->subjects->place, .relation = EXPR_EQUAL, .operand = element};
        struct expr *written = expr_new(arena, EXPR_WRITTEN, TYPE_BOOL, span);
        written->subjects = subject;
        written->size += element->size;
        return written;
    }
    if (!set->reg)
        READER_FAIL(scope->reader, span, "type error: this is a set of operations");
    const struct expr *member = ghost_element(arena, set, element, span);
    if (set->reg->heap)
        return member;
    return expr_test(arena, EXPR_AND, expr_test(arena, EXPR_IN, element, set_domain(arena, set)),
                     member);
}

bool set_elements(struct arena *arena, const struct expr *set, expr_list *elements) {
    if (set->kind == EXPR_SET) {
        *elements = set->operands;
        return true;
    }
    if (set->kind != EXPR_RANGE)
        return false;
    const struct expr *low = operand(set, 0), *high = operand(set, 1);
    if (!is_constant(low) || !is_constant(high))
        return false;
    uint64_t count =
        high->value < low->value ? 0 : (uint64_t)high->value - (uint64_t)low->value + 1;
    for (uint64_t i = 0; count <= MAX_EXPANDED_RANGE && i < count; i++)
        PUSH(arena, *elements, expr_constant(arena, TYPE_INT, low->value + (int64_t)i, set->span));
    return count <= MAX_EXPANDED_RANGE;
}
