// SPDX-License-Identifier: MIT
// A whole display module on icebreaker_clock: the core, with a Tiny VGA Pmod for its glass.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module icebreaker_display #(
  parameter COLUMNS = 16,  // these four as in hd44780_video
  parameter ROWS = 2,
  parameter SPLIT = 0,
  parameter DOT_ROWS = 8,
  parameter BLUE = 0,      // white on blue, rather than black on green
  parameter ROM = "A00",
  parameter E_FILTER_NS = 0  // as in hd44780_chip
) (
  input  wire       clk_i,
  input  wire       rst_ni,
  input  wire       e_i,
  input  wire       rs_i,
  input  wire       rw_i,
  input  wire [7:0] db_i,
  output wire [7:0] db_o,
  output wire [1:0] db_oe_o,  // bit 1: drive DB7..4; bit 0: drive DB3..0
  output wire [7:0] pmod_o    // Pmod pins 1-4 and 7-10, from bit 0
);
  wire hsync_n, vsync_n, unused_visible;
  // verilator lint_off UNUSEDSIGNAL
  wire [23:0] rgb;  // the Pmod takes the top two bits of each colour
  // verilator lint_on UNUSEDSIGNAL

  board_display #(
    .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .ROM(ROM),
    .CLK_HZ(25_125_000), .E_FILTER_NS(E_FILTER_NS),
    .LIT_RGB  (BLUE != 0 ? 24'hffffff : 24'h000000),
    .UNLIT_RGB(BLUE != 0 ? 24'h0000ff : 24'haaff00),
    .GLASS_RGB(BLUE != 0 ? 24'h0055ff : 24'haaff55)
  ) u_display (
    .clk_i(clk_i), .chip_rst_ni(rst_ni), .video_rst_ni(rst_ni),
    .e_i(e_i), .rs_i(rs_i), .rw_i(rw_i), .db_i(db_i), .db_o(db_o), .db_oe_o(db_oe_o),
    .hsync_no(hsync_n), .vsync_no(vsync_n), .visible_o(unused_visible), .rgb_o(rgb)
  );

  assign pmod_o = {hsync_n, rgb[6], rgb[14], rgb[22], vsync_n, rgb[7], rgb[15], rgb[23]};
endmodule
`default_nettype wire
