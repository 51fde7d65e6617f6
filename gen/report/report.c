#include "report/report.h"

#include "base/progress.h"
#include "model/describe.h"
#include "model/print.h"
#include "report/data.h"
#include "report/extent.h"
#include "report/orders.h"
#include "report/remarks.h"
#include "report/summary.h"

enum { FLUSH_BYTES = 1 << 16 };

static const struct verdict *previewed; /* its evidence has been shown */

static void say_evidence(const struct verdict *v) {
    if (v->model->is_linked && v->kind == ON_CLIENT)
        say("%s: note: on a library, assertions and invariants are set aside, and the "
            "postcondition and the library's limits are checked\n",
            v->model->name);
    remark_list remarks = verdict_remarks(v);
    for (size_t i = 0; i < remarks.count; i++) {
        say_diagnostic(v->model->arena, &remarks.items[i].diagnostic);
        say("%s", remarks.items[i].details);
    }
}

static void say_summary(const struct verdict *v) {
    struct summary s = summary_of(v);
    say_verdict(v->model->name, verdict_status(v), s.word, s.rest);
}

/* Assertions were tried only on the states that the search and the solver covered. */
static void say_additions(const struct verdict *v) {
    const struct model *model = v->model;
    const struct repair *repair = &v->repair;
    for (size_t i = 0; i < repair->additions.count; i++) {
        const struct point *point = repair->additions.items[i].point;
        say("  <!-- %s, before line %zu -->\n  %s\n", describe_point(model, point),
            point_line(point), addition_xml(model, &repair->additions.items[i]));
    }
    if (repair->limits.uncovered)
        say("They may be wrong, since %s.\n", describe_shortfall(model, &repair->limits));
    else if (!coverage_is_complete(&v->coverage))
        say("They hold of the explored executions (%s), and may be wrong beyond those.\n",
            describe_cut(model->arena, &v->coverage));
}

static void say_repair(const struct verdict *v) {
    if (v->repair.result == REPAIR_FOUND) {
        say("Suggested repair, verified to make the outline inductive. Add:\n");
        say_additions(v);
    } else if (v->repair.result) {
        say("No repair found: %s.\n", why_no_repair(v->model->arena, &v->repair));
    }
}

static void say_inference(const struct verdict *v) {
    if (verdict_result(v) != RESULT_HOLDS) {
        say_summary(v);
    } else if (v->repair.additions.count) {
        say("%s: inferred these assertions. Paste them into the model, or keep passing --infer:\n",
            v->model->name);
        say_additions(v);
    }
}

/* Neighbouring rows mostly start alike, so a line keeps what it shares with the one before. */
static void say_rows(struct arena *arena, const struct final_states *table) {
    size_t width = table->columns.count;
    struct text line = {.arena = arena}, out = line;
    int64_t *values = NEW_ARRAY(arena, width, int64_t);
    size_t *starts = NEW_ARRAY(arena, width, size_t);
    for (size_t i = 0; i < table->rows.count; i++) {
        const char *row = table->rows.items[i];
        bool differs = !i;
        for (size_t j = 0; j < width; j++) {
            int64_t value = row_next(&row);
            if (!differs && value == values[j])
                continue;
            line.length = starts[j] = differs ? line.length : starts[j];
            differs = true;
            values[j] = value;
            text_add(&line, j ? " " : "");
            text_add(&line, table->columns.items[j].name);
            text_add(&line, "=");
            text_add_value(&line, value);
            text_add(&line, ";");
        }
        text_add_bytes(&out, text_string(&line), line.length);
        text_add(&out, "\n");
        if (out.length >= FLUSH_BYTES || i + 1 == table->rows.count) {
            say_bytes(out.bytes, out.length);
            out.length = 0;
        }
    }
}

static void say_outcomes(const struct verdict *v) {
    static bool follows_another;
    say("%s", follows_another ? "\n" : "");
    follows_another = true;
    if (verdict_result(v) == RESULT_REFUTED) {
        say_evidence(v);
        if (v->in_c11)
            say_summary(v);
        return;
    }
    say("States %zu\n", v->finals.rows.count);
    say_rows(v->model->arena, &v->finals);
    say("%s", v->finals.has_race ? "Flag *undef*\n" : "");
    say("Observation %s %s\n", v->model->name, observation_name(&v->finals));
}

/* Standard output is herd7's alone, so what cut the search is said on standard error. */
static void say_outcomes_cut(const struct verdict *v) {
    const char *name = v->model->name;
    if (verdict_result(v) == RESULT_INCONCLUSIVE)
        progress_note("%s: %s\n", name, summary_line(v));
    if (verdict_result(v) != RESULT_HOLDS)
        return;
    if (v->coverage.cut_by_heap)
        progress_note("%s: the size of a heap cut the search\n", name);
    if (v->coverage.cut_by_bound)
        progress_note("%s: the model's bound of %zu operations per timeline cut the search\n", name,
                      v->coverage.bound);
}

static void say_set(const struct verdict *v, size_t n) {
    static const char *const fates[] = {[STATUS_HOLDS] = "survives",
                                        [STATUS_FAILS] = "does not survive",
                                        [STATUS_INCONCLUSIVE] = "may not survive"};
    const struct minimal_set *set = &v->weakening.sets.items[n];
    say("\nMinimal set %zu of %zu%s:\n", n + 1, v->weakening.sets.count,
        v->weakening.doubt ? ", as far as the trials were conclusive" : "");
    const char *mark = !v->model->library ? "  [weakened]"
                       : outline_is_inductive(set->outline)
                           ? "  [weakened, and the simulation still holds]"
                           : "  [weakened, with no counterexample up to this size]";
    weakened_list list = statements_under(v, set->kept);
    for (size_t i = 0; i < list.count; i++)
        say("  line %zu: %s%s\n", point_line(list.items[i].point),
            print_access(v->model, list.items[i].point, &list.items[i].access),
            list.items[i].differs ? mark : "");
    if (set->outline)
        say("  The outline %s: %s\n", fates[verdict_status(set->outline)],
            summary_line(set->outline));
    else if (model_has_outline(v->model))
        say("  The outline is not tried: %s.\n", why_no_logic(v->model));
    else
        say("  There is no outline.\n");
}

static void say_sets(const struct verdict *v) {
    const struct weakening_part *part = &v->weakening;
    const char *demand = demand_name(part->demand);
    say("%s: the orders that %s need%s:\n", v->model->name, demand,
        ends_with(demand, "s") ? "" : "s");
    for (size_t i = 0; i < part->orderings.count; i++) {
        const struct ordering *o = &part->orderings.items[i];
        say("  line %zu: %s: %s\n", point_line(o->point),
            print_access(v->model, o->point, &o->point->access), advice_on(v, i));
    }
    if (v->model->library)
        say("Size: %s.\n", describe_scope(v));
    for (size_t n = 0; n < part->sets.count; n++)
        say_set(v, n);
    for (size_t i = 0; i < part->removals.count; i++) {
        const struct removal *r = &part->removals.items[i];
        const struct ordering *o = &part->orderings.items[r->order];
        say("\nSet %zu without the %s on line %zu:\n", r->set + 1, ordering_name(o),
            point_line(o->point));
        say_evidence(r->verdict);
        say_summary(r->verdict);
    }
    say("\n");
}

static void say_weakening(const struct verdict *v) {
    if (v->weakening.as_written) {
        say_evidence(v->weakening.as_written);
        say_summary(v->weakening.as_written);
    }
    if (v->weakening.needs)
        say_sets(v);
    say_summary(v);
}

static void say_all(const struct verdict *v) {
    if (v != previewed && v->kind != ON_OUTCOMES)
        say_evidence(v);
    if (v->kind == ON_OUTCOMES) {
        say_outcomes(v);
    } else if (v->kind == ON_INFERENCE) {
        say_inference(v);
    } else if (v->kind == ON_WEAKENING) {
        say_weakening(v);
    } else {
        say_repair(v);
        say_summary(v);
    }
}

enum status report_verdict(const struct verdict *v) {
    if (output_wants_data())
        output_add_result(verdict_data(v));
    else
        say_all(v);
    previewed = NULL;
    if (v->kind == ON_OUTCOMES)
        say_outcomes_cut(v);
    return verdict_status(v);
}

static void preview(const struct verdict *v) {
    if (!output_wants_data())
        say_evidence(v);
    previewed = v;
}

static void conclude(const struct verdict *v) {
    report_verdict(v);
}

static void conclude_quietly(const struct verdict *v) {
    if (verdict_result(v) != RESULT_HOLDS || output_wants_data())
        report_verdict(v);
}

const struct listener report_listener = {preview, conclude};
const struct listener report_quiet_listener = {preview, conclude_quietly};

void report_warnings(struct arena *arena, const diagnostic_list *warnings) {
    for (size_t i = 0; i < warnings->count; i++)
        output_warning(arena, &warnings->items[i]);
}
