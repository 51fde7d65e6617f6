#include "report/summary.h"

#include "report/extent.h"

const char *why_no_logic(const struct model *model) {
    if (model_unordered_load(model))
        return "the logic has no unordered loads";
    return model->memory->has_logic ? "the logic of rar has no fences, and no plain or seq_cst "
                                      "accesses; that of rc20 has"
                                    : "it is about the memory models rar and rc20";
}

const char *not_inductive_word(const struct verdict *v) {
    return coverage_is_complete(&v->coverage) && !v->histories ? "true, but not inductive"
                                                               : "not inductive";
}

const char *why_no_repair(struct arena *arena, const struct repair *repair) {
    switch (repair->result) {
    case REPAIR_NONE:
        return "the search tries single observations and values of registers, under one guard, and "
               "those are not enough; other assertions may be";
    case REPAIR_TOO_LARGE:
        return "the model has too many states, values or control points for the search";
    case REPAIR_UNDECIDED:
        return "the solver did not decide a question; see --solver-timeout";
    case REPAIR_STOPPED:
        return describe_stop(arena, repair->stopped, "the search", "before it was done");
    default:
        return "the search gave up; see --repair-timeout";
    }
}

static const char *why_inconclusive(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    if (v->kind == ON_INFERENCE)
        return why_no_repair(arena, &v->repair);
    if (v->kind == ON_WEAKENING)
        return v->weakening.doubt
                   ? arena_format(arena, "a trial was %s", summary_line(v->weakening.doubt))
                   : describe_stop(arena, v->stopped, "the run", "between two trials");
    if (v->kind == ON_REFINEMENT)
        return arena_format(arena, "for %s, %s", describe_client(arena, &v->refinement.culprit),
                            describe_doubt(arena, &v->refinement.doubt));
    if (coverage_is_doubtful(&v->coverage))
        return describe_doubt(arena, &v->coverage);
    if (v->histories && v->histories->stopped)
        return describe_stop(arena, v->stopped, "the search of its histories",
                             "before it was done");
    if (v->histories && !v->histories->calls)
        return "the checker cannot compute the first calls, which leave the 64-bit range or "
               "quantify over too many values";
    if (v->stopped)
        return describe_stop(arena, v->stopped, "the induction check",
                             arena_format(arena, "with %zu of %zu obligations undecided",
                                          v->induction.undecided.count,
                                          v->induction.obligations.count));
    if (v->induction.undecided.count)
        return "the solver did not decide every obligation; see --solver-timeout";
    return arena_format(arena, "no execution fails (%s), but %s", describe_extent(v),
                        describe_shortfall(v->model, &v->limits));
}

static const char *second_opinion(const struct verdict *v) {
    const struct verdict *other =
        v->weakening.as_written ? v->weakening.as_written->in_c11 : v->in_c11;
    if (!other)
        return "";
    const char *start = v->kind == ON_REFINEMENT || v->kind == ON_WEAKENING ? "," : "";
    if (verdict_result(other) != RESULT_HOLDS)
        return arena_format(v->model->arena,
                            "%s under %s; with release sequences (--memory-model %s) the check is "
                            "inconclusive",
                            start, v->memory->name, other->memory->name);
    return arena_format(v->model->arena,
                        "%s under %s, but it holds in C11, which has release sequences "
                        "(the same check with --memory-model %s; %s)",
                        start, v->memory->name, other->memory->name, describe_scope(other));
}

static struct summary of_refutation(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    const struct refinement_part *part = &v->refinement;
    const char *what = "";
    if (part->mismatch && part->mismatch->mismatch == MISMATCH_PROTOCOL)
        what = arena_format(arena, ": the protocol is broken by %s",
                            describe_client(arena, &part->culprit));
    else if (part->mismatch && part->mismatch->fault_source)
        what = arena_format(arena, ": the definition of the %s fails for %s",
                            v->model->library->spec->name, describe_client(arena, &part->culprit));
    else if (part->mismatch && part->mismatch->mismatch == MISMATCH_HANG)
        what = arena_format(arena, ": a call never returns for %s",
                            describe_client(arena, &part->culprit));
    else if (part->mismatch)
        what = arena_format(arena, ": it does not refine the %s for %s",
                            v->model->library->spec->name, describe_client(arena, &part->culprit));
    else if (v->kind == ON_WEAKENING)
        what = ": it fails as it is written";
    return (struct summary){v->kind == ON_WEAKENING ? "not weakened" : "refuted",
                            arena_format(arena, "%s%s", what, second_opinion(v))};
}

static struct summary of_failed_induction(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    const char *truth = "";
    if (coverage_is_doubtful(&v->coverage))
        truth = arena_format(arena, "; it may be false too, since %s",
                             describe_doubt(arena, &v->coverage));
    else if (v->histories)
        truth = arena_format(arena, "; no explored history fails (%s)", describe_extent(v));
    else if (!coverage_is_complete(&v->coverage) || v->kind == ON_SIMULATION)
        truth = arena_format(arena, "; no explored execution fails (%s)", describe_extent(v));
    return (struct summary){not_inductive_word(v),
                            arena_format(arena, ": %zu of %zu obligations fail (%s)%s",
                                         v->induction.counterexamples.count,
                                         v->induction.obligations.count,
                                         describe_limits(v->model, &v->limits), truth)};
}

static const char *describe_induction(const struct verdict *v) {
    switch (v->fate) {
    case INDUCTION_CHECKED:
        return arena_format(v->model->arena, "inductive (%zu obligations, %s)",
                            v->induction.obligations.count, describe_limits(v->model, &v->limits));
    case INDUCTION_NO_OUTLINE:
        return v->histories ? "no invariants"
               : v->model->is_linked
                   ? "no outline applies on a library, so only executions were checked"
                   : "no outline, so only executions were checked";
    case INDUCTION_NO_LOGIC:
        return arena_format(v->model->arena, "induction not checked: %s", why_no_logic(v->model));
    default:
        return "induction not checked";
    }
}

static struct summary of_weakening(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    size_t sets = v->weakening.sets.count, orders = v->weakening.orderings.count;
    bool whole = coverage_is_complete(&v->coverage) && !v->model->library;
    return (struct summary){
        v->weakening.sets.items[0].kept == lowest_bits(orders) ? "already minimal"
                                                               : "can be weakened",
        arena_format(arena, " (%zu minimal set%s of %zu order%s, within the bounds of 'check'%s%s)",
                     sets, plural(sets), orders, plural(orders), whole ? "" : "; ",
                     whole ? "" : describe_scope(v))};
}

static struct summary of_pass(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    const char *extent = arena_format(arena, " (%s)", describe_extent(v));
    switch (v->kind) {
    case ON_REFINEMENT:
        return (struct summary){"refines",
                                arena_format(arena, " the %s%s%s", v->model->library->spec->name,
                                             extent, describe_gaps(v))};
    case ON_INFERENCE:
        return (struct summary){"inferred", extent};
    case ON_OUTCOMES:
        return (struct summary){"listed", extent};
    case ON_WEAKENING:
        return of_weakening(v);
    default:
        return (struct summary){"holds",
                                arena_format(arena, "%s; %s", extent, describe_induction(v))};
    }
}

static struct summary of_result(const struct verdict *v) {
    struct arena *arena = v->model->arena;
    switch (verdict_result(v)) {
    case RESULT_HOLDS: {
        struct summary s = of_pass(v);
        if (v->skips_termination)
            s.rest = arena_format(arena, "%s; termination not checked", s.rest);
        return s;
    }
    case RESULT_REFUTED:
        return of_refutation(v);
    case RESULT_NOT_INDUCTIVE:
        return of_failed_induction(v);
    case RESULT_SKIPPED:
        return (struct summary){"not checked", arena_format(arena, ": %s", why_no_logic(v->model))};
    default:
        return (struct summary){v->kind == ON_INFERENCE ? "no outline found" : "inconclusive",
                                arena_format(arena, ": %s", why_inconclusive(v))};
    }
}

struct summary summary_of(const struct verdict *v) {
    struct summary s = of_result(v);
    if (v->kind == ON_SIMULATION)
        s.word = arena_format(v->model->arena, "simulation %s", s.word);
    return s;
}

const char *summary_line(const struct verdict *v) {
    struct summary s = summary_of(v);
    return arena_format(v->model->arena, "%s%s", s.word, s.rest);
}
