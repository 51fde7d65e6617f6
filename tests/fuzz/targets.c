/* For libFuzzer. $RARIFY_FUZZ names the target. Any input may be refused, but none may crash, and
 * what is printed must read back the same. */
#include "base/encoding.h"
#include "litmus/litmus.h"
#include "search/explore.h"
#include "show/show.h"
#include "sync/ledger.h"
#include "sync/scanner.h"
#include "template/template.h"
#include "theory/forms.h"
#include "xml/xml.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_STATES = 50, MOST_POINTS = 200, MOST_LOCATIONS = 50 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static const struct source *source_of(struct arena *arena, const char *text) {
    return source_new(arena, "printed", text, strlen(text));
}

static void require(bool holds, const char *text) {
    if (holds)
        return;
    fprintf(stderr, "This does not read back:\n%s\n", text);
    abort();
}

/* A small model is also run for a few steps. */
static void run_tree(struct escape *escape, const struct tree *tree) {
    setting_list settings = {0};
    const struct model *model =
        lower(escape, tree,
              (struct instance){.objects = all_objects, .settings = &settings, .threads = 2});
    struct outline outline = outline_of(escape, tree, model, &settings);
    show_text(&outline);
    if (model->points.count > MOST_POINTS || model->locations.count > MOST_LOCATIONS)
        return;
    struct search search = {.check_claims = true,
                            .calls = 1,
                            .reductions = REDUCE_ALL,
                            .jobs = 1,
                            .limits = {MOST_STATES, DEFAULT_MAX_MEBIBYTES}};
    store_free(&explore_once(model, search)->store);
}

static void fuzz_model(struct escape *escape, const struct source *file) {
    run_tree(escape, xml_read(escape, file));
}

static void add_plain(struct text *out, struct piece piece) {
    text_add(out, piece.text);
}

static const char *reprinted(struct escape *escape, const struct source *source) {
    uint32_t *offsets = NEW_ARRAY(escape->arena, source->length + 1, uint32_t);
    for (uint32_t i = 0; i <= source->length; i++)
        offsets[i] = i;
    struct phrasing p = {.arena = escape->arena};
    phrasing_add_syntax(
        &p,
        parse_expression(escape, source, &(struct located){source->text, source->length, offsets}));
    return phrasing_text(&p, &(struct style){.add_text = add_plain});
}

static void read_back(struct escape *escape, void *context) {
    const char *const *text = context;
    require(same(reprinted(escape, source_of(escape->arena, *text)), *text), *text);
}

static void fuzz_expression(struct escape *escape, const struct source *file) {
    const char *text = reprinted(escape, encoding_normalise(escape, file));
    const struct diagnostic *error = attempt(escape->arena, read_back, &text);
    require(!error || strstr(error->message, "nested more than"), text);
    fuzz_model(
        escape,
        source_of(escape->arena,
                  arena_format(escape->arena,
                               "<model name='m'><var name='x'/><var name='a' size='2'/>"
                               "<ghost name='g' size='2'/><object name='l' spec='lock'/>"
                               "<object name='s' spec='stack'/><heap name='h' size='1'>"
                               "<field name='f'/></heap><define name='d' args='v'>v + 1</define>"
                               "<thread id='1' count='2'><reg name='r'/><assert>%s</assert>"
                               "<fai into='r' var='x' label='p'/></thread></model>",
                               xml_escaped(escape->arena, text))));
}

static void lower_import(struct escape *escape, void *context) {
    fuzz_model(escape, source_of(escape->arena, *(const char **)context));
}

static void fuzz_litmus(struct escape *escape, const struct source *file) {
    const struct tree *tree = litmus_read(escape, file);
    lower(escape, tree, (struct instance){.objects = all_objects, .settings = &(setting_list){0}});
    const char *xml = xml_write(escape, tree);
    require(!attempt(escape->arena, lower_import, &xml), xml);
}

static void read_forms(struct escape *escape, void *context) {
    const struct forms *forms = forms_read(escape, *(const struct source **)context, NULL);
    FORM(forms, "add", phrase_atom("a"), phrase_atom("b"));
    form_list(forms, "and", (phrase_list){0});
}

static void fuzz_template(struct escape *escape, const struct source *file) {
    static json_t *data;
    data = data ? data
                : json_pack("{ss si sb s[] s[{ss s[i]}]}", "name", "{{x}}", "id", 7, "doc", 0,
                            "goals", "obligations", "name", "a b", "premises", 1);
    const struct source *source = encoding_normalise(escape, file);
    attempt(escape->arena, read_forms, &source);
    wrap_lines(escape->arena, template_render(escape, source, data), 20);
}

/* A proof file is scanned as it is, without decoding, and so is a ledger. */
static void fuzz_ledger(struct escape *escape, const struct source *file) {
    command_list commands = theory_scan(escape->arena, file);
    theory_imports(escape->arena, &commands);
    struct ledger ledger = ledger_parse(escape, file);
    const char *text = ledger_print(escape->arena, &ledger);
    require(ledger_parse(escape, source_of(escape->arena, text)).entries.count ==
                ledger.entries.count,
            text);
}

static void run(struct escape *escape, void *file) {
    static const struct {
        const char *name;
        void (*run)(struct escape *, const struct source *);
    } targets[] = {{"expression", fuzz_expression},
                   {"litmus", fuzz_litmus},
                   {"template", fuzz_template},
                   {"ledger", fuzz_ledger},
                   {"model", fuzz_model}};
    const char *name = getenv("RARIFY_FUZZ");
    for (size_t i = 0; name && i < COUNT_OF(targets); i++)
        if (same(name, targets[i].name)) {
            targets[i].run(escape, file);
            return;
        }
    fputs("RARIFY_FUZZ names no target\n", stderr);
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    struct arena arena = {0};
    const char *text = arena_copy(&arena, length ? (const char *)bytes : "", length);
    const struct diagnostic *error =
        attempt(&arena, run, source_new(&arena, "input", text, length));
    if (error)
        diagnostic_text(&arena, error);
    arena_free(&arena);
    return 0;
}
