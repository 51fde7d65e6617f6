#include "refinement/monitor.h"

#include "search/bits.h"

enum { MOST_REMEMBERED = 1 << 19 };

void monitor_start(struct monitor *m, const struct object_spec *spec, size_t threads,
                   enum placement placement, const struct canon *canon) {
    *m = (struct monitor){.spec = spec, .threads = threads, .placement = placement, .canon = canon};
    pthread_mutex_init(&m->lock, NULL);
}

size_t monitor_bytes(const struct monitor *m) {
    return 2 * store_bytes(&m->known) + m->sets.count * sizeof(struct explanations);
}

void monitor_free(struct monitor *m) {
    pthread_mutex_destroy(&m->lock);
    store_free(&m->known);
    arena_free(&m->arena);
}

static const struct explanations *intern(struct monitor *m, struct packed set,
                                         struct outlook outlook) {
    uint64_t hash = store_hash(set);
    pthread_mutex_lock(&m->lock);
    state_id id = store_add_packed(&m->known, set, hash, 0);
    if (id == m->sets.count) {
        struct explanations *added = NEW(&m->arena, struct explanations);
        uint8_t *bytes = NEW_ARRAY(&m->arena, set.length + BITS_PADDING, uint8_t);
        *added = (struct explanations){outlook, {memcpy(bytes, set.bytes, set.length), set.length}};
        PUSH(&m->arena, m->sets, added);
        m->histories += outlook.count;
    }
    const struct explanations *found = m->sets.items[id];
    pthread_mutex_unlock(&m->lock);
    return found;
}

static struct historian *historian_of(struct observer *o) {
    const struct monitor *m = o->monitor;
    if (!o->historian)
        o->historian = historian_new(&o->arena, m->spec, m->threads, m->placement);
    return o->historian;
}

static struct chronicler *chronicler_of(struct observer *o) {
    if (!o->chronicler)
        o->chronicler = chronicler_new(&o->arena, o->monitor->canon);
    return o->chronicler;
}

const struct explanations *observe_start(struct observer *o) {
    struct outlook outlook;
    struct packed set = o->monitor->canon ? chronicle_start(chronicler_of(o), &outlook)
                                          : histories_start(historian_of(o), &outlook);
    return intern(o->monitor, set, outlook);
}

const struct explanations *observe(struct observer *o, const struct explanations *set,
                                   const struct event *event) {
    uint8_t bytes[sizeof set + sizeof *event];
    size_t size = offsetof(struct event, by_thread) + event->count * sizeof(uint64_t);
    memcpy(bytes, (const void *)&set, sizeof set);
    memcpy(bytes + sizeof set, event, size);
    struct packed question = {bytes, sizeof set + size};
    if (o->answers.count == MOST_REMEMBERED) {
        store_clear(&o->asked);
        o->answers.count = 0;
    }
    state_id id = store_add_packed(&o->asked, question, store_hash(question), 0);
    if (id == o->answers.count) {
        struct outlook outlook;
        struct packed next =
            o->monitor->canon ? chronicle_after(chronicler_of(o), set->histories, event, &outlook)
                              : histories_after(historian_of(o), set->histories, event, &outlook);
        PUSH(&o->arena, o->answers, intern(o->monitor, next, outlook));
    }
    return o->answers.items[id];
}

void observer_free(struct observer *o) {
    if (o->historian)
        historian_free(o->historian);
    if (o->chronicler)
        chronicler_free(o->chronicler);
    store_free(&o->asked);
    arena_free(&o->arena);
}
