// SPDX-License-Identifier: MIT
// One chip's drive pins, shown on sixteen panels at once. Each screen is a word of monitor.h's pins.
`default_nettype none
module panel_gallery (
  input  wire             clk_i,
  input  wire             rst_ni,
  input  wire [15:0]      com_i,
  input  wire [39:0]      seg_i,
  input  wire             cl1_i,
  input  wire             cl2_i,
  input  wire             d_i,
  output wire [32*16-1:0] screens_o,
  output wire [32*16-1:0] panels_o
);
  function [31:0] panel(input [7:0] columns, input [7:0] rows, input [7:0] kind, input [7:0] scale);
    panel = {columns, rows, kind, scale};
  endfunction

  localparam [7:0] PLAIN = 0, SPLIT = 1, TALL = 2;
  localparam [32*16-1:0] PANELS = {
    // GEO-1
    panel(8, 1, PLAIN, 0), panel(16, 1, SPLIT, 0), panel(16, 1, PLAIN, 0), panel(8, 2, PLAIN, 0),
    panel(16, 2, PLAIN, 0), panel(20, 2, PLAIN, 0), panel(24, 2, PLAIN, 0), panel(40, 2, PLAIN, 0),
    panel(16, 4, PLAIN, 0), panel(20, 4, PLAIN, 0),
    // 5x10 glass, the extremes, and scales that are given
    panel(16, 1, TALL, 0), panel(80, 1, PLAIN, 0), panel(1, 1, PLAIN, 0), panel(50, 1, TALL, 0),
    panel(16, 2, PLAIN, 7), panel(2, 4, PLAIN, 13)
  };
  assign panels_o = PANELS;

  genvar n;
  generate
    for (n = 0; n < 16; n = n + 1) begin : g_panel
      localparam [31:0] PANEL = PANELS[32*n+:32];
      hd44780_video #(
        .COLUMNS(PANEL >> 24), .ROWS(PANEL >> 16 & 255), .SCALE(PANEL & 255),
        .SPLIT(PANEL[15:8] == SPLIT), .DOT_ROWS(PANEL[15:8] == TALL ? 11 : 8),
        .LIT_RGB(24'h122408), .UNLIT_RGB(24'h8cb832), .GLASS_RGB(24'h9bc838), .BEZEL_RGB(24'h202124)
      ) u_video (
        .clk_i(clk_i), .rst_ni(rst_ni),
        .com_i(com_i), .seg_i(seg_i), .cl1_i(cl1_i), .cl2_i(cl2_i), .d_i(d_i),
        .rgb_o(screens_o[32*n+:24]), .hsync_no(screens_o[32*n+24]), .vsync_no(screens_o[32*n+25]),
        .visible_o(screens_o[32*n+26])
      );
      assign screens_o[32*n+27+:5] = 1;
    end
  endgenerate
endmodule
`default_nettype wire
