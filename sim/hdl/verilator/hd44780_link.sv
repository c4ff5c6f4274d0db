// SPDX-License-Identifier: MIT
// Joins a shell to the model in Verilator, through hd44780_dpi.cpp.
/* verilator lint_off TIMESCALEMOD */  // it takes the testbench's, whatever that is
`default_nettype none
module hd44780_link #(
  parameter PANEL = "", ROM = "", CHIP = "", ALLOW = "", PNG = "", COLOUR = "",
  parameter int OSC_HZ = 0, DATA_LINES = 0, ADDRESS = 0, LINES = 8,
  parameter bit I2C = 0, FAIL_ON_ERROR = 0, STRICT = 0, LOG = 0,
  parameter real VCC = 0.0, TIME_SCALE = 0.0
) (
  input  wire  [3:0]       controls_i,  // E2, E, R/W, RS
  input  wire  [LINES-1:0] lines_i,
  output logic [LINES-1:0] driven_o,
  output logic [LINES-1:0] levels_o,
  output logic [31:0]      errors_o,
  output logic [2559:0]    rows_o
);
  import "DPI-C" function chandle hd44780_dpi_open(
    input string scope, panel, rom, chip, allow, png, colour, input real vcc, time_scale,
    input int osc_hz, data_lines, address, input bit i2c, fail_on_error, strict, log);
  // Returns the seconds until it wants to be called again, or 0.
  import "DPI-C" function real hd44780_dpi_step(
    input chandle display, input int ones, output int driven, levels, errors,
    output bit [2559:0] rows);
  import "DPI-C" function void hd44780_dpi_close(input chandle display);

  localparam int LOWEST_LINE = LINES == 4 ? 4 : 0;

  chandle display;
  bit started;
  int unsigned wakes;

  // The outputs get no first values here: version 5.006 would carry those past a wait in the
  // user's initial block, and take an assertion on them for a constant.
  initial begin
    display = hd44780_dpi_open(
      $sformatf("%m"), string'(PANEL), string'(ROM), string'(CHIP), string'(ALLOW), string'(PNG),
      string'(COLOUR), VCC, TIME_SCALE, OSC_HZ, DATA_LINES, ADDRESS, I2C, FAIL_ON_ERROR, STRICT, LOG);
    started = 1;
  end

  // It waits at its end, so that no linter takes it for a flip-flop with an asynchronous input.
  always begin : step
    int driven, levels, errors;
    bit [2559:0] rows;
    real seconds;
    wait (started);
    seconds = hd44780_dpi_step(display, int'(controls_i) << 8 | int'(lines_i) << LOWEST_LINE,
                               driven, levels, errors, rows);
    driven_o <= LINES'(driven >> LOWEST_LINE);
    levels_o <= LINES'(levels >> LOWEST_LINE);
    errors_o <= errors;
    rows_o <= rows;
    // Several may be pending. An assignment with the delay inside it would give them one value.
    /* verilator lint_off ZERODLY */  // it is never 0
    if (seconds > 0) fork #(seconds * 1s) wakes <= wakes + 1; join_none
    /* verilator lint_on ZERODLY */
    @(controls_i or lines_i or wakes);
  end

  final hd44780_dpi_close(display);
endmodule
`default_nettype wire
