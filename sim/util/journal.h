/* What has gone wrong in a run, and remarks on its input. */
#ifndef SIM_UTIL_JOURNAL_H
#define SIM_UTIL_JOURNAL_H

#include <stddef.h>

/* The exit status. With several runs, the highest wins. */
typedef enum { RUN_PASSED, RUN_FAILED, RUN_BAD_INPUT, RUN_MISMATCH } run_status;

enum { JOURNAL_MAX_LINES = 32 };

/* Lines may quote users' text, so whoever prints them must escape them. */
typedef struct {
    char *line[JOURNAL_MAX_LINES];
    size_t count;
    size_t dropped; /* lines past the first JOURNAL_MAX_LINES */
} journal_lines;

/* Starts as all zeros. */
typedef struct journal {
    run_status status;
    journal_lines failures, notes;
} journal;

/* Leaves it empty. */
void journal_free(journal *j);

/* Records a cause and raises the status to at least `status`. For bad input, start the message
 * with "FILE:LINE: ". */
void journal_fail(journal *j, run_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void journal_note(journal *j, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Records "PATH: cannot write: CAUSE", from errno, as bad input. */
void journal_cannot_write(journal *j, const char *path);

#endif
