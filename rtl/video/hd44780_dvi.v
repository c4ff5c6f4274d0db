// SPDX-License-Identifier: MIT
// Turns the outputs of hd44780_video into the words of a DVI link, which HDMI inputs take too.
// The words come two clocks after their pixel. Serialise each with bit 0 first, at ten times clk_i.
// There is no reset: two clocks of blanking set every register.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_dvi (
  input  wire        clk_i,
  input  wire        hsync_ni,
  input  wire        vsync_ni,
  input  wire        visible_i,
  input  wire [23:0] rgb_i,
  output wire [29:0] words_o  // ten bits a channel: 0 (blue, and the syncs) lowest, then green, red
);
  wire [5:0] controls = {4'b0000, vsync_ni, hsync_ni};

  genvar n;
  generate
    for (n = 0; n < 3; n = n + 1) begin : g_channel
      hd44780_dvi_channel u_channel (
        .clk_i(clk_i), .visible_i(visible_i), .data_i(rgb_i[8*n+:8]), .control_i(controls[2*n+:2]),
        .word_o(words_o[10*n+:10])
      );
    end
  endgenerate
endmodule
`default_nettype wire
