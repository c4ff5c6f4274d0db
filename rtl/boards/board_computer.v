// SPDX-License-Identifier: MIT
// The soft CPU of demo, for any board. It works two displays at once: the core inside the FPGA,
// and a real module on a header, if there is one. They share E, RS and R/W, and have a DB each.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module board_computer #(
  parameter COLUMNS = 16,  // these five are what the program is told of the display
  parameter ROWS = 2,
  parameter SPLIT = 0,
  parameter DOT_ROWS = 8,
  parameter ROM = "A00",
  parameter CLK_MHZ = 26,  // these three as in lcd_soc
  parameter RAM_BYTES = 8192,
  parameter RAM_IMAGE = ""
) (
  input  wire       clk_i,
  input  wire       rst_ni,
  output wire       passed_o,           // the program has returned 0
  output wire       failed_o,
  output wire       e_o,
  output wire       rs_o,
  output wire       rw_o,
  output wire [7:0] header_db_o,
  output wire [1:0] header_db_oe_o,     // bit 1: drive DB7..4; bit 0: drive DB3..0
  input  wire [7:4] header_db_i,        // these pins need pull-ups
  input  wire       module_present_ni,
  output wire [7:0] core_db_o,
  input  wire [7:0] core_db_i,
  input  wire [1:0] core_db_oe_i
);
  wire       halted;
  wire       unused_e2, unused_backlight, unused_scl, unused_sda, unused_console_valid;
  wire [7:0] unused_console;

  function [7:0] pulled_up(input [7:0] db, input [1:0] oe);
    pulled_up = db | ~{{4{oe[1]}}, {4{oe[0]}}};
  endfunction

  // The core's DB reads 1 where nobody drives it (PIN-2).
  assign core_db_o = pulled_up(header_db_o, header_db_oe_o) & pulled_up(core_db_i, core_db_oe_i);

  // The CPU reads the core, but sees BF until the module is ready too: it may be the slower one.
  // A status that starts 1111 is an empty header, since no cell has an address of 0x70 or more.
  // So a module_present_ni that reads low by mistake, as under an LED's load, holds nothing up.
  wire module_answers = !module_present_ni && header_db_i != 4'b1111;
  reg  module_busy_q;
  always @(posedge clk_i) module_busy_q <= module_answers && !rs_o && header_db_i[7];

  lcd_soc #(.CLK_MHZ(CLK_MHZ), .RAM_BYTES(RAM_BYTES), .RAM_IMAGE(RAM_IMAGE)) u_soc (
    .clk_i(clk_i), .rst_ni(rst_ni),
    .panel_columns_i(COLUMNS[6:0]), .panel_rows_i(ROWS[2:0]), .panel_split_i(SPLIT != 0),
    .panel_5x10_i(DOT_ROWS != 8), .rom_a02_i(ROM == "A02"),
    .lcd_e_o(e_o), .lcd_e2_o(unused_e2), .lcd_rs_o(rs_o), .lcd_rw_o(rw_o),
    .lcd_db_o(header_db_o), .lcd_db_oe_o(header_db_oe_o),
    .lcd_db_i(core_db_o | {module_busy_q, 7'b0}),
    .lcd_backlight_o(unused_backlight),
    .scl_low_o(unused_scl), .sda_low_o(unused_sda), .scl_i(1'b1), .sda_i(1'b1),
    .console_valid_o(unused_console_valid), .console_data_o(unused_console),
    .halted_o(halted), .failed_o(failed_o)
  );

  assign passed_o = halted && !failed_o;
endmodule
`default_nettype wire
