/* A definition of an object: its states, the heads of its methods, and then their expressions. */
#include "lower/lowering.h"
#include "model/obligations.h"

/* Those that a client or a library of any defined object is first tried with. */
static const struct shape usual_clients[] = {{2, {2, 2}, true},
                                             {2, {3, 1}, true},
                                             {3, {1, 1, 1}, true},
                                             {1, {6}, false},
                                             {3, {2, 1, 1}, false},
                                             {4, {1, 1, 1, 1}, false},
                                             {0}};
enum { SIMULATED_CALLS = 3 };

static void check_not_built_in(const struct reader *r, const char *name, struct span span) {
    if (same(name, "self") || same(name, "that") || same(name, "init"))
        READER_FAIL(r, span, "'%s' has a meaning of its own in a definition", name);
}

static const struct expr *elaborate_datum(const struct scope *scope, const struct syntax *syntax,
                                          enum type type) {
    if (type == TYPE_INT)
        return elaborate_number(scope, syntax);
    const struct expr *expr = elaborate_as(scope, syntax, type);
    return type == TYPE_SET ? as_finite_set(scope, expr, syntax->span) : expr;
}

static const struct expr *read_initial(struct reader *r, const struct element *element,
                                       enum type type) {
    const struct value *text = element_attribute(element, "init");
    if (!text)
        return expr_new(r->arena,
                        type == TYPE_SET        ? EXPR_SET
                        : type == TYPE_SEQUENCE ? EXPR_SEQUENCE
                                                : EXPR_CONSTANT,
                        type, element->span);
    syntax_list given = value_list(r->escape, text);
    if (given.count != 1)
        READER_FAIL(r, text->span, "expected one initial value, such as 1, {1, 2} or [1, 2]");
    struct scope scope = {.reader = r};
    const struct expr *initial = elaborate_datum(&scope, given.items[0], type);
    if (initial->kind != EXPR_SET && initial->kind != EXPR_SEQUENCE && !is_constant(initial))
        READER_FAIL(r, text->span, "an initial value is a constant, or lists constants");
    for (size_t i = 0; i < initial->operands.count; i++)
        constant_value(&scope, operand(initial, i), text->span);
    return initial;
}

static void read_state(struct reader *r, const struct element *element) {
    static const char *const types[] = {
        [TYPE_INT] = "int", [TYPE_BOOL] = "bool", [TYPE_SET] = "set", [TYPE_SEQUENCE] = "sequence"};
    const struct value *text = element_attribute(element, "type");
    if (r->definition->states.count == MAX_STATES)
        READER_FAIL(r, element->span, "a definition is limited to %d states", MAX_STATES);
    enum type type =
        text ? (enum type)reader_choice(r, text->word, text->span, "type", types, COUNT_OF(types))
             : TYPE_INT;
    const struct expr *initial = read_initial(r, element, type);
    struct symbol *symbol = reader_declare(r, element, SYMBOL_STATE);
    struct state_variable *state = NEW(r->arena, struct state_variable);
    *state = (struct state_variable){
        symbol->name, element->doc, element->span, r->definition->states.count, type, initial};
    symbol->state = state;
    PUSH(r->arena, r->definition->states, state);
}

static string_list read_argument_names(const struct reader *r, const struct value *text) {
    syntax_list given = text ? value_list(r->escape, text) : (syntax_list){0};
    string_list names = {0};
    if (given.count > MAX_ARITY)
        READER_FAIL(r, text->span, "a method is limited to %d arguments", MAX_ARITY);
    for (size_t i = 0; i < given.count; i++) {
        const struct syntax *syntax = given.items[i];
        if (syntax->kind != SYNTAX_NAME)
            READER_FAIL(r, syntax->span, "expected the name of an argument");
        const char *name =
            reader_fresh_name(r, &(struct value){.word = syntax->name, .span = syntax->span});
        check_not_built_in(r, name, syntax->span);
        if (list_contains(&names, name))
            READER_FAIL(r, syntax->span, "there is already an argument '%s'", name);
        PUSH(r->arena, names, name);
    }
    return names;
}

static struct method read_head(struct reader *r, const struct element *element,
                               struct defined_method *body) {
    static const char *const places[] = {"end", "anywhere"};
    struct definition *definition = r->definition;
    const struct value *text = element_attribute(element, "name"),
                       *place = element_attribute(element, "place");
    const char *name = reader_name(r, text);
    const struct symbol *other = table_get(&r->globals, name);
    check_not_built_in(r, name, text->span);
    if (other && other->kind != SYMBOL_DEFINE)
        reader_fresh_name(r, text);
    for (size_t i = 0; i < definition->method_count; i++)
        if (same(definition->spec.methods[i].name, name))
            READER_FAIL(r, text->span, "there is already a method '%s'", name);
    *body = (struct defined_method){
        .definition = definition,
        .index = definition->method_count,
        .doc = element->doc,
        .span = element->span,
        .arguments = read_argument_names(r, element_attribute(element, "args")),
        .goes_anywhere =
            place && reader_choice(r, place->word, place->span, "place", places, COUNT_OF(places)),
        .updates = NEW_ARRAY(r->arena, definition->states.count, alternative_list)};
    return (struct method){.name = name, .arity = body->arguments.count, .defined = body};
}

static void add_alternative(const struct scope *scope, const struct element *element,
                            alternative_list *list, const struct expr *value) {
    const struct value *when = element_attribute(element, "when");
    if (list->count && !list->items[list->count - 1].when)
        READER_FAIL(scope->reader, element->span,
                    "this <%s> never applies, since an earlier one has no 'when'", element->name);
    PUSH(scope->reader->arena, *list,
         ((struct alternative){when ? elaborate_value(scope, when, TYPE_BOOL) : NULL, value}));
}

static void read_update(const struct scope *scope, const struct element *element) {
    struct reader *r = scope->reader;
    const struct value *name = element_attribute(element, "state");
    const struct state_variable *state = member_state(r, r->definition, name->word, name->span);
    const struct syntax *value = value_expression(r->escape, element_attribute(element, "value"));
    add_alternative(scope, element, &scope->method->updates[state->index],
                    elaborate_datum(scope, value, state->type));
}

static void read_returns(const struct scope *scope, const struct element *parent,
                         struct method *method, alternative_list *returns) {
    struct reader *r = scope->reader;
    const struct element *element = NULL, *last = NULL;
    bool may_be_empty = false;
    FOR_CHILDREN (element, parent, "return") {
        const struct syntax *syntax =
            value_expression(r->escape, element_attribute(element, "value"));
        const struct expr *value = elaborate(scope, syntax);
        method->is_boolean |= !last && value->type == TYPE_BOOL;
        if (last && value->type <= TYPE_BOOL && value->type != method_result_type(method))
            READER_FAIL(r, syntax->span,
                        "type error: a method returns only numbers and 'empty', or only Booleans");
        add_alternative(scope, element, returns,
                        as_type(scope, value, method_result_type(method), syntax->span));
        may_be_empty |= expr_may_be_empty(value);
        last = element;
    }
    if (last && returns->items[returns->count - 1].when)
        READER_FAIL(r, last->span, "the last <return> has no 'when', so that one always applies");
    method->yield = last ? YIELDS_ITEM : YIELDS_NOTHING;
    method->is_never_empty = last && !may_be_empty;
}

static struct synchronisation read_synchronisation(struct scope scope,
                                                   const struct element *element) {
    static const char *const choices[] = {"last"};
    struct reader *r = scope.reader;
    const struct value *with = element_attribute(element, "with"),
                       *when = element_attribute(element, "when"),
                       *only = element_attribute(element, "only");
    syntax_list names = value_list(r->escape, with);
    for (size_t i = 0; i < names.count || !i; i++) {
        if (!names.count || names.items[i]->kind != SYNTAX_NAME)
            READER_FAIL(r, names.count ? names.items[i]->span : with->span,
                        "expected the name of a method");
        scope.with |=
            1U << reader_method(r, &r->definition->spec, names.items[i]->name, names.items[i]->span)
                      ->defined->index;
    }
    if (only)
        reader_choice(r, only->word, only->span, "value of 'only'", choices, COUNT_OF(choices));
    return (struct synchronisation){
        scope.with, when ? elaborate_value(&scope, when, TYPE_BOOL) : NULL, only, element->span};
}

static void read_requires(const struct scope *scope, const struct element *element,
                          const char *method, struct defined_method *body) {
    struct reader *r = scope->reader;
    struct claim claim = elaborate_claim(scope, element);
    PUSH(r->arena, body->requires, claim);
    PUSH(r->arena, body->breaches,
         arena_format(r->arena, "the call breaks the protocol of %s: '%s' requires %s%s%s",
                      r->definition->name, method, claim.name ? claim.name : "",
                      claim.name ? ": " : "", element->content.word));
}

static void read_body(struct reader *r, const struct element *parent, struct method *method,
                      struct defined_method *body) {
    struct scope scope = {.reader = r, .level = READS_OWN_REGISTERS, .method = body};
    const struct element *element = NULL;
    FOR_CHILDREN (element, parent, "requires") {
        read_requires(&scope, element, method->name, body);
    }
    FOR_CHILDREN (element, parent, "wait") {
        if (body->until)
            READER_FAIL(r, element->span, "a method has at most one <wait>; join them with 'and'");
        body->until = elaborate_value(&scope, element_attribute(element, "until"), TYPE_BOOL);
    }
    read_returns(&scope, parent, method, &body->returns);
    FOR_CHILDREN (element, parent, "update") {
        read_update(&scope, element);
    }
    FOR_CHILDREN (element, parent, "synchronises") {
        PUSH(r->arena, body->synchronisations, read_synchronisation(scope, element));
    }
    method->guarded = body->requires.count;
    method->may_wait = method->guarded || body->until;
}

static void derive_orders(struct method *methods, size_t count) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < methods[i].defined->synchronisations.count; j++) {
            methods[i].order |= ORDER_ACQUIRE;
            for (size_t k = 0; k < count; k++)
                if (methods[i].defined->synchronisations.items[j].with >> k & 1)
                    methods[k].order |= ORDER_RELEASE;
        }
}

static void read_methods(struct reader *r, const struct element *root) {
    struct definition *definition = r->definition;
    struct method *methods = NEW_ARRAY(r->arena, MAX_METHODS + 1, struct method);
    struct operation *operations = NEW_ARRAY(r->arena, MAX_METHODS + 2, struct operation);
    struct defined_method *bodies = NEW_ARRAY(r->arena, MAX_METHODS, struct defined_method);
    const struct element *element = NULL, *elements[MAX_METHODS] = {0};
    definition->spec.methods = methods;
    definition->spec.operations = operations;
    operations[KIND_INITIAL].name = "init";
    FOR_CHILDREN (element, root, "method") {
        size_t i = definition->method_count;
        if (i == MAX_METHODS)
            READER_FAIL(r, element->span, "a definition is limited to %d methods", MAX_METHODS);
        elements[i] = element;
        methods[i] = read_head(r, element, &bodies[i]);
        operations[i + 1] = (struct operation){.name = methods[i].name, .kind = (int)i + 1};
        definition->method_count++;
    }
    if (!definition->method_count)
        READER_FAIL(r, root->span, "a definition needs at least one method");
    for (size_t i = 0; i < MAX_METHODS && elements[i]; i++)
        read_body(r, elements[i], &methods[i], &bodies[i]);
    derive_orders(methods, definition->method_count);
}

static void read_invariant(struct reader *r, const struct element *element) {
    struct definition *definition = r->definition;
    struct claim claim =
        elaborate_claim(&(struct scope){.reader = r, .level = READS_OWN_REGISTERS}, element);
    const struct value *name = element_attribute(element, "name");
    if (definition->invariants.count == MAX_INVARIANTS)
        READER_FAIL(r, element->span, "a definition is limited to %d invariants", MAX_INVARIANTS);
    claim.name = name ? reader_name(r, name)
                      : arena_format(r->arena, "%zu", definition->invariants.count + 1);
    if (table_get(&r->clauses, claim.name))
        READER_FAIL(r, element->span, "there is already an invariant '%s'", claim.name);
    table_set(r->arena, &r->clauses, claim.name, r);
    PUSH(r->arena, definition->invariants, claim);
    PUSH(r->arena, definition->violations,
         arena_format(r->arena, "the call breaks invariant %s of %s: %s", claim.name,
                      definition->name, element->content.word));
}

static void check_obligation_names(struct reader *r) {
    obligation_list obligations = obligations_of(r->arena, r->model);
    struct table names = {0};
    for (size_t i = 0; i < obligations.count; i++) {
        const struct obligation *o = &obligations.items[i];
        if (table_get(&names, o->name))
            READER_FAIL(r, o->span, "two obligations would be called '%s'; rename an invariant",
                        o->name);
        table_set(r->arena, &names, o->name, r);
    }
}

void definition_read(struct reader *r, const struct element *root) {
    struct definition *definition = r->definition;
    const struct element *element = NULL;
    FOR_CHILDREN (element, root, "state") {
        read_state(r, element);
    }
    for (size_t i = 0; i < r->symbols.count; i++) {
        const struct symbol *symbol = r->symbols.items[i];
        check_not_built_in(r, symbol->name, element_attribute(symbol->element, "name")->span);
        if (symbol->kind == SYMBOL_PARAM)
            PUSH(r->arena, definition->parameters,
                 ((struct parameter){symbol->name, symbol->value}));
    }
    FOR_CHILDREN (element, root, "invariant") {
        read_invariant(r, element);
    }
    read_methods(r, root);
    check_obligation_names(r);
}

void definition_declare(struct reader *r, const struct object_rules *rules) {
    struct model *model = r->model;
    model->definition = r->definition = NEW(r->arena, struct definition);
    *r->definition = (struct definition){.spec = {.name = model->name,
                                                  .rules = rules,
                                                  .clients = usual_clients,
                                                  .simulated_calls = SIMULATED_CALLS,
                                                  .definition = r->definition},
                                         .source = model->source,
                                         .name = model->name,
                                         .doc = model->doc,
                                         .span = model->span};
}

struct scope definition_widest_scope(struct reader *r) {
    struct defined_method *any = NEW(r->arena, struct defined_method);
    for (const struct method *method = r->definition->spec.methods; method->name; method++)
        PUSH_ALL(r->arena, any->arguments, method->defined->arguments);
    return (struct scope){.reader = r, .level = READS_OWN_REGISTERS, .method = any, .with = 1};
}
