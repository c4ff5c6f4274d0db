// SPDX-License-Identifier: MIT
// The iCEBreaker in place of a display module: an outside host on the LCD pins, the picture on VGA.
// The pins do not take 5 V. The button acts as a power cycle of the module.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module icebreaker_dropin #(
  parameter COLUMNS = 16,  // these four as in hd44780_video
  parameter ROWS = 2,
  parameter SPLIT = 0,
  parameter DOT_ROWS = 8,
  parameter BLUE = 0,      // white on blue, rather than black on green
  parameter ROM = "A00"
) (
  input  wire       clk_12mhz_i,
  input  wire       button_ni,
  input  wire       lcd_e_i,
  input  wire       lcd_rs_i,
  input  wire       lcd_rw_i,
  inout  wire [7:0] lcd_db_io,
  output wire [7:0] vga_o
);
  wire       clk, rst_n;
  wire [7:0] db;
  wire [1:0] db_oe;

  icebreaker_clock u_clock (
    .clk_12mhz_i(clk_12mhz_i), .button_ni(button_ni), .clk_o(clk), .rst_no(rst_n)
  );

  icebreaker_display #(
    .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .BLUE(BLUE), .ROM(ROM),
    .E_FILTER_NS(20)
  ) u_display (
    .clk_i(clk), .rst_ni(rst_n), .e_i(lcd_e_i), .rs_i(lcd_rs_i), .rw_i(lcd_rw_i),
    .db_i(lcd_db_io), .db_o(db), .db_oe_o(db_oe), .pmod_o(vga_o)
  );

  assign lcd_db_io[7:4] = db_oe[1] ? db[7:4] : 4'bzzzz;
  assign lcd_db_io[3:0] = db_oe[0] ? db[3:0] : 4'bzzzz;
endmodule
`default_nettype wire
