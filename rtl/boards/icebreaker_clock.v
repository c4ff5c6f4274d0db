// SPDX-License-Identifier: MIT
// 25.125 MHz from the iCEBreaker's 12 MHz: the nearest that the PLL comes to VGA's 25.175 MHz.
// Reset lasts until the PLL has locked and the button is up.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module icebreaker_clock (
  input  wire clk_12mhz_i,
  input  wire button_ni,
  output wire clk_o,
  output wire rst_no
);
  wire locked;

  // verilator lint_off PINMISSING
  SB_PLL40_PAD #(  // from `icepll -i 12 -o 25.175`; the pins left out are for tuning at run time
    .FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(7'd66), .DIVQ(3'd5), .FILTER_RANGE(3'd1)
  ) u_pll (
    .PACKAGEPIN(clk_12mhz_i), .PLLOUTGLOBAL(clk_o), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)
  );
  // verilator lint_on PINMISSING

  board_reset u_reset (.clk_i(clk_o), .locked_i(locked), .button_ni(button_ni), .rst_no(rst_no));
endmodule
`default_nettype wire
