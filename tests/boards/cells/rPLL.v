// SPDX-License-Identifier: MIT
// Gowin's PLL, for lint and simulation. The bench supplies the output clock at CLKIN, and takes its
// frequency from OUTPUT_HZ. It sets `upset` to make the PLL lose its lock.
// With settings outside the limits that Apicula's gowin_pll has for this part, it never locks.
`default_nettype none
module rPLL #(
  parameter DEVICE = "GW1N-1",
  parameter FCLKIN = "100.0",
  parameter IDIV_SEL = 0,
  parameter FBDIV_SEL = 0,
  parameter ODIV_SEL = 8
) (
  input  wire       CLKIN,
  input  wire       RESET,
  input  wire       RESET_P,
  // verilator lint_off UNUSEDSIGNAL
  input  wire       CLKFB,  // these are for outside feedback, and tuning at run time
  input  wire [5:0] FBDSEL,
  input  wire [5:0] IDSEL,
  input  wire [5:0] ODSEL,
  input  wire [3:0] PSDA,
  input  wire [3:0] DUTYDA,
  input  wire [3:0] FDLY,
  // verilator lint_on UNUSEDSIGNAL
  output wire       CLKOUT,
  output wire       CLKOUTP,
  output wire       CLKOUTD,
  output wire       CLKOUTD3,
  output wire       LOCK
);
  localparam COMPARED_HZ = 27_000_000 / (IDIV_SEL + 1);
  localparam OUTPUT_HZ = COMPARED_HZ * (FBDIV_SEL + 1);
  localparam VCO_MHZ = OUTPUT_HZ / 1_000_000 * ODIV_SEL;
  localparam CAN_LOCK = DEVICE == "GW1N-9C" && FCLKIN == "27" && COMPARED_HZ >= 3_000_000 &&
                        VCO_MHZ >= 400 && VCO_MHZ <= 1200;

  reg       upset, locked_q;
  reg [9:0] clocks_q;
  initial {upset, locked_q, clocks_q} = 0;
  always @(posedge CLKIN)
    if (upset) clocks_q <= 0;
    else if (!(&clocks_q)) clocks_q <= clocks_q + 1;
  always @(posedge CLKIN) locked_q <= &clocks_q;

  assign CLKOUT = CLKIN;
  assign {CLKOUTP, CLKOUTD, CLKOUTD3} = 0;
  assign LOCK = locked_q && CAN_LOCK && !RESET && !RESET_P;
endmodule
`default_nettype wire
