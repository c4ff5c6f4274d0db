// A write pulse that meets a busy chip changes nothing, and a refused read only the nibble phase
// (BUS-5, BUS-6, NIB-4, NIB-5): the chip's state changes only in clocks 2 to 5 of an accepted
// transfer. busy_time shows the same of the busy time.
module refusal (
  input wire clk_i, osc_i, e, rs, rw,
  input wire [19:0] reset_i,
  input wire [7:0] db
);
  `include "harness.vh"
  `include "watched_byte.vh"

  wire [30:0] state = {
    dut.counters.ac_q, dut.counters.offset_q, dut.dr, dut.execute.cgram_q,
    dut.execute.increment_q, dut.execute.autoshift_q, dut.execute.display_q, dut.execute.cursor_q,
    dut.execute.blink_q, eight_bit, two_lines, dut.execute.font_5x10_q
  };
  reg [30:0] state_before;
  reg [3:0]  expect_held;
  reg [4:1]  accepted_past;
  reg [4:1]  refused_past;
  reg        expect_second_nibble;
  initial {accepted_past, refused_past} = 0;

  wire loads_nibble = pulse_ends && !is_read && !ignored && !eight_bit && !second_nibble;

  always @(posedge clk_i) begin
    state_before         <= state;
    expect_held          <= loads_nibble ? pins_3[7:4] : dut.bus.held_nibble_q;
    // DR may finish loading just after a reset, which does not cover it.
    accepted_past        <= {accepted_past[3:1], accepted || reset};
    refused_past         <= {refused_past[3:1], refused};
    expect_second_nibble <= !eight_bit && second_nibble != (fell[2] && !ignored);
  end

  wire may_change = accepted_past != 4'd0;

  always @*
    if (running) begin
      assert (may_change || state == state_before);
      assert (may_change || !watched_changed || swept);
      assert (second_nibble == expect_second_nibble);
      assert (dut.bus.held_nibble_q == expect_held);
      cover (refused_past[4] && !may_change && eight_bit && !dut.timer.resetting_q);
      cover (refused_past[4] && !may_change && !eight_bit);
      cover (ignored && !eight_bit && !second_nibble);
      cover (ignored && second_nibble);
      cover (state != state_before && !dut.timer.resetting_q);
    end
endmodule
