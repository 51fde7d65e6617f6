/* The most general clients of an object. Threads are interchangeable, so each multiset of scripts
 * of calls gives one client. */
#include "check/refinement.h"
#include "model/print.h"

/* A script is a number whose digits say which method each call is. */
struct writer {
    struct arena *arena;
    const struct object_spec *spec;
    size_t threads, calls, methods, limit;
    size_t scripts[MAX_THREADS];
    string_list clients;
};

static void write_thread(const struct writer *w, struct text *xml, size_t t) {
    size_t script = w->scripts[t];
    text_format(xml, "<thread id=\"%zu\"><reg name=\"r\"/>\n", t + 1);
    for (size_t i = 0; i < w->calls; i++, script /= w->methods) {
        const struct method *method =
            &w->spec->methods[(spec_has_protocol(w->spec) ? i : script) % w->methods];
        text_format(xml, "<store var=\"d%zu\" value=\"%zu\" order=\"release\"/>\n", t + 1, i + 1);
        if (i == w->calls - 1)
            text_format(xml, "<load var=\"d%zu\" order=\"acquire\"/>\n", (t + 1) % w->threads + 1);
        text_format(xml, "<call object=\"%s\" method=\"%s\" order=\"%s\"", w->spec->name,
                    method->name, order_name(method->order));
        if (method->has_argument)
            text_format(xml, " args=\"%zu\"", t * w->calls + i + 1);
        text_add(xml, method->yield == YIELDS_ITEM ? " into=\"r\"/>\n" : "/>\n");
    }
    text_add(xml, "</thread>\n");
}

static void choose_scripts(struct writer *w, size_t t, size_t choices) {
    for (size_t script = t ? w->scripts[t - 1] : 0;
         t < w->threads && script < choices && w->clients.count <= w->limit; script++) {
        w->scripts[t] = script;
        choose_scripts(w, t + 1, choices);
    }
    if (t < w->threads)
        return;
    struct text xml = {.arena = w->arena};
    text_format(&xml, "<model name=\"client\"><object name=\"%s\" spec=\"%s\"/>\n", w->spec->name,
                w->spec->name);
    for (size_t i = 0; i < w->threads; i++) {
        text_format(&xml, "<var name=\"d%zu\"/>\n", i + 1);
        write_thread(w, &xml, i);
    }
    text_add(&xml, "</model>\n");
    PUSH(w->arena, w->clients, xml.bytes);
}

string_list general_clients(struct arena *arena, const struct object_spec *spec, size_t threads,
                            size_t calls, size_t limit) {
    struct writer w = {
        .arena = arena, .spec = spec, .threads = threads, .calls = calls, .limit = limit};
    size_t choices = 1;
    do
        w.methods++;
    while (spec->methods[w.methods].name);
    for (size_t i = 0; i < calls && !spec_has_protocol(spec) && choices <= limit; i++)
        choices *= w.methods;
    choose_scripts(&w, 0, choices);
    return w.clients;
}
