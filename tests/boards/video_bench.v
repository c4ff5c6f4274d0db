// SPDX-License-Identifier: MIT
// rtl/video without a board: a chip, the gallery and a DVI encoder, each on a clock of its own.
// The test carries the drive pins from the chip to the gallery, so that it can delay them.
`default_nettype none
module video_bench (
  input  wire             chip_clk_i,
  input  wire             e_i,
  input  wire             rs_i,
  input  wire             rw_i,
  input  wire [7:0]       db_i,
  input  wire             db_driven_i,
  output wire [7:0]       db_o,
  output wire [58:0]      drive_o,

  input  wire             gallery_clk_i,
  input  wire             gallery_rst_ni,
  input  wire [58:0]      drive_i,
  output wire [32*16-1:0] screens_o,
  output wire [32*16-1:0] panels_o,

  input  wire             dvi_clk_i,
  input  wire [26:0]      dvi_pins_i,  // as monitor.h has them
  output wire [29:0]      dvi_words_o
);
  tri1 [7:0] db = db_driven_i ? db_i : 8'bz;
  wire       unused_m;
  assign db_o = db;

  // Only the ratio counts: another clock gives another oscillator.
  hd44780_chip #(.CLK_HZ(25_125_000), .OSC_HZ(350_000)) u_chip (
    .clk_i(chip_clk_i), .e_i(e_i), .rs_i(rs_i), .rw_i(rw_i), .db_io(db), .m_o(unused_m),
    .seg_o(drive_o[39:0]), .com_o(drive_o[55:40]),
    .cl1_o(drive_o[56]), .cl2_o(drive_o[57]), .d_o(drive_o[58])
  );

  panel_gallery u_gallery (
    .clk_i(gallery_clk_i), .rst_ni(gallery_rst_ni),
    .seg_i(drive_i[39:0]), .com_i(drive_i[55:40]),
    .cl1_i(drive_i[56]), .cl2_i(drive_i[57]), .d_i(drive_i[58]),
    .screens_o(screens_o), .panels_o(panels_o)
  );

  hd44780_dvi u_dvi (
    .clk_i(dvi_clk_i), .rgb_i(dvi_pins_i[23:0]), .hsync_ni(dvi_pins_i[24]),
    .vsync_ni(dvi_pins_i[25]), .visible_i(dvi_pins_i[26]), .words_o(dvi_words_o)
  );
endmodule
`default_nettype wire
