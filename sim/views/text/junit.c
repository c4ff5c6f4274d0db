/* JUnit XML. `make sim` merges these files by line, so the declaration and the <testsuite> tags
 * stand on lines of their own. */
#include "views/text/formats.h"

#include "util/memory.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

static void print_xml(FILE *out, const char *text, text_rule rule) {
    char *escaped = text_escape(text, strlen(text), rule);
    for (const char *c = escaped; *c; c++) {
        const char *entity = *c == '&'   ? "&amp;"
                             : *c == '<' ? "&lt;"
                             : *c == '>' ? "&gt;"
                             : *c == '"' ? "&quot;"
                                         : NULL;
        if (entity)
            fputs(entity, out);
        else
            fputc(*c, out);
    }
    free(escaped);
}

void junit_begin(junit_suite *suite) {
    *suite = (junit_suite){0};
    suite->cases = must_open_memory(&suite->text, &suite->size);
}

static void print_problem(FILE *out, const char *tag, const report_options *options,
                          const run_result *result) {
    char *cause = summary_cause(result), *summary;
    size_t size;
    FILE *memory = must_open_memory(&summary, &size);
    summary_print(memory, options, result);
    fclose(memory);

    fprintf(out, ">\n    <%s message=\"", tag);
    print_xml(out, cause, TEXT_ONE_LINE);
    fputs("\">", out);
    print_xml(out, summary, TEXT_LINES);
    fprintf(out, "</%s>\n  </testcase>\n", tag);
    free(summary);
    free(cause);
}

void junit_add(junit_suite *suite, const report_options *options, const run_result *result) {
    FILE *out = suite->cases;
    suite->tests++;
    suite->seconds += result->wall_seconds;
    fputs("  <testcase classname=\"lcdsim\" name=\"", out);
    print_xml(out, result->name, TEXT_ONE_LINE);
    fprintf(out, "\" time=\"%.3f\"", result->wall_seconds);
    if (result->journal.status == RUN_PASSED) {
        fputs("/>\n", out);
    } else if (result->journal.status == RUN_BAD_INPUT) {
        suite->errors++;
        print_problem(out, "error", options, result);
    } else {
        suite->failures++;
        print_problem(out, "failure", options, result);
    }
}

void junit_end(junit_suite *suite, FILE *out) {
    fclose(suite->cases);
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<testsuite name=\"lcdsim\" tests=\"%u\" failures=\"%u\" errors=\"%u\" time=\"%.3f\">\n"
            "%s</testsuite>\n",
            suite->tests, suite->failures, suite->errors, suite->seconds, suite->text);
    free(suite->text);
}
