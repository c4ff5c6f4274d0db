/* What came of one run. Hosts and the bench fill it in; views read it. */
#ifndef SIM_BENCH_RESULT_H
#define SIM_BENCH_RESULT_H

#include "hd44780/module.h"
#include "util/journal.h"

enum { RESULT_MAX_CONSOLE = 1 << 20 };

/* The first difference between the RTL and the model. */
typedef struct {
    bool found;
    int64_t time_ns;
    uint64_t transfer_number;
    char transfer[160]; /* the last transfer and those before it, in words */
    char field[64], rtl[32], model[32];
} run_mismatch;

typedef struct {
    const char *name; /* the input file without its folder, or "random seed 7" */
    journal journal;  /* its failures are those apart from findings and the mismatch */
    bool ran;         /* the fields from `time_ns` on are valid */
    char *console;    /* bytes that the firmware printed */
    size_t console_size;
    char *rerun, *waves;               /* shell commands for a failed run, or NULL */
    bool expected[HD44780_RULE_COUNT]; /* `expect finding`: these do not fail the run */
    bool strict;                       /* warnings fail it too */
    double wall_seconds;

    int64_t time_ns;
    uint64_t transfers, comparisons;
    hd44780_module module; /* configuration, final state, findings and margins */
    hd44780_picture picture;
    run_mismatch mismatch;
} run_result;

void result_init(run_result *result, const char *name);
void result_free(run_result *result);

#define result_fail(result, ...) journal_fail(&(result)->journal, __VA_ARGS__)
#define result_note(result, ...) journal_note(&(result)->journal, __VA_ARGS__)

/* The first finding that fails the run: an error, or if `strict` a warning, that nobody expected.
 * HD44780_RULE_COUNT if there is none. */
hd44780_rule result_failing_rule(const run_result *result);

void result_console(run_result *result, char byte);

#endif
