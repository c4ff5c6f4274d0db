/* The library's I2C filter and decoder, and its adapters. Each byte of the input is a step of the
 * lines, with a pause in its upper bits; it is also a byte for the chips that take bytes. */
#include "fuzz.h"

#include "hd44780/hc595.h"
#include "hd44780/mcp230xx.h"
#include "hd44780/native_i2c.h"
#include "hd44780/pcf8574.h"

typedef struct {
    hd44780_i2c_decoder decoder;
    hd44780_pcf8574 pcf8574;
    int64_t time_ns;
} i2c_bus;

static void check_port(hd44780_port port) {
    REQUIRE(!(port.high & port.low) && !(port.pulled_up & port.low));
}

static void take_clean(i2c_bus *bus, const hd44780_i2c_lines *clean, size_t count, int64_t now_ns) {
    REQUIRE(count <= HD44780_I2C_MAX_CLEAN);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(clean[i].time_ns >= bus->time_ns && clean[i].time_ns <= now_ns);
        bus->time_ns = clean[i].time_ns;
        hd44780_i2c_decode(&bus->decoder, clean[i]);
        REQUIRE(bus->decoder.address < 0x80 && bus->decoder.bits <= 9);
        if (hd44780_pcf8574_step(&bus->pcf8574, clean[i]) == HD44780_PCF8574_SAMPLE)
            hd44780_pcf8574_sample(&bus->pcf8574, (uint16_t)now_ns);
        check_port(hd44780_pcf8574_port(&bus->pcf8574));
    }
}

static void step_lines(const uint8_t *data, size_t size) {
    static const int64_t pauses_ns[] = {0, 1, 49, 50, 51, 299, 301, 1250, 5000, INT64_C(1) << 40};
    hd44780_i2c_filter filter;
    hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN];
    hd44780_hc595 shifter = {0};
    int64_t now_ns = -5000;
    i2c_bus bus = {.time_ns = now_ns};
    hd44780_i2c_filter_start(&filter);
    hd44780_pcf8574_power_on(&bus.pcf8574, HD44780_PCF8574_USUAL_ADDRESS);
    for (size_t i = 0; i < size; i++) {
        now_ns += pauses_ns[(data[i] >> 3) % (sizeof pauses_ns / sizeof *pauses_ns)];
        hd44780_i2c_lines raw = {now_ns, data[i] & 1, data[i] & 2};
        take_clean(&bus, clean, hd44780_i2c_filter_step(&filter, raw, clean), now_ns);
        hd44780_hc595_step(&shifter, (hd44780_hc595_lines){data[i] & 1, data[i] & 2, data[i] & 4});
        check_port(hd44780_hc595_port(&shifter));
    }
    take_clean(&bus, clean, hd44780_i2c_filter_finish(&filter, clean), now_ns);
    hd44780_i2c_clock_hz(&bus.decoder);
}

static void send_bytes(const uint8_t *data, size_t size, hd44780_mcp230xx_part part) {
    enum { BEGIN = 0xfe, READ = 0xfd };
    hd44780_mcp230xx expander;
    hd44780_native_i2c native = {0};
    hd44780_mcp230xx_power_on(&expander, part);
    for (size_t i = 0; i < size; i++) {
        if (data[i] == BEGIN) {
            hd44780_mcp230xx_begin(&expander);
            hd44780_native_i2c_begin(&native);
        } else if (data[i] == READ) {
            hd44780_mcp230xx_read(&expander, hd44780_mcp230xx_pins_read_next(&expander));
        } else {
            hd44780_mcp230xx_write(&expander, data[i]);
            hd44780_native_i2c_write(&native, data[i]);
        }
        check_port(hd44780_mcp230xx_port(&expander));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    step_lines(data, size);
    send_bytes(data, size, HD44780_MCP23008);
    send_bytes(data, size, HD44780_MCP23017);
    return 0;
}
