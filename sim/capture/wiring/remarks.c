#include "capture/wiring/remarks.h"

#include "capture/wiring/claims.h"
#include "hd44780/time_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void remark_on_sampling(const capture *c, const hd44780_module *module) {
    hd44780_margin margins[HD44780_MAX_MARGINS];
    size_t count = hd44780_module_margins(module, margins);
    char names[HD44780_MAX_MARGINS * 40] = "";
    for (size_t i = 0; i < count; i++)
        if (margins[i].seen && !margins[i].judged)
            snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s",
                     *names ? "; " : "", margins[i].name);
    if (*names)
        journal_note(c->journal, "one sample is %s%s, too coarse to judge these limits: %s",
                     hd44780_time_text(c->sample_period_ns).text,
                     c->period_inferred ? " (the greatest common divisor of the times)" : "",
                     names);

    bool broke_pin_timing = false;
    for (unsigned rule = HD44780_ADDRESS_SETUP; rule <= HD44780_DATA_HOLD; rule++)
        broke_pin_timing = broke_pin_timing || module->findings[rule].count > 0;
    if (broke_pin_timing && c->period_inferred && c->sample_period_ns <= 1)
        journal_note(c->journal, "the file states no sample rate, so its times were taken as exact "
                                 "to 1 ns; if the analyser was slower, give --sample-period");
}

void remark_no_transfer(capture *c, const wiring *w, int64_t first_ns, int64_t last_ns,
                        const uint64_t changes[PIN_COUNT], const char *i2c_traffic) {
    capture_fail(c, "no transfer to a display from %s to %s", hd44780_time_text(first_ns).text,
                 hd44780_time_text(last_ns).text);
    char counts[PIN_COUNT * 32] = "";
    for (unsigned i = 0; i < PIN_COUNT; i++) {
        unsigned pin = (i + PIN_RS) % PIN_COUNT;
        if (wiring_has(w, pin))
            snprintf(counts + strlen(counts), sizeof counts - strlen(counts), "%s%s %" PRIu64,
                     *counts ? ", " : "", pin_label(pin), changes[pin]);
    }
    char *option = wiring_as_map(w), *list = wiring_list_signals(c);
    if (i2c_traffic)
        journal_fail(c->journal, RUN_BAD_INPUT, "%s", i2c_traffic);
    journal_fail(c->journal, RUN_BAD_INPUT, "Changes on each pin: %s", counts);
    journal_fail(c->journal, RUN_BAD_INPUT, "The pins were taken as: %s", option);
    journal_fail(c->journal, RUN_BAD_INPUT, "The file has: %s", list);
    free(option);
    free(list);
}
