#include "emit/report.h"

#include "emit/display.h"
#include "model/print.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

enum { MOST_LISTED = 20 };

void report_at(const struct model *model, struct span span, const char *severity,
               const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(model->arena, format, arguments);
    va_end(arguments);
    fputs(source_message(model->arena, model->source, span, severity, message), stdout);
}

void report_point(const struct model *model, const struct point *point, const char *severity,
                  const char *message) {
    fputs(source_message(model->arena, point->source, point->span, severity, message), stdout);
}

static size_t line_of(const struct model *model, struct span span) {
    return source_line(model->source, span);
}

static const char *describe_point(const struct model *model, const struct point *point) {
    return arena_format(model->arena, "thread %" PRId64 " at %s", point->thread->id, point->name);
}

static const char *describe_transition(const struct model *model,
                                       const struct transition *transition) {
    if (transition->kind == TRANSITION_CLIENT)
        return "a client step";
    const char *step = print_step(model, transition->point);
    return transition->kind == TRANSITION_STEP
               ? arena_format(model->arena, "%s's step at %s, %s,", transition->point->method->name,
                              transition->point->name, step)
               : arena_format(model->arena, "the step '%s'", step);
}

static const char *describe_library_obligation(const struct model *model,
                                               const struct obligation *o) {
    struct arena *arena = model->arena;
    if (o->kind == OBLIGATION_POST)
        return "the library refines its object, although there is no simulation";
    if (!o->transition)
        return arena_format(arena, "the clause '%s' holds initially", o->clause->name);
    const char *step = describe_transition(model, o->transition);
    if (o->clause)
        return arena_format(arena, "%s keeps the clause '%s'", step, o->clause->name);
    return arena_format(arena,
                        o->kind == OBLIGATION_READY
                            ? "%s linearises only when the abstract call can happen"
                            : "%s returns what the abstract call did",
                        step);
}

const char *describe_obligation(const struct model *model, const struct obligation *o) {
    struct arena *arena = model->arena;
    if (model->library)
        return describe_library_obligation(model, o);
    if (model->transfer)
        return "the client meets this condition of the transfer theorem";
    if (o->kind == OBLIGATION_INITIAL && o->thread)
        return arena_format(arena, "the first assertion of thread %" PRId64 " holds initially",
                            o->thread->id);
    if (o->kind == OBLIGATION_INITIAL)
        return "the invariants hold initially";
    if (!o->step)
        return o->kind == OBLIGATION_FINAL
                   ? "the last assertions imply the postcondition"
                   : "the postcondition holds, although there is no outline";
    const char *step =
        arena_format(arena, "%s, %s,", describe_point(model, o->step), print_step(model, o->step));
    if (!o->victim)
        return arena_format(arena, "%s establishes its next assertion and the invariants", step);
    return arena_format(arena, "%s preserves the assertion of %s", step,
                        describe_point(model, o->victim));
}

const char *describe_limits(const struct model *model, struct induction_limits limits) {
    const char *timelines =
        arena_format(model->arena, "%zu operations per timeline", limits.operations);
    if (!model_has_heap(model))
        return timelines;
    return arena_format(model->arena, "%s, %zu per field, and the size of each heap", timelines,
                        sym_field_operations(limits.operations));
}

const char *describe_doubt(const struct exploration *x) {
    if (!exploration_inconclusive(x))
        return "the solver did not decide every obligation; see --solver-timeout";
    if (x->exhausted)
        return arena_format(x->model->arena,
                            "the search stopped at its limit after %zu states; see --max-states",
                            x->store.count);
    return arena_format(x->model->arena,
                        "the default bound of %zu operations on a timeline cut the search; "
                        "to accept a bound, add <bound operations=\"N\"/>",
                        x->bound);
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

static void print_conjunct(const struct model *model, const struct claim *claim,
                           const struct expr *conjunct) {
    printf("False conjunct (line %zu): %s\n", line_of(model, conjunct->span),
           print_expr(model, conjunct));
    if (conjunct->span.start < claim->span.start || conjunct->span.start > claim->span.end)
        printf("It is used on line %zu.\n", line_of(model, claim->span));
}

void report_fault(const struct model *model, const struct fault *fault, const struct point *step) {
    fputs(source_message(model->arena, step ? step->source : model->source, fault->span, "refuted",
                         fault->message),
          stdout);
    if (step)
        printf("It happens in the next step of %s: %s\n", describe_point(model, step),
               print_step(model, step));
}

/* Which condition of a simulation the last step of a trace belongs to. */
static const char *describe_condition(const struct trace_step *step) {
    assert(step->point);
    if (!step->point->method)
        return "a client step";
    return step->linearised ? "a non-stuttering step" : "a stuttering step";
}

void report_failure(const struct exploration *x) {
    const struct model *model = x->model;
    const struct failure *f = &x->failure;
    if (f->kind == FAILURE_FAULT) {
        report_fault(model, &f->fault, f->point);
    } else if (f->kind == FAILURE_DEADLOCK) {
        report_point(model, f->point, "refuted",
                     arena_format(model->arena, "deadlock: no thread can move, and %s waits here",
                                  describe_point(model, f->point)));
    } else if (f->kind == FAILURE_STUCK) {
        report_point(model, f->point, "refuted",
                     arena_format(model->arena,
                                  "thread %" PRId64 " can never finish from this state",
                                  f->point->thread->id));
    } else {
        const struct expr *conjunct = eval_false_conjunct(f->trace.last, f->claim->expr);
        report_at(model, conjunct->span, "refuted", "%s is false in this execution",
                  describe_claim(model, f->claim, f->point, f->kind == FAILURE_POST));
        print_conjunct(model, f->claim, conjunct);
        const struct trace_step *last =
            f->trace.steps.count ? &f->trace.steps.items[f->trace.steps.count - 1] : NULL;
        if (model->library)
            printf("It is broken by %s%s%s\n", last ? describe_condition(last) : "initialisation",
                   last ? ": " : ".", last ? describe_step(last) : "");
    }
    display_trace(&f->trace);
}

void report_vacuity(const struct exploration *x, const struct induction *induction) {
    const struct model *model = x->model;
    const char *within = x->cut || x->full ? " within the bound" : "";
    if (x->exhausted)
        return;
    if (!x->finals.count)
        report_at(model, model->post.count ? model->post.items[0].span : model->span, "warning",
                  "no execution terminates%s, so any postcondition holds vacuously", within);
    for (size_t i = 0; i < model->points.count; i++)
        if (!x->reached[i] && !model->points.items[i]->call &&
            (!model->library || !model->points.items[i]->thread->index))
            report_at(model, model->points.items[i]->span, "warning", "%s is never reached%s",
                      describe_point(model, model->points.items[i]), within);
    for (size_t i = 0; i < induction->contradictory.count; i++) {
        const struct point *point = induction->contradictory.items[i];
        report_at(model, point->assertions.items[0].span, "warning",
                  "the precondition of %s is contradictory, so its obligations hold vacuously",
                  describe_point(model, point));
    }
}

/* The conjunct that breaks, or NULL if the obligation is about no claim. */
static const struct expr *broken_conjunct(const struct counterexample *c) {
    return c->claim ? eval_false_conjunct(c->step.after, c->claim->expr) : NULL;
}

static void report_counterexample(const struct exploration *x, const struct counterexample *c) {
    const struct model *model = x->model;
    const struct obligation *o = c->obligation;
    const struct expr *conjunct = broken_conjunct(c);
    bool moves = c->step.after != c->step.before;
    report_at(model, conjunct ? conjunct->span : o->span, "true, but not inductive",
              "obligation %s fails", o->name);
    printf("It says that %s.\n", describe_obligation(model, o));
    if (c->step.point)
        printf("Step: %s\n", describe_step(&c->step));
    if (conjunct) {
        printf("Broken: %s%s%s\n", describe_claim(model, c->claim, c->claimed, !o->step),
               model->library ? ", by " : "", model->library ? describe_condition(&c->step) : "");
        print_conjunct(model, c->claim, conjunct);
    }
    printf("%s a state that the %s allows but no %sexecution reaches:\n",
           moves ? "Before, in" : "In", model->library ? "relation" : "outline",
           x->cut || x->full || x->exhausted || model->library ? "explored " : "");
    display_state(c->step.before, NULL);
    if (moves) {
        puts("After, with the changes marked:");
        display_state(c->step.after, c->step.before);
    }
    display_legend();
}

void report_induction(const struct exploration *x, const struct induction *induction) {
    const struct model *model = x->model;
    size_t count = induction->counterexamples.count;
    if (count)
        report_counterexample(x, &induction->counterexamples.items[0]);
    for (size_t i = 1; i < count && i <= MOST_LISTED; i++) {
        const struct counterexample *c = &induction->counterexamples.items[i];
        const struct expr *conjunct = broken_conjunct(c);
        printf("Also fails: %s (line %zu)", c->obligation->name,
               line_of(model, c->obligation->span));
        if (conjunct)
            printf(" breaks %s (line %zu)", print_expr(model, conjunct),
                   line_of(model, conjunct->span));
        putchar('\n');
    }
    if (count > MOST_LISTED + 1)
        printf("Also fail: %zu more\n", count - MOST_LISTED - 1);
    for (size_t i = 0; i < induction->undecided.count; i++)
        report_at(model, induction->undecided.items[i]->span, "inconclusive",
                  "the solver timed out or gave up on obligation %s",
                  induction->undecided.items[i]->name);
}

static const char *xml_text(struct arena *arena, const char *text) {
    struct text out = {.arena = arena};
    for (const char *c = text; *c; c++)
        if (*c == '<')
            text_add(&out, "&lt;");
        else
            text_add_bytes(&out, c, 1);
    return text_string(&out);
}

void report_additions(const struct model *model, const struct repair *repair) {
    for (size_t i = 0; i < repair->additions.count; i++) {
        const struct addition *addition = &repair->additions.items[i];
        bool several = addition->conjuncts.count > 1;
        printf("  <!-- %s, before line %zu -->\n  <assert>", describe_point(model, addition->point),
               line_of(model, addition->point->span));
        if (addition->point->thread->in_family)
            printf("self = %" PRId64 " implies ", addition->point->thread->id);
        for (size_t j = 0; j < addition->conjuncts.count; j++) {
            const struct expr *conjunct = addition->conjuncts.items[j];
            bool enclosed = (several || addition->point->thread->in_family) &&
                            expr_notation(conjunct->kind)->level < LEVEL_AND;
            printf("%s%s%s%s%s", several ? "\n    " : "", j ? "and " : "", enclosed ? "(" : "",
                   xml_text(model->arena, print_expr(model, conjunct)), enclosed ? ")" : "");
        }
        printf("%s</assert>\n", several ? "\n  " : "");
    }
}
