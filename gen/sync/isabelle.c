#include "sync/isabelle.h"

#include "base/budget.h"
#include "base/parallel.h"
#include "base/pattern.h"
#include "sync/generated.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { QUIET_SECONDS = 5, LONGEST_VERSION = 100, SHOWN_OUTPUT = 2000 };

/* Why a run did not end by itself, or NULL. */
static const char *abnormal_ending(struct arena *arena, const struct process *p) {
    switch (p->ending) {
    case ENDED_NOT_STARTED:
        return arena_format(
            arena, "Isabelle is missing: cannot run '%s' (%s); put it on the path or set ISABELLE",
            p->arguments[0], strerror(p->code));
    case ENDED_SIGNAL:
        return arena_format(arena, "Isabelle crashed: %s", strsignal(p->code));
    case ENDED_TIMEOUT:
        return arena_format(arena, "Isabelle timed out after %u s and was stopped; see --timeout",
                            p->seconds);
    case ENDED_INTERRUPT:
        return "interrupted; Isabelle was stopped";
    default:
        return NULL;
    }
}

const char *isabelle_find(struct arena *arena, struct isabelle *isabelle, unsigned seconds) {
    const char *program = getenv("ISABELLE");
    *isabelle = (struct isabelle){.program = program && *program ? program : "isabelle",
                                  .seconds = seconds};
    struct process p = {.arguments = (const char *[]){isabelle->program, "version", NULL},
                        .seconds = seconds};
    process_run(arena, &p);
    if (p.ending != ENDED_EXIT)
        return abnormal_ending(arena, &p);
    const char *said = squeeze(arena, text_string(&p.output));
    if (p.code)
        return arena_format(arena,
                            "Isabelle does not work: '%s version' ended with status %d: %.*s",
                            isabelle->program, p.code, SHOWN_OUTPUT, said);
    isabelle->version = *said ? arena_format(arena, "%.*s", LONGEST_VERSION, said) : "unknown";
    return NULL;
}

struct job {
    const struct isabelle *isabelle;
    const struct study *study;
    struct arena *arena;
    const char *directory, *report;
    struct process process;
    struct run run;
    struct table findings; /* by the name of a fact */
    size_t reported;
    size_t report_read, output_read; /* bytes dealt with */
    double last_shown;
};

static void record(struct job *job, const char *line) {
    static struct pattern fields = {
        .text = "Theorems_([^\\t]*)\\t([^\\t]*)\\t([^\\t]*)\\t([^\\n]*)\\n"};
    struct match m;
    if (!pattern_match(&fields, line, strlen(line), 0, &m) ||
        !same(span_text(job->arena, line, m.groups[1]), job->study->id))
        return;
    struct finding *finding = table_get(&job->findings, span_text(job->arena, line, m.groups[2]));
    const char *verdict = span_text(job->arena, line, m.groups[3]);
    if (!finding)
        return;
    job->reported += !finding->reported;
    *finding = (struct finding){true,
                                same(verdict, "proved") ? VERDICT_AUTOMATIC
                                : same(verdict, "open") ? VERDICT_OPEN
                                                        : VERDICT_FAILED,
                                span_text(job->arena, line, m.groups[4])};
}

static void read_report(struct job *job) {
    FILE *file = fopen(job->report, "r");
    if (!file)
        return;
    char *line = NULL;
    size_t room = 0;
    fseek(file, (long)job->report_read, SEEK_SET);
    for (ssize_t got; (got = getline(&line, &room, file)) > 0 && line[got - 1] == '\n';) {
        job->report_read += (size_t)got;
        record(job, line);
    }
    free(line);
    fclose(file);
}

static void show_progress(void *context, const struct text *output) {
    struct job *job = context;
    const char *name = job->study->model->name, *text = text_string(output);
    for (const char *end; (end = strchr(text + job->output_read, '\n'));
         job->output_read = (size_t)(end - text) + 1)
        if (starts_with(text + job->output_read, "Building "))
            fprintf(stderr, "%s: Isabelle first builds what is not built yet: %.*s\n", name,
                    (int)(end - text) - (int)job->output_read, text + job->output_read);
    size_t before = job->reported;
    read_report(job);
    if (isatty(STDERR_FILENO) && job->reported > before) {
        fprintf(stderr, "%s: %zu of %zu checked\033[K\r", name, job->reported,
                job->study->facts.count);
    } else if (!isatty(STDERR_FILENO) && seconds_now() > job->last_shown + (double)QUIET_SECONDS) {
        fprintf(stderr, "%s: %zu of %zu checked\n", name, job->reported, job->study->facts.count);
        job->last_shown = seconds_now();
    }
}

static const char *private_path(const struct job *job, const char *path) {
    return path_join(job->arena, job->directory, strrchr(path, '/') + 1);
}

static void add_copy(const struct job *job, file_batch *batch, const char *path,
                     const char *contents) {
    path = private_path(job, path);
    for (size_t i = 0; i < batch->count; i++)
        if (same(batch->items[i].path, path))
            return;
    batch_add(job->arena, batch, path, contents);
}

/* An empty line takes the place of the checksum, so that line numbers agree with the originals. */
static void add_copies(const struct job *job, file_batch *batch, const struct study *study) {
    add_copy(job, batch, study->model_path,
             arena_format(job->arena, "\n%s", study->theories.model));
    add_copy(job, batch, study->theorems_path,
             arena_format(job->arena, "\n%s", study->theories.theorems));
    add_copy(job, batch, study->proofs_path, study->proofs->text);
    for (size_t i = 0; i < study->foundations.count; i++)
        add_copies(job, batch, study->foundations.items[i]);
    for (size_t i = 0; i < study->helpers.count; i++)
        add_copy(job, batch, study->helpers.items[i]->path, study->helpers.items[i]->text);
}

static void copy_theories(struct escape *escape, void *context) {
    struct job *job = context;
    const struct study *study = job->study;
    struct arena *arena = job->arena;
    file_batch batch = {0};
    add_copies(job, &batch, study);
    /* Isabelle keeps one database for each session name, and runs on other directories may overlap.
     */
    char *real = realpath(study->workspace->directory, NULL);
    const char *session =
        arena_format(arena, "Rarify_Run_%s", hash_hex(arena, hash_string(real ? real : "", 0)));
    free(real);
    string_list theories = {0};
    PUSH(arena, theories, arena_format(arena, "Theorems_%s", study->id));
    batch_add(arena, &batch, path_join(arena, job->directory, "ROOT"),
              generated_root(study->workspace, session, &theories));
    batch_commit(escape, &batch);
}

/* With two threads or more, proofs are forked, so one that fails does not stop the others. */
static void build(struct job *job) {
    size_t cores = parallel_cores();
    const char *threads = arena_format(job->arena, "threads=%zu",
                                       cores < 2   ? 2
                                       : cores > 8 ? 8
                                                   : cores);
    job->process = (struct process){
        .arguments = (const char *[]){job->isabelle->program, "build", "-c", "-o", threads, "-o",
                                      "parallel_proofs=1", "-o", "process_output_tail=0", "-d",
                                      job->study->workspace->library, "-D", job->directory, NULL},
        .seconds = job->isabelle->seconds,
        .tick = show_progress,
        .context = job};
    setenv("RARIFY_REPORT", job->report, 1);
    process_run(job->arena, &job->process);
    unsetenv("RARIFY_REPORT");
    job->run.trouble = abnormal_ending(job->arena, &job->process);
    job->process.arguments = NULL;
    read_report(job);
    if (isatty(STDERR_FILENO))
        fputs("\033[K", stderr);
}

/* Messages should name the user's files, not their copies. */
static const char *relocated(const struct job *job, const char *text) {
    struct text out = {.arena = job->arena};
    const char *copy = path_join(job->arena, job->directory, "");
    for (const char *found; (found = strstr(text, copy)); text = found + strlen(copy)) {
        text_add_bytes(&out, text, (size_t)(found - text));
        text_add(&out, path_join(job->arena, job->study->workspace->directory, ""));
    }
    text_add(&out, text);
    return text_string(&out);
}

static const char *error_lines(const struct job *job) {
    struct text errors = {.arena = job->arena};
    for (const char *line = text_string(&job->process.output); *line;) {
        size_t length = strcspn(line, "\n");
        if (starts_with(line, "***"))
            text_format(&errors, "%.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
    return relocated(job, text_string(&errors));
}

/* A theorem is by hand if any obligation is, and stands only if Isabelle accepted everything. */
static void settle_findings(struct job *job) {
    const struct study *study = job->study;
    bool by_hand = false, proved = true, rejected_by_hand = false;
    for (size_t i = 0; i < study->facts.count; i++) {
        const struct fact *fact = &study->facts.items[i];
        struct finding *finding = &job->run.findings[i];
        finding->detail = relocated(job, finding->detail);
        by_hand |= fact->by_hand;
        if (fact->obligation) {
            proved = proved && finding->verdict == VERDICT_AUTOMATIC;
            rejected_by_hand |= fact->by_hand && finding->verdict == VERDICT_FAILED;
        } else if (!proved && finding->verdict != VERDICT_AUTOMATIC) {
            *finding = (struct finding){true, rejected_by_hand ? VERDICT_FAILED : VERDICT_OPEN, ""};
        } else if (proved && job->process.code && finding->verdict == VERDICT_AUTOMATIC) {
            *finding = (struct finding){true, VERDICT_FAILED,
                                        "Isabelle reports errors elsewhere in the theories"};
        }
        if (finding->verdict == VERDICT_AUTOMATIC && (fact->obligation ? fact->by_hand : by_hand))
            finding->verdict = VERDICT_BY_HAND;
    }
}

static void conclude(struct job *job) {
    struct run *run = &job->run;
    const struct process *p = &job->process;
    run->errors = error_lines(job);
    run->result = p->ending == ENDED_INTERRUPT ? RUN_INTERRUPTED : RUN_BROKEN;
    if (run->trouble)
        return;
    /* An error in a theory always says at which command it is, or that the theory did not load. */
    bool rejected = p->code && (strstr(run->errors, ".thy\"") || strstr(run->errors, "for theory"));
    if (job->reported == job->study->facts.count && (!p->code || rejected)) {
        run->result = RUN_AUDITED;
        settle_findings(job);
    } else if (rejected) {
        run->result = RUN_REJECTED;
        run->trouble = "Isabelle could not load the theories";
    } else {
        size_t skipped = p->output.length > SHOWN_OUTPUT ? p->output.length - SHOWN_OUTPUT : 0;
        run->errors = relocated(job, text_string(&p->output) + skipped);
        run->trouble = p->code
                           ? arena_format(job->arena, "Isabelle crashed with status %d", p->code)
                           : "Isabelle ended without auditing the theorems";
    }
}

struct run isabelle_check(const struct isabelle *isabelle, const struct study *study) {
    struct arena *arena = study->workspace->arena;
    const char *temporary = getenv("TMPDIR");
    char *directory =
        arena_format(arena, "%s/rarify-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(directory))
        fail(study->workspace->escape, "cannot create %s: %s", directory, strerror(errno));
    double started = seconds_now();
    struct job job = {.isabelle = isabelle,
                      .study = study,
                      .arena = arena,
                      .directory = directory,
                      .report = path_join(arena, directory, "report"),
                      .last_shown = started,
                      .run.findings = NEW_ARRAY(arena, study->facts.count, struct finding)};
    for (size_t i = 0; i < study->facts.count; i++)
        table_set(arena, &job.findings, study->facts.items[i].item->name, &job.run.findings[i]);
    const struct diagnostic *error = attempt(arena, copy_theories, &job);
    if (error) {
        job.run = (struct run){.result = RUN_BROKEN,
                               .trouble = "cannot copy the theories for Isabelle",
                               .errors = diagnostic_text(arena, error)};
    } else {
        build(&job);
        conclude(&job);
    }
    directory_remove(arena, directory);
    job.run.seconds = seconds_now() - started;
    return job.run;
}

entry_list run_entries(const struct isabelle *isabelle, const struct study *study,
                       const struct run *run) {
    const struct workspace *w = study->workspace;
    entry_list entries = {0};
    for (size_t i = 0; i < study->definitions.count; i++)
        PUSH(w->arena, entries,
             ((struct entry){.model = study->id,
                             .name = study->definitions.items[i]->name,
                             .verdict = VERDICT_DEFINITION,
                             .statement = study->definitions.items[i]->own}));
    for (size_t i = 0; i < study->facts.count; i++) {
        const struct item *item = study->facts.items[i].item;
        PUSH(w->arena, entries,
             ((struct entry){study->id, item->name, run->findings[i].verdict, item->statement,
                             item->proof, w->library_hash, isabelle->version}));
    }
    return entries;
}
