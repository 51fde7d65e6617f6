#include "emit/report.h"

#include "emit/display.h"
#include "model/print.h"
#include "model/xml.h"

#include <assert.h>
#include <inttypes.h>

enum { MOST_LISTED = 20 };

void report_at(const struct model *model, struct span span, const char *severity,
               const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(model->arena, format, arguments);
    va_end(arguments);
    output_finding(model->arena, &(struct diagnostic){model->source, span, severity, message});
}

void report_point(const struct model *model, const struct point *point, const char *severity,
                  const char *message) {
    output_finding(model->arena,
                   &(struct diagnostic){point->source, point->span, severity, message});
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

static void print_conjunct(const struct model *model, const struct claim *claim,
                           const struct expr *conjunct) {
    say("False conjunct (line %zu): %s\n", line_of(model, conjunct->span),
        print_expr(model, conjunct));
    output_set("false_conjunct", json_text(print_expr(model, conjunct)));
    if (conjunct->span.start < claim->span.start || conjunct->span.start > claim->span.end)
        say("It is used on line %zu.\n", line_of(model, claim->span));
}

void report_fault(const struct model *model, const struct fault *fault, const struct point *step) {
    output_finding(model->arena, &(struct diagnostic){step ? step->source : model->source,
                                                      fault->span, "refuted", fault->message});
    if (step)
        say("It happens in the next step of %s: %s\n", describe_point(model, step),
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
            say("It is broken by %s%s%s\n", last ? describe_condition(last) : "initialisation",
                last ? ": " : ".", last ? describe_step(last) : "");
    }
    display_trace(&f->trace);
}

void report_vacuity(const struct exploration *x, const struct induction *induction) {
    const struct model *model = x->model;
    const char *within = x->cut || x->full ? " within the bound" : "";
    if (x->stopped)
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
    say("It says that %s.\n", describe_obligation(model, o));
    if (c->step.point)
        say("Step: %s\n", describe_step(&c->step));
    if (conjunct) {
        say("Broken: %s%s%s\n", describe_claim(model, c->claim, c->claimed, !o->step),
            model->library ? ", by " : "", model->library ? describe_condition(&c->step) : "");
        print_conjunct(model, c->claim, conjunct);
    }
    say("%s a state that the %s allows but no %sexecution reaches:\n", moves ? "Before, in" : "In",
        model->library ? "relation" : "outline",
        x->cut || x->full || x->stopped || model->library ? "explored " : "");
    display_state(c->step.before, NULL);
    if (moves) {
        say("After, with the changes marked:\n");
        display_state(c->step.after, c->step.before);
    }
    display_legend();
    struct trace_step step = c->step;
    struct trace trace = {.steps = {&step, moves, 1}, .last = step.after};
    if (output_wants_data())
        output_set("counterexample", trace_data(&trace, "induction"));
}

void report_induction(const struct exploration *x, const struct induction *induction) {
    const struct model *model = x->model;
    size_t count = induction->counterexamples.count;
    if (count)
        report_counterexample(x, &induction->counterexamples.items[0]);
    for (size_t i = 1; i < count && i <= MOST_LISTED; i++) {
        const struct counterexample *c = &induction->counterexamples.items[i];
        const struct expr *conjunct = broken_conjunct(c);
        say("Also fails: %s (line %zu)", c->obligation->name, line_of(model, c->obligation->span));
        if (conjunct)
            say(" breaks %s (line %zu)", print_expr(model, conjunct),
                line_of(model, conjunct->span));
        say("\n");
    }
    if (count > MOST_LISTED + 1)
        say("Also fail: %zu more\n", count - MOST_LISTED - 1);
    for (size_t i = 0; i < induction->undecided.count && !budget_spent(); i++)
        report_at(model, induction->undecided.items[i]->span, "inconclusive",
                  "the solver timed out or gave up on obligation %s",
                  induction->undecided.items[i]->name);
}

static const char *addition_xml(const struct model *model, const struct addition *addition) {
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

void report_additions(const struct model *model, const struct repair *repair) {
    for (size_t i = 0; i < repair->additions.count; i++) {
        const struct point *point = repair->additions.items[i].point;
        const char *xml = addition_xml(model, &repair->additions.items[i]);
        size_t line = line_of(model, point->span);
        say("  <!-- %s, before line %zu -->\n  %s\n", describe_point(model, point), line, xml);
        output_append("additions", json_pack("{sI so ss}", "thread", (json_int_t)point->thread->id,
                                             "line", json_count(line), "xml", xml));
    }
}
