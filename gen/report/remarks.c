#include "report/remarks.h"

#include "model/describe.h"
#include "model/print.h"
#include "report/c11_data.h"
#include "report/display.h"
#include "report/object.h"
#include "report/summary.h"
#include "xml/xml.h"

#include <assert.h>
#include <inttypes.h>

enum { MOST_LISTED = 20 };

struct speaker {
    const struct verdict *verdict;
    const struct model *model;
    struct arena *arena;
    remark_list remarks;
    struct text details; /* of the last of them */
};

static void end_remark(struct speaker *s) {
    if (s->remarks.count)
        s->remarks.items[s->remarks.count - 1].details = text_string(&s->details);
    s->details = (struct text){.arena = s->arena};
}

/* A most general client has no text, so the library's name stands for its places. */
static void remark_in(struct speaker *s, const struct source *source, struct span span,
                      const char *severity, const char *message) {
    struct diagnostic d = {source, span, severity, message};
    if (!*source->path)
        d = (struct diagnostic){s->model->source, s->model->span, severity, message};
    end_remark(s);
    PUSH(s->arena, s->remarks, ((struct remark){d, ""}));
}

static PRINTF_LIKE(4, 5) void remark(struct speaker *s, struct span span, const char *severity,
                                     const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(s->arena, format, arguments);
    va_end(arguments);
    remark_in(s, s->model->source, span, severity, message);
}

static size_t line_of(const struct model *model, struct span span) {
    return source_line(model->source, span);
}

/* `point` is NULL for an invariant or the postcondition. */
static const char *describe_claim(const struct model *model, const struct claim *claim,
                                  const struct point *point, bool is_post) {
    const char *name = claim->name ? arena_format(model->arena, " '%s'", claim->name) : "";
    if (point)
        return arena_format(model->arena, "the assertion%s of %s", name,
                            describe_point(model, point));
    if (model->library)
        return arena_format(model->arena, "the clause%s", name);
    return arena_format(model->arena, "the %s%s", is_post ? "postcondition" : "invariant", name);
}

/* Which condition of a simulation the last step of a trace belongs to. */
static const char *describe_condition(const struct trace_step *step) {
    assert(step->point);
    if (!step->point->method)
        return "a client step";
    return step->linearised ? "a non-stuttering step" : "a stuttering step";
}

/* The conjunct that breaks, or NULL if the obligation is about no claim. */
static const struct expr *broken_conjunct(const struct counterexample *c) {
    return c->claim && c->step.after ? eval_false_conjunct(c->step.after, c->claim->expr) : NULL;
}

const struct expr *verdict_false_conjunct(const struct verdict *v) {
    if (v->histories)
        return history_false_conjunct(v);
    if (v->induction.counterexamples.count)
        return broken_conjunct(v->induction.counterexamples.items);
    const struct failure *f = &v->failure;
    bool is_claim = f->kind && f->kind <= FAILURE_POST;
    return is_claim ? eval_false_conjunct(f->trace.last, f->claim->expr) : NULL;
}

struct trace verdict_trace(const struct verdict *v) {
    if (!v->induction.counterexamples.count || v->histories)
        return v->refinement.mismatch ? v->refinement.mismatch->trace : v->failure.trace;
    struct counterexample *c = v->induction.counterexamples.items;
    return (struct trace){
        .steps = {&c->step, c->step.is_taken, 1}, .first = c->before, .last = c->step.after};
}

static void add_conjunct(struct speaker *s, const struct source *source, const struct claim *claim,
                         const struct expr *conjunct) {
    text_format(&s->details, "False conjunct (line %zu): %s\n", source_line(source, conjunct->span),
                print_expr(s->model, conjunct));
    if (conjunct->span.start < claim->span.start || conjunct->span.start > claim->span.end)
        text_format(&s->details, "It is used on line %zu.\n", source_line(source, claim->span));
}

static bool is_elsewhere(const struct expr *expr, void *context) {
    const struct span *span = context;
    return expr->span.start != span->start || expr->span.end != span->end;
}

/* A step that enters a linked method has that method's first tests, and one that leaves it has the
 * rest of the call. */
static const struct source *source_of_fault(const struct point *step, struct span span) {
    if (!step->jumps.count)
        return step->source;
    const struct point *next = step->thread->points.items[step->jumps.items[0].target];
    if (next->caller != step)
        return next->caller == step->caller ? step->source : step->caller->source;
    for (size_t i = 0; i < step->jumps.count; i++)
        if (!expr_all(step->jumps.items[i].condition, is_elsewhere, &span))
            return next->source;
    return step->source;
}

/* `step` is NULL for a fault in an assertion. */
static void on_fault(struct speaker *s, const struct model *model, const struct fault *fault,
                     const struct point *step) {
    remark_in(s, step ? source_of_fault(step, fault->span) : model->source, fault->span, "refuted",
              fault->message);
    if (step)
        text_format(&s->details, "It happens in the next step of %s: %s\n",
                    describe_point(model, step), print_step(model, step));
}

static void on_false_claim(struct speaker *s, const struct failure *f) {
    const struct expr *conjunct = verdict_false_conjunct(s->verdict);
    const struct source *source = f->point ? f->point->source : s->model->source;
    remark_in(s, source, conjunct->span, "refuted",
              arena_format(s->arena, "%s is false in this execution",
                           describe_claim(s->model, f->claim, f->point, f->kind == FAILURE_POST)));
    add_conjunct(s, source, f->claim, conjunct);
    const struct trace_step *last =
        f->trace.steps.count ? &f->trace.steps.items[f->trace.steps.count - 1] : NULL;
    if (s->model->library)
        text_format(&s->details, "It is broken by %s%s%s\n",
                    last ? describe_condition(last) : "initialisation", last ? ": " : ".",
                    last ? describe_step(s->model, last) : "");
}

static void on_race(struct speaker *s, const struct trace *trace) {
    const struct model *model = trace->last->model;
    const struct trace_step *last = &trace->steps.items[trace->steps.count - 1],
                            *first = trace->steps.items;
    while (!first->races)
        first++;
    remark_in(s, last->point->source, last->point->span, "refuted",
              arena_format(s->arena,
                           "data race on %s: neither this access by thread %" PRId64
                           " nor that by thread %" PRId64 " on line %zu happens before the other",
                           print_location(model, last->move.location), last->point->thread->id,
                           first->point->thread->id, point_line(first->point)));
}

static void on_failure(struct speaker *s, const struct failure *f) {
    if (f->kind == FAILURE_FAULT)
        on_fault(s, s->model, &f->fault, f->point);
    else if (f->kind == FAILURE_RACE)
        on_race(s, &f->trace);
    else if (f->kind == FAILURE_DEADLOCK)
        remark_in(s, f->point->source, f->point->span, "refuted",
                  arena_format(s->arena, "deadlock: no thread can move, and %s waits here",
                               describe_point(s->model, f->point)));
    else if (f->kind == FAILURE_STUCK)
        remark_in(s, f->point->source, f->point->span, "refuted",
                  arena_format(s->arena, "thread %" PRId64 " can never finish from this state",
                               f->point->thread->id));
    else
        on_false_claim(s, f);
    if (f->trace.last)
        display_trace(&s->details, &f->trace);
}

static const char *describe_view(const struct refinement *r, size_t t) {
    const struct state *c = r->trace.last;
    const struct model *model = c->model;
    const struct variable *variable = model->locations.items[r->location];
    position concrete = state_tview(c, t)[r->location],
             abstract = state_tview(r->abstract, t)[r->location];
    return arena_format(
        model->arena, "can still observe %s = %s, but abstractly its view is at %s",
        print_location(model, r->location),
        op_text(model->arena, variable, &state_timeline(c, r->location).ops[concrete]),
        op_text(model->arena, variable, &state_timeline(r->abstract, r->location).ops[abstract]));
}

static const char *describe_result(const struct refinement *r) {
    const struct state *c = r->trace.last;
    const struct reg *into = r->abstract->model->points.items[r->point->call->serial]->access.into;
    return arena_format(c->model->arena, "has the result %s",
                        into ? print_value(c->model->arena, into->type, c->slots[into->first])
                             : "below");
}

static void add_waiting(struct speaker *s, const struct state *state, const struct point *step) {
    move_list moves = {0};
    if (!step->call || !step->access.method)
        return;
    step_moves(s->arena, state, step, &moves, &(struct fault){0});
    if (!moves.count)
        text_format(&s->details, "Thread %" PRId64 " waits on line %zu, in %s.\n", step->thread->id,
                    point_line(step), print_step(state->model, step));
}

static void on_hang(struct speaker *s, const struct refinement *r) {
    const struct point *point = r->point, *outermost = point;
    while (outermost->caller != outermost->call)
        outermost = outermost->caller;
    remark_in(s, point->source, point->span, "refuted",
              arena_format(s->arena,
                           "thread %" PRId64 " never returns from %s, although the %s would let it",
                           point->thread->id, outermost->method->name,
                           s->model->library->spec->name));
    for (size_t t = 0; t < r->trace.last->model->threads.count; t++)
        add_waiting(s, r->trace.last, state_point(r->trace.last, t));
    text_add(&s->details,
             "No call in progress returns from the end of this trace, while all read the latest "
             "writes. --no-termination accepts that.\n");
    display_trace(&s->details, &r->trace);
}

static void on_gap(struct speaker *s, const struct gap *gap) {
    if (gap->point)
        remark(s, gap->point->span, "warning",
               "no client reached this statement, so it is not checked");
    else
        remark(s, gap->decision->span, "warning",
               "this test was %s for no client, so that branch is not checked",
               gap->decision->outcome ? "true" : "false");
}

static void on_mismatch(struct speaker *s, const struct refinement *r) {
    const struct model *model = r->trace.last->model;
    const struct point *point = r->point;
    if (r->fault_source) {
        remark_in(s, r->fault_source, r->fault.span, "refuted", r->fault.message);
        text_add(&s->details,
                 "It happens in the definition, if the calls in progress at the end of "
                 "this trace take effect.\n");
        display_trace(&s->details, &r->trace);
        return;
    }
    if (r->mismatch == MISMATCH_FAULT || r->mismatch == MISMATCH_PROTOCOL) {
        on_fault(s, model, &r->fault, point);
        if (r->fault.message == index_out_of_range && point->call &&
            !limits_exist(&s->model->library->limits))
            text_add(
                &s->details,
                "If the library is meant for fewer threads or items, state that with a <limit>.\n");
        display_trace(&s->details, &r->trace);
        return;
    }
    if (r->mismatch == MISMATCH_RACE) {
        on_race(s, &r->trace);
        display_trace(&s->details, &r->trace);
        return;
    }
    if (r->mismatch == MISMATCH_HANG) {
        on_hang(s, r);
        return;
    }
    const char *what = r->mismatch == MISMATCH_VIEW ? describe_view(r, point->thread->index)
                       : r->mismatch == MISMATCH_RESULT && point->call
                           ? describe_result(r)
                           : "is there, although abstractly it must wait";
    remark_in(s, point->source, point->span, "refuted",
              arena_format(s->arena,
                           "no abstract execution allows this: after '%s', thread %" PRId64 " %s",
                           print_step(model, point), point->thread->id, what));
    display_trace(&s->details, &r->trace);
    text_add(&s->details, "The abstract state that comes closest:\n");
    display_state(&s->details, r->abstract, NULL);
}

/* The search of a simulation is bounded by its calls, even if nothing cuts it. */
static bool saw_everything(const struct verdict *v) {
    return coverage_is_complete(&v->coverage) && v->kind != ON_SIMULATION;
}

static void on_vacuity(struct speaker *s) {
    const struct verdict *v = s->verdict;
    const struct model *model = s->model;
    const char *within = saw_everything(v) ? "" : " within the bound";
    if (v->vacuity.never_terminates)
        remark(s, model->post.count ? model->post.items[0].span : model->span, "warning",
               "no execution terminates%s, so any postcondition holds vacuously", within);
    for (size_t i = 0; i < v->vacuity.unreached.count; i++)
        remark(s, v->vacuity.unreached.items[i]->span, "warning", "%s is never reached%s",
               describe_point(model, v->vacuity.unreached.items[i]), within);
    for (size_t i = 0; i < v->induction.contradictory.count; i++) {
        const struct point *point = v->induction.contradictory.items[i];
        remark(s, point->assertions.items[0].span, "warning",
               "the precondition of %s is contradictory within the induction bound, so its "
               "obligations hold vacuously there",
               describe_point(model, point));
    }
    for (size_t i = 0; i < v->refinement.silent.count; i++)
        remark(s, v->refinement.silent.items[i]->span, "warning",
               "no call of this method returns, so it refines its object vacuously");
    for (size_t i = 0; i < v->refinement.gaps.count; i++)
        on_gap(s, &v->refinement.gaps.items[i]);
}

static void add_states(struct speaker *s, const struct counterexample *c) {
    const char *start = c->step.is_taken ? "Before, in" : "In";
    if (c->outside)
        text_format(&s->details,
                    "%s a state that the obligation's premises allow. The assertion of %s is false "
                    "there, but is no premise:\n",
                    start, describe_point(s->model, c->outside));
    else
        text_format(&s->details, "%s a state that the %s allows but no %sexecution reaches:\n",
                    start, s->model->library ? "relation" : "outline",
                    saw_everything(s->verdict) ? "" : "explored ");
    display_state(&s->details, c->before, NULL);
    if (c->step.is_taken) {
        text_add(&s->details, "After, with the changes marked:\n");
        display_state(&s->details, c->step.after, c->before);
    }
    display_legend(&s->details, c->before->model);
}

static void on_counterexample(struct speaker *s, const struct counterexample *c) {
    const struct model *model = s->model;
    const struct obligation *o = c->obligation;
    const struct expr *conjunct = broken_conjunct(c);
    remark(s, conjunct ? conjunct->span : o->span, not_inductive_word(s->verdict),
           "obligation %s fails", o->name);
    text_format(&s->details, "It says that %s.\n", describe_obligation(model, o));
    if (c->step.point)
        text_format(&s->details, "Step: %s\n", describe_step(model, &c->step));
    if (o->kind == OBLIGATION_PROTOCOL) {
        text_format(&s->details, "Not met: %s\n", print_expr(model, conjunct));
    } else if (conjunct) {
        text_format(
            &s->details, "Broken: %s%s%s\n", describe_claim(model, c->claim, c->claimed, !o->step),
            model->library ? ", by " : "", model->library ? describe_condition(&c->step) : "");
        add_conjunct(s, model->source, c->claim, conjunct);
    }
    struct race race = c->step.after->race;
    if (race.has_happened)
        text_format(&s->details,
                    "Race: the last %s of %s by thread %" PRId64 " need not happen before it.\n",
                    race_kind_name(race.kind), print_location(model, c->step.move.location),
                    model->threads.items[race.thread]->id);
    add_states(s, c);
}

static void on_history(struct speaker *s) {
    const struct histories *h = s->verdict->histories;
    const struct counterexample *c = s->verdict->induction.counterexamples.items;
    const struct expr *conjunct = history_false_conjunct(s->verdict);
    if (!conjunct) {
        remark(s, h->fault.span, "refuted", "%s", h->fault.message);
    } else if (h->broken) {
        remark(s, conjunct->span, "refuted", "the invariant '%s' is false after this history",
               h->broken->name);
        add_conjunct(s, s->model->source, h->broken, conjunct);
    } else {
        remark(s, conjunct->span, not_inductive_word(s->verdict), "obligation %s fails",
               c->obligation->name);
        text_format(&s->details, "It says that %s.\n",
                    describe_obligation(s->model, c->obligation));
        add_conjunct(s, s->model->source, c->claim, conjunct);
    }
    text_add(&s->details, h->failure.count ? "History:\n" : "The call:\n");
    display_history(&s->details, s->verdict);
}

static void on_induction(struct speaker *s, const struct induction *induction) {
    const struct model *model = s->model;
    size_t count = induction->counterexamples.count;
    if (count && s->verdict->histories)
        on_history(s);
    else if (count)
        on_counterexample(s, &induction->counterexamples.items[0]);
    for (size_t i = 1; i < count && i <= MOST_LISTED; i++) {
        const struct counterexample *c = &induction->counterexamples.items[i];
        const struct expr *conjunct = broken_conjunct(c);
        text_format(&s->details, "Also fails: %s (line %zu)", c->obligation->name,
                    line_of(model, c->obligation->span));
        if (conjunct)
            text_format(&s->details, " breaks %s (line %zu)", print_expr(model, conjunct),
                        line_of(model, conjunct->span));
        text_add(&s->details, "\n");
    }
    if (count > MOST_LISTED + 1)
        text_format(&s->details, "Also fail: %zu more\n", count - MOST_LISTED - 1);
    for (size_t i = 0; i < induction->undecided.count && !s->verdict->stopped; i++)
        remark(s, induction->undecided.items[i]->span, "inconclusive",
               "the solver timed out or gave up on obligation %s",
               induction->undecided.items[i]->name);
}

static void on_looseness(struct speaker *s, const struct induction *loose) {
    const struct counterexample *first = loose->counterexamples.items;
    const struct variable *object = first->object->object;
    const struct definition *definition = definition_of(object);
    remark(s, first->obligation->span, "warning",
           "a proof of obligation %s needs a further invariant of %s", first->obligation->name,
           definition->name);
    text_format(&s->details,
                "It holds of whole histories, but a proof knows only the invariants. Those allow a "
                "call on %s to start from: %s\n",
                object->name, datum_state_text(s->arena, definition, first->object->before));
    string_list others = {0};
    for (size_t i = 1; i < loose->counterexamples.count && i <= MOST_LISTED; i++)
        PUSH(s->arena, others, first[i].obligation->name);
    if (others.count)
        text_format(&s->details, "Likewise: %s%s\n", join(s->arena, &others, ", "),
                    others.count + 1 < loose->counterexamples.count ? ", and more" : "");
}

remark_list verdict_remarks(const struct verdict *v) {
    struct speaker s = {.verdict = v, .model = v->model, .arena = v->model->arena};
    for (size_t i = 0; i < v->warnings.count; i++) {
        const struct diagnostic *d = &v->warnings.items[i];
        remark_in(&s, d->source, d->span, d->severity, d->message);
    }
    if (v->failure.kind)
        on_failure(&s, &v->failure);
    if (v->refinement.mismatch)
        on_mismatch(&s, v->refinement.mismatch);
    if (v->histories && v->histories->failure.count)
        on_history(&s);
    on_vacuity(&s);
    on_induction(&s, &v->induction);
    if (v->loose.counterexamples.count)
        on_looseness(&s, &v->loose);
    end_remark(&s);
    return s.remarks;
}

const char *addition_xml(const struct model *model, const struct addition *addition) {
    const struct thread *thread = addition->point->thread;
    bool several = addition->conjuncts.count > 1;
    struct text xml = {.arena = model->arena};
    text_add(&xml, "<assert>");
    if (thread->in_family)
        text_format(&xml, "self = %" PRId64 " implies ", thread->id);
    for (size_t i = 0; i < addition->conjuncts.count; i++) {
        const struct expr *conjunct = addition->conjuncts.items[i];
        bool enclosed =
            (several || thread->in_family) && expr_notation(conjunct->kind)->level < LEVEL_AND;
        text_format(&xml, "%s%s%s%s%s", several ? "\n    " : "", i ? "and " : "",
                    enclosed ? "(" : "", xml_escaped(model->arena, print_expr(model, conjunct)),
                    enclosed ? ")" : "");
    }
    text_format(&xml, "%s</assert>", several ? "\n  " : "");
    return xml.bytes;
}
