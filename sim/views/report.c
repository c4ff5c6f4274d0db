/* Sends each result of a command to the views that its options ask for. */
#include "views/views.h"

#include "util/memory.h"
#include "util/output_file.h"
#include "views/formats.h"
#include "views/pictures.h"
#include "views/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct report {
    run_options options;
    output_file junit_file;
    junit_suite junit;
    unsigned passed, failed;
    run_status status;
    int output_error; /* the errno of the first failed write to standard output */
};

void view_log(const run_options *options, int64_t time_ns, unsigned chip, hd44780_event event) {
    static const char *const operations[] = {
        [HD44780_WRITE_INSTRUCTION] = "write instruction",
        [HD44780_READ_STATUS] = "read status",
        [HD44780_WRITE_DATA] = "write data",
        [HD44780_READ_DATA] = "read data",
    };
    static const char *const enables[] = {"E1  ", "E2  "};
    char words[80], time[32];
    uint64_t size_ns = time_ns < 0 ? -(uint64_t)time_ns : (uint64_t)time_ns;
    snprintf(time, sizeof time, "%s%" PRIu64 ".%06" PRIu64, time_ns < 0 ? "-" : "",
             size_ns / 1000000, size_ns % 1000000);
    fprintf(options->json ? stderr : stdout, "%14s ms  %s%-17s  0x%02x  %s%s\n", time,
            options->module.panel.chips > 1 ? enables[chip] : "", operations[event.operation],
            event.byte, hd44780_describe_event(words, sizeof words, event),
            event.outcome == HD44780_ACCEPTED ? "" : "  (refused: busy)");
}

static void complain_of_write(const char *path, int cause) {
    text_complain("%s: cannot write: %s", path, strerror(cause));
}

report *report_open(const run_options *options) {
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

static void save_png(const run_options *options, run_result *result) {
    output_file file;
    if (!output_open(&file, options->png) ||
        !png_write_module(file.stream, &result->module.config.panel, options->colour,
                          &result->picture) ||
        !output_commit(&file))
        text_cannot_write(result, options->png);
    output_discard(&file);
}

static void complain_of_lines(const char *label, const result_lines *lines, size_t first) {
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
    const run_options *options = &r->options;
    bool bad_input = result->status == RUN_BAD_INPUT;
    if (options->json && result->ran && bad_input)
        json_print(stdout, result);
    flush_output(r);

    if (bad_input || (options->json && !result->ran)) {
        complain_of_lines("", &result->failures, 0);
        complain_of_lines("note: ", &result->notes, 0);
    } else {
        size_t known = result->failures.count;
        if (options->png && result->ran)
            save_png(options, result);
        if (options->json)
            json_print(stdout, result);
        else
            summary_print(stdout, options, result);
        flush_output(r);
        if (result->failures.count > known)
            complain_of_lines("", &result->failures, known);
    }

    if (options->junit)
        junit_add(&r->junit, options, result);
    *(result->status == RUN_PASSED ? &r->passed : &r->failed) += 1;
    raise_status(r, result->status);
}

run_status report_close(report *r) {
    if (!r->options.json && r->passed + r->failed > 1)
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
