// 3, 3, 3, 2 with its waits reaches aligned 4-bit mode from every state (INIT-1..3).
// The host does anything at all until start_i, and does not touch the chip after the four pulses.
// Its waits are the shortest that INIT-3 allows, in ticks. Pulses have any width, and DB3..0 any value.
module init (
  input wire clk_i, osc_i, e_i, rs_i, rw_i,
  input wire [19:0] reset_i,
  input wire [7:0] db_i,
  input wire [10:0] start_i  // all ones: wide, so that random simulation often starts late
);
  localparam [2:0] ANYTHING = 0, PULSE_1 = 1, PULSE_2 = 2, PULSE_3 = 3, PULSE_4 = 4, DONE = 5;

  reg  [2:0]  step;  // the pulse to come
  reg  [11:0] waited;
  reg         may_pulse;
  wire [11:0] wait_for = step == PULSE_1 ? 12'd2700 : step == PULSE_2 ? 12'd410 : 12'd10;
  initial step = ANYTHING;
  initial may_pulse = 1'b0;

  wire       scripted = step != ANYTHING;
  wire       e        = e_i && (!scripted || may_pulse);
  wire       rs       = rs_i && !scripted;
  wire       rw       = rw_i && !scripted;
  wire [7:0] db       = !scripted ? db_i : {step == PULSE_4 ? 4'h2 : 4'h3, db_i[3:0]};

  `include "harness.vh"
  `include "timer_invariants.vh"

  // A wait runs from the clock that judges the pulse before it.
  wire pulse_over = fell[2:0] != 3'd0;
  wire quiet      = e_history[3:0] == 4'd0;
  wire holds_3    = second_nibble && dut.bus.held_nibble_q == 4'h3;

  always @(posedge clk_i)
    if (reset) begin
      {step, waited, may_pulse} <= {ANYTHING, 12'd0, 1'b0};
    end else if (!scripted) begin
      if (&start_i && quiet) step <= PULSE_1;
    end else if (fell[2]) begin
      {step, waited} <= {step + 3'd1, 12'd0};
    end else begin
      if (tick && waited != wait_for) waited <= waited + 12'd1;
      may_pulse <= waited == wait_for && step != DONE && !pulse_over;
    end

  always @*
    if (started) begin
      if (step == DONE) assert (!eight_bit && !second_nibble);
      // For induction: each pulse narrows the state, and the chip is never behind the host's wait.
      assert (!(eight_bit && second_nibble));
      if (step == PULSE_2) assert (!second_nibble || holds_3);
      if (step == PULSE_3) assert (eight_bit || holds_3);
      if (step == PULSE_4) assert (eight_bit);
      assert (step <= DONE && waited <= wait_for);
      if (!scripted) assert (waited == 12'd0 && !may_pulse);
      if (step == DONE) assert (quiet && !may_pulse);
      if (scripted && busy) assert (waited <= ticks && limit <= wait_for);
      if (scripted && (may_pulse || !quiet)) assert (waited == wait_for);
    end

  // The four rows of INIT-2, as the first pulse finds them.
  reg [5:0] found;
  always @(posedge clk_i)
    if (step == PULSE_1) found <= {eight_bit, second_nibble, dut.bus.held_nibble_q};

  always @*
    if (step == DONE) begin
      cover (found[5]);
      cover (found[5:4] == 2'b00);
      cover (found == 6'b010000);
      cover (found == 6'b010011);
    end
endmodule
