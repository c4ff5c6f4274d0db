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
}

hd44780_rule result_failing_rule(const run_result *result) {
    hd44780_severity failing = result->strict ? HD44780_WARNING : HD44780_ERROR;
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++)
        if (result->module.findings[rule].count && !result->expected[rule] &&
            hd44780_rule_severity(rule) >= failing)
            return rule;
    return HD44780_RULE_COUNT;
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
