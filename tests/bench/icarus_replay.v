// SPDX-License-Identifier: MIT
// The baseline for `lcdsim random`: the same core and pins under Icarus, at every 25 MHz clock as a
// plain testbench runs it. +pins=FILE has lines of "NS BITS": E, RS, R/W and DB7..0.
// Prints AC and the shift at the end.
`default_nettype none
`timescale 1ns / 100ps
module icarus_replay;
  localparam [63:0] CLOCK_HZ = 25_000_000, HALF_CYCLES_HZ = 540_000;
  localparam [63:0] DELAY = 3;  // of the enables, as in lcdsim, so that the same transfers are refused

  reg         clk = 1'b0, rst_n, e = 1'b0, rs = 1'b0, rw = 1'b0;
  reg  [7:0]  db = 8'hff;
  reg  [63:0] clock, half_cycle;
  wire        enable = clock == half_cycle * CLOCK_HZ / HALF_CYCLES_HZ + DELAY;
  wire [69:0] unused_outputs;

  hd44780_core core (
    .clk_i(clk), .rst_ni(rst_n),
    .osc_rise_i(enable && !half_cycle[0]), .osc_fall_i(enable && half_cycle[0]),
    .e_i(e), .rs_i(rs), .rw_i(rw), .db_i(db),
    .db_o(unused_outputs[7:0]), .db_hi_oe_o(unused_outputs[8]), .db_lo_oe_o(unused_outputs[9]),
    .com_o(unused_outputs[25:10]), .seg_o(unused_outputs[65:26]), .cl1_o(unused_outputs[66]),
    .cl2_o(unused_outputs[67]), .m_o(unused_outputs[68]), .d_o(unused_outputs[69])
  );

  // Half a nanosecond late, so that a clock sees pins set at its own time.
  initial begin
    #0.5 forever begin
      clk = 1'b1;
      #20 clk = 1'b0;
      #20;
    end
  end

  initial {rst_n, clock, half_cycle} = {1'b0, 64'd0, 64'd2};
  always @(posedge clk) begin
    rst_n <= 1'b1;
    clock <= clock + 1;
    if (enable) half_cycle <= half_cycle + 1;
  end

  reg [8*256-1:0] path;
  reg [63:0]      time_ns;
  reg [10:0]      pins;
  integer         file;
  initial begin
    if ($value$plusargs("pins=%s", path)) file = $fopen(path, "r");
    // verilator lint_off ZERODLY
    while ($fscanf(file, "%d %b\n", time_ns, pins) == 2) #(time_ns - $time) {e, rs, rw, db} = pins;
    // verilator lint_on ZERODLY
    #1000 $display("ac %0d\nshift %0d", core.counters.ac_q, core.counters.offset_q);
    $finish;
  end
endmodule
`default_nettype wire
