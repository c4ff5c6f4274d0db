// SPDX-License-Identifier: MIT
// Gowin's clock divider, for lint and simulation. Its output stands still during reset.
`default_nettype none
module CLKDIV #(
  parameter [7:0] DIV_MODE = "2"  // one digit
) (
  input  wire HCLKIN,
  input  wire RESETN,
  input  wire CALIB,  // slips the phase
  output reg  CLKOUT
);
  localparam [7:0] DIVISOR = DIV_MODE - "0";

  reg [7:0] phase_q;
  initial {phase_q, CLKOUT} = 0;
  always @(posedge HCLKIN or negedge RESETN)
    if (!RESETN) begin
      {phase_q, CLKOUT} <= 0;
    end else if (!CALIB) begin
      phase_q <= phase_q == DIVISOR - 1 ? 0 : phase_q + 1;
      CLKOUT  <= phase_q < DIVISOR / 2;
    end
endmodule
`default_nettype wire
