/* rarify weaken: the minimal sets of memory orders under which a model still passes. */
#include "check/minimal.h"
#include "cli/commands.h"
#include "model/print.h"

struct weakening {
    struct escape *escape;
    const struct input *input;
    struct options options; /* of a trial */
    struct relaxation relaxation;
    const char *doubt; /* the first trial that was inconclusive, or NULL */
};

/* What a client must still do. The rest of it is its outline. */
static const char *demand_of(const struct model *model) {
    return model->library            ? "refinement"
           : model->post.count       ? "the postcondition"
           : model->invariants.count ? "the invariants"
                                     : "the assertions";
}

static void set_outline_aside(struct model *model) {
    for (size_t i = 0; (model->post.count || model->invariants.count) && i < model->points.count;
         i++)
        model->points.items[i]->assertions.count = 0;
    if (model->post.count)
        model->invariants.count = 0;
}

static void try_demand(struct escape *escape, void *context) {
    struct weakening *w = context;
    struct options options = w->options;
    struct input input = read_and_link(escape, w->input->file, &options);
    options.no_induction = true;
    if (input.model->library) {
        check_refinement(escape, &input, &options);
    } else {
        set_outline_aside(input_program(&input));
        check_model(input_program(&input), &options, 0);
    }
}

/* As for a proof: under rar, and on the abstract objects. */
static void try_outline(struct escape *escape, void *context) {
    struct weakening *w = context;
    struct options options = w->options;
    options.memory_model = "rar";
    options.no_repair = true;
    struct input input = read_and_link(escape, w->input->file, &options);
    if (input.model->library)
        check_simulation(escape, &input, &options);
    else
        check_model(input.model, &options, 0);
}

/* Returns the result, which the caller owns. */
static json_t *trial(struct weakening *w, uint64_t kept, void (*work)(struct escape *, void *),
                     bool aloud) {
    struct arena arena = {0};
    w->relaxation.kept = kept;
    output_capture(aloud);
    const struct diagnostic *error = attempt(&arena, work, w);
    json_t *results = output_release(), *result = json_incref(json_array_get(results, 0));
    json_decref(results);
    if (error) {
        json_decref(result);
        arena_adopt(w->escape->arena, &arena);
        fail_with(w->escape, error);
    }
    arena_free(&arena);
    if (json_number_at(result, "status") == STATUS_INCONCLUSIVE && !w->doubt)
        w->doubt = arena_format(w->escape->arena, "%s", json_text_at(result, "summary"));
    return result;
}

static enum status status_of(struct weakening *w, uint64_t kept) {
    json_t *result = trial(w, kept, try_demand, false);
    enum status status = (enum status)json_number_at(result, "status");
    json_decref(result);
    return status;
}

static bool passes(void *context, uint64_t kept) {
    return status_of(context, kept) == STATUS_HOLDS;
}

static const char *ordering_name(const struct ordering *o) {
    return o->on_failure ? "acquire on failure" : order_name(o->order);
}

static void report_orderings(const struct weakening *w, const set_list *sets) {
    const struct model *model = w->input->model;
    const ordering_list *all = &w->relaxation.orderings;
    output_set("orders", json_array());
    for (size_t i = 0; i < all->count; i++) {
        const struct ordering *o = &all->items[i];
        size_t count = 0;
        for (size_t j = 0; j < sets->count; j++)
            count += sets->items[j] >> i & 1;
        const char *need = count == sets->count ? "needed"
                           : count              ? "needed in some sets"
                                                : "not needed";
        const char *statement = print_access(model, o->point, &o->point->access);
        say("  line %zu: %s: %s is %s\n", point_line(o->point), statement, ordering_name(o), need);
        output_append("orders",
                      json_pack("{so ss ss ss}", "line", json_count(point_line(o->point)),
                                "statement", statement, "order", ordering_name(o), "need", need));
    }
}

static json_t *report_statements(struct weakening *w, uint64_t set) {
    const ordering_list *all = &w->relaxation.orderings;
    json_t *statements = json_array();
    w->relaxation.kept = set;
    for (size_t i = 0; i < all->count; i++) {
        const struct point *point = all->items[i].point;
        if (i && all->items[i - 1].point == point)
            continue;
        struct access relaxed = relaxed_access(&w->relaxation, point);
        bool changed = relaxed.order != point->access.order ||
                       relaxed.failure_order != point->access.failure_order;
        say("  line %zu: %s%s\n", point_line(point), print_access(w->input->model, point, &relaxed),
            changed ? "  [weakened]" : "");
        json_array_append_new(statements,
                              json_pack("{so ss ss sb}", "line", json_count(point_line(point)),
                                        "order", order_name(relaxed.order), "failure",
                                        order_name(relaxed.failure_order), "weakened", changed));
    }
    return statements;
}

static void report_set(struct weakening *w, const set_list *sets, size_t n) {
    static const char *const fates[] = {[STATUS_HOLDS] = "survives",
                                        [STATUS_FAILS] = "does not survive",
                                        [STATUS_INCONCLUSIVE] = "may not survive"};
    const struct model *model = w->input->model;
    json_t *kept = json_array();
    for (size_t i = 0; i < w->relaxation.orderings.count; i++)
        if (sets->items[n] >> i & 1)
            json_array_append_new(kept, json_count(i));
    say("\nMinimal set %zu of %zu:\n", n + 1, sets->count);
    json_t *statements = report_statements(w, sets->items[n]);
    json_t *outline =
        model_has_outline(model) ? trial(w, sets->items[n], try_outline, false) : NULL;
    if (outline)
        say("  The outline %s: %s\n", fates[json_number_at(outline, "status")],
            json_text_at(outline, "summary"));
    else
        say("  There is no outline.\n");
    output_append("minimal_sets", json_pack("{so so so?}", "orders", kept, "statements", statements,
                                            "outline", outline));
}

/* Each ordering is taken out of the first set that has it. */
static void report_counterexamples(struct weakening *w, const set_list *sets) {
    output_set("counterexamples", json_array());
    for (size_t i = 0; i < w->relaxation.orderings.count && !budget_spent(); i++) {
        const struct ordering *o = &w->relaxation.orderings.items[i];
        size_t n = 0;
        while (n < sets->count && !(sets->items[n] >> i & 1))
            n++;
        if (n == sets->count)
            continue;
        say("\nSet %zu without the %s on line %zu:\n", n + 1, ordering_name(o),
            point_line(o->point));
        json_t *result = trial(w, sets->items[n] ^ (uint64_t)1 << i, try_demand, true);
        output_append("counterexamples", json_pack("{so so so}", "order", json_count(i), "set",
                                                   json_count(n), "result", result));
    }
}

static enum status weaken(struct escape *escape, const struct input *input,
                          struct options *options) {
    const struct model *model = input->model;
    struct weakening w = {
        escape, input, *options, {input->file, orderings_of(escape, model), 0}, NULL};
    size_t count = w.relaxation.orderings.count;
    uint64_t whole = lowest_bits(count);
    w.options.relaxation = &w.relaxation;
    output_begin(model, "weakening");
    output_set("demand", json_string(demand_of(model)));
    enum status status = status_of(&w, whole);
    if (status == STATUS_FAILS) {
        output_set("as_written", trial(&w, whole, try_demand, true));
        return output_verdict(status, "not weakened", ": it fails as it is written");
    }
    set_list sets = status ? (set_list){0} : minimal_sets(escape->arena, whole, passes, &w);
    if (sets.count && !budget_spent()) {
        say("%s: the orders that %s need%s:\n", model->name, demand_of(model),
            ends_with(demand_of(model), "s") ? "" : "s");
        report_orderings(&w, &sets);
        for (size_t i = 0; i < sets.count && !budget_spent(); i++)
            report_set(&w, &sets, i);
        report_counterexamples(&w, &sets);
        say("\n");
    }
    if (w.doubt)
        return output_verdict(STATUS_INCONCLUSIVE, "inconclusive", ": a trial was %s", w.doubt);
    if (budget_spent())
        return output_verdict(
            STATUS_INCONCLUSIVE, "inconclusive", ": %s",
            describe_stop(escape->arena, budget_spent(), "the run", "between two trials"));
    bool minimal = sets.items[0] == whole;
    return output_verdict(STATUS_HOLDS, minimal ? "already minimal" : "can be weakened",
                          " (%zu minimal set%s of %zu order%s, within the bounds of 'check')",
                          sets.count, plural(sets.count), count, plural(count));
}

enum status command_weaken(struct escape *escape, struct options *options) {
    return for_each_input(escape, options, weaken);
}
