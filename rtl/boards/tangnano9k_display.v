// SPDX-License-Identifier: MIT
// A whole display module on tangnano9k_clock: the core, with an HDMI monitor for its glass.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module tangnano9k_display #(
  parameter COLUMNS = 16,  // these four as in hd44780_video
  parameter ROWS = 2,
  parameter SPLIT = 0,
  parameter DOT_ROWS = 8,
  parameter BLUE = 0,      // white on blue, rather than black on green
  parameter ROM = "A00",
  parameter E_FILTER_NS = 0  // as in hd44780_chip
) (
  input  wire       clk_i,
  input  wire       serial_clk_i,
  input  wire       rst_ni,
  input  wire       link_rst_ni,
  input  wire       e_i,
  input  wire       rs_i,
  input  wire       rw_i,
  input  wire [7:0] db_i,
  output wire [7:0] db_o,
  output wire [1:0] db_oe_o,  // bit 1: drive DB7..4; bit 0: drive DB3..0
  output wire [3:0] tmds_po,  // channels 0 to 2, then the clock
  output wire [3:0] tmds_no
);
  wire        hsync_n, vsync_n, visible;
  wire [23:0] rgb;
  wire [29:0] words;

  board_display #(
    .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .ROM(ROM),
    .CLK_HZ(25_200_000), .E_FILTER_NS(E_FILTER_NS),
    .LIT_RGB  (BLUE != 0 ? 24'he4f0ff : 24'h102416),
    .UNLIT_RGB(BLUE != 0 ? 24'h1040e0 : 24'h96ba32),
    .GLASS_RGB(BLUE != 0 ? 24'h2054f0 : 24'ha4ca36)
  ) u_display (
    .clk_i(clk_i), .chip_rst_ni(rst_ni), .video_rst_ni(link_rst_ni),
    .e_i(e_i), .rs_i(rs_i), .rw_i(rw_i), .db_i(db_i), .db_o(db_o), .db_oe_o(db_oe_o),
    .hsync_no(hsync_n), .vsync_no(vsync_n), .visible_o(visible), .rgb_o(rgb)
  );

  hd44780_dvi u_dvi (
    .clk_i(clk_i), .hsync_ni(hsync_n), .vsync_ni(vsync_n), .visible_i(visible), .rgb_i(rgb),
    .words_o(words)
  );

  genvar n;
  generate
    for (n = 0; n < 3; n = n + 1) begin : g_channel
      wire [9:0] word = words[10*n+:10];
      wire       serial;
      OSER10 u_serialiser (
        .PCLK(clk_i), .FCLK(serial_clk_i), .RESET(!link_rst_ni), .Q(serial),
        .D0(word[0]), .D1(word[1]), .D2(word[2]), .D3(word[3]), .D4(word[4]),
        .D5(word[5]), .D6(word[6]), .D7(word[7]), .D8(word[8]), .D9(word[9])
      );
      ELVDS_OBUF u_pair (.I(serial), .O(tmds_po[n]), .OB(tmds_no[n]));
    end
  endgenerate

  ELVDS_OBUF u_clock_pair (.I(clk_i), .O(tmds_po[3]), .OB(tmds_no[3]));
endmodule
`default_nettype wire
