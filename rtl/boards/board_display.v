// SPDX-License-Identifier: MIT
// A whole display module on a pixel clock, for any board: the core, with 640x480 video for its glass.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module board_display #(
  parameter COLUMNS = 16,  // these seven as in hd44780_video
  parameter ROWS = 2,
  parameter SPLIT = 0,
  parameter DOT_ROWS = 8,
  parameter [23:0] LIT_RGB = 24'hffffff,
  parameter [23:0] UNLIT_RGB = 24'h0000ff,
  parameter [23:0] GLASS_RGB = 24'h0055ff,
  parameter ROM = "A00",   // these three as in hd44780_chip
  parameter CLK_HZ = 25_175_000,
  parameter E_FILTER_NS = 0
) (
  input  wire        clk_i,
  input  wire        chip_rst_ni,
  input  wire        video_rst_ni,
  input  wire        e_i,
  input  wire        rs_i,
  input  wire        rw_i,
  input  wire [7:0]  db_i,
  output wire [7:0]  db_o,
  output wire [1:0]  db_oe_o,  // bit 1: drive DB7..4; bit 0: drive DB3..0
  output wire        hsync_no,
  output wire        vsync_no,
  output wire        visible_o,
  output wire [23:0] rgb_o
);
  wire        osc_rise, osc_fall, cl1, cl2, d, unused_m;
  wire        e, rs, rw, may_drive;
  wire [7:0]  db;
  wire [1:0]  db_oe;
  wire [15:0] com;
  wire [39:0] seg;

  hd44780_oscillator #(.CLK_HZ(CLK_HZ), .OSC_HZ(270_000)) u_oscillator (
    .clk_i(clk_i), .rst_ni(chip_rst_ni), .osc_rise_o(osc_rise), .osc_fall_o(osc_fall)
  );

  hd44780_filter #(.CLK_HZ(CLK_HZ), .E_FILTER_NS(E_FILTER_NS)) u_filter (
    .clk_i(clk_i), .e_i(e_i), .rs_i(rs_i), .rw_i(rw_i), .db_i(db_i),
    .e_o(e), .rs_o(rs), .rw_o(rw), .db_o(db), .may_drive_o(may_drive)
  );

  // In reset, which lasts until the PLL has locked, the pull-ups answer for the chip: it is busy.
  assign db_oe_o = may_drive && chip_rst_ni ? db_oe : 2'b00;

  hd44780_core #(.ROM(ROM)) u_core (
    .clk_i(clk_i), .rst_ni(chip_rst_ni), .osc_rise_i(osc_rise), .osc_fall_i(osc_fall),
    .e_i(e), .rs_i(rs), .rw_i(rw), .db_i(db),
    .db_o(db_o), .db_hi_oe_o(db_oe[1]), .db_lo_oe_o(db_oe[0]),
    .com_o(com), .seg_o(seg), .cl1_o(cl1), .cl2_o(cl2), .m_o(unused_m), .d_o(d)
  );

  hd44780_video #(
    .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS),
    .LIT_RGB(LIT_RGB), .UNLIT_RGB(UNLIT_RGB), .GLASS_RGB(GLASS_RGB), .BEZEL_RGB(24'h000000)
  ) u_video (
    .clk_i(clk_i), .rst_ni(video_rst_ni),
    .com_i(com), .seg_i(seg), .cl1_i(cl1), .cl2_i(cl2), .d_i(d),
    .hsync_no(hsync_no), .vsync_no(vsync_no), .visible_o(visible_o), .rgb_o(rgb_o)
  );
endmodule
`default_nettype wire
