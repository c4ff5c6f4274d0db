/* The tests of demo, with the golden model as a module on its header. Plugged in, it is the slowest
 * legal module. Otherwise it is the fastest, and only listens, to tell what the CPU sent. */
#include "rig.h"

#define TIME_LIMIT_NS INT64_C(30000000000)

static void follow_header(rig *r, hd44780_module *module, bool plugged_in) {
    const board_outputs *pins = &r->out;
    /* Two drivers on a line give their OR: this shows the board's 1s, and its 0s on open lines. */
    uint8_t undisturbed = (uint8_t)(r->in.bus.db | ~r->in.bus.driven);
    if (pins->e && pins->rw && pins->db != undisturbed)
        rig_fail(r, "the board drives the header's DB during a read");

    hd44780_bus bus = {pins->e, pins->rs, pins->rw, pins->db, .driven = pins->rw ? 0 : 0xff};
    hd44780_module_step(module, rig_time_ns(r), bus);
    if (plugged_in) {
        hd44780_out out = hd44780_model_output(&module->chips[0]);
        r->in.bus = (hd44780_bus){.db = out.db, .driven = out.driven};
    }
}

/* Returns the chip as the program has left it. */
static const hd44780_model *run_program(rig *r, bool plugged_in) {
    if (r->out.clocks_per_us * 1000000 < r->out.pixel_hz)
        rig_fail(r, "the firmware's timer runs fast, which shortens its waits");

    static hd44780_module module;
    hd44780_config config = {.panel = r->looks[0].panel,
                             .rom = r->rom,
                             .osc_hz = plugged_in ? 190000 : 350000,
                             .low_voltage = true};
    hd44780_module_power_on(&module, &config, 0);

    do {
        rig_run(r, 1);
        follow_header(r, &module, plugged_in);
        if (r->out.failed_led)
            rig_fail(r, "the program failed");
        if (rig_time_ns(r) > TIME_LIMIT_NS)
            rig_fail(r, "the program has not ended");
    } while (!r->out.passed_led);

    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++)
        if (module.findings[rule].count && hd44780_rule_severity(rule) != HD44780_HINT)
            rig_fail(r, "%s: %s", hd44780_rule_name(rule), module.findings[rule].message);
    return &module.chips[0];
}

void test_demo(rig *r) {
    r->in.module_present = true;
    rig_check_frames(r, run_program(r, true), "demo");
}

void test_demo_alone(rig *r) {
    rig_check_frames(r, run_program(r, false), NULL);
}

/* On the iCEBreaker an LED loads the pin's weak pull-up. */
void test_demo_misread(rig *r) {
    r->in.module_present = true;
    rig_check_frames(r, run_program(r, false), NULL);
}
