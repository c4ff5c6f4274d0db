#include "bench/result.h"

#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

void result_init(run_result *result, const char *name) {
    memset(result, 0, sizeof *result);
    result->name = name;
}

void result_free(run_result *result) {
    journal_free(&result->journal);
    free(result->console);
    free(result->rerun);
    free(result->waves);
    free(result->wiring.pins);
}

hd44780_diagnosis result_diagnosis(const run_result *result) {
    hd44780_policy policy = result->policy;
    policy.failed = result->journal.failures.count > 0 || result->mismatch.found;
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++)
        if (result->expected[rule])
            policy.expected |= HD44780_RULE_BIT(rule);
    hd44780_diagnosis diagnosis = hd44780_diagnose(&result->module, &policy);
    if (result->meant.known) {
        diagnosis.has_meant = true;
        memcpy(diagnosis.meant, result->meant.codes, sizeof diagnosis.meant);
    }
    return diagnosis;
}

void result_console(run_result *result, char byte) {
    if (result->console_size == RESULT_MAX_CONSOLE)
        return;
    if (!result->console)
        result->console = must_allocate(RESULT_MAX_CONSOLE);
    result->console[result->console_size++] = byte;
    if (result->console_size == RESULT_MAX_CONSOLE)
        result_note(result, "only the first %d bytes of the console are kept", RESULT_MAX_CONSOLE);
}
