// Exactly one COM is selected in every clock, and it belongs to the duty (SCAN-1).
module one_com (
  input wire clk_i, osc_i, e_i, rs, rw,
  input wire [19:0] reset_i,
  input wire [7:0] db,
  input wire [13:0] stop_i  // all ones: wide, so that random simulation often stops late
);
  // The host may fall silent for good, which lets random simulation get through a frame.
  reg  silent;
  wire e = e_i && !silent;
  initial silent = 1'b0;
  always @(posedge clk_i) if (&stop_i) silent <= 1'b1;

  `include "harness.vh"

  wire        tall = dut.execute.font_5x10_q;
  wire [15:0] duty = two_lines ? 16'hffff : tall ? 16'h07ff : 16'h00ff;
  wire [3:0]  last = two_lines ? 4'd15 : tall ? 4'd10 : 4'd7;

  // For induction: the selected COM is one row behind the row being shifted, or two while CL1 is high.
  function [3:0] previous(input [3:0] of);
    previous = of == 4'd0 ? last : of - 4'd1;
  endfunction

  wire [3:0] row    = dut.scan.row_q;
  wire [3:0] shown  = cl1 ? previous(previous(row)) : previous(row);
  // After a restart COM1 is selected until a row is latched.
  wire       early  = com == 16'd1 && (row == 4'd0 ? !cl1 || dut.scan.waiting_q : row == 4'd1 && cl1);

  always @*
    if (started) begin
      assert (com != 16'd0 && (com & (com - 16'd1)) == 16'd0);
      assert ((com & ~duty) == 16'd0);
      assert (row <= last && (early || com == 16'd1 << shown));
      assert (!cl1 || !osc_high);
      assert (!dut.scan.waiting_q || (row == 4'd0 && com == 16'd1));
      cover (com[7] && !two_lines && !tall);
      cover (com[10] && !two_lines);
      cover (com[15]);
    end
endmodule
