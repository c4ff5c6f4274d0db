/* The adapters by bytes, and the pinout that joins them to the display. */
#include "hd44780/hc595.h"
#include "hd44780/mcp230xx.h"
#include "hd44780/native_i2c.h"
#include "hd44780/pcf8574.h"
#include "model_test.h"

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

static void assert_bus(hd44780_bus bus, hd44780_bus expected) {
    assert_memory_equal(&bus, &expected, sizeof bus);
}

static void the_usual_backpack_writes_and_makes_way_for_reads(void **state) {
    (void)state;
    hd44780_pinout pinout = hd44780_usual_pinout(false);
    hd44780_pcf8574 chip;
    hd44780_pcf8574_power_on(&chip, 0x27);
    assert_bus(hd44780_pcf8574_bus(&chip, &pinout), (hd44780_bus){.rs = 1, .rw = 1, .db = 0xf0});
    hd44780_pcf8574_write(&chip, 0x00);
    assert_false(hd44780_pinout_backlight(&pinout, hd44780_pcf8574_port(&chip)));
    hd44780_pcf8574_write(&chip, 0xad);
    assert_true(hd44780_pinout_backlight(&pinout, hd44780_pcf8574_port(&chip)));
    assert_bus(hd44780_pcf8574_bus(&chip, &pinout),
               (hd44780_bus){.e = 1, .rs = 1, .db = 0xa0, .driven = 0xf0});
    hd44780_pcf8574_write(&chip, 0xe6);
    assert_bus(hd44780_pcf8574_bus(&chip, &pinout),
               (hd44780_bus){.e = 1, .rw = 1, .db = 0xe0, .driven = 0x10});
    assert_int_equal(hd44780_pcf8574_read(&chip, hd44780_pinout_from_db(&pinout, 0x90)), 0x86);

    pinout = hd44780_usual_pinout(true);
    assert_bus(hd44780_pcf8574_bus(&chip, &pinout),
               (hd44780_bus){.e = 3, .db = 0xe0, .driven = 0xf0});
}

static void any_port_bit_can_be_any_line(void **state) {
    (void)state;
    hd44780_pinout pinout = {.rs = 0x8000,
                             .rw = 0x4000,
                             .e = {0x2000},
                             .db = {0, 0, 0, 0, 0x1000, 0x0800, 0x0400, 0x0200},
                             .backlight = 0x0040,
                             .backlight_active_low = true};
    hd44780_port port = {.high = 0x3800, .low = 0xc7ff}, open = {0};
    assert_bus(hd44780_pinout_bus(&pinout, port),
               (hd44780_bus){.e = 1, .db = 0x30, .driven = 0xf0});
    assert_true(hd44780_pinout_backlight(&pinout, port));
    assert_bus(hd44780_pinout_bus(&pinout, open), (hd44780_bus){.rs = 1, .rw = 1});
    assert_false(hd44780_pinout_backlight(&pinout, open));
    assert_int_equal(hd44780_pinout_from_db(&pinout, 0x80), 0xe3ff);
}

static void the_expanders_have_the_addresses_of_their_three_pins(void **state) {
    (void)state;
    for (unsigned address = 0; address < 0x200; address++) {
        assert_int_equal(hd44780_mcp230xx_has_address(address), address >> 3 == 4);
        assert_int_equal(hd44780_pcf8574_has_address(address),
                         address >> 3 == 4 || address >> 3 == 7);
    }
}

static bool send(hd44780_mcp230xx *chip, const uint8_t *bytes, size_t count) {
    bool on_pins = false;
    hd44780_mcp230xx_begin(chip);
    for (size_t i = 0; i < count; i++)
        on_pins = hd44780_mcp230xx_write(chip, bytes[i]);
    return on_pins;
}

static void an_mcp23008_drives_only_its_outputs(void **state) {
    (void)state;
    hd44780_mcp230xx chip;
    hd44780_mcp230xx_power_on(&chip, HD44780_MCP23008);
    assert_true(send(&chip, BYTES(0x09, 0x5a)));
    assert_int_equal(hd44780_mcp230xx_port(&chip).high | hd44780_mcp230xx_port(&chip).low, 0);
    assert_true(send(&chip, BYTES(0x00, 0xf0)));
    assert_true(send(&chip, BYTES(0x06, 0x33)));
    hd44780_port port = hd44780_mcp230xx_port(&chip), expected = {0x0a, 0x05, 0x30};
    assert_memory_equal(&port, &expected, sizeof port);

    assert_false(send(&chip, BYTES(0x01, 0x81)));
    assert_false(send(&chip, BYTES(0x09)));
    assert_int_equal(hd44780_mcp230xx_pins_read_next(&chip), 0xff);
    assert_int_equal(hd44780_mcp230xx_read(&chip, 0x3f), 0xba); /* GPIO, with input 7 inverted */
    assert_int_equal(hd44780_mcp230xx_pins_read_next(&chip), 0);
    assert_int_equal(hd44780_mcp230xx_read(&chip, 0x3f), 0x5a); /* OLAT */
    assert_int_equal(hd44780_mcp230xx_read(&chip, 0x3f), 0xf0); /* round to IODIR */
}

static void an_mcp23008_in_byte_mode_stays_at_its_register(void **state) {
    (void)state;
    hd44780_mcp230xx chip;
    hd44780_mcp230xx_power_on(&chip, HD44780_MCP23008);
    send(&chip, BYTES(0x00, 0x00));
    send(&chip, BYTES(0x05, 0xa0)); /* it has no BANK */
    send(&chip, BYTES(0x0a, 1, 2, 3));
    assert_false(send(&chip, BYTES(0x1a, 0xff)));
    assert_int_equal(hd44780_mcp230xx_port(&chip).high, 3);
}

static void an_mcp23017_has_four_ways_to_move_its_pointer(void **state) {
    (void)state;
    hd44780_mcp230xx chip;
    hd44780_mcp230xx_power_on(&chip, HD44780_MCP23017);
    send(&chip, BYTES(0x14, 0x11, 0x22, 0x00, 0x00)); /* OLATA, OLATB, round to both IODIRs */
    assert_int_equal(hd44780_mcp230xx_port(&chip).high, 0x2211);
    send(&chip, BYTES(0x0b, HD44780_MCP_SEQOP));
    send(&chip, BYTES(0x13, 1, 2, 3)); /* GPIOB, GPIOA, GPIOB */
    assert_int_equal(hd44780_mcp230xx_port(&chip).high, 0x0302);
    send(&chip, BYTES(0x0a, HD44780_MCP_SEQOP | HD44780_MCP_BANK));
    send(&chip, BYTES(0x19, 4, 5)); /* GPIOB twice */
    assert_int_equal(hd44780_mcp230xx_port(&chip).high, 0x0502);
    send(&chip, BYTES(0x15, HD44780_MCP_BANK));
    send(&chip, BYTES(0x19, 6, 7, 0xff)); /* GPIOB, OLATB, round to IODIRA */
    assert_int_equal(hd44780_mcp230xx_port(&chip).high, 0x0700);
    assert_int_equal(hd44780_mcp230xx_port(&chip).low, 0xf800);
}

static void a_74hc595_shows_its_bits_only_when_latched(void **state) {
    (void)state;
    hd44780_hc595 chip = {0};
    assert_false(hd44780_hc595_step(&chip, (hd44780_hc595_lines){true, true, true}));
    for (int i = 7; i >= 0; i--) {
        assert_false(hd44780_hc595_step(&chip, (hd44780_hc595_lines){0}));
        assert_false(hd44780_hc595_step(&chip, (hd44780_hc595_lines){true, 0xc5 >> i & 1, false}));
    }
    assert_int_equal(chip.outputs, 0);
    hd44780_hc595_step(&chip, (hd44780_hc595_lines){0});
    assert_true(hd44780_hc595_step(&chip, (hd44780_hc595_lines){true, true, true}));
    assert_int_equal(hd44780_hc595_port(&chip).high, 0xc5);
    assert_int_equal(hd44780_hc595_port(&chip).low, 0xff3a);
    assert_int_equal(chip.bits_latched, 8);
}

/* One letter for each byte: control, instruction, data, extended. */
static const char *kinds(hd44780_native_i2c *port, const uint8_t *bytes, size_t count) {
    static char letters[16];
    hd44780_native_i2c_begin(port);
    for (size_t i = 0; i < count; i++)
        letters[i] = "cidx"[hd44780_native_i2c_write(port, bytes[i])];
    letters[count] = '\0';
    return letters;
}

static void control_bytes_say_what_follows(void **state) {
    (void)state;
    hd44780_native_i2c port = {0};
    assert_string_equal(kinds(&port, BYTES(0x80, 0x01, 0xc0, 'A', 0x40, 0x80, 0x40)), "cicdcdd");
    assert_string_equal(kinds(&port, BYTES(0x00, 0x38, 0x14, 0x40)), "ciii");
    assert_string_equal(kinds(&port, BYTES(0x00, 0x39, 0x14, 0x70, 0x56, 0x6c, 0x0c)), "cixxxxi");
    assert_string_equal(kinds(&port, BYTES(0x80, 0x42, 0xc0, 0x10, 0x80, 0x80, 0x40, 'A')),
                        "cxcxcicd");
    assert_string_equal(kinds(&port, BYTES(0x00, 0x38, 0x14)), "cii");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_usual_backpack_writes_and_makes_way_for_reads),
        cmocka_unit_test(any_port_bit_can_be_any_line),
        cmocka_unit_test(the_expanders_have_the_addresses_of_their_three_pins),
        cmocka_unit_test(an_mcp23008_drives_only_its_outputs),
        cmocka_unit_test(an_mcp23008_in_byte_mode_stays_at_its_register),
        cmocka_unit_test(an_mcp23017_has_four_ways_to_move_its_pointer),
        cmocka_unit_test(a_74hc595_shows_its_bits_only_when_latched),
        cmocka_unit_test(control_bytes_say_what_follows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
