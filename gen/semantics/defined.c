#include "semantics/defined.h"

static struct frame frame_of(struct arena *arena, const struct datum *state,
                             const struct invocation *call) {
    return (struct frame){.arena = arena, .state = state, .call = call};
}

static const struct claim *first_false(struct frame frame, const claim_list *claims,
                                       struct fault *fault) {
    for (size_t i = 0; i < claims->count; i++)
        if (!eval_in_frame(&frame, claims->items[i].expr, fault).number)
            return &claims->items[i];
    return NULL;
}

const struct claim *defined_broken_requirement(struct arena *arena, const struct datum *state,
                                               const struct invocation *call, struct fault *fault) {
    return first_false(frame_of(arena, state, call), &call->method->defined->requires, fault);
}

const struct claim *defined_broken_invariant(struct arena *arena,
                                             const struct definition *definition,
                                             const struct datum *state, struct fault *fault) {
    return first_false(frame_of(arena, state, NULL), &definition->invariants, fault);
}

bool defined_until(struct arena *arena, const struct datum *state, const struct invocation *call,
                   struct fault *fault) {
    struct frame frame = frame_of(arena, state, call);
    const struct expr *until = call->method->defined->until;
    return !until || eval_in_frame(&frame, until, fault).number;
}

int64_t defined_result(struct arena *arena, const struct datum *state,
                       const struct invocation *call, struct fault *fault) {
    struct frame frame = frame_of(arena, state, call);
    return eval_alternatives(&frame, &call->method->defined->returns,
                             (struct datum){.number = VALUE_EMPTY}, fault)
        .number;
}

bool defined_allows(struct arena *arena, const struct datum *state, const struct invocation *call,
                    struct fault *fault) {
    return !defined_broken_requirement(arena, state, call, fault) &&
           defined_until(arena, state, call, fault);
}

static bool is_legal(struct arena *arena, const struct datum *state, const struct invocation *call,
                     struct fault *fault) {
    return defined_allows(arena, state, call, fault) &&
           defined_result(arena, state, call, fault) == call->result;
}

void defined_mark_partners(struct arena *arena, const struct synchronisation *s,
                           const struct moment *past, size_t at, const struct invocation *call,
                           bool *partners, struct fault *fault) {
    struct frame frame = frame_of(arena, past[at - 1].state, call);
    for (size_t i = at; --i;) {
        frame.that = past[i].call;
        frame.that_state = past[i].state;
        if (!(s->with >> frame.that->method->defined->index & 1) ||
            (s->when && !eval_in_frame(&frame, s->when, fault).number))
            continue;
        partners[i] = true;
        if (s->only_last)
            return;
    }
}

static const bool *partners_in(struct arena *arena, const struct moment *past, size_t at,
                               const struct invocation *call, struct fault *fault) {
    const struct defined_method *method = call->method->defined;
    bool *partners = NEW_ARRAY(arena, at, bool);
    for (size_t i = 0; i < method->synchronisations.count; i++)
        defined_mark_partners(arena, &method->synchronisations.items[i], past, at, call, partners,
                              fault);
    return partners;
}

static struct moment *moments_of(struct arena *arena, const struct definition *definition,
                                 struct timeline timeline, struct fault *fault) {
    struct moment *moments = NEW_ARRAY(arena, timeline.length, struct moment);
    struct invocation *calls = NEW_ARRAY(arena, timeline.length, struct invocation);
    moments[0].state = eval_initial_state(arena, definition);
    for (size_t i = 1; i < timeline.length; i++) {
        calls[i] = invocation_of(definition, &timeline.ops[i]);
        moments[i] = (struct moment){
            &calls[i], eval_next_state(arena, moments[i - 1].state, &calls[i], fault)};
    }
    return moments;
}

const bool *defined_partners(struct arena *arena, struct timeline timeline, size_t at,
                             const struct invocation *call, struct fault *fault) {
    timeline.length = at;
    return partners_in(arena, moments_of(arena, call->method->defined->definition, timeline, fault),
                       at, call, fault);
}

/* A call, and the timeline as it is and as it would be with that call at some position. */
struct insertion {
    struct arena *arena;
    struct invocation call;
    size_t length;
    const struct moment *before;
    struct moment *after;
    const bool **partners; /* by position in `before`; each is NULL until it is needed */
};

/* Whether the operation that was at i has the partners that it had, with the call at `at`. */
static bool keeps_partners(struct insertion *n, size_t at, size_t i, struct fault *fault) {
    const struct invocation *call = n->before[i].call;
    if (!call->method->defined->synchronisations.count)
        return true;
    if (!n->partners[i])
        n->partners[i] = partners_in(n->arena, n->before, i, call, fault);
    const bool *now = partners_in(n->arena, n->after, i + 1, call, fault);
    return !now[at] && !memcmp(now, n->partners[i], at) &&
           !memcmp(now + at + 1, n->partners[i] + at, i - at);
}

/* Positions are tried from the last, so `after` is still like `before` below `at`. */
static bool fits(struct insertion *n, size_t at, struct fault *fault) {
    const struct datum *state = n->before[at - 1].state;
    if (!defined_allows(n->arena, state, &n->call, fault))
        return false;
    n->call.result = defined_result(n->arena, state, &n->call, fault);
    n->after[at] = (struct moment){&n->call, eval_next_state(n->arena, state, &n->call, fault)};
    for (size_t i = at; i < n->length; i++) {
        const struct invocation *later = n->before[i].call;
        if (!is_legal(n->arena, n->after[i].state, later, fault) ||
            !keeps_partners(n, at, i, fault))
            return false;
        n->after[i + 1] =
            (struct moment){later, eval_next_state(n->arena, n->after[i].state, later, fault)};
    }
    return true;
}

/* What can go wrong with a call that does happen there. */
static void inspect(const struct insertion *n, size_t at, struct fault *fault) {
    const struct definition *definition = n->call.method->defined->definition;
    partners_in(n->arena, n->after, at, &n->call, fault);
    for (size_t i = at; i <= n->length; i++) {
        const struct claim *broken =
            defined_broken_invariant(n->arena, definition, n->after[i].state, fault);
        if (broken)
            fault_note(fault, definition->violations.items[broken - definition->invariants.items],
                       broken->span);
    }
}

static void add_move(struct request *request, const struct invocation *call, size_t at,
                     move_list *moves) {
    struct move move = {.source = request->view,
                        .at = (position)at,
                        .acquires = request->access->order & ORDER_ACQUIRE,
                        .op = invocation_op(call),
                        .result = call->result};
    move.op.releasing = request->access->order & ORDER_RELEASE;
    PUSH(request->arena, *moves, move);
}

/* A fault at an earlier position that the call cannot take is none, unless it spoilt that answer.
 */
static void defined_moves(struct request *request, move_list *moves) {
    const struct method *method = request->access->method;
    const struct defined_method *body = method->defined;
    size_t length = request->timeline.length;
    struct arena arena = {0};
    struct fault fault = {0};
    struct insertion n = {&arena,
                          {.method = method, .caller = request->caller},
                          length,
                          moments_of(&arena, body->definition, request->timeline, &fault),
                          NEW_ARRAY(&arena, length + 1, struct moment),
                          NEW_ARRAY(&arena, length, const bool *)};
    for (size_t i = 0; i < method->arity; i++)
        n.call.arguments[i] = request->arguments[i];
    memcpy(n.after, n.before, length * sizeof *n.after);
    for (size_t at = length; at > (body->goes_anywhere ? request->view : length - 1); at--) {
        struct fault here = {0};
        bool happens = fits(&n, at, &here);
        if (happens) {
            inspect(&n, at, &here);
            add_move(request, &n.call, at, moves);
        }
        if (here.inexact ? !fault.inexact : !fault.message && (happens || at == length))
            fault = here;
    }
    const struct claim *broken =
        defined_broken_requirement(&arena, n.before[length - 1].state, &n.call, &fault);
    request->is_breach = broken && !fault.message;
    request->is_inexact = fault.inexact;
    request->fault =
        request->is_breach ? body->breaches.items[broken - body->requires.items] : fault.message;
    arena_free(&arena);
}

static bool is_well_made(const struct definition *definition, const struct op *op, bool is_first) {
    if (op->covered || op->kind > definition->method_count || is_first != !op->kind)
        return false;
    return !is_first || !op->releasing;
}

static bool defined_well_formed(const struct object_spec *spec, struct timeline timeline) {
    const struct definition *definition = spec->definition;
    for (size_t i = 0; i < timeline.length; i++)
        if (!is_well_made(definition, &timeline.ops[i], !i))
            return false;
    struct arena arena = {0};
    struct fault fault = {0};
    const struct moment *moments = moments_of(&arena, definition, timeline, &fault);
    bool holds = true;
    for (size_t i = 0; holds && i < timeline.length; i++)
        holds = (!i || is_legal(&arena, moments[i - 1].state, moments[i].call, &fault)) &&
                !defined_broken_invariant(&arena, definition, moments[i].state, &fault);
    arena_free(&arena);
    return holds && !fault.inexact;
}

static const char *defined_describe(struct arena *arena, const struct object_spec *spec,
                                    const struct op *op) {
    struct invocation call = invocation_of(spec->definition, op);
    return invocation_text(arena, &call);
}

/* Every operation may count for a later state, or be a partner. */
static void defined_mark_spent(struct timeline timeline, enum placement placement, bool *spent) {
    (void)placement;
    memset(spent, false, timeline.length);
}

const struct object_rules defined_rules = {.moves = defined_moves,
                                           .well_formed = defined_well_formed,
                                           .describe = defined_describe,
                                           .mark_spent = defined_mark_spent};
