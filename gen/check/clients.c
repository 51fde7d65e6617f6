/* The most general clients of an object. Threads with equally many calls are interchangeable, so
 * each multiset of their scripts gives one client. */
#include "check/refinement.h"
#include "model/print.h"

/* A script is a number whose digits say which method each call is. */
struct writer {
    struct arena *arena;
    const struct object_spec *spec;
    const struct shape *shape;
    size_t methods, limit;
    size_t scripts[MAX_THREADS];
    string_list clients;
};

static void write_thread(const struct writer *w, struct text *xml, size_t t) {
    size_t script = w->scripts[t], calls = w->shape->calls[t];
    text_format(xml, "<thread id=\"%zu\"><reg name=\"r\"/>\n", t + 1);
    for (size_t i = 0; i < calls; i++, script /= w->methods) {
        const struct method *method =
            &w->spec->methods[(spec_has_protocol(w->spec) ? i : script) % w->methods];
        text_format(xml, "<store var=\"d%zu\" value=\"%zu\" order=\"release\"/>\n", t + 1, i + 1);
        if (i == calls - 1)
            text_format(xml, "<load var=\"d%zu\" order=\"acquire\"/>\n",
                        (t + 1) % w->shape->threads + 1);
        text_format(xml, "<call object=\"%s\" method=\"%s\" order=\"%s\"", w->spec->name,
                    method->name, order_name(method->order));
        if (method->has_argument)
            text_format(xml, " args=\"%zu\"", t * w->shape->calls[0] + i + 1);
        text_add(xml, method->yield == YIELDS_ITEM ? " into=\"r\"/>\n" : "/>\n");
    }
    text_add(xml, "</thread>\n");
}

static void write_client(struct writer *w) {
    struct text xml = {.arena = w->arena};
    text_format(&xml, "<model name=\"client\"><object name=\"%s\" spec=\"%s\"/>\n", w->spec->name,
                w->spec->name);
    for (size_t i = 0; i < w->shape->threads; i++) {
        text_format(&xml, "<var name=\"d%zu\"/>\n", i + 1);
        write_thread(w, &xml, i);
    }
    text_add(&xml, "</model>\n");
    PUSH(w->arena, w->clients, xml.bytes);
}

static void choose_scripts(struct writer *w, size_t t) {
    const size_t *calls = w->shape->calls;
    if (t == w->shape->threads) {
        write_client(w);
        return;
    }
    size_t choices = 1;
    for (size_t i = 0; i < calls[t] && !spec_has_protocol(w->spec) && choices <= w->limit; i++)
        choices *= w->methods;
    for (size_t script = t && calls[t] == calls[t - 1] ? w->scripts[t - 1] : 0;
         script < choices && w->clients.count <= w->limit; script++) {
        w->scripts[t] = script;
        choose_scripts(w, t + 1);
    }
}

string_list general_clients(struct arena *arena, const struct object_spec *spec,
                            const struct shape *shape, size_t limit) {
    struct writer w = {.arena = arena, .spec = spec, .shape = shape, .limit = limit};
    do
        w.methods++;
    while (spec->methods[w.methods].name);
    choose_scripts(&w, 0);
    return w.clients;
}
