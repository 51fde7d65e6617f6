/* The walk over an expression's syntax. It expands defines and quantifiers over small fixed sets,
 * so that every thread named in an assertion is a constant. The other files give each part its
 * meaning, once its operands have theirs. */
#include "lower/lowering.h"

#include <inttypes.h>

static bool is_pc(const struct syntax *syntax) {
    return syntax->kind == SYNTAX_CALL && same(syntax->name, "pc") && syntax->operands.count == 1;
}

/* A label that is compared with pc(t) is one of thread t. */
static struct scope comparing(const struct scope *scope, const struct syntax *syntax) {
    struct scope inner = *scope;
    const struct expr *who = NULL;
    for (size_t i = 0; i < 2; i++)
        if (is_pc(syntax->operands.items[i]) && scope->level == READS_EVERYTHING) {
            const struct syntax *id = syntax->operands.items[i]->operands.items[0];
            inner.label_thread = thread_named(scope, id, elaborate_number(scope, id), &who);
        }
    return inner;
}

static const struct expr *elaborate_set(const struct scope *scope, const struct syntax *syntax) {
    const struct expr *set = elaborate(scope, syntax);
    if (set->type == TYPE_SEQUENCE)
        READER_FAIL(scope->reader, syntax->span,
                    "type error: a sequence s is not a set; quantify over 0..length(s) - 1");
    return as_type(scope, set, TYPE_SET, syntax->span);
}

static const struct expr *comparison(const struct scope *outer, const struct syntax *syntax) {
    struct scope scope = comparing(outer, syntax);
    const struct syntax *left = syntax->operands.items[0], *right = syntax->operands.items[1];
    if (syntax->op == EXPR_IN) {
        const struct expr *element = elaborate_as(&scope, left, TYPE_INT);
        return typed_membership(&scope, syntax, element, elaborate_set(&scope, right));
    }
    const struct expr *a = elaborate(&scope, left);
    return typed_comparison(&scope, syntax, a, elaborate(&scope, right));
}

/* Collects the operands of `and` or `or`, and notices a constant that decides the result. */
struct junction {
    struct scope scope;
    struct expr *expr;
    const struct expr *decided;
};

static struct junction junction_new(const struct scope *scope, enum expr_kind kind,
                                    struct span span) {
    return (struct junction){*scope, expr_new(scope->reader->arena, kind, TYPE_BOOL, span), NULL};
}

static void junction_add(struct junction *j, const struct syntax *syntax) {
    const struct expr *part = elaborate_as(&j->scope, syntax, TYPE_BOOL);
    if (!is_constant(part)) {
        expr_add_operand(j->scope.reader->arena, j->expr, part);
    } else if (!j->decided && part->value == (j->expr->kind == EXPR_OR)) {
        j->decided = part;
        j->scope.unreachable = true;
    }
}

static const struct expr *junction_result(const struct junction *j) {
    if (j->decided)
        return j->decided;
    if (!j->expr->operands.count)
        return typed_truth(&j->scope, j->expr->kind == EXPR_AND, j->expr->span);
    return j->expr->operands.count == 1 ? operand(j->expr, 0) : j->expr;
}

static const struct expr *implication(const struct scope *scope, const struct syntax *syntax) {
    const struct expr *premise = elaborate_as(scope, syntax->operands.items[0], TYPE_BOOL);
    struct scope inner = *scope;
    inner.unreachable |= is_constant(premise) && !premise->value;
    const struct expr *conclusion = elaborate_as(&inner, syntax->operands.items[1], TYPE_BOOL);
    if (!is_constant(premise))
        return typed_operator(scope, syntax, TYPE_BOOL, premise, conclusion);
    return premise->value ? conclusion : typed_truth(scope, true, syntax->span);
}

static const struct expr *quantifier(const struct scope *scope, const struct syntax *syntax) {
    struct arena *arena = scope->reader->arena;
    const struct syntax *body = syntax->operands.items[1];
    const struct expr *set = elaborate_set(scope, syntax->operands.items[0]);
    struct binding binding = {syntax->name, NULL, scope->bindings};
    struct scope inner = *scope;
    inner.bindings = &binding;
    expr_list elements = {0};
    if (set_elements(arena, set, &elements)) {
        struct junction j =
            junction_new(&inner, syntax->op == EXPR_FORALL ? EXPR_AND : EXPR_OR, syntax->span);
        for (size_t i = 0; i < elements.count; i++) {
            binding.value = elements.items[i];
            junction_add(&j, body);
        }
        if (!elements.count) { /* the body is still checked */
            binding.value = expr_constant(arena, TYPE_INT, 0, syntax->span);
            inner.unreachable = true;
            elaborate_as(&inner, body, TYPE_BOOL);
        }
        return junction_result(&j);
    }
    if (inner.quantifiers == MAX_QUANTIFIERS)
        READER_FAIL(scope->reader, syntax->span, "more than %d nested quantifiers",
                    MAX_QUANTIFIERS);
    const struct expr *domain = set_domain(arena, set);
    bool is_timeline = set->kind == EXPR_OPERATIONS;
    struct expr *variable =
        expr_new(arena, EXPR_BOUND, is_timeline ? TYPE_OPERATION : TYPE_INT, syntax->span);
    variable->subjects = is_timeline ? set->subjects : NULL;
    variable->name = syntax->name;
    variable->value = (int64_t)inner.quantifiers++;
    binding.value = set_element(arena, set, variable);
    const struct expr *guard = set_guard(arena, set, variable);
    const struct expr *claim = elaborate_as(&inner, body, TYPE_BOOL);
    if (guard)
        claim = expr_test(arena, syntax->op == EXPR_FORALL ? EXPR_IMPLIES : EXPR_AND, guard, claim);
    struct expr *expr = typed_operator(scope, syntax, TYPE_BOOL, domain, claim);
    expr->name = variable->name;
    expr->value = variable->value;
    return expr;
}

static const struct expr *summation(const struct scope *scope, const struct syntax *syntax) {
    struct arena *arena = scope->reader->arena;
    const struct syntax *over = syntax->operands.items[0], *body = syntax->operands.items[1];
    expr_list elements = {0};
    bool is_fixed = set_elements(arena, elaborate_as(scope, over, TYPE_SET), &elements);
    for (size_t i = 0; i < elements.count; i++)
        is_fixed = is_fixed && is_constant(elements.items[i]);
    if (!is_fixed)
        READER_FAIL(scope->reader, over->span,
                    "a sum ranges over a fixed set, or a range of at most %d numbers", MAX_THREADS);
    const struct expr *total = expr_constant(arena, TYPE_INT, 0, syntax->span);
    struct binding binding = {syntax->name, total, scope->bindings};
    struct scope inner = *scope;
    inner.bindings = &binding;
    inner.unreachable |= !elements.count;
    if (!elements.count) /* the body is still checked */
        elaborate_number(&inner, body);
    for (size_t i = 0; i < elements.count; i++) {
        binding.value = elements.items[i];
        size_t first = 0;
        while (elements.items[first]->value != binding.value->value)
            first++;
        if (first < i)
            continue;
        const struct expr *term = elaborate_number(&inner, body);
        total = i ? typed_folded(scope, syntax, TYPE_INT, total, term) : term;
    }
    return total;
}

static const struct expr *sequence(const struct scope *scope, const struct syntax *syntax) {
    struct arena *arena = scope->reader->arena;
    struct expr *expr = expr_new(arena, EXPR_SEQUENCE, TYPE_SEQUENCE, syntax->span);
    collection_require(scope, syntax->span, "a sequence");
    for (size_t i = 0; i < syntax->operands.count; i++)
        expr_add_operand(arena, expr, elaborate_number(scope, syntax->operands.items[i]));
    return expr;
}

static const struct expr *operation(const struct scope *scope, const struct syntax *syntax) {
    const syntax_list *parts = &syntax->operands;
    if (syntax_is_sum(syntax))
        return summation(scope, syntax);
    if (expr_is_comparison(syntax->op))
        return comparison(scope, syntax);
    switch (syntax->op) {
    case EXPR_NOT:
    case EXPR_NEGATE:
        return typed_prefix(scope, syntax, elaborate(scope, parts->items[0]));
    case EXPR_AND:
    case EXPR_OR: {
        struct junction j = junction_new(scope, syntax->op, syntax->span);
        for (size_t i = 0; i < parts->count; i++)
            junction_add(&j, parts->items[i]);
        return junction_result(&j);
    }
    case EXPR_IMPLIES:
        return implication(scope, syntax);
    case EXPR_FORALL:
    case EXPR_EXISTS:
        return quantifier(scope, syntax);
    case EXPR_SET: {
        struct expr *set = expr_new(scope->reader->arena, EXPR_SET, TYPE_SET, syntax->span);
        for (size_t i = 0; i < parts->count; i++)
            expr_add_operand(scope->reader->arena, set,
                             elaborate_as(scope, parts->items[i], TYPE_INT));
        return set;
    }
    case EXPR_SEQUENCE:
        return sequence(scope, syntax);
    default: {
        const struct expr *a = elaborate_number(scope, parts->items[0]);
        const struct expr *b = elaborate_number(scope, parts->items[1]);
        return syntax->op == EXPR_RANGE ? typed_operator(scope, syntax, TYPE_SET, a, b)
                                        : typed_folded(scope, syntax, TYPE_INT, a, b);
    }
    }
}

const struct expr *elaborate_define(const struct scope *scope, struct symbol *define,
                                    const struct syntax *use) {
    struct reader *r = scope->reader;
    size_t arity = define->parameters.count;
    if (use->kind == SYNTAX_INDEX || use->operands.count != arity)
        READER_FAIL(r, use->span, "'%s' takes %zu argument%s", define->name, arity, plural(arity));
    bool shareable = scope->level == READS_EVERYTHING && !arity && !scope->unreachable;
    if (shareable && define->shared)
        return define->shared;

    bool contextual = false;
    struct scope inner = *scope;
    inner.bindings = NULL;
    inner.contextual = &contextual;
    struct binding *bindings = NEW_ARRAY(r->arena, arity, struct binding);
    for (size_t i = 0; i < arity; i++) {
        bindings[i] = (struct binding){define->parameters.items[i]->name,
                                       elaborate(scope, use->operands.items[i]), inner.bindings};
        inner.bindings = &bindings[i];
    }
    if (define->expanding)
        READER_FAIL(r, use->span, "'%s' is defined in terms of itself", define->name);
    define->used = define->expanding = true;
    const struct expr *body = elaborate(&inner, define->body);
    define->expanding = false;
    if (contextual)
        scope_depends_on_thread(scope);
    if (!shareable || contextual || body->kind == EXPR_CONSTANT || body->type > TYPE_BOOL)
        return body;
    struct expr *named = expr_new(r->arena, EXPR_DEFINE, body->type, body->span);
    named->name = define->name;
    expr_add_operand(r->arena, named, body);
    PUSH(r->arena, r->model->defines,
         ((struct claim){define->name, define->element->doc, body, body->span}));
    return define->shared = named;
}

const struct expr *elaborate_index(const struct scope *scope, const struct syntax *syntax,
                                   bool is_array, size_t size) {
    bool has_one = is_array && syntax->kind == SYNTAX_INDEX;
    return checked_index(scope, syntax,
                         has_one ? elaborate_number(scope, syntax->operands.items[0]) : NULL,
                         is_array, size);
}

struct place elaborate_place(const struct scope *scope, const struct syntax *syntax,
                             enum sort sort) {
    const struct variable *variable = shared_named(scope, syntax, sort);
    return (struct place){variable,
                          elaborate_index(scope, syntax, variable->is_array, variable->size)};
}

static struct subject argument(const struct scope *scope, const struct syntax *syntax,
                               enum sort sort) {
    switch (sort) {
    case SORT_NAME:
        return (struct subject){0};
    case SORT_ANY:
        return (struct subject){.operand = elaborate(scope, syntax)};
    case SORT_SUBJECT: {
        struct subject_syntax parts = subject_parts(scope, syntax);
        struct subject subject = parts.subject;
        subject.place =
            elaborate_place(scope, &parts.place, subject.operation ? SORT_OBJECT : SORT_VARIABLE);
        for (size_t i = 0; i < parts.arguments.count; i++)
            PUSH(scope->reader->arena, subject.arguments,
                 elaborate_number(scope, parts.arguments.items[i]));
        if (parts.operand)
            subject.operand = subject_operand(scope, &parts, elaborate(scope, parts.operand));
        return subject;
    }
    default:
        return (struct subject){.place = elaborate_place(scope, syntax, sort)};
    }
}

static _Noreturn void unknown_function(const struct reader *r, const struct syntax *syntax) {
    string_list names = {0}, defines = reader_symbol_names(r, SYMBOL_DEFINE);
    for (enum expr_kind kind = EXPR_PC; kind <= EXPR_VIEW; kind++)
        if ((kind == EXPR_PC || kind >= EXPR_POSSIBLE) && (r->library || !is_for_libraries(kind)))
            PUSH(r->arena, names, expr_notation(kind)->symbol);
    for (enum expr_kind kind = EXPR_INSERT; kind <= EXPR_RESULT_OF; kind++)
        if ((r->definition || r->defined.count) && *expr_notation(kind)->symbol &&
            (kind < EXPR_STATE || kind > EXPR_THAT))
            PUSH(r->arena, names, expr_notation(kind)->symbol);
    for (enum holder holder = HOLDER_ACQUIRABLE; holder <= HOLDER_RELEASED; holder++)
        PUSH(r->arena, names, holder_name(holder));
    for (enum race_kind kind = PLAIN_WRITE; kind < RACE_KINDS; kind++)
        PUSH(r->arena, names, permission_name(kind));
    for (enum instant_kind kind = FENCE_BEFORE; kind < FENCE_WRITTEN; kind++)
        PUSH(r->arena, names, instant_name(kind));
    for (size_t i = 0; i < defines.count; i++)
        PUSH(r->arena, names, defines.items[i]);
    READER_FAIL(r, syntax->span, "unknown function '%s'%s", syntax->name,
                did_you_mean(r->arena, syntax->name, &names));
}

/* A define hides any function of its name, except an observation. Those on bits are operators. */
static const struct expr *call(const struct scope *scope, const struct syntax *syntax) {
    struct symbol *symbol = table_get(&scope->reader->globals, syntax->name);
    struct syntax applied = *syntax;
    for (applied.op = EXPR_BIT_AND; !symbol && applied.op <= EXPR_BIT_XOR; applied.op++) {
        if (!same(syntax->name, expr_notation(applied.op)->symbol))
            continue;
        if (syntax->operands.count != 2)
            READER_FAIL(scope->reader, syntax->span, "'%s' takes 2 arguments", syntax->name);
        return operation(scope, &applied);
    }
    struct function f = observation_function(scope, syntax);
    if (!f.apply && symbol && symbol->kind == SYMBOL_DEFINE)
        return elaborate_define(scope, symbol, syntax);
    f = f.apply ? f : set_function(scope, syntax);
    f = f.apply ? f : collection_function(scope, syntax);
    f = f.apply ? f : member_function(scope, syntax);
    f = f.apply ? f : operation_function(scope, syntax);
    f = f.apply ? f : holder_function(scope, syntax);
    f = f.apply ? f : permission_function(scope, syntax);
    f = f.apply ? f : instant_function(scope, syntax);
    if (!f.apply)
        unknown_function(scope->reader, syntax);
    struct subject arguments[MAX_ARGUMENTS] = {0};
    for (size_t i = 0; i < syntax->operands.count && i < MAX_ARGUMENTS; i++)
        arguments[i] = argument(scope, syntax->operands.items[i], f.sorts[i]);
    return f.apply(scope, syntax, f.kind, arguments);
}

static const struct expr *name(const struct scope *scope, const struct syntax *syntax) {
    const struct expr *meaning = name_meaning(
        scope, syntax,
        syntax->operands.count ? elaborate_number(scope, syntax->operands.items[0]) : NULL);
    return meaning
               ? meaning
               : elaborate_define(scope, table_get(&scope->reader->globals, syntax->name), syntax);
}

/* The name before a dot or a bracket. */
static const struct expr *head(const struct scope *scope, const struct syntax *syntax) {
    return name(scope,
                &(struct syntax){.kind = SYNTAX_NAME, .span = syntax->span, .name = syntax->name});
}

static const struct expr *indexed(const struct scope *scope, const struct syntax *syntax) {
    const struct symbol *symbol = table_get(&scope->reader->globals, syntax->name);
    bool may_be_sequence =
        scope_binding(scope, syntax->name) ||
        (symbol && (symbol->state || (symbol->body && !symbol->parameters.count)));
    const struct expr *whole = may_be_sequence ? head(scope, syntax) : NULL;
    if (!whole || whole->type != TYPE_SEQUENCE)
        return name(scope, syntax);
    return collection_element(scope, whole, elaborate_number(scope, syntax->operands.items[0]),
                              syntax->span);
}

static const struct expr *member(const struct scope *scope, const struct syntax *syntax) {
    const struct expr *found = member_of_object(scope, syntax);
    return found ? found
                 : member_of_operation(scope, head(scope, syntax), syntax->operands.items[0]->name,
                                       syntax->span);
}

static const struct expr *postfixed(const struct scope *scope, const struct syntax *syntax) {
    const struct expr *whole = elaborate(scope, syntax->operands.items[0]);
    if (syntax->kind == SYNTAX_FIELD)
        return member_of_operation(scope, whole, syntax->name, syntax->span);
    return collection_element(scope, whole, elaborate_number(scope, syntax->operands.items[1]),
                              syntax->span);
}

static const struct expr *dispatch(const struct scope *scope, const struct syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_NUMBER:
        return expr_constant(scope->reader->arena, TYPE_INT, syntax->value, syntax->span);
    case SYNTAX_OPERATOR:
        return operation(scope, syntax);
    case SYNTAX_CALL:
        return call(scope, syntax);
    case SYNTAX_INDEX:
        return indexed(scope, syntax);
    case SYNTAX_MEMBER:
        return member(scope, syntax);
    case SYNTAX_FIELD:
    case SYNTAX_ELEMENT:
        return postfixed(scope, syntax);
    default:
        return name(scope, syntax);
    }
}

const struct expr *elaborate(const struct scope *scope, const struct syntax *syntax) {
    struct reader *r = scope->reader;
    if (!r->depth)
        r->nodes = 0;
    if (++r->depth > (size_t)4 * MAX_NESTING)
        READER_FAIL(r, syntax->span, "defines nest this expression too deeply");
    const struct expr *expr = dispatch(scope, syntax);
    if (++r->nodes > MAX_EXPR_SIZE || expr->size > MAX_EXPR_SIZE)
        READER_FAIL(r, syntax->span, "this expression expands to more than %d parts",
                    MAX_EXPR_SIZE);
    r->depth--;
    return expr;
}

const struct expr *elaborate_as(const struct scope *scope, const struct syntax *syntax,
                                enum type type) {
    return as_type(scope, elaborate(scope, syntax), type, syntax->span);
}

const struct expr *elaborate_number(const struct scope *scope, const struct syntax *syntax) {
    return as_number(scope, elaborate(scope, syntax), syntax->span);
}

const struct expr *elaborate_value(const struct scope *scope, const struct value *text,
                                   enum type type) {
    const struct syntax *syntax = value_expression(scope->reader->escape, text);
    return type == TYPE_INT ? elaborate_number(scope, syntax) : elaborate_as(scope, syntax, type);
}

int64_t constant_value(const struct scope *scope, const struct expr *expr, struct span span) {
    if (expr->kind != EXPR_CONSTANT)
        READER_FAIL(scope->reader, span, "this must be a constant");
    return expr->value;
}

int64_t elaborate_bounded(struct reader *r, const struct value *text, int64_t low, int64_t high,
                          const char *what) {
    struct scope scope = {.reader = r};
    struct span span = text->span;
    int64_t value = constant_value(&scope, elaborate_value(&scope, text, TYPE_INT), span);
    if (value < low || value > high)
        READER_FAIL(r, span, "%s must be from %" PRId64 " to %" PRId64 ", not %" PRId64, what, low,
                    high, value);
    return value;
}

struct claim elaborate_claim(const struct scope *scope, const struct element *element) {
    const struct value *given = element_attribute(element, "name");
    return (struct claim){given ? given->word : NULL, element->doc,
                          elaborate_value(scope, &element->content, TYPE_BOOL),
                          element->content.span};
}
