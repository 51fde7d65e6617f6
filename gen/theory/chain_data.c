/* A transfer in stages. Stage 0 is the client, and link n makes stage n. */
#include "model/users.h"
#include "theory/data.h"
#include "theory/defined_terms.h"
#include "theory/id.h"

static const link_list *links_of(const struct translator *t) {
    return &t->model->transfer->links;
}

static size_t user_number(const struct link *link) {
    return link->user ? link->user->number : 0;
}

static struct phrase library_id(const struct link *link) {
    return phrase_atom(theory_id(link->library));
}

static struct phrase spec_of(const struct translator *t, const struct link *link) {
    return FORM(t->forms, "spec", term_spec_name(t, link->object->spec));
}

static struct phrase limits_of(const struct translator *t, const struct link *link) {
    return theories_have_limits(link->library->library)
               ? FORM(t->forms, "limits_of", library_id(link))
               : form_constant(t->forms, "unlimited");
}

/* The link's object, as its user calls it. */
static struct phrase object_of(const struct translator *t, const struct link *link) {
    if (!link->user)
        return term_variable_name(t, link->object);
    return FORM(t->forms, "inner_location", library_id(link->user),
                phrase_atom(mangle(t->arena, link->object->name)));
}

/* A location that stage `from` adds, as one of stage `to`. */
static struct phrase moved(const struct translator *t, struct phrase location, size_t from,
                           size_t to) {
    if (from)
        location = FORM(t->forms, "of_library", location);
    for (; from < to; from++)
        location = FORM(t->forms, "of_client", location);
    return location;
}

/* Whether the stage must stay within rar, for a later library whose theorem is about that. */
static struct phrase stays_in_rar(const struct translator *t, size_t stage) {
    bool needed = false;
    for (size_t i = stage; i < links_of(t)->count; i++)
        needed |= !links_of(t)->items[i]->library->memory->writes_release;
    return term_constant(t, TYPE_BOOL, needed, false);
}

static struct phrase thread_ids(const struct translator *t) {
    phrase_list ids = {0};
    for (size_t i = 0; i < t->model->threads.count; i++)
        PUSH(t->arena, ids, term_number(t, t->model->threads.items[i]->id));
    return form_list(t->forms, "set", ids);
}

/* The replaced objects of the client, or of the library of that link. */
static struct phrase objects_of(const struct translator *t, size_t user, bool as_ports) {
    phrase_list list = {0};
    for (size_t i = user; i < links_of(t)->count; i++) {
        const struct link *link = links_of(t)->items[i];
        struct phrase object = object_of(t, link), spec = spec_of(t, link);
        if (user_number(link) == user)
            PUSH(t->arena, list,
                 as_ports ? FORM(t->forms, "port", object, spec, limits_of(t, link))
                          : FORM(t->forms, "offered", object, spec));
    }
    return form_list(t->forms, "list", list);
}

/* The objects of the stage that later links replace. */
static struct phrase ports_of(const struct translator *t, size_t stage) {
    phrase_list list = {0};
    for (size_t i = stage; i < links_of(t)->count; i++) {
        const struct link *link = links_of(t)->items[i];
        if (user_number(link) <= stage)
            PUSH(t->arena, list,
                 FORM(t->forms, "port", moved(t, object_of(t, link), user_number(link), stage),
                      spec_of(t, link), limits_of(t, link)));
    }
    return form_list(t->forms, "list", list);
}

/* The marks of the client and of each library so far, if it has plain accesses. */
static json_t *marks_of(const struct translator *t, size_t stage) {
    json_t *list = json_array();
    for (size_t i = 0; i <= stage; i++) {
        const struct link *link = i ? links_of(t)->items[i - 1] : NULL;
        if (!model_has_plain_access(link ? link->library : t->model))
            continue;
        struct phrase mark = link ? FORM(t->forms, "library_mark", library_id(link))
                                  : form_constant(t->forms, "client_mark");
        json_array_append_new(list, json_pack("{ss}", "mark", moved(t, mark, i, stage).text));
    }
    return list;
}

static struct phrase stage_name(const struct translator *t, size_t stage) {
    return stage ? FORM(t->forms, "stage", term_number(t, (int64_t)stage))
                 : form_constant(t->forms, "first_stage");
}

static struct phrase client_registers(const struct translator *t, struct phrase all, size_t stage) {
    for (size_t i = 0; i < stage; i++)
        all = FORM(t->forms, "client_registers", all);
    return all;
}

static void add_stage_data(const struct translator *t, size_t stage, json_t *data) {
    json_object_update_new(data,
                           json_pack("{ss ss ss so ss}", "stage", stage_name(t, stage).text, "rar",
                                     stays_in_rar(t, stage).text, "ports", ports_of(t, stage).text,
                                     "marks", marks_of(t, stage), "projection",
                                     client_registers(t, phrase_atom("a"), stage).text));
}

static struct phrase obeys(const struct translator *t, const struct link *link) {
    return FORM(t->forms, "obeys_on", object_of(t, link), spec_of(t, link));
}

static struct phrase keeps_limits(const struct translator *t, const struct link *link) {
    return FORM(t->forms, "keeps_limits_on", object_of(t, link), limits_of(t, link));
}

static struct phrase is_separate(const struct translator *t, const struct link *link) {
    return FORM(t->forms, "separate_library", library_id(link), stays_in_rar(t, link->number),
                objects_of(t, link->number, false));
}

struct phrase chain_statement(const struct translator *t, const struct obligation *o) {
    if (same(o->name, "post_is_about_registers"))
        return FORM(t->forms, o->name, phrase_atom(""));
    if (same(o->name, "client_is_separate"))
        return FORM(t->forms, "separate_stage", thread_ids(t), stays_in_rar(t, 0),
                    objects_of(t, 0, false));
    phrase_list parts = {0};
    for (size_t i = 0; i < links_of(t)->count; i++) {
        const struct link *link = links_of(t)->items[i];
        if (o->kind == OBLIGATION_LINKS)
            PUSH(t->arena, parts, is_separate(t, link));
        else if (o->kind == OBLIGATION_LIMITS && link_has_limits(link))
            PUSH(t->arena, parts, keeps_limits(t, link));
        else if (o->kind == OBLIGATION_TRANSFER && !link->user)
            PUSH(t->arena, parts, obeys(t, link));
    }
    return term_all(t, parts);
}

static json_t *hole_data(const struct translator *t, const struct link *link) {
    json_t *others = json_array();
    for (size_t i = 0; i < t->model->points.count; i++) {
        const struct point *point = t->model->points.items[i];
        if (!point_is_end(point) && point->access.place.variable != link->object)
            json_array_append_new(others,
                                  json_pack("{ss}", "point", point_identifier(t->arena, point)));
    }
    json_t *data = json_pack("{sI ss ss ss so}", "link", (json_int_t)link->number, "obeys",
                             obeys(t, link).text, "keeps", keeps_limits(t, link).text, "bounds",
                             limits_of(t, link).text, "others", others);
    add_hole_data(t, link, data);
    return data;
}

static json_t *link_data(const struct translator *t, const struct link *link) {
    size_t before = link->number - 1;
    json_t *inner = json_array();
    for (size_t i = link->number; i < links_of(t)->count; i++)
        if (links_of(t)->items[i]->user == link)
            json_array_append_new(
                inner,
                json_pack("{ss}", "name", mangle(t->arena, links_of(t)->items[i]->object->name)));
    json_t *data = json_pack("{sI ss ss ss ss ss ss so sb}", "link", (json_int_t)link->number,
                             "library", library_id(link).text, "before", stage_name(t, before).text,
                             "place", moved(t, object_of(t, link), user_number(link), before).text,
                             "spec", spec_of(t, link).text, "separate", is_separate(t, link).text,
                             "inner_ports", objects_of(t, link->number, true).text, "inner", inner,
                             "library_has_plain", model_has_plain_access(link->library));
    add_stage_data(t, link->number, data);
    return data;
}

static json_t *line_data(const struct translator *t, const struct point *point) {
    const struct access *access = &point->access;
    struct phrase call = access->method
                             ? FORM(t->forms, "line_call", term_place(t, &access->place),
                                    called_method(t, access), term_call_argument(t, access))
                             : form_constant(t->forms, "no_call");
    json_t *data = step_data(t, point, point_identifier(t->arena, point));
    json_object_set_new(data, "call", json_string(call.text));
    return data;
}

void add_chain_data(const struct translator *t, json_t *data) {
    json_t *steps = json_array(), *holes = json_array(), *links = json_array(),
           *libraries = json_array(), *last = json_object();
    for (size_t i = 0; i < t->model->points.count; i++)
        if (!point_is_end(t->model->points.items[i]))
            json_array_append_new(steps, line_data(t, t->model->points.items[i]));
    string_list ids = {0};
    for (size_t i = 0; i < links_of(t)->count; i++) {
        const struct link *link = links_of(t)->items[i];
        const char *id = library_id(link).text;
        json_array_append_new(links, link_data(t, link));
        if (!link->user)
            json_array_append_new(holes, hole_data(t, link));
        if (!list_contains(&ids, id))
            json_array_append_new(libraries, json_pack("{ss}", "library", id));
        PUSH(t->arena, ids, id);
    }
    add_linked_client_data(t, data);
    add_stage_data(t, 0, data);
    add_stage_data(t, ids.count, last);
    json_object_set_new(last, "has_marks",
                        json_boolean(json_array_size(json_object_get(last, "marks"))));
    json_object_update_new(data,
                           json_pack("{so so so so s[o] ss ss}", "steps", steps, "holes", holes,
                                     "links", links, "libraries", libraries, "whole", last, "ids",
                                     thread_ids(t).text, "common", common_registers(t).text));
}
