// SPDX-License-Identifier: MIT
// The iCE40's PLL, for lint and simulation. The bench supplies the output clock at PACKAGEPIN, and
// takes its frequency from OUTPUT_HZ. It sets `upset` to make the PLL lose its lock.
`default_nettype none
module SB_PLL40_PAD #(
  parameter [3:0] DIVR = 0,
  parameter [6:0] DIVF = 0,
  parameter [2:0] DIVQ = 0,
  // verilator lint_off UNUSEDPARAM
  parameter FEEDBACK_PATH = "SIMPLE",  // the only path that OUTPUT_HZ holds for
  parameter [2:0] FILTER_RANGE = 0     // analogue
  // verilator lint_on UNUSEDPARAM
) (
  input  wire PACKAGEPIN,
  input  wire RESETB,
  input  wire BYPASS,
  output wire PLLOUTGLOBAL,
  output wire LOCK
);
  // verilator lint_off UNUSEDPARAM
  localparam OUTPUT_HZ =  // only the bench reads it
    12_000_000 / ({28'b0, DIVR} + 1) * ({25'b0, DIVF} + 1) >> DIVQ;
  // verilator lint_on UNUSEDPARAM

  reg       upset, locked_q;
  reg [9:0] clocks_q;
  initial {upset, locked_q, clocks_q} = 0;
  always @(posedge PACKAGEPIN)
    if (upset) clocks_q <= 0;
    else if (!(&clocks_q)) clocks_q <= clocks_q + 1;
  always @(posedge PACKAGEPIN) locked_q <= &clocks_q;

  assign PLLOUTGLOBAL = PACKAGEPIN;
  assign LOCK = locked_q && RESETB && !BYPASS;
endmodule
`default_nettype wire
