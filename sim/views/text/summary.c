/* The report for people. */
#include "views/text/formats.h"

#include "hd44780/time_text.h"
#include "util/memory.h"
#include "util/text.h"
#include "views/text/screen.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define RED "1;31"
#define GREEN "1;32"
#define YELLOW "33"
#define CYAN "36"
#define FAINT "2"

enum { LABEL_WIDTH = 9 };

static void print_coloured(FILE *out, const char *colour, int width, const char *text) {
    bool coloured = text_colour(out);
    if (coloured)
        fprintf(out, "\033[%sm", colour);
    fprintf(out, "%-*s%s", width, text, coloured ? "\033[m" : "");
}

static void print_label(FILE *out, const char *colour, const char *label) {
    fputs("  ", out);
    print_coloured(out, colour, LABEL_WIDTH, label);
    fputc(' ', out);
}

static void print_item(FILE *out, const char *colour, const char *label, const char *text) {
    print_label(out, colour, label);
    text_print(out, text);
    fputc('\n', out);
}

static void print_lines(FILE *out, const char *colour, const char *label,
                        const journal_lines *lines) {
    for (size_t i = 0; i < lines->count; i++)
        print_item(out, colour, label, lines->line[i]);
    if (lines->dropped > 0) {
        print_label(out, colour, label);
        fprintf(out, "and %zu more\n", lines->dropped);
    }
}

static char *mismatch_headline(const run_mismatch *mismatch) {
    return must_format("rtl and model differ after transfer %" PRIu64, mismatch->transfer_number);
}

char *summary_cause(const run_result *result) {
    if (result->mismatch.found)
        return mismatch_headline(&result->mismatch);
    if (result->journal.failures.count > 0)
        return must_format("%s", result->journal.failures.line[0]);
    hd44780_rule rule = result_failing_rule(result);
    if (rule != HD44780_RULE_COUNT)
        return must_format("%s: %s", hd44780_rule_name(rule),
                           result->module.findings[rule].message);
    return must_format("failed");
}

static void print_verdict(FILE *out, const run_result *result) {
    bool passed = result->journal.status == RUN_PASSED;
    print_coloured(out, passed ? GREEN : RED, 0, passed ? "PASS" : "FAIL");
    fputc(' ', out);
    text_print(out, result->name);
    if (result->mismatch.found) {
        char *headline = mismatch_headline(&result->mismatch);
        fprintf(out, "  %s", headline);
        free(headline);
    } else if (result->ran) {
        fprintf(out, "  %" PRIu64 " transfer%s, %" PRIu64 " comparisons, %s", result->transfers,
                result->transfers == 1 ? "" : "s", result->comparisons,
                hd44780_time_text(result->time_ns).text);
    }
    fputc('\n', out);
}

static void print_screen(FILE *out, const report_options *options, const run_result *result) {
    const hd44780_config *config = &result->module.config;
    screen_style style = screen_style_of(out, options->style.colour);
    screen_print_text(out, style, config, &result->picture);
    if (!screen_is_plain_text(config, &result->picture))
        screen_print_dots(out, style, &config->panel, &result->picture);
}

static void print_console(FILE *out, const run_result *result) {
    for (size_t at = 0; at < result->console_size;) {
        const char *line = result->console + at;
        const char *end = memchr(line, '\n', result->console_size - at);
        size_t length = end ? (size_t)(end - line) : result->console_size - at;
        bool ends_in_return = length > 0 && line[length - 1] == '\r';
        char *text = text_escape(line, length - ends_in_return, TEXT_LINES);
        print_label(out, FAINT, "console");
        fprintf(out, "%s\n", text);
        free(text);
        at += length + 1;
    }
}

static void print_mismatch(FILE *out, const run_mismatch *mismatch) {
    print_label(out, RED, "time");
    fprintf(out, "%s (%" PRId64 " ns)\n", hd44780_time_text(mismatch->time_ns).text,
            mismatch->time_ns);
    print_item(out, RED, "transfer", mismatch->transfer);
    print_label(out, RED, mismatch->field);
    fprintf(out, "rtl %s   model %s\n", mismatch->rtl, mismatch->model);
}

static void print_finding(FILE *out, const run_result *result, hd44780_rule rule) {
    static const char *const colours[] = {
        [HD44780_HINT] = CYAN, [HD44780_WARNING] = YELLOW, [HD44780_ERROR] = RED};
    const hd44780_finding *finding = &result->module.findings[rule];
    hd44780_severity severity = hd44780_rule_severity(rule);
    print_label(out, result->expected[rule] ? FAINT : colours[severity],
                hd44780_severity_name(severity));
    fputs(hd44780_rule_name(rule), out);
    if (finding->count > 1)
        fprintf(out, ", %" PRIu64 " times", finding->count);
    fputs(result->expected[rule] ? " (expected): " : ": ", out);
    text_print(out, finding->message);
    fputc('\n', out);
}

static void print_margins(FILE *out, const hd44780_module *module) {
    hd44780_margin margins[HD44780_MAX_MARGINS];
    size_t count = hd44780_module_margins(module, margins);
    int width = 0;
    for (size_t i = 0; i < count; i++)
        if (margins[i].seen && (int)strlen(margins[i].name) > width)
            width = (int)strlen(margins[i].name);
    if (width == 0)
        return;
    print_label(out, FAINT, "timing");
    fprintf(out, "%*s %10s %10s %10s  %s\n", width, "", "shortest", "limit", "margin", "at");
    for (const hd44780_margin *m = margins; m < margins + count; m++) {
        if (!m->seen)
            continue;
        int64_t margin_ns = m->measured_ns - m->limit_ns;
        fprintf(out, "  %*s %-*s %10s %10s %10s  %s%s\n", LABEL_WIDTH, "", width, m->name,
                hd44780_time_text(m->measured_ns).text, hd44780_time_text(m->limit_ns).text,
                hd44780_time_text(margin_ns).text, hd44780_time_text(m->time_ns).text,
                m->judged ? "" : " (not judged)");
    }
}

void summary_print(FILE *out, const report_options *options, const run_result *result) {
    print_verdict(out, result);
    if (result->ran)
        print_screen(out, options, result);
    print_console(out, result);
    print_lines(out, RED, "failure", &result->journal.failures);
    if (result->mismatch.found)
        print_mismatch(out, &result->mismatch);
    if (result->journal.status != RUN_PASSED && result->rerun)
        print_item(out, FAINT, "rerun", result->rerun);
    if (result->journal.status != RUN_PASSED && result->waves)
        print_item(out, FAINT, "waves", result->waves);
    for (hd44780_rule rule = 0; result->ran && rule < HD44780_RULE_COUNT; rule++)
        if (result->module.findings[rule].count > 0)
            print_finding(out, result, rule);
    print_lines(out, FAINT, "note", &result->journal.notes);
    if (result->ran)
        print_margins(out, &result->module);
}
