#include "util/journal.h"

#include "util/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void free_lines(journal_lines *lines) {
    while (lines->count > 0)
        free(lines->line[--lines->count]);
}

void journal_free(journal *j) {
    free_lines(&j->failures);
    free_lines(&j->notes);
    *j = (journal){0};
}

static void add_line(journal_lines *lines, const char *format, va_list arguments) {
    if (lines->count == JOURNAL_MAX_LINES)
        lines->dropped++;
    else
        lines->line[lines->count++] = must_vformat(format, arguments);
}

void journal_fail(journal *j, run_status status, const char *format, ...) {
    if (status > j->status)
        j->status = status;
    va_list arguments;
    va_start(arguments, format);
    add_line(&j->failures, format, arguments);
    va_end(arguments);
}

void journal_note(journal *j, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(&j->notes, format, arguments);
    va_end(arguments);
}

void journal_cannot_write(journal *j, const char *path) {
    journal_fail(j, RUN_BAD_INPUT, "%s: cannot write: %s", path, strerror(errno));
}
