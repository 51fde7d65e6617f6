/* Random small models that use most of the format. */
#include "support.h"

#define ANY(...)                                                                                   \
    ((const char *const[]){                                                                        \
        __VA_ARGS__})[random_below(COUNT_OF(((const char *const[]){__VA_ARGS__})))]
#define FORMAT(...) arena_format(&test_arena, __VA_ARGS__)

struct generator {
    struct text xml;
    size_t threads;
    bool outline, narrow;   /* a narrow program mostly uses one variable */
    bool sc, fences, plain; /* whether it has those */
    bool topics, instants;  /* and whether its claims speak of these */
};

static bool one_in(size_t n) {
    return !random_below(n);
}

static const char *variable(const struct generator *g) {
    return g->narrow ? ANY("x", "x", "x", "y") : ANY("x", "x", "y", "y", "a[0]", "a[r mod 2]");
}

static const char *value(void) {
    return ANY("1", "1", "2", "0", "r", "(s + 1) mod 3");
}

static const char *thread(const struct generator *g, bool in_thread) {
    return in_thread && one_in(2) ? "self" : FORMAT("%zu", 1 + random_below(g->threads));
}

static const char *subject(void) {
    const char *location = ANY("x", "y", "a[0]");
    return FORMAT("%s = %zu", location, random_below(3));
}

/* Each draw is a statement of its own, so that a seed means the same to every compiler. */
static const char *topical_atom(const struct generator *g, const char *t) {
    const char *x = ANY("x", "x", "y"), *y = ANY("x", "y", "y"), *user = thread(g, false);
    const char *may = ANY("may_write", "may_write", "may_read", "may_store", "may_load");
    const char *sign = ANY("", "not ");
    const char *holder = ANY(t, FORMAT("acquirable(%s)", t), FORMAT("released(%s)", t));
    const char *forms[] = {FORMAT("front(%s, %s) = latest(%s)", holder, x, x),
                           FORMAT("possible(%s, %s = 0)", holder, x),
                           FORMAT("%s(%s, %s)", may, holder, x),
                           FORMAT("%s(%s, %s, %s)", may, holder, x, user),
                           FORMAT("%s(latest(%s), %s)", may, x, y),
                           FORMAT("value(front(latest(%s), %s)) = 0", x, y),
                           FORMAT("author(latest(%s)) = %s", x, t),
                           FORMAT("fence_before(%s) >= fence_after(latest(%s))", t, x),
                           FORMAT("sc_before(%s) > sc_before(%s)", t, user),
                           FORMAT("sc_before(front(%s, %s)) >= sc_after(latest(%s))", t, x, y)};
    return FORMAT("%s(%s)", sign, forms[random_below(COUNT_OF(forms) - (g->instants ? 0 : 3))]);
}

static const char *atom(const struct generator *g, const char *t) {
    if (g->topics && !one_in(3))
        return topical_atom(g, t);
    const char *p = subject(), *q = subject(), *reg = ANY("r", "s");
    size_t n = random_below(3), kind = random_below(g->narrow ? 6 : 12);
    const char *forms[] = {FORMAT("%s@%s = %zu", reg, t, n),
                           FORMAT("r@%s = %zu and s@%s != %zu", t, n, t, n),
                           FORMAT("%s@%s > 0", reg, t),
                           FORMAT("last(x) = %zu", n),
                           FORMAT("last(y) = %zu", n),
                           FORMAT("pc(%s) = %zu", t, n + 1),
                           FORMAT("g = %zu", n),
                           FORMAT("possible(%s, %s)", t, p),
                           FORMAT("definite(%s, %s)", t, p),
                           FORMAT("not conditional(%s, %s, %s)", t, p, q),
                           FORMAT("hidden(%s)", p),
                           FORMAT("written(%s) and not before(x = 1, x = 2)", p)};
    return forms[kind];
}

static const char *claim(const struct generator *g, bool in_thread) {
    bool symmetric = one_in(3);
    const char *first = atom(g, symmetric ? "t" : thread(g, in_thread));
    const char *second = atom(g, symmetric ? "u" : thread(g, in_thread));
    if (symmetric)
        return FORMAT("forall t in 1..%zu: forall u in 1..%zu: t = u or not (%s and %s)",
                      g->threads, g->threads, first, second);
    return FORMAT("not (%s and %s)", first, second);
}

static void add_assertion(struct generator *g) {
    if (!g->outline || !one_in(6))
        return;
    size_t r = random_below(3), s = random_below(3);
    text_format(&g->xml, "<assert>%s</assert>",
                one_in(2) ? FORMAT("not (r = %zu and s = %zu)", r, s + !r) : claim(g, true));
}

static void add_access(struct generator *g) {
    const char *x = variable(g), *v = value(), *into = ANY("r", "s");
    const char *read = ANY("relaxed", "acquire"), *write = ANY("relaxed", "release");
    const char *update = ANY("relaxed", "acquire", "release", "acq_rel");
    const char *failure = read;
    if (g->sc && !one_in(3))
        read = write = update = failure = "seq_cst";
    if (g->plain && one_in(same(x, "x") ? 12 : 2))
        read = write = "plain";
    const char *ghost = one_in(16) ? ANY("<update ghost='g' value='(g + r + 1) mod 3'/>",
                                         "<update ghost='g' value='s@1'/>")
                                   : "";
    size_t expected = random_below(2);
    const char *weak = one_in(4) ? "true" : "false";
    const char *load =
        FORMAT("<load into='%s' var='%s' order='%s'>%s</load>", into, x, read, ghost);
    const char *store =
        FORMAT("<store var='%s' value='%s' order='%s'>%s</store>", x, v, write, ghost);
    text_add(&g->xml,
             ANY(load, load, load, store, store, store,
                 FORMAT("<fai into='%s' var='%s' order='%s'/>", into, x, update),
                 FORMAT("<swap into='%s' var='%s' value='%s' order='%s'/>", into, x, v, update),
                 FORMAT("<cas old='%s' var='%s' expected='%zu' value='%s' order='%s' failure='%s' "
                        "weak='%s'/>",
                        into, x, expected, v, update, failure, weak),
                 FORMAT("<assign into='%s' value='%s'/>", into, v)));
}

static void add_statement(struct generator *g) {
    static const char *const wrappers[][2] = {
        {"<do until='r != 0'>", "<load into='r' var='x' order='acquire'/></do>"},
        {"<do until='r = 1'><load into='r' var='y'/></do>", ""},
        {"<if test='r = 1'>", "</if>"},
        {"<call object='l' method='acquire'/>", "<call object='l' method='release'/>"},
        {"<do until='ok'><load into='s' var='y' order='acquire'/>"
         "<cas into='ok' var='y' expected='s' value='(s + 1) mod 3' order='release'/></do>",
         ""},
        {"<call object='k' method='push' args='1' order='release'/>", ""},
        {"", "<call object='k' method='pop' order='acquire'/>"},
        {"<do until='ok'><cas into='ok' var='y' expected='0' value='1' order='acquire'/></do>",
         "<store var='y' value='0' order='release'/>"},
        {"<alloc into='s' heap='h'/><store var='f[s]' value='1'/>", ""},
        {"", "<if test='r = 1'><load into='s' var='f[r]'/></if>"},
        {"<if test='s = 2'><assign into='r' value='2 div r'/></if>", ""}};
    size_t wrapper = random_below(4 * COUNT_OF(wrappers));
    bool wrapped = wrapper < COUNT_OF(wrappers);
    text_add(&g->xml, wrapped ? wrappers[wrapper][0] : "");
    add_assertion(g);
    add_access(g);
    if (g->fences && one_in(2))
        text_format(&g->xml, "<fence order='%s'/>",
                    ANY("acquire", "release", "acq_rel", "seq_cst", "seq_cst"));
    if (g->fences && !g->sc && !g->instants && one_in(12))
        text_add(
            &g->xml,
            "<load into='r' var='x' order='acquire'/><load into='s' var='y' unordered='true'/>");
    text_add(&g->xml, wrapped ? wrappers[wrapper][1] : "");
}

const char *random_program(bool with_outline, enum program_level level) {
    bool beyond_rar = level != PROGRAM_OF_RAR;
    struct generator g = {.xml.arena = &test_arena, .outline = with_outline};
    g.threads = 2 + random_below(2);
    g.narrow = one_in(2);
    g.sc = beyond_rar && one_in(2);
    g.fences = beyond_rar && one_in(2);
    g.plain = beyond_rar && one_in(2);
    g.topics = level == PROGRAM_WITH_TOPICS;
    g.instants = g.topics && one_in(3);
    text_add(&g.xml, "<var name='x'/><var name='y'/><var name='a' size='2'/><ghost name='g'/>"
                     "<object name='l' spec='lock'/><object name='k' spec='stack'/>"
                     "<heap name='h' size='2'><field name='f'/></heap>");
    if (one_in(4))
        text_format(&g.xml, "<bound operations='%zu'/>", 2 + random_below(3));
    for (size_t first = 1, count = 0; first <= g.threads; first += count) {
        count = 1 + random_below(g.threads + 1 - first);
        text_format(&g.xml,
                    "<thread id='%zu' count='%zu'><reg name='r'/><reg name='s'/>"
                    "<reg name='ok' type='bool'/>",
                    first, count);
        for (size_t n = 1 + random_below(g.threads == 2 ? 4 : 2); n; n--)
            add_statement(&g);
        add_assertion(&g);
        text_add(&g.xml, "</thread>");
    }
    if (with_outline && one_in(4))
        text_format(&g.xml, "<invariant>%s</invariant>", claim(&g, false));
    if (g.topics || one_in(2))
        text_format(&g.xml, "<post>%s</post>", claim(&g, false));
    if (one_in(2))
        text_format(&g.xml, "<outcomes><show value='%s'/></outcomes>",
                    ANY("r@1", "s@2 + 3 * r@2", "last(x)", "last(y) + 3 * r@1", "g"));
    return g.xml.bytes;
}
