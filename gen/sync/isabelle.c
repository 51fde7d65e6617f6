#include "sync/isabelle.h"

#include "base/budget.h"
#include "base/parallel.h"
#include "sync/messages.h"
#include "sync/process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_VERSION = 100, SHOWN_OUTPUT = 2000, MOST_THREADS = 8 };
static const double QUIET_SECONDS = 5;

/* Why a run did not end by itself, or NULL. */
static const char *abnormal_ending(struct arena *arena, const struct isabelle *isabelle,
                                   const struct process *p) {
    switch (p->ending) {
    case ENDED_NOT_STARTED:
        return arena_format(
            arena, "Isabelle is missing: cannot run '%s' (%s); put it on the path or set ISABELLE",
            isabelle->program, strerror(p->code));
    case ENDED_SIGNAL:
        return arena_format(arena, "Isabelle crashed: %s", strsignal(p->code));
    case ENDED_TIMEOUT:
        return arena_format(arena, "Isabelle timed out after %u s and was stopped; see --timeout",
                            isabelle->seconds);
    case ENDED_INTERRUPT:
        return "interrupted; Isabelle was stopped";
    default:
        return NULL;
    }
}

/* Returns NULL, or why the tool did not answer. */
static const char *ask(struct arena *arena, const struct isabelle *isabelle, const char *tool,
                       const char *option, const char **answer) {
    struct process p = {.arguments = (const char *[]){isabelle->program, tool, option, NULL},
                        .seconds = isabelle->seconds};
    process_run(arena, &p);
    *answer = text_string(&p.output);
    if (p.ending != ENDED_EXIT)
        return abnormal_ending(arena, isabelle, &p);
    return p.code
               ? arena_format(arena, "Isabelle does not work: '%s %s' ended with status %d: %.*s",
                              isabelle->program, tool, p.code, SHOWN_OUTPUT,
                              squeeze(arena, *answer))
               : NULL;
}

static const char *setting(struct arena *arena, const char *settings, const char *name) {
    const char *line =
        strstr(arena_format(arena, "\n%s", settings), arena_format(arena, "\n%s=/", name));
    const char *value = line ? strchr(line, '/') : NULL;
    return value ? arena_copy(arena, value, strcspn(value, "\n")) : NULL;
}

const char *isabelle_find(struct arena *arena, struct isabelle *isabelle, unsigned seconds) {
    static const char *const heaps[] = {"ISABELLE_HEAPS", "ISABELLE_HEAPS_SYSTEM"};
    const char *program = getenv("ISABELLE"), *version = "", *settings = "";
    *isabelle = (struct isabelle){.program = program && *program ? program : "isabelle",
                                  .seconds = seconds};
    const char *trouble = ask(arena, isabelle, "version", NULL, &version);
    if (trouble || (trouble = ask(arena, isabelle, "getenv", "-a", &settings)))
        return trouble;
    const char *home = setting(arena, settings, "ISABELLE_HOME_USER");
    if (!home)
        return arena_format(arena,
                            "Isabelle does not work: '%s getenv' names no ISABELLE_HOME_USER",
                            isabelle->program);
    isabelle->home.directory = path_join(arena, home, "rarify");
    isabelle->jvm = jvm_of(arena, isabelle->home.directory, settings);
    for (size_t i = 0; i < COUNT_OF(heaps); i++) {
        const char *directory = setting(arena, settings, heaps[i]);
        if (directory)
            PUSH(arena, isabelle->home.heaps, directory);
    }
    version = squeeze(arena, version);
    isabelle->version =
        *version ? arena_format(arena, "%.*s", LONGEST_VERSION, version) : "unknown";
    return NULL;
}

struct job {
    const struct isabelle *isabelle;
    const struct study *study;
    struct arena *arena;
    session_chain sessions;
    const struct session *own; /* the last of them */
    struct lease lease;
    const char *report;
    struct process process;
    struct run run;
    size_t output_read; /* bytes dealt with */
    double last_shown;
};

/* NULL for one of Isabelle's own, and for the library. */
static const struct session *session_named(const struct job *job, const char *name) {
    for (size_t i = 0; name && i < job->sessions.count; i++)
        if (same(job->sessions.items[i].name, name))
            return &job->sessions.items[i];
    return NULL;
}

static void follow_output(struct job *job, const char *output) {
    for (const char *line, *end; (end = strchr(line = output + job->output_read, '\n'));
         job->output_read = (size_t)(end - output) + 1) {
        const char *name =
            message_started(job->arena, arena_copy(job->arena, line, (size_t)(end - line)));
        const struct session *session = session_named(job, name);
        if (session == job->own)
            lease_leave_gate(&job->lease);
        else if (name)
            fprintf(stderr, "%s: Isabelle first builds %s, and keeps it for later runs\n",
                    job->study->model->name, session ? session->about : name);
    }
}

static void show_progress(void *context, const struct text *output) {
    struct job *job = context;
    struct audit *audit = &job->run.audit;
    const char *name = job->study->model->name;
    size_t before = audit->reported;
    follow_output(job, text_string(output));
    audit_read(audit, job->report);
    if (isatty(STDERR_FILENO) && audit->reported > before) {
        fprintf(stderr, "%s: %zu of %zu checked\033[K\r", name, audit->reported, audit->asked);
    } else if (!isatty(STDERR_FILENO) && seconds_now() > job->last_shown + QUIET_SECONDS) {
        fprintf(stderr, "%s: %zu of %zu checked\n", name, audit->reported, audit->asked);
        job->last_shown = seconds_now();
    }
}

/* With two threads or more, proofs are forked, so one that fails does not stop the others.
 * Nobody reads the markup for the editor, which would take a good part of the time. The build
 * sleeps for its delay once for each session, even one that is up to date. */
static string_list command_line(const struct job *job) {
    struct arena *arena = job->arena;
    size_t cores = parallel_cores();
    size_t threads = cores < 2 ? 2 : cores > MOST_THREADS ? MOST_THREADS : cores;
    const char *start[] = {job->isabelle->program,
                           "build",
                           "-c",
                           "-o",
                           arena_format(arena, "threads=%zu", threads),
                           "-o",
                           "parallel_proofs=1",
                           "-o",
                           "process_output_tail=0",
                           "-o",
                           "pide_reports=false",
                           "-o",
                           "build_delay=0.02",
                           "-d",
                           job->study->workspace->library};
    string_list words = {0};
    for (size_t i = 0; i < COUNT_OF(start); i++)
        PUSH(arena, words, start[i]);
    for (const struct session *session = job->sessions.items; session <= job->own; session++) {
        PUSH(arena, words, session == job->own ? "-D" : "-d");
        PUSH(arena, words, home_path(arena, &job->isabelle->home, session));
    }
    if (job->own->kept)
        PUSH(arena, words, "-b");
    PUSH(arena, words, NULL);
    return words;
}

/* It begins inside the gate. */
static void build(struct job *job) {
    const struct isabelle *isabelle = job->isabelle;
    job->report = path_join(job->arena, home_path(job->arena, &isabelle->home, job->own), "report");
    job->process = (struct process){.arguments = command_line(job).items,
                                    .seconds = isabelle->seconds,
                                    .tick = show_progress,
                                    .context = job};
    jvm_prepare(job->arena, &isabelle->jvm, isabelle->program, isabelle->seconds);
    setenv("RARIFY_REPORT", job->report, 1);
    jvm_run(job->arena, &isabelle->jvm, &job->process);
    unsetenv("RARIFY_REPORT");
    audit_read(&job->run.audit, job->report);
    if (isatty(STDERR_FILENO))
        fputs("\033[K", stderr);
}

static const char *relocated(const struct job *job, const char *text) {
    return messages_relocated(job->study->workspace, &job->sessions, text);
}

/* What ended a build in which no theory of the study was at fault. */
static const char *other_trouble(struct job *job, const char *failed) {
    const struct process *p = &job->process;
    if (failed && !session_named(job, failed))
        return arena_format(job->arena, "%s could not build the session %s", job->isabelle->version,
                            failed);
    if (!failed && *job->run.errors)
        return "Isabelle reported an error before it checked the theories";
    size_t skipped = p->output.length > SHOWN_OUTPUT ? p->output.length - SHOWN_OUTPUT : 0;
    job->run.errors = relocated(job, text_string(&p->output) + skipped);
    return !p->code ? "Isabelle ended without auditing the theorems"
           : failed ? "Isabelle's prover stopped before its end, perhaps for lack of memory"
                    : arena_format(job->arena, "Isabelle crashed with status %d", p->code);
}

static void conclude(struct job *job) {
    struct run *run = &job->run;
    const struct process *p = &job->process;
    const char *output = text_string(&p->output), *failed = messages_failed(job->arena, output);
    run->errors = relocated(job, messages_errors(job->arena, output));
    run->result = p->ending == ENDED_INTERRUPT ? RUN_INTERRUPTED : RUN_BROKEN;
    run->trouble = abnormal_ending(job->arena, job->isabelle, p);
    if (run->trouble)
        return;
    /* An error in a theory always says at which command it is, or that the theory did not load. */
    const char *unknown = messages_unknown_session(job->study, run->errors);
    bool rejected = p->code && (!failed || session_named(job, failed)) &&
                    (unknown || strstr(run->errors, ".thy\"") || strstr(run->errors, "for theory"));
    if (run->audit.reported == run->audit.asked && (!p->code || rejected)) {
        run->result = RUN_AUDITED;
        for (size_t i = 0; i < job->study->facts.count; i++)
            if (run->audit.findings[i].asked)
                run->audit.findings[i].detail = relocated(job, run->audit.findings[i].detail);
        audit_settle(&run->audit, !p->code);
    } else if (rejected) {
        run->result = RUN_REJECTED;
        run->trouble = "Isabelle could not load the theories";
        run->errors = unknown ? unknown : run->errors;
    } else {
        run->trouble = other_trouble(job, failed);
    }
}

struct run isabelle_check(const struct isabelle *isabelle, const struct study *study,
                          const string_list *only) {
    struct arena *arena = study->workspace->arena;
    double started = seconds_now();
    struct job job = {
        .isabelle = isabelle,
        .study = study,
        .arena = arena,
        .sessions = sessions_for(study, only),
        .last_shown = started,
        .run = {.result = RUN_BROKEN, .audit = audit_start(study, only), .errors = ""}};
    job.own = &job.sessions.items[job.sessions.count - 1];
    job.lease = (struct lease){.home = &isabelle->home,
                               .workspace = study->workspace,
                               .sessions = &job.sessions,
                               .deadline = started + isabelle->seconds};
    const struct diagnostic *error = attempt(arena, lease_take, &job.lease);
    if (error) {
        job.run.trouble = "cannot copy the theories for Isabelle";
        job.run.errors = diagnostic_text(arena, error);
    } else if (job.lease.granted) {
        build(&job);
        conclude(&job);
    } else if (budget_spent()) {
        job.run.result = RUN_INTERRUPTED;
        job.run.trouble = "interrupted";
    } else {
        job.run.trouble = "timed out while waiting for another run; see --timeout";
    }
    lease_release(&job.lease);
    job.run.seconds = seconds_now() - started;
    return job.run;
}
