// The glue for Verilator. The user's Verilator compiles it, so it fits that version's runtime.
#include "hd44780_hdl.h"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <svdpi.h>
#include <verilated.h>

namespace {

void print(const char *text, size_t length) {
    VL_PRINTF("%.*s", static_cast<int>(length), text);
    if (length && text[length - 1] == '\n')
        std::fflush(stdout);
}

uint64_t now() {
    return Verilated::threadContextp()->time();
}

// After $fatal and $stop no final block runs.
void close_on_abort(void *) {
    hd44780_hdl_close_all(now());
}

// Verilator's main() always returns 0, so the status can only be changed on the way out.
void set_exit_status() {
    int status = hd44780_hdl_close_all(0);
    std::fflush(nullptr);
    if (status)
        std::_Exit(status);
}

// "TOP.tb.lcd.link" is "tb.lcd" to the user.
std::string instance_of(std::string scope) {
    scope.erase(scope.rfind('.'));
    return scope.compare(0, 4, "TOP.") == 0 ? scope.substr(4) : scope;
}

} // namespace

extern "C" void *hd44780_dpi_open(const char *scope, const char *panel, const char *rom,
                                  const char *chip, const char *allow, const char *png,
                                  const char *colour, double vcc, double time_scale, int osc_hz,
                                  int data_lines, int address, svBit i2c, svBit fail_on_error,
                                  svBit strict, svBit log) {
    static bool hooked = false;
    if (!hooked) {
        Verilated::addExitCb(close_on_abort, nullptr);
        std::atexit(set_exit_status);
        hooked = true;
    }
    const std::string instance = instance_of(scope);
    const hd44780_hdl_simulator verilator{Verilated::threadContextp()->timeprecision(), true, false,
                                          print};
    const hd44780_hdl_parameters parameters{instance.c_str(),
                                            panel,
                                            rom,
                                            chip,
                                            allow,
                                            png,
                                            colour,
                                            vcc,
                                            time_scale,
                                            osc_hz,
                                            data_lines,
                                            address,
                                            i2c != 0,
                                            fail_on_error != 0,
                                            strict != 0,
                                            log != 0};
    hd44780_hdl_display *display = hd44780_hdl_open(&verilator, &parameters);
    if (!display)
        std::exit(HD44780_HDL_BAD_PARAMETER);
    return display;
}

extern "C" double hd44780_dpi_step(void *display, int ones, int *driven, int *levels, int *errors,
                                   svBitVecVal *rows) {
    const hd44780_hdl_outputs *outputs = hd44780_hdl_step(
        static_cast<hd44780_hdl_display *>(display), now(), {static_cast<uint32_t>(ones), 0, 0, 0});
    *driven = static_cast<int>(~outputs->drive.open);
    *levels = static_cast<int>(outputs->drive.ones);
    *errors = outputs->errors;
    for (const auto &row : outputs->rows)
        for (size_t i = 0; i < sizeof row; i += 4)
            *rows++ = svBitVecVal{row[i]} | svBitVecVal{row[i + 1]} << 8 |
                      svBitVecVal{row[i + 2]} << 16 | svBitVecVal{row[i + 3]} << 24;
    // With a quarter more, the delay comes to the right tick whether it is rounded or cut off.
    const double ticks = outputs->wake_in ? static_cast<double>(outputs->wake_in) + 0.25 : 0;
    return ticks * std::pow(10.0, Verilated::threadContextp()->timeprecision());
}

extern "C" void hd44780_dpi_close(void *display) {
    hd44780_hdl_close(static_cast<hd44780_hdl_display *>(display), now());
}
