// SPDX-License-Identifier: MIT
// 25.2 MHz, the pixel clock of 640x480 at exactly 60 Hz, from the Tang Nano 9K's 27 MHz; and five
// times that for the serialisers. Both resets last until the PLL has locked. The button leaves the
// link running, because a monitor takes seconds to find a picture again.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module tangnano9k_clock (
  input  wire clk_27mhz_i,
  input  wire button_ni,
  output wire clk_o,
  output wire serial_clk_o,
  output wire rst_no,
  output wire link_rst_no
);
  wire locked, unused_shifted, unused_divided, unused_third;

  // 27 MHz / 3 * 14 = 126 MHz, with the VCO at four times that. The first two count from 0.
  rPLL #(.DEVICE("GW1N-9C"), .FCLKIN("27"), .IDIV_SEL(2), .FBDIV_SEL(13), .ODIV_SEL(4)) u_pll (
    .CLKIN(clk_27mhz_i), .CLKOUT(serial_clk_o), .LOCK(locked),
    .CLKOUTP(unused_shifted), .CLKOUTD(unused_divided), .CLKOUTD3(unused_third),
    .RESET(1'b0), .RESET_P(1'b0), .CLKFB(1'b0),
    .FBDSEL(6'd0), .IDSEL(6'd0), .ODSEL(6'd0), .PSDA(4'd0), .DUTYDA(4'd0), .FDLY(4'd0)
  );

  CLKDIV #(.DIV_MODE("5")) u_divider (
    .HCLKIN(serial_clk_o), .RESETN(locked), .CALIB(1'b0), .CLKOUT(clk_o)
  );

  board_reset u_reset (.clk_i(clk_o), .locked_i(locked), .button_ni(button_ni), .rst_no(rst_no));
  board_reset u_link_reset (
    .clk_i(clk_o), .locked_i(locked), .button_ni(1'b1), .rst_no(link_rst_no)
  );
endmodule
`default_nettype wire
