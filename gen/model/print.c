#include "model/print.h"

#include "model/definition.h"

#include <inttypes.h>
#include <strings.h>

const char *order_name(enum order order) {
    static const char *const names[] = {"relaxed", "acquire", "release", "acq_rel"};
    return order & ORDER_SC ? "seq_cst" : order & ORDER_PLAIN ? "plain" : names[order];
}

const char *order_word(const char *written) {
    static const char prefix[] = "memory_order_";
    return written + (strncasecmp(written, prefix, strlen(prefix)) ? 0 : strlen(prefix));
}

const char *access_name(enum access_kind kind) {
    static const char *const names[] = {"skip", "load", "store", "cas", "fai", "swap", "call"};
    return names[kind];
}

void text_add_value(struct text *text, int64_t value) {
    char digits[sizeof "-9223372036854775807"], *end = digits + sizeof digits, *first = end;
    if (value == VALUE_EMPTY) {
        text_add(text, "empty");
        return;
    }
    for (int64_t rest = value < 0 ? -value : value; rest || first == end; rest /= 10)
        *--first = (char)('0' + rest % 10);
    if (value < 0)
        *--first = '-';
    text_add_bytes(text, first, (size_t)(end - first));
}

const char *print_value(struct arena *arena, enum type type, int64_t value) {
    if (type == TYPE_BOOL)
        return value ? "true" : "false";
    struct text text = {.arena = arena};
    text_add_value(&text, value);
    return text.bytes;
}

/* r or r@t */
static const char *print_register(const struct model *model, const struct reg *reg) {
    if (!reg->name_is_shared)
        return reg->name;
    return arena_format(model->arena, "%s@%" PRId64, reg->name, reg->thread->id);
}

const char *print_location(const struct model *model, size_t location) {
    const struct variable *variable = model->locations.items[location];
    if (!variable->is_array)
        return variable->name;
    return arena_format(model->arena, "%s[%zu]", variable->name, location - variable->first);
}

struct printer {
    const struct model *model;
    const struct thread *thread; /* whose registers need no @; may be NULL */
    struct text text;
    const struct thread *labels; /* whose pc the current expression is compared with */
};

static void expression(struct printer *p, const struct expr *expr, int level);

static void indexed(struct printer *p, const char *name, const struct expr *index) {
    text_add(&p->text, name);
    if (index) {
        text_add(&p->text, "[");
        expression(p, index, LEVEL_QUANTIFIER);
        text_add(&p->text, "]");
    }
}

static void enclosed_list(struct printer *p, const char *open, const expr_list *list,
                          const char *close) {
    text_add(&p->text, open);
    for (size_t i = 0; i < list->count; i++) {
        text_add(&p->text, i ? ", " : "");
        expression(p, list->items[i], LEVEL_SUM);
    }
    text_add(&p->text, close);
}

static void defined_subject(struct printer *p, const struct subject *s) {
    text_format(&p->text, ".%s", s->operation->name);
    if (s->arguments.count)
        enclosed_list(p, "(", &s->arguments, ")");
    if (s->operand) {
        text_format(&p->text, " %s ", expr_notation(s->relation)->symbol);
        expression(p, s->operand, LEVEL_RANGE);
    }
}

static void subject(struct printer *p, const struct subject *s) {
    indexed(p, s->place.variable->name, s->place.index);
    if (s->operation && definition_of(s->place.variable)) {
        defined_subject(p, s);
        return;
    }
    if (s->operation)
        text_format(&p->text, ".%s%s", s->operation->name, s->operand ? "(" : "");
    else if (s->operand)
        text_format(&p->text, " %s%s ", s->outside ? "not " : "",
                    expr_notation(s->relation)->symbol);
    if (s->operand) {
        expression(p, s->operand, LEVEL_RANGE);
        text_add(&p->text, s->operation ? ")" : "");
    }
}

static void holder(struct printer *p, const struct expr *expr) {
    text_format(&p->text, "%s%s%" PRId64 "%s", holder_name(expr->holder), expr->holder ? "(" : "",
                p->model->threads.items[expr->thread]->id, expr->holder ? ")" : "");
}

static void observation(struct printer *p, const struct expr *expr) {
    const struct notation *form = expr_notation(expr->kind);
    bool abstract_view = expr->kind == EXPR_VIEW && expr->subjects->place.variable->is_abstract;
    text_format(&p->text, "%s%s(", abstract_view ? "abstract_" : "", expr_symbol(expr));
    if (form->has_thread)
        holder(p, expr);
    bool leads = expr->operands.count && expr->kind != EXPR_NTH;
    for (size_t i = 0; leads && i < expr->operands.count; i++) {
        text_add(&p->text, i ? ", " : "");
        expression(p, operand(expr, i), LEVEL_QUANTIFIER);
    }
    for (size_t i = 0; i < form->subjects; i++) {
        text_add(&p->text, i || form->has_thread || leads ? ", " : "");
        subject(p, &expr->subjects[i]);
    }
    if (expr->kind == EXPR_NTH) {
        text_add(&p->text, ", ");
        expression(p, operand(expr, 0), LEVEL_QUANTIFIER);
    }
    if (expr->kind == EXPR_ARGUMENT_OF)
        text_format(&p->text, ", %" PRId64, expr->value + 1);
    if (expr->user)
        text_format(&p->text, ", %" PRId64, p->model->threads.items[expr->user - 1]->id);
    text_add(&p->text, ")");
}

static void infix(struct printer *p, const struct expr *expr) {
    const struct notation *form = expr_notation(expr->kind);
    bool leftwards = form->level == LEVEL_SUM || form->level == LEVEL_PRODUCT;
    for (size_t i = 0; i < expr->operands.count; i++) {
        if (i)
            text_format(&p->text, expr->kind == EXPR_RANGE ? "%s" : " %s ", form->symbol);
        bool after_pc = i && expr_is_comparison(expr->kind) && operand(expr, 0)->kind == EXPR_PC;
        p->labels = after_pc ? p->model->threads.items[operand(expr, 0)->thread] : NULL;
        expression(p, operand(expr, i), form->level + (i || !leftwards));
    }
    p->labels = NULL;
}

static const char *constant(const struct printer *p, const struct expr *expr) {
    const struct thread *thread = p->labels;
    if (thread && expr->value >= 1 &&
        (uint64_t)expr->value <= thread->end->index + (p->model->library != NULL))
        return thread->points.items[expr->value - 1]->name;
    return print_value(p->text.arena, expr->type, expr->value);
}

static void state_of(struct printer *p, const struct expr *expr) {
    if (expr->value)
        text_add(&p->text, expr->subjects->place.variable->name);
    else if (expr->operands.count)
        expression(p, operand(expr, 0), LEVEL_ATOM);
    text_format(&p->text, "%s%s", expr->operands.count ? "." : "", expr->state->name);
}

static void bare(struct printer *p, const struct expr *expr) {
    const struct notation *form = expr_notation(expr->kind);
    switch (expr->kind) {
    case EXPR_CONSTANT:
        text_add(&p->text, constant(p, expr));
        break;
    case EXPR_REGISTER:
        indexed(p,
                expr->reg->thread == p->thread ? expr->reg->name
                                               : print_register(p->model, expr->reg),
                expr->operands.count ? operand(expr, 0) : NULL);
        break;
    case EXPR_BOUND:
    case EXPR_ARGUMENT:
    case EXPR_DEFINE:
        text_add(&p->text, expr->name);
        break;
    case EXPR_SELF:
    case EXPR_CALLER:
    case EXPR_THAT:
    case EXPR_THREADS:
    case EXPR_RACE_FREE:
        text_add(&p->text, form->symbol);
        break;
    case EXPR_NEGATE:
    case EXPR_NOT:
        text_add(&p->text, expr->kind == EXPR_NOT ? "not " : "-");
        expression(p, operand(expr, 0), LEVEL_ATOM);
        break;
    case EXPR_FORALL:
    case EXPR_EXISTS:
        text_format(&p->text, "%s %s in ", form->symbol, expr->name);
        expression(p, operand(expr, 0), LEVEL_RANGE);
        text_add(&p->text, ": ");
        expression(p, operand(expr, 1), LEVEL_QUANTIFIER);
        break;
    case EXPR_SET:
        enclosed_list(p, "{", &expr->operands, "}");
        break;
    case EXPR_SEQUENCE:
        enclosed_list(p, "[", &expr->operands, "]");
        break;
    case EXPR_ELEMENT:
        expression(p, operand(expr, 0), LEVEL_ATOM);
        indexed(p, "", operand(expr, 1));
        break;
    case EXPR_AS_NUMBER:
        bare(p, operand(expr, 0));
        break;
    case EXPR_STATE:
    case EXPR_STATE_OF:
        state_of(p, expr);
        break;
    case EXPR_ADDRESSES:
        text_format(&p->text, "%s(%s)", form->symbol, expr->heap->name);
        break;
    default:
        if (expr->heap)
            text_add(&p->text, expr->heap->name);
        else
            (form->level == LEVEL_ATOM ? observation : infix)(p, expr);
    }
}

static void expression(struct printer *p, const struct expr *expr, int level) {
    bool enclosed = expr_notation(expr->kind)->level < level;
    text_add(&p->text, enclosed ? "(" : "");
    bare(p, expr);
    text_add(&p->text, enclosed ? ")" : "");
}

const char *print_expr(const struct model *model, const struct expr *expr) {
    struct printer p = {.model = model, .text.arena = model->arena};
    bare(&p, expr);
    return text_string(&p.text);
}

static void access(struct printer *p, const struct access *a) {
    if (a->is_fence) {
        text_format(&p->text, a->order ? "fence(%s)" : "no fence", order_name(a->order));
        return;
    }
    text_add(&p->text, a->is_unordered ? "unordered " : "");
    if (a->into)
        text_format(&p->text, "%s := ", a->into->name);
    const char *separator = "";
    if (a->method) {
        text_format(&p->text, "%s.%s(", a->place.variable->name, a->method->name);
    } else {
        text_format(&p->text, "%s%s(", a->weak ? "weak_" : "", access_name(a->kind));
        indexed(p, a->place.variable->name, a->place.index);
        separator = ", ";
    }
    const struct expr *arguments[] = {a->expected, a->value};
    for (size_t i = 0; i < COUNT_OF(arguments); i++)
        if (arguments[i]) {
            text_add(&p->text, separator);
            bare(p, arguments[i]);
            separator = ", ";
        }
    for (size_t i = 1; i < a->arguments.count; i++) {
        text_add(&p->text, separator);
        bare(p, a->arguments.items[i]);
    }
    bool has_choice = a->method && a->method->defined && a->method->order;
    if (a->order != ORDER_RELAXED || a->failure_order != ORDER_RELAXED || has_choice)
        text_format(&p->text, "%s%s", separator, order_name(a->order));
    if (a->failure_order != ORDER_RELAXED)
        text_format(&p->text, ", %s", order_name(a->failure_order));
    text_add(&p->text, ")");
}

const char *print_access(const struct model *model, const struct point *point,
                         const struct access *a) {
    struct printer p = {.model = model, .thread = point->thread, .text.arena = model->arena};
    access(&p, a);
    return text_string(&p.text);
}

const char *print_step(const struct model *model, const struct point *point) {
    if (point->description)
        return point->description;
    struct printer p = {.model = model, .thread = point->thread, .text.arena = model->arena};
    if (point->test) {
        text_add(&p.text, "test ");
        bare(&p, point->test);
    } else if (point->access.kind != ACCESS_NONE || point->access.is_fence) {
        access(&p, &point->access);
    } else if (point->allocates) {
        text_format(&p.text, "%s := alloc(%s)", point->assignments.items[1].reg->name,
                    point->allocates->name);
    }
    for (size_t i = point->allocates ? 2 : 0; i < point->assignments.count; i++) {
        const struct assignment *a = &point->assignments.items[i];
        text_add(&p.text, p.text.length ? "; " : "");
        indexed(&p, a->reg->name, a->index);
        text_add(&p.text, " := ");
        bare(&p, a->value);
        if (a->condition) {
            text_add(&p.text, " when ");
            bare(&p, a->condition);
        }
    }
    return p.text.length ? text_string(&p.text) : "skip";
}
