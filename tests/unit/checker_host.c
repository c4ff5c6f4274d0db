#include "checker_host.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

hd44780_config host_config(const char *panel) {
    hd44780_config config = {.osc_hz = HD44780_TYPICAL_HZ};
    assert_true(hd44780_panel_parse(&config.panel, panel));
    return config;
}

void host_after(checker_host *h, int64_t ns) {
    h->now_ns += ns;
    hd44780_module_step(&h->module, h->now_ns, h->bus);
}

void host_power_on(checker_host *h, hd44780_config config) {
    *h = (checker_host){.bus = {.rs = true, .rw = true}, .e_lines = config.panel.chips > 1 ? 3 : 1};
    hd44780_module_power_on(&h->module, &config, 0);
    host_after(h, 0);
}

void host_start(checker_host *h, hd44780_config config, bool four_lines) {
    host_power_on(h, config);
    host_pulse(h, 50 * MS, HD44780_WRITE_INSTRUCTION, 0x30);
    host_command(h, 0x30);
    host_command(h, 0x30);
    if (four_lines)
        host_command(h, 0x20);
    h->four_lines = four_lines;
    host_command(h, (four_lines ? 0x20 : 0x30) | (config.panel.two_lines ? 0x08 : 0));
    host_command(h, 0x01);
    host_command(h, 0x0c);
    host_after(h, 5 * MS);
    assert_findings(h, "");
}

uint8_t host_pulse(checker_host *h, int64_t ns, hd44780_operation operation, uint8_t db) {
    bool reading = operation & 1;
    uint8_t wired = h->four_lines ? 0xf0 : 0xff;
    h->bus = (hd44780_bus){.rs = operation >> 1,
                           .rw = reading,
                           .db = db,
                           .driven = reading && !h->module.config.recorded ? 0 : wired};
    host_after(h, ns - 700);
    h->bus.e = h->e_lines;
    host_after(h, 100);
    host_after(h, 600);
    uint8_t levels = hd44780_module_db(&h->module);
    h->bus.e = 0;
    host_after(h, 0);
    return levels;
}

uint8_t host_transfer(checker_host *h, int64_t ns, hd44780_operation operation, uint8_t byte) {
    if (!h->four_lines)
        return host_pulse(h, ns, operation, byte);
    uint8_t high = host_pulse(h, ns - HOST_PULSE_NS, operation, byte);
    uint8_t low = host_pulse(h, HOST_PULSE_NS, operation, (uint8_t)(byte << 4));
    return (uint8_t)((high & 0xf0) | low >> 4);
}

void host_command(checker_host *h, uint8_t code) {
    host_transfer(h, 5 * MS, HD44780_WRITE_INSTRUCTION, code);
}

void host_text(checker_host *h, const char *text) {
    for (; *text; text++)
        host_transfer(h, 5 * MS, HD44780_WRITE_DATA, (uint8_t)*text);
}

uint8_t host_read(checker_host *h, uint8_t recorded) {
    return host_transfer(h, 5 * MS, HD44780_READ_DATA, recorded);
}

void host_finish(checker_host *h) {
    hd44780_module_finish(&h->module, h->now_ns);
}

const char *host_verdict(checker_host *h) {
    static char text[40];
    host_finish(h);
    host_findings(h);
    hd44780_diagnosis d = hd44780_diagnose(&h->module, NULL);
    bool has_cause = d.cause != HD44780_RULE_COUNT;
    snprintf(text, sizeof text, "%s%s%s", hd44780_verdict_name(d.verdict), has_cause ? " " : "",
             has_cause ? hd44780_rule_name(d.cause) : "");
    return text;
}

const char *host_findings(const checker_host *h) {
    static char text[HD44780_RULE_COUNT * 40];
    size_t length = 0;
    text[0] = '\0';
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++) {
        const hd44780_finding *finding = &h->module.findings[rule];
        if (!finding->count)
            continue;
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s:%" PRIu64,
                                   length ? " " : "", hd44780_rule_name(rule), finding->count);
        /* Every message that a test causes is whole, with room for longer times. */
        assert_in_range(strlen(finding->message), 40, HD44780_MESSAGE_SIZE - 40);
        assert_memory_equal(finding->message, "at ", 3);
    }
    return text;
}

hd44780_margin host_margin(const checker_host *h, const char *name) {
    hd44780_margin margins[HD44780_MAX_MARGINS];
    size_t count = hd44780_module_margins(&h->module, margins);
    for (size_t i = 0; i < count; i++)
        if (strstr(margins[i].name, name))
            return margins[i];
    fail_msg("no margin is called %s", name);
    return margins[0];
}

void host_assert_says(const checker_host *h, hd44780_rule rule, const char *part, const char *file,
                      int line) {
    const char *message = h->module.findings[rule].message;
    if (!strstr(message, part))
        fail_msg("%s:%d: \"%s\" lacks \"%s\"", file, line, message, part);
}
