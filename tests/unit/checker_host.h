/* A host for the bus checker's tests. Its pulses keep every part's limits unless a test says
 * otherwise, and a transfer ends at its last fall of E, so a pause is a time from fall to fall. */
#ifndef TESTS_CHECKER_HOST_H
#define TESTS_CHECKER_HOST_H

#include "hd44780/diagnosis.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#define US INT64_C(1000)
#define MS INT64_C(1000000)

enum { HOST_PULSE_NS = 1500 };

typedef struct {
    hd44780_module module;
    hd44780_bus bus;
    int64_t now_ns;
    uint8_t e_lines;
    bool four_lines;
} checker_host;

hd44780_config host_config(const char *panel);

/* Power-on at time 0, with E low and the rest open. */
void host_power_on(checker_host *h, hd44780_config config);
/* The same, and then a correct init that leaves the chip idle and the display on. */
void host_start(checker_host *h, hd44780_config config, bool four_lines);

/* Applies h->bus that long after the last change. */
void host_after(checker_host *h, int64_t ns);

/* One pulse, whose E falls `ns` from now; `ns` is at least HOST_PULSE_NS. In a read, `db` is what a
 * capture recorded. Returns the levels on DB just before the fall. */
uint8_t host_pulse(checker_host *h, int64_t ns, hd44780_operation operation, uint8_t db);
/* One transfer, of one pulse or two, that ends `ns` from now. */
uint8_t host_transfer(checker_host *h, int64_t ns, hd44780_operation operation, uint8_t byte);

/* These first wait long enough for any instruction, or for any data. */
void host_command(checker_host *h, uint8_t code);
void host_text(checker_host *h, const char *text);
uint8_t host_read(checker_host *h, uint8_t recorded);

/* Ends the run now. */
void host_finish(checker_host *h);
/* The same, and then the verdict and the cause, as "broken busy-write" or "clean". */
const char *host_verdict(checker_host *h);

/* The findings as "busy-write:2 no-init:1", in the order of hd44780_rule. */
const char *host_findings(const checker_host *h);
hd44780_margin host_margin(const checker_host *h, const char *name);

#define assert_findings(h, expected) assert_string_equal(host_findings(h), expected)
#define assert_verdict(h, expected) assert_string_equal(host_verdict(h), expected)
#define assert_message(h, rule, expected)                                                          \
    assert_string_equal((h)->module.findings[rule].message, expected)
#define assert_says(h, rule, part) host_assert_says(h, rule, part, __FILE__, __LINE__)
void host_assert_says(const checker_host *h, hd44780_rule rule, const char *part, const char *file,
                      int line);

#endif
