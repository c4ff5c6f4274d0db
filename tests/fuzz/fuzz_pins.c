/* Any pins at any times on a module: four bytes of configuration, then three for each step.
 *   byte 0   bits 1..0 the E lines, 2 RS, 3 R/W, 5..4 which data lines are driven
 *   byte 1   DB
 *   byte 2   the time since the step before, four values to each doubling */
#include "fuzz.h"
#include "hd44780/report.h"
#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

static hd44780_config configure(const uint8_t *bytes) {
    static const char *const panels[] = {"16x2",       "40x4",      "20x4", "80x1",
                                         "16x1-split", "16x1-5x10", "8x2",  "1x1"};
    static const uint32_t oscillators[] = {270000, 190000, 1, 1000000000};
    hd44780_config config = {.rom = bytes[1] & 1 ? HD44780_ROM_A02 : HD44780_ROM_A00,
                             .osc_hz = oscillators[bytes[1] >> 1 & 3],
                             .low_voltage = bytes[1] & 8,
                             .recorded = bytes[1] & 16,
                             .part = (hd44780_part)((bytes[1] >> 5) % 3),
                             .sample_period_ns = bytes[2] * bytes[2]};
    REQUIRE(hd44780_panel_parse(&config.panel, panels[bytes[0] % COUNT_OF(panels)]));
    return config;
}

static void check_chip(const hd44780_model *m, hd44780_bus bus, unsigned chip) {
    REQUIRE(m->ac < (m->cgram_selected ? HD44780_CGRAM_SIZE : 0x80));
    REQUIRE(m->shift < HD44780_DDRAM_SIZE);
    REQUIRE(!m->bus8 || !m->second_nibble);
    REQUIRE((hd44780_model_status(m) >> 7) == (m->busy_ticks != 0));
    REQUIRE((hd44780_model_output(m).driven != 0) == (bus.rw && bus.e >> chip & 1));
}

static void check_findings(const hd44780_module *module, int64_t run_ns) {
    for (unsigned rule = 0; rule < HD44780_RULE_COUNT; rule++) {
        const hd44780_finding *finding = &module->findings[rule];
        size_t length = strnlen(finding->message, HD44780_MESSAGE_SIZE);
        REQUIRE(finding->count == 0 || (length > 0 && finding->message[length - 1] == '.'));
        for (size_t i = 0; i < length; i++)
            REQUIRE((finding->message[i] >= ' ' && finding->message[i] <= '~') ||
                    (rule == HD44780_UTF8_TEXT && (uint8_t)finding->message[i] >= 0x80));
    }
    hd44780_margin margins[HD44780_MAX_MARGINS];
    size_t count = hd44780_module_margins(module, margins);
    for (size_t i = 0; i < count; i++)
        REQUIRE(!margins[i].seen || llabs(margins[i].measured_ns) <= run_ns);
}

static void check_report(const hd44780_module *module) {
    static char text[HD44780_REPORT_SIZE];
    hd44780_diagnosis d = hd44780_diagnose(module, NULL);
    REQUIRE(d.found ? d.found & HD44780_RULE_BIT(d.cause) : d.cause == HD44780_RULE_COUNT);
    REQUIRE(d.verdict == HD44780_CLEAN ? !d.errors && !d.warnings : d.found != 0);
    REQUIRE(hd44780_report_text(text, sizeof text, 60, module, &d) == strlen(text));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const uint8_t driven[] = {0x00, 0xff, 0xf0, 0x5a};
    const int64_t century_ns = INT64_C(100) * 365 * 86400 * 1000000000;
    if (size < 4)
        return 0;
    hd44780_config config = configure(data);
    hd44780_module module;
    int64_t start_ns = data[3] & 1 ? -century_ns : 0, time_ns = start_ns;
    hd44780_module_power_on(&module, &config, time_ns);
    if (data[3] & 2)
        hd44780_module_start_late(&module, data[3] & 4);
    for (const uint8_t *step = data + 4; step + 3 <= data + size; step += 3) {
        int64_t passed_ns =
            step[2] == 0 ? 0 : (int64_t)(4 + step[2] % 4) << (step[2] / 4 % 60) >> 2;
        time_ns += passed_ns < century_ns - time_ns ? passed_ns : 0;
        hd44780_module_step(&module, time_ns,
                            (hd44780_bus){step[0] & 3, step[0] & 4, step[0] & 8, step[1],
                                          driven[step[0] >> 4 & 3]});
        hd44780_module_set_unknown(&module, step[0] >> 6 == 3 ? step[1] * 5U : 0);
        for (unsigned chip = 0; chip < config.panel.chips; chip++)
            check_chip(&module.chips[chip], module.bus, chip);
        hd44780_module_db(&module);
    }
    hd44780_module_finish(&module, time_ns);
    check_findings(&module, time_ns - start_ns);
    check_report(&module);

    hd44780_picture picture;
    hd44780_panel_picture(&config.panel, module.chips, &picture);
    for (unsigned cell = 0; cell < (unsigned)config.panel.columns * config.panel.rows; cell++)
        for (unsigned row = 0; row < sizeof picture.dots[0]; row++)
            REQUIRE(picture.dots[cell][row] < (row < config.panel.dot_rows ? 0x20 : 1));
    return 0;
}
