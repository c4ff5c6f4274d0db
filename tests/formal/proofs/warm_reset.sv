// Whatever a reset interrupts, the registers hold RST-1's values from then until BF falls.
module warm_reset (
  input wire clk_i, osc_i, e, rs, rw,
  input wire [19:0] reset_i,
  input wire [7:0] db
);
  `include "harness.vh"
  `include "timer_invariants.vh"

  wire [8:0] flags = {
    dut.execute.cgram_q, dut.execute.increment_q, dut.execute.autoshift_q, dut.execute.display_q,
    dut.execute.cursor_q, dut.execute.blink_q, eight_bit, two_lines, dut.execute.font_5x10_q
  };
  reg was_set_up;
  initial was_set_up = 1'b0;
  always @(posedge clk_i) if (running && two_lines) was_set_up <= 1'b1;

  always @*
    if (started) begin
      assert (running || dut.timer.resetting_q);
      if (dut.timer.resetting_q) begin
        assert (flags == 9'b0_10_000_100 && !second_nibble);
        assert (dut.counters.ac_q == 7'd0 && dut.counters.status_ac_q == 7'd0);
        assert (dut.counters.offset_q == 7'd0);
        assert (!dut.execute.move_ac_q && !dut.execute.move_offset_q && !dut.execute.store_q);
      end
      cover (was_set_up && dut.timer.resetting_q);
    end
endmodule
