/* Sends each result of a command to the views that its options ask for. */
#include "views/report.h"

#include "util/memory.h"
#include "util/output_file.h"
#include "util/text.h"
#include "views/pictures/pictures.h"
#include "views/text/formats.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct report {
    report_options options;
    output_file junit_file;
    junit_suite junit;
    unsigned passed, failed;
    run_status status;
    int output_error; /* the errno of the first failed write to standard output */
};

static bool is_png(const char *start) {
    return strncmp(start, "\x89PNG\r\n", 6) == 0;
}

const output_kind png_output = {.name = "a PNG picture", .matches = is_png};

static void complain_of_write(const char *path, int cause) {
    text_complain("%s: cannot write: %s", path, strerror(cause));
}

report *report_open(const report_options *options) {
    /* A bad path is refused now, not after a long run. */
    if (options->png && !output_possible(options->png)) {
        complain_of_write(options->png, errno);
        return NULL;
    }
    report *r = must_allocate(sizeof *r);
    r->options = *options;
    if (options->junit && !output_open(&r->junit_file, options->junit)) {
        complain_of_write(options->junit, errno);
        free(r);
        return NULL;
    }
    if (options->junit)
        junit_begin(&r->junit);
    return r;
}

static void save_png(const report_options *options, run_result *result) {
    output_file file;
    shot last = {result->picture, hd44780_module_look(&result->module, options->style.contrast)};
    if (!output_open(&file, options->png) ||
        !png_write_module(file.stream, &result->module.config.panel, options->style.colour,
                          &last) ||
        !output_commit(&file))
        journal_cannot_write(&result->journal, options->png);
    output_discard(&file);
}

static void complain_of_lines(const char *label, const journal_lines *lines, size_t first) {
    for (size_t i = first; i < lines->count; i++)
        text_complain("%s%s", label, lines->line[i]);
    if (lines->dropped > 0)
        text_complain("%sand %zu more", label, lines->dropped);
}

static void flush_output(report *r) {
    if (!r->output_error && !output_flush(stdout))
        r->output_error = errno;
}

static void raise_status(report *r, run_status status) {
    if (status > r->status)
        r->status = status;
}

void report_run(report *r, run_result *result) {
    const report_options *options = &r->options;
    bool bad_input = result->journal.status == RUN_BAD_INPUT;
    if (options->style.json && result->ran && bad_input)
        json_print(stdout, result);
    flush_output(r);

    if (bad_input || (options->style.json && !result->ran)) {
        complain_of_lines("", &result->journal.failures, 0);
        complain_of_lines("note: ", &result->journal.notes, 0);
    } else {
        size_t known = result->journal.failures.count;
        if (options->png && result->ran)
            save_png(options, result);
        if (options->style.json)
            json_print(stdout, result);
        else
            summary_print(stdout, options, result);
        flush_output(r);
        if (result->journal.failures.count > known)
            complain_of_lines("", &result->journal.failures, known);
    }

    if (options->junit)
        junit_add(&r->junit, options, result);
    if (result->journal.status == RUN_PASSED)
        r->passed++;
    else
        r->failed++;
    raise_status(r, result->journal.status);
}

run_status report_close(report *r) {
    if (!r->options.style.json && r->passed + r->failed > 1)
        printf("%u passed, %u failed\n", r->passed, r->failed);
    flush_output(r);
    if (r->output_error) {
        complain_of_write("standard output", r->output_error);
        raise_status(r, RUN_BAD_INPUT);
    }
    if (r->options.junit) {
        junit_end(&r->junit, r->junit_file.stream);
        if (!output_commit(&r->junit_file)) {
            complain_of_write(r->options.junit, errno);
            raise_status(r, RUN_BAD_INPUT);
        }
    }
    run_status status = r->status;
    free(r);
    return status;
}
