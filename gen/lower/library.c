/* What only a library has: its methods, its transitions and its clauses. */
#include "lower/lowering.h"
#include "model/definition.h"
#include "model/obligations.h"
#include "model/users.h"

#include <assert.h>

void library_declare(struct reader *r, const struct element *root, const struct object_spec *spec) {
    struct library *library = r->library = NEW(r->arena, struct library);
    const struct symbol *taken = table_get(&r->globals, "abstract");
    if (taken)
        READER_FAIL(r, taken->element->span, "'abstract' is the name of the abstract object");
    for (size_t i = 0; i < r->model->variables.count; i++) {
        const struct definition *called = definition_of(r->model->variables.items[i]);
        library->tells_threads_apart |= called && called->reads_callers;
    }
    library->client = reader_add_variable(r, "client", 1);
    struct variable *abstract = reader_add_variable(r, "abstract", 1);
    struct variable *copy = reader_add_variable(r, "abstract client", 1);
    abstract->is_abstract = copy->is_abstract = true;
    abstract->spec = library->spec = spec;
    library->examples = examples_for(spec);
    library->abstract = abstract;
    library->object_tells_apart = spec->definition && spec->definition->reads_callers;
    library->abstract_client = copy;
    struct symbol *symbol = NEW(r->arena, struct symbol);
    *symbol = (struct symbol){
        .kind = SYMBOL_VARIABLE, .name = abstract->name, .element = root, .variable = abstract};
    table_set(r->arena, &r->globals, symbol->name, symbol);
    PUSH(r->arena, r->symbols, symbol);
    r->model->library = library;
}

static const struct element *method_element(const struct reader *r, const struct method *method) {
    const struct element *root = r->locals[0].element, *element = NULL, *found = NULL;
    FOR_CHILDREN (element, root, "method") {
        if (read_method(r, r->library->spec, element_attribute(element, "name")) != method)
            continue;
        if (found)
            READER_FAIL(r, element->span, "there is already a method '%s'", method->name);
        found = element;
    }
    if (!found)
        READER_FAIL(r, root->span, "%s%s needs the method '%s'", spec_article(r->library->spec),
                    r->library->spec->name, method->name);
    return found;
}

static struct reg *auxiliary(struct reader *r, struct thread *thread, const char *name,
                             bool is_item) {
    static const int64_t empty = VALUE_EMPTY;
    if (table_get(&r->locals[thread->index].regs, name) || table_get(&r->globals, name))
        READER_FAIL(r, thread->span, "'%s' is a built-in register of %s%s", name,
                    spec_article(r->library->spec), r->library->spec->name);
    struct reg *reg = reader_add_register(r, name, thread, 1);
    reg->is_auxiliary = true;
    reg->may_be_empty = is_item;
    reg->initial = is_item ? &empty : reg->initial;
    return reg;
}

static reg_list read_arguments(struct reader *r, const struct thread *thread,
                               const struct element *element, const struct method *method) {
    const struct value *args = element_attribute(element, "args");
    reg_list regs = {0};
    syntax_list names = {0};
    if (args && method->arity > 1)
        names = value_list(r->escape, args);
    if ((method->arity > 1 ? names.count : args != NULL) != method->arity)
        READER_FAIL(r, element->span, "'%s' takes %s%s", method->name,
                    arguments_in_words(r->arena, method->arity),
                    method->arity > 1 ? ": name a register for each in 'args'"
                    : method->arity   ? ": name a register in 'args'"
                                      : "");
    for (size_t i = 0; i < method->arity; i++) {
        struct span span = names.count ? names.items[i]->span : args->span;
        if (names.count && names.items[i]->kind != SYNTAX_NAME)
            READER_FAIL(r, span, "expected the name of a register");
        struct reg *reg =
            own_register(&(struct scope){.reader = r, .thread = thread},
                         names.count ? names.items[i]->name : reader_name(r, args), span);
        if (reg->type != TYPE_INT)
            READER_FAIL(r, span, "type error: the argument is a number");
        for (size_t j = 0; j < i; j++)
            if (regs.items[j] == reg)
                READER_FAIL(r, span, "'%s' already receives an argument", reg->name);
        PUSH(r->arena, regs, reg);
    }
    return regs;
}

void library_declare_thread(struct reader *r, struct thread *thread) {
    struct library_thread *mine = &r->library->threads[thread->index];
    for (const struct method *method = r->library->spec->methods; method->name; method++) {
        const struct element *element = method_element(r, method);
        for (size_t i = mine->givens.count; i < method->arity; i++)
            PUSH(r->arena, mine->givens,
                 auxiliary(r, thread, i ? arena_format(r->arena, "given%zu", i + 1) : "given",
                           false));
        mine->given = mine->givens.count ? mine->givens.items[0] : NULL;
        if (method->yield == YIELDS_ITEM && !mine->result) {
            mine->promised = auxiliary(r, thread, "promised", true);
            mine->result = auxiliary(r, thread, "result", true);
        }
        size_t first = thread->points.count;
        const struct point *exit =
            control_declare(r, thread, element, arena_format(r->arena, "%s_end", method->name));
        for (size_t i = first; i < thread->points.count; i++)
            thread->points.items[i]->method = method;
        PUSH(r->arena, mine->methods,
             ((struct implementation){.method = method,
                                      .exit = exit,
                                      .arguments = read_arguments(r, thread, element, method)}));
    }
    thread->end =
        control_declare(r, thread, &(struct element){.name = "", .end = thread->span}, "idle");
}

static jump_list jump_to(struct arena *arena, const struct point *target) {
    jump_list jumps = {0};
    PUSH(arena, jumps, ((struct jump){.target = target->index}));
    return jumps;
}

/* A step that is none of the thread's points. With no jumps, it leaves the thread where it is. */
static struct point *extra_step(const struct reader *r, const struct thread *thread,
                                struct span span) {
    struct point *point = NEW(r->arena, struct point);
    *point = (struct point){.thread = thread,
                            .index = thread->end->index,
                            .name = thread->end->name,
                            .source = r->model->source,
                            .span = span};
    return point;
}

static void mark_past(const struct thread *thread, struct point *point) {
    point->is_past = true;
    for (size_t i = 0; i < point->jumps.count; i++)
        if (!thread->points.items[point->jumps.items[i].target]->is_past)
            mark_past(thread, thread->points.items[point->jumps.items[i].target]);
}

static bool returns(const struct point *step, const struct reg *result) {
    return step->assignments.count && step->assignments.items[0].reg == result;
}

/* Whether the step may jump to this point; or, with NULL, to any past the linearisation point. Such
 * jumps that are dead, like that out of `while true`, are dropped. */
static bool may_jump_to(struct point *step, const struct point *forbidden) {
    jump_list *jumps = &step->jumps;
    size_t kept = 0;
    bool remains = false;
    for (size_t i = 0; i < jumps->count; i++) {
        const struct point *target = step->thread->points.items[jumps->items[i].target];
        bool offends = forbidden ? target == forbidden : target->is_past;
        if (offends && jumps->items[i].is_dead)
            continue;
        remains |= offends;
        jumps->items[kept++] = jumps->items[i];
    }
    assert(kept);
    jumps->count = kept;
    jumps->items[kept - 1].condition = NULL;
    return remains;
}

static void add_transition(struct reader *r, enum transition_kind kind, const char *name,
                           const struct point *point, const struct point *twin) {
    PUSH(r->arena, r->library->threads[point->thread->index].transitions,
         ((struct transition){kind, name, point, twin, EVERYWHERE}));
}

static void define_method(struct reader *r, struct thread *thread, size_t k) {
    struct library_thread *mine = &r->library->threads[thread->index];
    struct implementation *implementation = &mine->methods.items[k];
    const struct method *method = implementation->method;
    struct span span = method_element(r, method)->span;
    expr_list given = {0};
    struct point *call = extra_step(r, thread, span), *twin = extra_step(r, thread, span);
    struct point *exit = thread->points.items[implementation->exit->index];
    call->method = method;
    call->description = arena_format(r->arena, "call %s", method->name);
    call->jumps = control_define(r, thread, k);
    for (size_t i = 0; i < method->arity; i++) {
        PUSH(r->arena, given, expr_register(r->arena, mine->givens.items[i], span));
        PUSH(r->arena, call->assignments,
             ((struct assignment){.reg = implementation->arguments.items[i],
                                  .value = given.items[i]}));
    }
    implementation->call = call;
    twin->access = (struct access){.kind = ACCESS_CALL,
                                   .place.variable = r->library->abstract,
                                   .order = method->order,
                                   .value = given.count ? given.items[0] : NULL,
                                   .arguments = given,
                                   .method = method,
                                   .into = method->yield == YIELDS_ITEM ? mine->promised : NULL};
    implementation->protocol = step_has_protocol(twin) ? step_protocol(r->arena, twin, NULL) : NULL;
    const char *name = mangle(r->arena, method->name);
    add_transition(r, TRANSITION_CALL, arena_format(r->arena, "call_%s", name), call, twin);

    const bool *reachable = points_reachable(r->arena, thread, &call->jumps);
    for (size_t i = 0; i <= exit->index; i++) {
        struct point *point = thread->points.items[i];
        if (point->method != method)
            continue;
        if (point->is_past || point == exit)
            mark_past(thread, point);
        if (method->yield == YIELDS_ITEM && point != exit && !returns(point, mine->result) &&
            may_jump_to(point, exit) && reachable[i])
            READER_FAIL(r, point->span, "'%s' may end after this step without a <return>",
                        method->name);
        if (point != exit)
            add_transition(r, TRANSITION_STEP,
                           arena_format(r->arena, "step_%s", mangle(r->arena, point->name)), point,
                           twin);
    }
    if (may_jump_to(call, NULL))
        READER_FAIL(r, span,
                    "'%s' must take a step before its linearisation point, and never go back "
                    "from there",
                    method->name);
    exit->jumps = jump_to(r->arena, thread->end);
    exit->description = arena_format(r->arena, "return from %s", method->name);
    add_transition(r, TRANSITION_RETURN, arena_format(r->arena, "return_%s", name), exit, NULL);
}

static struct point *add_client_step(struct reader *r, const struct thread *thread,
                                     const struct point *twin, unsigned uses) {
    struct point *step = extra_step(r, thread, thread->span);
    step->jumps = jump_to(r->arena, thread->end);
    PUSH(r->arena, r->library->threads[thread->index].transitions,
         ((struct transition){TRANSITION_CLIENT, "client", step, twin, uses}));
    return step;
}

static void add_client_access(struct reader *r, const struct thread *thread, enum access_kind kind,
                              enum order order) {
    struct point *twin = extra_step(r, thread, thread->span),
                 *step = add_client_step(r, thread, twin, WITH_FENCES | (order ? UNDER_RAR : 0));
    step->access = (struct access){
        .kind = kind,
        .place.variable = r->library->client,
        .order = order,
        .value = kind == ACCESS_STORE ? expr_constant(r->arena, TYPE_INT, 1, thread->span) : NULL};
    twin->access = step->access;
    twin->access.place.variable = r->library->abstract_client;
}

void library_define_thread(struct reader *r, struct thread *thread) {
    thread->entry = jump_to(r->arena, thread->end);
    for (size_t k = 0; k < r->library->threads[thread->index].methods.count; k++)
        define_method(r, thread, k);
    add_client_access(r, thread, ACCESS_STORE, ORDER_RELEASE);
    add_client_access(r, thread, ACCESS_LOAD, ORDER_ACQUIRE);
    add_client_access(r, thread, ACCESS_STORE, ORDER_RELAXED);
    add_client_access(r, thread, ACCESS_LOAD, ORDER_RELAXED);
    add_client_step(r, thread, NULL, IN_C11_OBLIGATIONS)->description = "the client's views grow";
    add_client_step(r, thread, NULL, WITH_FENCES)->access =
        (struct access){.is_fence = true, .order = ORDER_ACQUIRE};
    add_client_step(r, thread, NULL, WITH_FENCES | IN_C11_OBLIGATIONS)->access =
        (struct access){.is_fence = true, .order = ORDER_RELEASE};
}

static void add_clause(struct reader *r, struct claim claim) {
    if (table_get(&r->clauses, claim.name))
        READER_FAIL(r, claim.span, "there is already a clause called '%s'", claim.name);
    table_set(r->arena, &r->clauses, claim.name, r);
    PUSH(r->arena, r->library->clauses, claim);
}

static const struct expr *view_of_thread(const struct reader *r, const struct variable *variable,
                                         size_t thread) {
    struct expr *view =
        expr_about(r->arena, EXPR_VIEW, TYPE_VIEW, (struct place){variable, NULL}, r->model->span);
    view->thread = thread;
    return view;
}

static void add_observation(struct reader *r) {
    struct expr *all = expr_new(r->arena, EXPR_AND, TYPE_BOOL, r->model->span);
    for (size_t t = 0; t < r->model->threads.count; t++)
        expr_add_operand(r->arena, all,
                         expr_test(r->arena, EXPR_AT_MOST,
                                   view_of_thread(r, r->library->abstract_client, t),
                                   view_of_thread(r, r->library->client, t)));
    add_clause(r, (struct claim){"observation", "", all, r->model->span});
}

/* Every thread at this point satisfies its assertions. A quantifier without a name binds `self`. */
static void add_assertions(struct reader *r, const struct point *first) {
    struct span span = first->assertions.items[0].span;
    struct expr *all = expr_new(r->arena, EXPR_AND, TYPE_BOOL, span);
    for (size_t t = 0; t < r->model->threads.count; t++) {
        const claim_list *claims =
            &r->model->threads.items[t]->points.items[first->index]->assertions;
        struct expr *pc = expr_new(r->arena, EXPR_PC, TYPE_INT, span);
        pc->thread = t;
        pc->who = r->generic ? expr_new(r->arena, EXPR_SELF, TYPE_INT, span) : NULL;
        const struct expr *here =
            expr_test(r->arena, EXPR_EQUAL, pc,
                      expr_constant(r->arena, TYPE_INT, (int64_t)first->index + 1, span));
        for (size_t i = 0; i < claims->count; i++)
            expr_add_operand(r->arena, all,
                             expr_test(r->arena, EXPR_IMPLIES, here, claims->items[i].expr));
    }
    const struct expr *clause = all;
    if (r->generic)
        clause =
            expr_test(r->arena, EXPR_FORALL, expr_new(r->arena, EXPR_THREADS, TYPE_SET, span), all);
    span.end = first->assertions.items[first->assertions.count - 1].span.end;
    add_clause(r, (struct claim){arena_format(r->arena, "at_%s", first->name),
                                 first->assertions.items[0].doc, clause, span});
}

static void add_written_clause(struct reader *r, const struct element *element) {
    struct claim claim =
        elaborate_claim(&(struct scope){.reader = r, .level = READS_EVERYTHING}, element);
    claim.name = claim.name ? reader_name(r, element_attribute(element, "name"))
                            : arena_format(r->arena, "invariant_%zu", r->library->clauses.count);
    add_clause(r, claim);
}

void library_define_clauses(struct reader *r, const struct element *root) {
    const struct element *element = NULL;
    add_observation(r);
    if (model_has_plain_access(r->model))
        add_clause(r, (struct claim){"race_free", "",
                                     expr_new(r->arena, EXPR_RACE_FREE, TYPE_BOOL, r->model->span),
                                     r->model->span});
    size_t built_in = r->library->clauses.count;
    FOR_CHILDREN (element, root, "invariant") {
        add_written_clause(r, element);
    }
    FOR_CHILDREN (element, root, "simulation") {
        r->library->has_simulation = true;
        for (size_t i = 0; i < element->children.count; i++)
            if (same(element->children.items[i]->name, "clause"))
                add_written_clause(r, element->children.items[i]);
    }
    const struct thread *thread = r->model->threads.items[0];
    for (size_t i = 0; i < thread->points.count; i++)
        if (thread->points.items[i]->assertions.count)
            add_assertions(r, thread->points.items[i]);
    r->library->has_simulation |= r->library->clauses.count > built_in;
}
