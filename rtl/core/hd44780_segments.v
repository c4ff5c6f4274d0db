// SPDX-License-Identifier: MIT
// The 40-bit shift register and the latch behind SEG1..40 and D (SCAN-2, SCAN-4, SCAN-5).
// lit_i is the dot of the cycle that osc_rise_i ends, so it acts as the register's first stage.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_segments (
  input  wire        clk_i,
  input  wire        rst_ni,
  input  wire        osc_rise_i,
  input  wire        cl1_i,
  input  wire        lit_i,
  output wire [39:0] seg_o,
  output wire        d_o
);
  reg [39:0] shift_q;
  reg [39:0] seg_q;

  always @(posedge clk_i)
    if (!rst_ni) begin
      seg_q   <= 40'd0;
      shift_q <= 40'd0;
    end else if (osc_rise_i) begin
      if (cl1_i) seg_q <= {shift_q[38:0], lit_i};
      shift_q <= {shift_q[38:0], lit_i};
    end

  assign seg_o = seg_q;
  assign d_o   = shift_q[39];
endmodule
`default_nettype wire
